"""CLINK's fifth field: a word's sound, listed or composed by the proof of its category."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from corls.lexicon import sampa
from corls.lexicon.entries import Form
from corls.lexicon.tags import Tag
from corls.morphology.constituents import part_list
from corls.morphology.derivation import part_templates, proofs_of
from corls.morphology.lambek import Complex
from corls.morphology.morphs import Template
from corls.morphology.reading import Part, Reading
from corls.morphology.readings import Morphology
from corls.morphology.terms import Apply, LambdaTerm

_MOST_SOUNDS = 2
"""With more ways to say it than this, a composed form tells nothing."""
# CLINK's paper writes two sounds otherwise than NST does.
_AS_NST = str.maketrans("JC", "j6", "/")


class _Morph(NamedTuple):
    text: str
    sounds: list[str]
    """Empty if they are not known."""
    is_verbal: bool = False
    """A verb or its noun after a particle, as in `udstille` and `udstilling`."""


_Value: TypeAlias = "_Morph | Callable[[_Morph], _Value]"


class Composer:
    def __init__(self, listed: Callable[[str], list[str]], morphology: Morphology) -> None:
        """`listed` gives the SAMPA of a word, a first part (`hus-`) or a last part (`-hus`)."""
        self._listed = listed
        self._lexicon, self._compounds = morphology.lexicon, morphology.compounds

    def listed(self, form: Form) -> list[str]:
        """The listed ways to say a form, less those that belong to its homographs."""
        found = self._said(form.text, form.tag)
        if not (found and self._is_shared(form)):
            return found
        # `hullet` shows that the noun `hul` has not the vowel of the adjective.
        longer_forms = (
            f for f in self._lexicon.paradigm(form.lexeme) if f.text.startswith(form.text)
        )
        heard = (self._listed(f.text) for f in longer_forms if not self._is_shared(f))
        stresses = {sampa.stress_of(sounds[0]) for sounds in heard if len(sounds) == 1}
        own = [sound for sound in found if sampa.stress_of(sound) in stresses]
        return own if own or (stresses and form.tag.verb_form == "imperative") else found

    def _is_shared(self, form: Form) -> bool:
        return any(other.lexeme != form.lexeme for other in self._lexicon.forms(form.text))

    def _said(self, text: str, tag: Tag) -> list[str]:
        found = self._listed(text)
        if not found and tag.case == "genitive" and text.endswith("s"):
            return [sound.removesuffix("s") + "s" for sound in self._listed(text[:-1])]
        return found

    def compose(self, reading: Reading, parts: Sequence[Part]) -> list[str]:
        """The ways to say a compound; none unless each part's sound is known."""
        if len(parts) != 2:
            return []
        first, last = parts
        is_verbal = first.text in part_list("particles") and _is_verbal(last)
        for left in part_templates(first, False, reading):
            for right in part_templates(last, True, reading):
                for sequence, proof in proofs_of(left, first.link, right):
                    values = (
                        self._value(left, first, reading),
                        *(self._glue(glue, first.link.rstrip("-")) for glue in sequence[1:-1]),
                        self._value(right, last, reading, is_verbal=is_verbal),
                    )
                    whole = _evaluate(proof.term, values)
                    if isinstance(whole, _Morph) and len(whole.sounds) <= _MOST_SOUNDS:
                        return whole.sounds
        return []

    def _value(
        self, template: Template, part: Part, reading: Reading, *, is_verbal: bool = False
    ) -> _Value:
        sounds = self._said(part.text, reading.tag) or self._said(part.text.lower(), reading.tag)
        if template.phon.startswith("/"):
            sounds = sounds or ['"' + template.phon.translate(_AS_NST)]
        morph = _Morph(
            part.text, sounds or self.compose(reading, self._compounds.split_part(part)), is_verbal
        )
        if not isinstance(template.cat, Complex):
            return morph
        if template.cat.operator == "/":
            return lambda last: self._join(self._as_first(morph, ""), last)
        return lambda first: self._join(first, morph)

    def _glue(self, template: Template, link: str) -> _Value:
        """`pfunc(GLUE…)`. Between words it takes both; before a suffix, only the first."""
        if isinstance(template.cat, Complex) and isinstance(template.cat.right, Complex):
            return lambda first: lambda last: self._join(self._as_first(first, link), last)
        return lambda first: self._as_first(first, link)

    def _as_first(self, morph: _Morph, link: str) -> _Morph:
        text = morph.text + link
        # `arbejd` before -s- and `børn` before -e- are read from the whole, where that is listed.
        whole = (sampa.as_first(sound, "") for sound in self._listed(text) if link == "e")
        by_rule = (sampa.as_first(sound, link) for sound in morph.sounds)
        found = self._listed(f"{text.lower()}-") or [*filter(None, whole)]
        return _Morph(text, found or [*filter(None, by_rule)])

    def _join(self, first: _Morph, last: _Morph) -> _Morph:
        ends = self._listed(f"-{last.text}") or [sampa.as_last(sound) for sound in last.sounds]
        if last.is_verbal:
            ends = [sampa.with_stod(end) for end in ends]
        sounds = dict.fromkeys(sampa.joined(start, end) for start in first.sounds for end in ends)
        return _Morph(first.text + last.text, list(sounds))


def _is_verbal(part: Part) -> bool:
    is_verb = part.form is not None and part.form.tag.word_class == "verb"
    return is_verb or part.lemma.endswith(("ing", "else"))


def _evaluate(term: LambdaTerm, values: Sequence[_Value]) -> "_Value | None":
    """A proof's term, with each morph's sound or phonetic function for its variable."""
    if isinstance(term, str):
        return values[int(term[1:])]
    if isinstance(term, Apply):
        function, argument = _evaluate(term.function, values), _evaluate(term.argument, values)
        if callable(function) and isinstance(argument, _Morph):
            return function(argument)
    return None

"""Every reading of a word out of context, with ids, parts and derivations."""

from typing import Any, NamedTuple

from corls.lexicon.entries import Form
from corls.lexicon.tags import TAGS, Tag
from corls.linking.linker import Link, Linker
from corls.linking.notation import link_id, part_json, rival_ids
from corls.morphology.derivation import Derivation, derive, with_mark
from corls.morphology.morphs import TAG_OF_CATEGORY, templates
from corls.morphology.reading import Reading
from corls.morphology.readings import Morphology
from corls.text.tokens import make_token

_RARE_CLASSES = ("expression-part", "sound", "roman-numeral", "prefix", "suffix")
_FUNCTION_WORDS = (
    "article", "pronoun", "preposition", "infinitive-marker", "conjunction", "formal-subject",
    "numeral", "adverb",
)  # fmt: skip


class LinkedReading(NamedTuple):
    """One reading of a word that was looked up."""

    reading: Reading
    link: Link
    derivations: tuple[Derivation, ...]
    """Best first; a compound has one for each bracketing."""

    @property
    def id(self) -> str | None:
        return link_id(self.link)

    @property
    def lemma(self) -> str:
        return self.reading.lemma

    @property
    def tag(self) -> Tag:
        return self.reading.tag

    def as_json(self) -> dict[str, Any]:
        form = self.link.form
        return {
            "id": self.id,
            "lemma": self.lemma,
            "tag": self.tag.name,
            "parts": [part_json(part) for part in self.link.parts],
            "gloss": form.lexeme.gloss if form else "",
            "rivals": rival_ids(self.link),
            "derivations": [derivation._asdict() for derivation in self.derivations],
        }


def lookup(morphology: Morphology, linker: Linker, word: str) -> list[LinkedReading]:
    """The readings of a word or an expression, best first; none if it would only be a guess."""
    text = " ".join(word.split())
    if not text:
        return []
    token = make_token(text)
    text, mark = token.form, token.form[-1]
    readings = [r for r in morphology.cohorts([token])[0] if r.origin != "guess"]
    if mark in templates().marks and not any(reading.form for reading in readings):
        if len(text) > 1 and text[-2] not in templates().marks:
            return _before_mark(lookup(morphology, linker, text[:-1]), mark)
    elif " " in text and not any(reading.form for reading in readings):
        parts = linker.expressions.parts(text)
        reading = Reading(text, TAGS["flerord"], "compound", None, parts)
        return [LinkedReading(reading, Link(None, parts), ())] if any(p.form for p in parts) else []
    entries = [
        LinkedReading(reading, link, tuple(derivations(morphology, reading, link)))
        for reading, link in _linked(linker, readings)
    ]
    if entries and entries[0].reading.origin == "lexicon":
        entries.sort(key=lambda entry: _rank(morphology, text, entry))
    return entries


def derivations(morphology: Morphology, reading: Reading, link: Link) -> list[Derivation]:
    """CLINK's derivations of a linked word, best first. Hover shows the first bracketing."""
    reading = reading._replace(form=link.form)
    return derive(morphology.lexicon, morphology.compounds, reading, link.parts)


def _linked(linker: Linker, readings: list[Reading]) -> list[tuple[Reading, Link]]:
    """Each lemma and tag once for each id that it may have."""
    found = []
    for reading in {(r.lemma, r.tag): r for r in reversed(readings)}.values():
        link = linker.link_reading(reading, readings)
        group = [link]
        if link.form:
            doubtful = (link.form, *link.rivals)
            for form in linker.homographs(reading, readings):
                if form.id != link.form.id:
                    rivals = tuple(f for f in doubtful if f.id != form.id)
                    group.append(link._replace(form=form, rivals=rivals))
        found.append([(reading._replace(form=link.form), link) for link in group])
    return [pair for group in reversed(found) for pair in group]


def _rank(morphology: Morphology, text: str, entry: LinkedReading) -> tuple[float, ...]:
    """Function words first, then common lemmas; homographs keep the linker's order."""
    tag, form = entry.tag, entry.link.form
    frequency = morphology.lexicon.frequency
    function_word = tag.word_class in _FUNCTION_WORDS and form is not None and form.id is not None
    return (
        form is None or form.text != text,
        tag.word_class in _RARE_CLASSES,
        _FUNCTION_WORDS.index(tag.word_class) if function_word else len(_FUNCTION_WORDS),
        tag.verb_form == "imperative" or tag.case == "genitive",
        -_commonness(morphology, form) if form else 0,
        -frequency(entry.lemma),
    )


def _commonness(morphology: Morphology, form: Form) -> float:
    """How frequent a paradigm's other forms are, as the form itself is shared with its rivals."""
    lexicon = morphology.lexicon
    texts = {f.text for f in lexicon.paradigm(form.lexeme) if f.tag.case is None}
    ranked = sorted(map(lexicon.frequency, texts - {form.text}), reverse=True)
    return sum(ranked[:2]) / len(ranked[:2]) if ranked else 0.0


def _before_mark(entries: list[LinkedReading], mark: str) -> list[LinkedReading]:
    found = []
    for entry in entries:
        by_category: dict[str, list[Derivation]] = {}
        for word in entry.derivations:
            for derivation in with_mark(entry.reading, word, mark):
                by_category.setdefault(derivation.category, []).append(derivation)
        for category, proved in by_category.items():
            reading, link = entry.reading, entry.link
            if tag := TAG_OF_CATEGORY.get(category):
                # The mark has made another word of it, and that word's id is not known.
                reading, link = Reading(reading.lemma + mark, tag, "shape"), Link()
            found.append(LinkedReading(reading, link, tuple(proved)))
    return found or entries

"""From the words of a sentence to their COR ids."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from corls.lexicon.entries import Form
from corls.linking.cues import Surroundings
from corls.linking.expressions import Expressions
from corls.linking.homographs import Homographs, candidates
from corls.linking.matching import best_matches, describe
from corls.morphology.reading import Part, Reading
from corls.morphology.readings import Morphology
from corls.tagging.word import Word


class Link(NamedTuple):
    """What one token is linked to."""

    form: Form | None = None
    """The word's own entry. Its `id` is None for a word outside COR."""
    parts: tuple[Part, ...] = ()
    """The top split of a compound, also of one that has an id of its own."""
    rivals: tuple[Form, ...] = ()
    """Homographs that could not be ruled out. If there are any, `form` is in doubt."""
    expression: Form | None = None
    """The multi-word expression that the token is part of."""
    position: int = 0
    """The token's place in that expression, from 0."""


_UNLINKED = Link()


class Linker:
    def __init__(self, morphology: Morphology, *, ids_only: bool = False) -> None:
        """`ids_only` leaves a word with an id unsplit, which saves a seventh of a corpus' time."""
        self._ids_only = ids_only
        self._lexicon = morphology.lexicon
        self._compounds = morphology.compounds
        self._homographs = Homographs(morphology.lexicon)
        self.expressions = Expressions(morphology.lexicon)

    def link(
        self, words: Sequence[Word], semantics: Sequence[Collection[str]] = ()
    ) -> tuple[Link, ...]:
        """One link for each word. `semantics` has another parser's semantic tags for each."""
        return tuple(self._link_range(words, range(len(words)), semantics))

    def link_at(self, words: Sequence[Word], at: int) -> Link:
        """What `link` gives for one word, without splitting the other words' compounds."""
        return self._link_range(words, range(at, at + 1), ())[0]

    def _link_range(
        self, words: Sequence[Word], places: range, semantics: Sequence[Collection[str]]
    ) -> list[Link]:
        links = {
            at: self._link_word(
                words[at], Surroundings(words, at, at + 1, semantics[at] if semantics else ())
            )
            for at in places
        }
        for start, end, whole, parts in self.expressions.find(words):
            for position, at in enumerate(range(start, end)):
                if (own := links.get(at)) is None:
                    continue
                if parts and (form := parts[position]) and not _same_class(form, own.form):
                    own = Link(form)
                links[at] = own._replace(expression=whole, position=position) if whole else own
        return list(links.values())

    def link_reading(
        self, reading: Reading, readings: Sequence[Reading], context: Surroundings | None = None
    ) -> Link:
        """Link one of a word's readings; without a context, as if the word stood alone."""
        context = context or Surroundings((), 0, 0)
        form, parts = reading.form, reading.parts
        rivals: tuple[Form, ...] = ()
        if form is not None:
            is_whole = self._ids_only and form.lexeme.cor is not None
            parts = () if is_whole else self._compounds.split(form.text, reading)
            if len(readings) > 1 and len(alike := _alike(reading, readings)) > 1:
                form, rivals = self._homographs.choose(alike, context)
        return Link(form, self._link_parts(parts, context) if parts else (), rivals)

    def homographs(self, reading: Reading, readings: Sequence[Reading]) -> list[Form]:
        """One form for each id that a reading's lemma and tag may have."""
        return candidates(_alike(reading, readings))

    def _link_word(self, word: Word, context: Surroundings) -> Link:
        reading, readings = word.reading, word.readings
        if reading.form is None and not reading.parts:
            parts = () if word.upos == "PROPN" else self._compounds.split(word.token.form, reading)
            return Link(None, self._link_parts(parts, context)) if parts else _UNLINKED
        if word.upos == "PROPN" or reading.tag.word_class == "name":
            names = [r for r in readings if _is_name(r)]
            if not names:
                return _UNLINKED
            reading = reading if reading in names else names[0]
        elif reading.tag.word_class == "expression-part":
            # Such an entry belongs to a few phrases, which grammar/expressions/parts.tsv lists.
            free = [
                r for r in readings if r.form and r.tag.word_class in _CLASSES.get(word.upos, ())
            ]
            reading = free[0] if free else reading
        elif reading.lemma == "De" and _begins_sentence(context):
            # There the capital says nothing, and the polite pronoun is far the rarer.
            plain = (r for r in readings if r.lemma == "de" and r.tag is reading.tag)
            reading = next(plain, reading)
        link = self.link_reading(reading, readings, context)
        if link.form and link.form.id is None:
            in_cor = [r for r in readings if r.form and r.form.id]
            if in_cor and (other := _stand_in(reading, in_cor)):
                return self.link_reading(other, readings, context)
        return link

    def _link_parts(self, parts: Sequence[Part], context: Surroundings) -> tuple[Part, ...]:
        linked = []
        for part in parts:
            form, rivals, inner = part.form, part.rivals, part.parts
            if form is not None and form.id is None and part is parts[-1]:
                form = self._participle(form) or form
            if form is not None:
                alike = [form, *rivals]
                if part is parts[-1] and form.id:
                    alike += [
                        f
                        for f in self._lexicon.forms(form.text)
                        if f.tag is form.tag and f.lexeme.lemma == form.lexeme.lemma and f != form
                    ]
                if len(alike) > 1:
                    others = [other for other in parts if other is not part]
                    form, rivals = self._homographs.choose(alike, _beside(context, others))
            if form is None or form.id is None:
                inner = self._link_parts(self._compounds.split_part(part), context)
            linked.append(part._replace(form=form, rivals=rivals, parts=inner))
        return tuple(linked)

    def _participle(self, adjective: Form) -> Form | None:
        """COR lists `orienteret` in `løsningsorienteret` under its verb only."""
        if adjective.tag.word_class != "adjective":
            return None
        participles = [
            Reading(form.lexeme.lemma, form.tag, "lexicon", form)
            for form in self._lexicon.forms(adjective.text)
            if form.id and form.tag.verb_form == "participle"
        ]
        matches = best_matches(participles, describe(adjective.lexeme.lemma, adjective.tag))
        return matches[0].form if matches else None


_CLASSES = {
    "ADP": ("preposition", "adverb"),
    "ADV": ("adverb", "adjective"),
    "ADJ": ("adjective",),
    "NOUN": ("noun",),
    "VERB": ("verb",),
    "AUX": ("verb",),
}


def _alike(reading: Reading, readings: Sequence[Reading]) -> list[Form]:
    return [
        r.form for r in readings if r.form and r.tag is reading.tag and r.lemma == reading.lemma
    ]


def _beside(context: Surroundings, parts: Sequence[Part]) -> Surroundings:
    """The context of one part of a compound, given the others."""
    lemmas = [part.lemma for part in parts]
    return Surroundings(context.words, context.start, context.end, context.semantics, lemmas)


def _begins_sentence(context: Surroundings) -> bool:
    if context.start == 0:
        return True
    before = context.words[context.start - 1].token
    return before.kind == "punctuation" and before.form != ","


def _same_class(form: Form, other: Form | None) -> bool:
    return (
        other is not None and other.id is not None and form.tag.word_class == other.tag.word_class
    )


def _is_name(reading: Reading) -> bool:
    """Listed with a capital, as names and abbreviations such as `EU` are, or made of names."""
    if reading.form is None:
        return bool(reading.parts) and reading.tag.word_class == "name"
    if reading.tag.word_class == "name":
        return True
    return len(reading.form.text) > 1 and reading.form.text[:2].isupper()


def _stand_in(reading: Reading, in_cor: Sequence[Reading]) -> Reading | None:
    """The entry that COR has for a use which it does not list, such as `sådan` as an adverb."""
    other = next(iter(best_matches(in_cor, describe(reading.lemma, reading.tag))), None)
    if other is None or other.tag.word_class == "expression-part":
        return None
    # In the same class, another lemma is another word, unless it is just spelt another way.
    if other.tag.word_class == reading.tag.word_class and other.tag is not reading.tag:
        return None
    return other

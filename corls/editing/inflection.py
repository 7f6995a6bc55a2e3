"""Putting a word in another form. Every form comes from the lexicon."""

from collections.abc import Callable, Iterable, Sequence

from corls.common.word_sets import word_set
from corls.lexicon.index import Lexicon
from corls.lexicon.tags import FormName, Tag, form_name
from corls.morphology.generation import inflections
from corls.morphology.reading import Reading
from corls.syntax.agreement import adjective_slots, noun_slots, slots_of
from corls.syntax.phrase import INDEFINITE, SINGULAR, Override
from corls.syntax.vocabulary import vocabulary
from corls.tagging.word import Word


def in_form(lexicon: Lexicon, word: Word, name: FormName) -> str | None:
    """The word in a named form; None if it has none, or is already spelt so."""
    named = (r for r in word.readings if form_name(r.tag) == name and not r.tag.adverbial)
    done = {(r.lemma, r.tag.word_class) for r in named}
    readings = [r for r in word.readings if (r.lemma, r.tag.word_class) not in done]
    return _other(lexicon, word, readings, lambda _, tag, __: form_name(tag) == name)


def as_lemma(lexicon: Lexicon, word: Word, lemma: str) -> str | None:
    """Another lemma in the form that the word has: `lagde` for `lå`."""
    others = [Reading(lemma, form.tag, "lexicon", form) for form in lexicon.forms(lemma)]
    for reading in (word.reading, *word.readings):
        found = (
            t for other in others for tag, t in inflections(lexicon, other) if tag is reading.tag
        )
        if text := max(found, key=lexicon.frequency, default=None):
            return text
    return None


def in_other_case(lexicon: Lexicon, word: Word) -> str | None:
    """`ham` for `han`, and `han` for `ham`."""
    cases = ("nominative", "oblique")
    pronouns = [reading for reading in word.readings if reading.tag.case in cases]
    return _other(lexicon, word, pronouns, lambda _, tag, __: tag.case in cases)


def repaired(
    lexicon: Lexicon, words: Sequence[Word], repair: Iterable[Override]
) -> dict[int, str] | None:
    """The spellings that the parser's overrides ask for; None unless the lexicon has them all."""
    spellings = {}
    for override in repair:
        word = words[override.word]
        if override.feature == "case":
            text = in_other_case(lexicon, word)
        else:
            text = agreeing(lexicon, word, slots_of(override.form))
        if text is None:
            return None
        spellings[override.word] = text
    return spellings


def agreeing(lexicon: Lexicon, word: Word, slots: int) -> str | None:
    """A determiner, an adjective or a noun in a form that fits some slots. Case and degree stay."""
    determiners = vocabulary().determiners

    def fits_as_determiner(_: Tag, tag: Tag, text: str) -> bool:
        is_listed = tag.word_class in ("article", "pronoun") and text in determiners
        return is_listed and text != "ens" and bool(determiners[text].slots & slots)

    def fits(own: Tag, tag: Tag, text: str) -> bool:
        if _kept(tag) != _kept(own):
            return False
        if tag.word_class == "noun":
            return bool(tag.number and noun_slots(tag) & slots)
        is_spelt_so = (
            slots & SINGULAR & INDEFINITE or text.endswith("e") or text in word_set("strong")
        )
        is_adjective = tag.word_class == "adjective" or tag.verb_form == "participle"
        return bool(is_adjective and is_spelt_so and adjective_slots(tag) & slots)

    if word.token.form.lower() in determiners:
        return _other(lexicon, word, word.readings, fits_as_determiner)
    return _other(lexicon, word, word.readings, fits)


def _kept(tag: Tag) -> tuple[str | None, ...]:
    return tag.degree, tag.verb_form, tag.tense, tag.case


def _other(
    lexicon: Lexicon,
    word: Word,
    readings: Sequence[Reading],
    wanted: Callable[[Tag, Tag, str], bool],
) -> str | None:
    """The commonest other spelling that is wanted, of the tagger's reading if that has one.

    `wanted` is given the reading's tag, and the tag and text of a form.
    """
    written = word.token.form.lower()
    for group in ([r for r in readings if r == word.reading], readings):
        found = [
            text
            for reading in group
            for tag, text in inflections(lexicon, reading)
            if text.lower() != written and wanted(reading.tag, tag, text)
        ]
        if found:
            return max(found, key=lexicon.frequency)
    return None

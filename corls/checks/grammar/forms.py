"""Generating the form of a determiner, an adjective or a noun that fits some slots."""

from corls.lexicon.index import Lexicon
from corls.morphology.generation import inflections
from corls.syntax.agreement import adjective_slots, noun_slots
from corls.syntax.phrase import (
    ANY,
    COMMON,
    DETERMINED,
    INDEFINITE,
    NEUTER,
    PLURAL,
    SINGULAR,
    SUFFIXED,
    Agreement,
)
from corls.syntax.vocabulary import vocabulary
from corls.tagging.word import Word

_SLOTS = {
    "common": COMMON | PLURAL,
    "neuter": NEUTER | PLURAL,
    "singular": SINGULAR,
    "plural": PLURAL,
    "indefinite": INDEFINITE,
    "definite": DETERMINED | SUFFIXED,
    None: ANY,
}


def slots_of(form: Agreement) -> int:
    return _SLOTS[form.gender] & _SLOTS[form.number] & _SLOTS[form.definiteness]


def determiner_form(lexicon: Lexicon, word: Word, slots: int) -> str | None:
    determiners = vocabulary().determiners
    found = [
        text
        for reading in word.readings
        if reading.tag.word_class in ("article", "pronoun")
        for _, text in inflections(lexicon, reading)
        if text in determiners and determiners[text].slots & slots
    ]
    return _commonest(lexicon, word, found)


def adjective_form(lexicon: Lexicon, word: Word, slots: int) -> str | None:
    """Also of a participle. The degree is kept."""
    readings = [r for r in (word.reading, *word.readings) if r.tag.word_class == "adjective"]
    readings += [r for r in word.readings if r.tag.verb_form == "participle"]
    for reading in readings:
        own = reading.tag
        found = [
            text
            for tag, text in inflections(lexicon, reading)
            if (tag.degree, tag.verb_form, tag.tense, tag.case)
            == (own.degree, own.verb_form, own.tense, own.case)
            and adjective_slots(tag) & slots
        ]
        if best := _commonest(lexicon, word, found):
            return best
    return None


def noun_form(lexicon: Lexicon, word: Word, slots: int) -> str | None:
    for reading in (word.reading, *word.readings):
        if reading.tag.word_class == "noun":
            found = [
                text
                for tag, text in inflections(lexicon, reading)
                if tag.case == reading.tag.case and tag.number and noun_slots(tag) & slots
            ]
            if best := _commonest(lexicon, word, found):
                return best
    return None


def _commonest(lexicon: Lexicon, word: Word, texts: list[str]) -> str | None:
    others = [text for text in texts if text.lower() != word.token.form.lower()]
    return max(others, key=lexicon.frequency, default=None)

"""Generating the form of a determiner, an adjective or a noun that fits some slots."""

from functools import cache, lru_cache

from corls.common.data import data_table
from corls.lexicon.index import Lexicon
from corls.lexicon.tags import TAGS
from corls.morphology.generation import inflect, inflections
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
from corls.syntax.terms import Term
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
_UNINFLECTED = ("s", "ende", "ere", "sidste", "første")
_STRONG = frozenset(("egen", "eget", "anden", "andet"))
"""They keep their form after a definite determiner: `mit eget hus`."""


@cache
def word_list(name: str) -> frozenset[str]:
    """One of the lists in `grammar/agreement.toml`."""
    return frozenset(data_table("grammar/agreement.toml")[name].split())


def slots_of(form: Agreement) -> int:
    return _SLOTS[form.gender] & _SLOTS[form.number] & _SLOTS[form.definiteness]


def determiner_form(lexicon: Lexicon, word: Word, slots: int) -> str | None:
    determiners = vocabulary().determiners
    found = [
        text
        for reading in word.readings
        if reading.tag.word_class in ("article", "pronoun")
        for _, text in inflections(lexicon, reading)
        if text != "ens" and text in determiners and determiners[text].slots & slots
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
            and (slots & SINGULAR & INDEFINITE or text.endswith("e") or text in _STRONG)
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


def verb_form(lexicon: Lexicon, word: Word, has: str, wanted: str) -> str | None:
    """The word in the slot `wanted`, if it can be a verb in the slot `has`. Both are COR's tags."""
    for reading in (word.reading, *word.readings):
        if reading.tag.name == has:
            return next(iter(inflect(lexicon, reading, TAGS[wanted])), None)
    return None


def _commonest(lexicon: Lexicon, word: Word, texts: list[str]) -> str | None:
    others = [text for text in texts if text.lower() != word.token.form.lower()]
    return max(others, key=lexicon.frequency, default=None)


@lru_cache(maxsize=4096)
def attributive_slots(term: Term) -> int:
    """An adjective's slots, by the rules of spelling that its tags leave out."""
    slots, low = term.adjective, term.low
    if (
        low in word_list("unchanging-attributes")
        or (not low.isalpha() and "-" not in low)
        or low.endswith(_UNINFLECTED)
    ):
        return ANY
    if low.endswith("e"):
        return slots | DETERMINED if slots & PLURAL else slots
    if low.endswith(tuple("aiouyæøå")):
        return slots | DETERMINED | PLURAL & INDEFINITE  # `de valgfri fag`, `den ny`
    if low.endswith("et"):
        slots |= SINGULAR & INDEFINITE
    if low in _STRONG:
        return slots & SINGULAR
    return slots & SINGULAR & INDEFINITE or slots

"""Phrases, and the features that had to be overridden to build them.

An index counts the sentence's words from 0, punctuation included. An `end` is excluded.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from corls.lexicon.tags import Definiteness, Gender, Number
from corls.morphology.reading import Reading

Feature = Literal["gender", "number", "definiteness", "case"]
PhraseKind = Literal["noun", "adjective", "adverb", "preposition", "verb", "word"]

# What a word can agree with is a set of nine slots, held as bits: common singular, neuter singular
# or plural, each indefinite (`en stor hund`), determined (`den store hund`) or suffixed (`hunden`).
COMMON, NEUTER, PLURAL = 0o111, 0o222, 0o444
INDEFINITE, DETERMINED, SUFFIXED = 0o007, 0o070, 0o700
SINGULAR = COMMON | NEUTER
ANY = 0o777


class Agreement(NamedTuple):
    """The features of a word or a phrase. None stands for either value."""

    gender: Gender | None
    number: Number | None
    definiteness: Definiteness | None


def agreement_of(slots: int) -> Agreement:
    gender: Gender | None = None
    if bool(slots & COMMON) != bool(slots & NEUTER):
        gender = "common" if slots & COMMON else "neuter"
    number: Number | None = None
    if bool(slots & SINGULAR) != bool(slots & PLURAL):
        number = "plural" if slots & PLURAL else "singular"
    definiteness: Definiteness | None = None
    if bool(slots & INDEFINITE) != bool(slots & ~INDEFINITE):
        definiteness = "indefinite" if slots & INDEFINITE else "definite"
    return Agreement(gender, number, definiteness)


class Override(NamedTuple):
    """A word that was taken as if it had another form."""

    word: int
    feature: Feature
    """The feature that explains the clash best, where several differ."""
    wanted: str
    """The value that the feature should have, as `Tag` spells it: `neuter`, `nominative`."""
    agrees_with: int
    """The word that demands it."""
    weight: float
    form: Agreement = Agreement(None, None, None)
    """All the features of the wanted form: after `de`, a noun is indefinite and an adjective
    definite. Empty for case."""


class Mismatch(NamedTuple):
    """Words that do not agree under any of their readings."""

    kind: Literal["noun-phrase", "predicative", "case"]
    start: int
    end: int
    weight: float
    repairs: tuple[tuple[Override, ...], ...]
    """The lightest ways to make them agree, all of the same weight. The analysis took the first."""


class Phrase(NamedTuple):
    """A head with what stands before it. What follows it hangs on its `Constituent`.

    A pronoun, a name, a number or an opaque token is a noun phrase. Words in the span that no field
    names are numbers, adverbs of degree, further parts of a name, or `og` between adjectives.
    """

    kind: PhraseKind
    start: int
    end: int
    head: int
    """The preposition of a prepositional phrase; the last adjective of `de unge`."""
    slots: int = ANY
    """What a noun or adjective phrase can agree with; see `agreement`."""
    complement: "Phrase | None" = None
    """What a preposition governs, or what a measure holds: `kaffe` in `en kop kaffe`."""
    determiner: int | None = None
    """An article, a demonstrative or a possessive pronoun."""
    adjectives: tuple[int, ...] = ()
    """The attributive adjectives and participles."""
    possessor: "Phrase | None" = None
    """A genitive that stands for the determiner: `min nabos` in `min nabos bil`."""
    mismatch: Mismatch | None = None
    reading: Reading | None = None
    """The head's reading, where the parser took another than the tagger."""

    def walk(self) -> Iterator["Phrase"]:
        """This phrase and those inside it."""
        yield self
        for part in (self.possessor, self.complement):
            if part:
                yield from part.walk()

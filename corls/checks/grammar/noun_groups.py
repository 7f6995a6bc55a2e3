"""Finding the words before a noun that would agree with it, were they a phrase.

The parser often escapes from a clash by splitting the phrase (`de | stor huse`), so the suspects
are found in the word order alone. The parser then judges the corrected sentence.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from corls.checks.grammar.forms import attributive_slots
from corls.syntax.agreement import Member
from corls.syntax.phrase import ANY, DETERMINED, INDEFINITE, NEUTER, PLURAL, SUFFIXED
from corls.syntax.terms import DEGREE, QUANTITY, Term
from corls.tagging.word import Word

_LONGEST = 8
_LIGHT_PRONOUN = 1.0
_BEFORE_NOUNS = frozenset(("determiner", "adjective", "participle", "adverb", "number"))
_JOINERS = frozenset((",", "og", "eller", "men"))
_NO_DETERMINERS = frozenset(("hvis", "ens", "alt", "alle", "begge", "samtlige"))
"""These are more often something else, or belong to a larger phrase: `alle landets byer`."""


class Group(NamedTuple):
    start: int
    head: int
    members: list[Member]
    """In the order of the text, the noun last."""
    determiner: int | None
    """Also a genitive."""
    allowed: int
    joined: bool
    """Whether `og` or a comma stands between its adjectives."""


def clashing_groups(words: Sequence[Word], terms: Sequence[Term]) -> Iterator[Group]:
    for head in range(1, len(terms)):
        term, before = terms[head], terms[head - 1]
        if term.kind == "noun" and (
            before.kind in _BEFORE_NOUNS or before.genitive or before.adjective
        ):
            group = _group(words, terms, head)
            if not shared_slots(group.members) & group.allowed:
                yield group


def shared_slots(members: Sequence[Member]) -> int:
    slots = ANY
    for member in members:
        slots &= member[2]
    return slots


def may_be_adverb(term: Term) -> bool:
    """Whether an adjective's form also serves as an adverb: `hurtigt`, `utrolig`, `politisk`."""
    return bool(term.adjective & NEUTER & INDEFINITE) or term.low.endswith(("ig", "sk"))


def may_stand_alone(term: Term) -> bool:
    """Whether a determiner is often a pronoun: `det`, `denne`, `nogen`."""
    return term.determiner is not None and term.determiner.weight < _LIGHT_PRONOUN


def _group(words: Sequence[Word], terms: Sequence[Term], head: int) -> Group:
    members: list[Member] = [(head, "noun", terms[head].noun)]
    unjoined = 0
    allowed, start = ANY, head
    for at in range(head - 1, max(-1, head - _LONGEST), -1):
        term, following = terms[at], terms[at + 1]
        before_adjective = members[0][:2] == (at + 1, "adjective")
        slots = _determiner_slots(term, words[at])
        if slots and following.low not in _JOINERS:
            # The determiner may be a later noun's: `et 2 meter højt hegn`.
            if allowed == ANY or slots & PLURAL:
                members.insert(0, (at, "determiner", slots))
                return Group(at, head, members, at, allowed, bool(unjoined))
            break
        if term.kind == "number" and not unjoined:
            if term.low.isalpha() and at < head - 1:
                allowed = PLURAL
            else:
                break
        elif term.low in _JOINERS and before_adjective:
            unjoined = unjoined or len(members)
        elif term.noun and following.low in _JOINERS and not term.low.endswith("e"):
            break
        elif _is_attribute(term, following):
            grades = following.adjective and at < head - 1 and following.kind != "number"
            if not (grades and (may_be_adverb(term) or term.classes & DEGREE)):
                members.insert(0, (at, "adjective", attributive_slots(term)))
                start = at
        elif not (term.classes & DEGREE and before_adjective and term.kind != "preposition"):
            break
    if unjoined:
        members = members[-unjoined:]
        start = members[0][0]
    return Group(start, head, members, None, allowed, False)


def _determiner_slots(term: Term, word: Word) -> int:
    if term.determiner:
        return 0 if term.low in _NO_DETERMINERS else term.determiner.slots
    # An indefinite genitive may tell a kind or a measure: `tre timers hårdt arbejde`.
    is_definite = term.kind == "name" or not term.noun & ~SUFFIXED
    return DETERMINED if term.genitive and is_definite and word.reading.origin != "guess" else 0


def _is_attribute(term: Term, following: Term) -> bool:
    if not term.adjective or term.genitive or term.low in ("vedrørende", "angående"):
        return False
    if term.kind == "noun":
        return following.kind == "noun" and not term.noun & SUFFIXED and term.low[-1] != "e"
    if term.classes & QUANTITY and not term.adjective & PLURAL:
        return term.low in ("anden", "andet") or bool(following.adjective)
    return term.kind in ("adjective", "participle", "adverb")

"""How far a noun phrase reaches on each side of its head."""

from corls.common.word_sets import word_set
from corls.syntax.agreement import Member
from corls.syntax.features import bits
from corls.syntax.phrase import ANY, DETERMINED, INDEFINITE, NEUTER, PLURAL, Phrase
from corls.syntax.stretch import Stretch
from corls.syntax.terms import DEGREE, MEASURE, NUMBERED, TIME, TITLE, Term

LONGEST = 24
"""The most words that a scan passes."""
_ADJECTIVES = frozenset(("adjective", "participle"))
_NEAR, _BUT = bits("Near"), bits("But")


class Opening:
    """What has been read of a noun phrase before its head."""

    __slots__ = (
        "adjectives", "allowed", "determiner", "features", "first", "members", "possessor",
        "weight",
    )  # fmt: skip

    def __init__(self, first: int, allowed: int) -> None:
        self.first = first
        self.allowed = allowed
        """The slots that the kind of phrase allows."""
        self.determiner: int | None = None
        self.possessor: Phrase | None = None
        self.adjectives: tuple[int, ...] = ()
        self.members: list[Member] = []
        """The words that must agree with the head."""
        self.features = 0
        self.weight = 0.0

    def unify(self, slots: int) -> int:
        for _, _, allowed in self.members:
            slots &= allowed
        return slots

    def begins_as(self, slots: int) -> bool:
        """Whether the first of the members allows any of these slots."""
        _, _, allowed = self.members[0]
        return bool(allowed & slots)


def pass_insertion(stretch: Stretch, at: int) -> int:
    """Pass what can follow a determiner: `de her æbler`, `en for os ukendt metode`."""
    terms, _, commas = stretch
    term, following = terms[at], terms[at + 1]
    if term.classes & _NEAR:
        return at + 1 if following.kind == "noun" and following.noun & INDEFINITE else at
    is_partitive = term.low == "af" and terms[at - 1].low not in word_set("demonstratives")
    if term.kind != "preposition" or is_partitive:
        return at
    for stop in range(at + 2, at + 6):
        before = terms[stop - 1].kind
        if before in ("end", "preposition", "determiner") or before in _ADJECTIVES or commas[stop]:
            break
        # After its agent, a participle in -e is mostly tagged as the past tense.
        is_adjective = terms[stop].kind in _ADJECTIVES or (
            term.low == "af" and terms[stop].adjective
        )
        if is_adjective and terms[stop + 1].kind == "noun":
            return stop
        if terms[stop].kind == "other":
            break
    return at


def pass_modifiers(stretch: Stretch, opening: Opening, at: int) -> int:
    """Pass the numbers and adjectives before a head, and note those that must agree."""
    terms, indexes, commas = stretch
    first, members = opening.first, opening.members
    begun = reached = at
    while at - begun < LONGEST:
        term, following = terms[at], terms[at + 1]
        kind = term.kind
        if commas[at] and at > first and not (opening.adjectives and _continues_list(term)):
            break
        goes_on = following.kind in _ADJECTIVES and not commas[at + 1]
        if kind in _ADJECTIVES or (
            term.adjective and not commas[at + 1] and _is_mistagged(term, following, at > first)
        ):
            if not (goes_on and term.classes & DEGREE):
                # Before another adjective it may be an adverb: `en utrolig(t) dygtig læge`.
                is_free = goes_on and (
                    term.adjective & NEUTER & INDEFINITE or term.low[-2:] == "ig"
                )
                members.append((indexes[at], "adjective", ANY if is_free else term.adjective))
                opening.adjectives += (indexes[at],)
            reached = at + 1
        elif kind == "number":
            # A singular determiner may belong to a later noun, or mean about: `en tre dage`.
            if at == begun and members and not opening.begins_as(PLURAL) and term.low != "1":
                members.clear()
            reached = at + 1
        elif kind == "coordinator":
            joins_numbers = following.kind == terms[at - 1].kind == "number"
            if at == begun or not (joins_numbers or (goes_on and opening.adjectives)):
                break
        elif at == first or not (
            goes_on or following.classes & DEGREE or following.kind == "number"
        ):
            break
        elif not term.classes & DEGREE:
            is_determined = opening.determiner is not None or opening.possessor
            if kind != "adverb" or not is_determined:
                break
        at += 1
    return reached


def _continues_list(term: Term) -> bool:
    """`en lang, kold nat` and `en kort, men nyttig snak`."""
    return term.kind == "adjective" or (
        term.kind == "coordinator" and bool(term.uses[0].symbol & _BUT)
    )


def _is_mistagged(term: Term, following: Term, is_inside: bool) -> bool:
    """Whether a noun or adverb is better read as an adjective that agrees with the next word."""
    if following.kind != "noun" or term.classes & MEASURE or not term.adjective & following.noun:
        return False
    return is_inside if term.kind == "adverb" else term.kind == "noun" and not term.genitive


def may_share_determiner(stretch: Stretch, first: int) -> bool:
    """Whether a phrase can lean on an earlier determiner: `den tillid og gensidige respekt`."""
    first -= bool(stretch.terms[first - 1].classes & DEGREE)
    if not (stretch.commas[first] or stretch.terms[first - 1].kind == "coordinator"):
        return False
    before = stretch.terms[max(0, first - LONGEST // 3) : first]
    return any(t.genitive or (t.determiner and t.determiner.slots & DETERMINED) for t in before)


def pass_names(stretch: Stretch, head: int) -> int:
    """Pass the names and numbers after a head: `direktør Eva Holm`, `side 4`."""
    terms, _, commas = stretch
    stop = head + 1
    while not commas[stop] and stop - head < LONGEST and not terms[stop - 1].genitive:
        last, term, following = terms[stop - 1], terms[stop], terms[stop + 1]
        if term.kind == "number":
            counts = following.kind in ("noun", "adjective") and not commas[stop + 1]
            is_label = last.kind == "name" or (last.kind == "noun" and term.low[0].isdigit())
            goes_on = bool(last.classes & NUMBERED) or (is_label and not counts)
        elif last.kind == "number" and len(term.low) == 1 and term.kind == "noun":
            goes_on = True  # `§ 7 a`
        elif last.kind == "noun" and not last.noun & INDEFINITE:
            goes_on = False  # A suffix ends the phrase: `sendte Kommissionen Rådet forslaget`.
        else:
            goes_on = term.kind == "name" or (term.kind == "noun" and _joins(last, term, following))
        if not goes_on:
            break
        stop += 1
    return stop


def _joins(last: Term, noun: Term, following: Term) -> bool:
    """`Dansk Sprognævn`, `artikel 5 stk. 2`, `mandag morgen`, `hr. formand`."""
    return bool(
        (noun.capital and (last.capital or last.kind == "noun"))
        or (noun.classes & NUMBERED and following.kind == "number")
        or noun.classes & last.classes & TIME
        or last.classes & TITLE
        or last.low.endswith("-")
    )

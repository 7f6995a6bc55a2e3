"""Where a word stands in an analysis: its constituent, its noun phrase, its verb group."""

from collections.abc import Sequence
from typing import NamedTuple

from corls.syntax.agreement import Member, repair_for
from corls.syntax.analysis import Analysis, Clause, Constituent, Function
from corls.syntax.phrase import Override, Phrase
from corls.syntax.terms import terms_of
from corls.tagging.word import Word

SUBORDINATE = ("subordinate", "interrogative", "relative", "conditional")
"""The kinds of clause that have a finite verb and are part of another."""


class Place(NamedTuple):
    clause: Clause
    top: Constituent
    """What fills the field."""
    part: Constituent
    """The same, or the modifier or conjunct of it that holds the word."""
    phrase: Phrase

    @property
    def function(self) -> Function:
        """A conjunct has the function of what it is joined to."""
        return self.top.function if self.part in self.top.conjuncts else self.part.function


def place_of(analysis: Analysis, index: int) -> Place | None:
    """None for punctuation, and for a word that no clause has room for."""
    for clause in reversed(analysis.clauses):
        if clause.start <= index < clause.end:
            for top in clause.constituents:
                for part in top.walk():
                    if part.phrase and part.phrase.start <= index < part.phrase.end:
                        return Place(clause, top, part, part.phrase)
    return None


def clause_of_verb(analysis: Analysis, index: int) -> Clause | None:
    return next((clause for clause in analysis.clauses if index in clause.verbs), None)


def subject_head(analysis: Analysis, clause: Clause) -> int | None:
    """The head of a clause's subject; for `der` and `som`, the noun that they stand for."""
    subject = analysis.subject_of(clause)
    if subject is None:
        return None
    if subject.field == "conjunction" and clause.antecedent is not None:
        return clause.antecedent
    return subject.phrase.head if subject.phrase else subject.start


def verb_governor(analysis: Analysis, clause: Clause, verb: int) -> int | None:
    """The auxiliary, `at` or other verb that decides the form of a verb that is not finite."""
    position = clause.verbs.index(verb)
    if position:
        return clause.verbs[position - 1]
    if clause.kind != "infinitive":
        return None
    if clause.conjunction is not None:
        return clause.conjunction
    if clause.follows is not None and (first := analysis.clauses[clause.follows]).verbs:
        return verb_governor(analysis, first, first.verbs[-1])
    above = analysis.clauses[clause.parent] if clause.parent is not None else None
    if above is None or not above.verbs:
        return None
    if clause.function == "conjunct":
        return verb_governor(analysis, above, above.verbs[-1])
    return above.verbs[-1]


def preposition_of(place: Place, index: int) -> int | None:
    """The preposition that governs a noun, also as the last of several: `til Eva og mig`."""
    for member in place.top.walk():
        phrase = member.phrase
        if phrase and phrase.kind == "preposition" and phrase.complement:
            governed = (phrase.complement, *(other.phrase for other in member.conjuncts))
            if any(other and other.head == index for other in governed):
                return phrase.head
    return None


def noun_phrase_of(analysis: Analysis, index: int) -> Phrase | None:
    """The phrase in which a word is the determiner, an adjective or the head."""
    phrases = analysis.noun_phrases
    return next((p for p in phrases if index in (p.determiner, *p.adjectives, p.head)), None)


def clashes(words: Sequence[Word], phrase: Phrase) -> tuple[Override, ...]:
    """How these words fail to agree as a noun phrase that was found in their correction."""
    terms = terms_of(words)
    members: list[Member] = [(at, "adjective", terms[at].adjective) for at in phrase.adjectives]
    if phrase.determiner is not None and (determiner := terms[phrase.determiner].determiner):
        members.insert(0, (phrase.determiner, "determiner", determiner.slots))
    if phrase.head not in (phrase.determiner, *phrase.adjectives):
        members.append((phrase.head, "noun", terms[phrase.head].noun))
    slots = [1 << bit for bit in range(phrase.slots.bit_length()) if phrase.slots >> bit & 1]
    return min((repair_for(members, slot) for slot in slots), key=len, default=())

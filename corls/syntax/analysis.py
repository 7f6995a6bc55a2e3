"""What the parser returns: clauses, their constituents, and what was wrong or doubtful.

An index counts the sentence's words from 0, punctuation included. An `end` is excluded, and no span
begins or ends with a comma or a quotation mark. Nothing here changes once `parse` has returned.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from math import inf
from typing import Literal, NamedTuple

from corls.morphology.reading import Reading
from corls.syntax.phrase import Mismatch, Override, Phrase

ClauseKind = Literal[
    "main",
    "reporting",  # `siger han` after what was said
    "subordinate",  # with a conjunction, or with `at` left out
    "interrogative",  # `hvem der kommer`, `hvor han bor`
    "relative",
    "conditional",  # without a conjunction: `Kommer han, går jeg.`
    "infinitive",  # also a second infinitive or participle after `og`
    "verbless",  # a heading, a deliberate fragment, or what is left of a broken sentence
]
Field = Literal[
    "link",  # before the schema: `og`, `men`, `ja`
    "front",  # F
    "conjunction",  # k
    "finite",  # v
    "subject",  # n
    "light",  # a pronoun before the adverb: `kender ham ikke`
    "adverb",  # a
    "verb",  # V
    "object",  # N
    "adverbial",  # A
    "heavy",  # a clause or a long phrase, moved to the end
    "outside",  # a fragment
]
Function = Literal[
    "subject",
    "formal-subject",  # `der`
    "real-subject",  # what `der` or `det` stands in for
    "verb",
    "object",
    "indirect-object",
    "predicative",
    "object-predicative",
    "prepositional-object",  # a clause after a preposition, or a phrase fronted from one
    "complement",  # `køre` in `så hende køre`
    "adverbial",
    "particle",
    "conjunction",  # also the `at` of an infinitive
    "coordinator",
    "conjunct",
    "modifier",
    "apposition",
    "interjection",  # also a name that is called out
    "dislocated",  # `Peter` in `Peter, han kommer`
    "fronted",  # a fronted phrase whose place was not found
    "fragment",
]
Order = Literal[
    "verb-second",  # a main clause with a filled front field
    "verb-first",  # a question, an imperative, a conditional or a reporting clause
    "verb-late",  # a main clause with two constituents before its verb: an error
    "subordinate",  # a subordinate clause with an adverbial before its verb
    "main",  # a subordinate clause with a front field, or a sentence adverb after its verb
    "neutral",  # nothing shows the order
]
ErrorRule = Literal[
    "infinitive-for-finite",  # `hun lære dansk`
    "finite-for-infinitive",  # `vil køre` written `vil kører`, `at forklarer`
    "finite-for-participle",  # `har købte`
    "infinitive-for-participle",  # `har købe`
    "participle-for-finite",  # `han købt en bil`
    "two-finite-verbs",
    "missing-finite-verb",  # the word is the subject that has no verb
    "missing-subject",
    "verb-not-second",  # the word is the head of the constituent too many
    "incomplete",  # the clause breaks off
]

SURE = 2.0
"""The margin from which a choice counts as sure."""
STRAINED = 3.4
"""The weight from which a single choice is so unusual that the analysis may well be wrong."""


@dataclass(slots=True, eq=False)
class Constituent:
    """What fills a field: a phrase, a clause, or a preposition with the clause that it governs."""

    field: Field
    """Where it stands."""
    function: Function
    """What it is, wherever it stands: a fronted object has the field `front`."""
    start: int
    end: int
    """The span covers its modifiers and conjuncts, and the `og` before a conjunct."""
    phrase: Phrase | None
    clause: "Clause | None" = None
    modifiers: tuple["Constituent", ...] = ()
    """Relative clauses, appositions, and in the front field prepositional phrases. Elsewhere those
    are adverbials of the clause, and `corls.syntax.attachment` says what they belong to."""
    conjuncts: tuple["Constituent", ...] = ()
    """The further members of a coordination. A noun phrase after a prepositional phrase is joined
    to that, so `æbler fra haven og marken` has its conjunct on the modifier."""

    home: int | None = None
    """The inner clause in which a fronted phrase has its function: `Det tror jeg, han ved.`"""

    def walk(self) -> Iterator["Constituent"]:
        """This constituent, its modifiers and its conjuncts, without going into clauses."""
        yield self
        for part in self.modifiers + self.conjuncts:
            yield from part.walk()


@dataclass(slots=True, eq=False)
class Clause:
    """One filling of the field schema. Each coordinated clause or verb phrase is a clause."""

    kind: ClauseKind
    number: int
    """Its place in `Analysis.clauses`."""
    parent: int | None
    """The number of the clause that it is part of."""
    function: Function | None
    """What it is in its parent."""
    start: int
    end: int
    """The span covers its own subordinate clauses and the `og` or `men` before it. It covers
    neither a preposition that governs it nor the clauses coordinated with it."""
    constituents: list[Constituent] = field(default_factory=list)
    """In the order of the text."""
    order: Order = "neutral"
    finite: int | None = None
    """The word in the place of the finite verb or imperative, also if its form is wrong."""
    verbs: tuple[int, ...] = ()
    """The verb group: the finite verb, then infinitives and participles; the main verb is last."""
    subject: Constituent | None = None
    """The subject or formal subject. None where it is left out, or shared with `follows`."""
    conjunction: int | None = None
    """The first word of what opens a subordinate clause: `at`, `hvis`, `som`, `der`, `hvor`."""
    coordinator: int | None = None
    """`og`, `eller`, `men`, `for` or `så` before the clause."""
    follows: int | None = None
    """The number of the clause that this one is coordinated with."""
    antecedent: int | None = None
    """The noun that a relative clause tells of, also when it stands away from it."""
    gap: Function | None = None
    """The function of a fronted phrase or a relative clause's antecedent, if not subject."""
    passive: bool = False
    stretch: int = 0
    """0 in the sentence proper. Each bracket is parsed apart, and has its own number."""

    def having(self, *functions: Function) -> list[Constituent]:
        """The constituents with one of these functions: `having("object", "predicative")`."""
        return [
            part for part in self.constituents if part.function in functions and part.home is None
        ]


class Mistake(NamedTuple):
    """A use of an error rule."""

    rule: ErrorRule
    word: int
    cause: int | None
    """The verb or `at` that demands another form; for a finite verb, the head of its subject."""
    clause: int
    weight: float


class Doubts(NamedTuple):
    """How much heavier the lightest rival analysis is, by the word at which it differs."""

    words: dict[int, float]
    """The rival gives the word another phrase or function."""
    boundaries: dict[int, float]
    """The rival opens or closes other clauses just before the word."""


@dataclass(eq=False)
class Analysis:
    weight: float
    """Preferences, overrides, error rules and fragments together. Lighter is better."""
    clauses: tuple[Clause, ...] = ()
    """Each before the clauses inside it. What stands in brackets comes last, with no parent."""
    phrases: tuple[Phrase, ...] = ()
    """The phrases of all constituents, in the order of the text."""
    fragments: tuple[Phrase, ...] = ()
    """What has no function: the phrases of verbless clauses, and those that a clause skips."""
    mismatches: tuple[Mismatch, ...] = ()
    mistakes: tuple[Mistake, ...] = ()
    strains: tuple[int, ...] = ()
    """The words at which the analysis made a `STRAINED` choice that is no repair."""
    find_doubts: Callable[[], Doubts] = field(default=lambda: Doubts({}, {}), repr=False)

    @property
    def overrides(self) -> list[Override]:
        return [override for mismatch in self.mismatches for override in mismatch.repairs[0]]

    @cached_property
    def blamed(self) -> frozenset[int]:
        """The words that a repair would change or an error rule names, and verbs that are late."""
        repairs = (repair for mismatch in self.mismatches for repair in mismatch.repairs)
        late = (c.finite for c in self.clauses if c.order == "verb-late" and c.finite is not None)
        changed = (override.word for repair in repairs for override in repair)
        return frozenset((*changed, *late, *(mistake.word for mistake in self.mistakes)))

    @property
    def rereadings(self) -> dict[int, Reading]:
        """The words that the parser read otherwise than the tagger."""
        return {p.head: p.reading for top in self.phrases for p in top.walk() if p.reading}

    @property
    def noun_phrases(self) -> list[Phrase]:
        """All of them, also those inside other phrases."""
        return [p for top in self.phrases for p in top.walk() if p.kind == "noun"]

    def subject_of(self, clause: Clause) -> Constituent | None:
        """A clause's subject, or the one that it shares with the clause before `og`."""
        while clause.subject is None and clause.follows is not None:
            clause = self.clauses[clause.follows]
        return clause.subject

    @cached_property
    def doubts(self) -> Doubts:
        return self.find_doubts()

    def margin(self, start: int, end: int) -> float:
        """How much heavier the lightest analysis is that treats any of these words otherwise.

        Infinite if the search met none. From `SURE` up, the choice can be trusted.
        """
        words = self.doubts.words
        return min((words.get(index, inf) for index in range(start, end)), default=inf)

    def boundary_margin(self, index: int) -> float:
        """The same for the clauses that open or close at `index`: a clause's `start` or `end`.

        Where an infinitive ends does not count, since no comma depends on it.
        """
        return self.doubts.boundaries.get(index, inf)

    def is_whole(self, clause: Clause) -> bool:
        """Whether a clause, with those inside it, has no fragment, error rule or strain."""
        # A fragment that follows with no mark between may well belong to the clause.
        return not any(
            clause.start <= index <= clause.end and stretch == clause.stretch
            for index, stretch in self._flaws
        )

    @cached_property
    def _flaws(self) -> list[tuple[int, int]]:
        words = [phrase.start for phrase in self.fragments]
        words += [*self.strains, *(mistake.word for mistake in self.mistakes)]
        stretches: dict[int, int] = {}
        for clause in self.clauses if words else ():
            if clause.parent is None:
                stretches |= dict.fromkeys(range(clause.start, clause.end), clause.stretch)
        return [(index, stretches.get(index, 0)) for index in words]

    def has_sure_bounds(self, clause: Clause) -> bool:
        """Whether a clause is whole, and no close rival begins or ends it elsewhere."""
        margin = min(self.boundary_margin(clause.start), self.boundary_margin(clause.end))
        return margin >= SURE and self.is_whole(clause)

    def is_sure(self, clause: Clause) -> bool:
        """Whether a clause has sure bounds, and no close rival differs at any of its words."""
        return self.has_sure_bounds(clause) and self.margin(clause.start, clause.end) >= SURE

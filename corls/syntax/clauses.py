"""From the steps that the search chose to clauses with their fields and functions."""

from collections.abc import Sequence

from corls.syntax.agreement import as_predicative, override_case, override_predicative
from corls.syntax.analysis import STRAINED, Clause, Constituent, Field, Mistake
from corls.syntax.automaton import END, Steps
from corls.syntax.features import bits
from corls.syntax.phrase import DETERMINED, INDEFINITE, NEUTER, PLURAL, Mismatch, Phrase
from corls.syntax.schema import Step
from corls.syntax.search import Path
from corls.tagging.word import Word

_NOMINATIVE, _OBLIQUE, _SENTENCE = map(bits, ("Nom", "Obl", "Sentence"))
_JOINED = bits("AND-NP AND-AP AND-PP AND-ADV")
_SUBORDINATE = frozenset(("subordinate", "relative", "interrogative"))
_EARLY: dict[Field, Field] = {"adverbial": "adverb", "object": "light", "heavy": "adverb"}


class Builder:
    """Collects the clauses of a sentence, one stretch of words at a time."""

    def __init__(self, words: Sequence[Word]) -> None:
        self.words = words
        self.clauses: list[Clause] = []
        self.phrases: list[Phrase] = []
        self.fragments: list[Phrase] = []
        self.mismatches: list[Mismatch] = []
        self.mistakes: list[Mistake] = []
        self.strains: list[int] = []
        self._open: list[Clause] = []
        self._covering: list[list[Constituent]] = []
        """For each open clause, the constituents of its parent that end where it ends."""
        self._covered: list[Constituent] = []
        """The same for the clause that was closed last."""
        self._oblique_subjects: dict[int, int] = {}
        """By clause; each waits for the verb that demands another case."""
        self._end = 0

    def add(self, path: Path) -> None:
        closed = None
        for chunk, steps, weight in path:
            symbol, phrase = chunk.symbol, chunk.phrase
            if weight >= STRAINED:
                self._note_strain(symbol, phrase, steps, weight)
            for step in steps:
                operation = step.operation
                if operation == "read":
                    if step.function:
                        self._read(step, symbol, phrase)
                elif operation == "open":
                    self._begin(step, phrase.start)
                elif operation == "next":
                    assert closed
                    self._follow(closed, phrase.start)
                elif self._open:
                    closed = self._close(step)
            if symbol != END and steps[-1].function:
                self._end = phrase.end

    def _note_strain(self, symbol: int, phrase: Phrase, steps: Steps, weight: float) -> None:
        """Note a heavy choice that no recorded repair accounts for."""
        weight -= sum(part.mismatch.weight for part in phrase.walk() if part.mismatch)
        is_case = symbol & _OBLIQUE and steps[-1].function == "subject"
        if weight >= STRAINED and not is_case and not any(step.error for step in steps):
            self.strains.append(self._end - 1 if symbol == END else phrase.start)

    def _read(self, step: Step, symbol: int, phrase: Phrase) -> None:
        self.phrases.append(phrase)
        if phrase.mismatch or phrase.complement or phrase.possessor:
            self._note_mismatches(phrase)
        function = step.function
        assert function
        if function == "fragment":
            self.fragments.append(phrase)
            if not self._open:
                return
        clause = self._open[-1]
        parts = clause.constituents
        if step.field is None and parts:
            start = self._end if symbol & _JOINED else phrase.start
            while self.words[start].token.kind == "punctuation" and start < phrase.start:
                start += 1
            part = Constituent(parts[-1].field, function, start, phrase.end, phrase)
            self._hang(clause, part)
            return
        part = Constituent(step.field or "outside", function, phrase.start, phrase.end, phrase)
        if step.error:
            self._note_mistake(step, clause, phrase)
        if function == "verb":
            if step.field == "finite":
                clause.finite = phrase.head
            elif clause.verbs:
                # What stands between two verbs is in the nexus field.
                for earlier in reversed(parts):
                    if earlier.function == "verb":
                        break
                    earlier.field = _EARLY.get(earlier.field, earlier.field)
            clause.verbs += (phrase.head,)
            clause.passive = (
                self.words[clause.verbs[-2]].reading.lemma == "blive"
                if step.passive
                else self.words[phrase.head].reading.tag.voice == "passive"
            )
        elif function == "subject" or function == "formal-subject":
            if step.dislocate:
                parts[-1].function, parts[-1].field = "dislocated", "link"
            clause.subject = part
            if symbol & _OBLIQUE:
                self._oblique_subjects[clause.number] = phrase.head
        elif function == "coordinator":
            clause.coordinator = phrase.head
        elif step.field == "adverb":
            if clause.finite is not None and symbol & _SENTENCE:
                for earlier in parts[-3:]:
                    earlier.field = _EARLY.get(earlier.field, earlier.field)
                if clause.kind in _SUBORDINATE and clause.order == "neutral":
                    clause.order = "main"
            elif clause.finite is None and clause.kind in _SUBORDINATE:
                clause.order = "subordinate"
        elif step.dislocate:
            parts[-1].function, parts[-1].field = "dislocated", "link"
        elif symbol & _NOMINATIVE and function in ("object", "indirect-object"):
            self.mismatches.append(override_case(phrase.head, "oblique", clause.verbs[-1]))
        if step.field == "conjunction" and clause.conjunction is None:
            clause.conjunction = phrase.start
        if step.fills:
            self._fill(clause, step)
        parts.append(part)

    def _note_mismatches(self, phrase: Phrase) -> None:
        if phrase.mismatch:
            self.mismatches.append(phrase.mismatch)
        if phrase.possessor:
            self._note_mismatches(phrase.possessor)
        if phrase.complement:
            self._note_mismatches(phrase.complement)

    def _note_mistake(self, step: Step, clause: Clause, phrase: Phrase) -> None:
        assert step.error
        cause = clause.verbs[-1] if clause.verbs else clause.conjunction
        if step.field == "finite":
            subject = clause.subject
            cause = subject.phrase.head if subject and subject.phrase else None
        if step.error == "verb-not-second":
            clause.order = "verb-late"
        self.mistakes.append(Mistake(step.error, phrase.head, cause, clause.number, step.weight))

    def _hang(self, clause: Clause, part: Constituent) -> list[Constituent]:
        """Hang a modifier or a conjunct on what stands before it. Gives all that now cover it."""
        chain = [clause.constituents[-1]]
        goes_deep = part.clause or part.function != "modifier"
        if part.phrase and part.phrase.kind == "preposition":
            goes_deep = False
        while goes_deep:
            host = chain[-1]
            last = max(host.modifiers[-1:] + host.conjuncts[-1:], key=_start, default=None)
            if last is None or last.clause or last.end < host.end:
                break
            if part.function in ("conjunct", "apposition") and last.function != "modifier":
                break
            chain.append(last)
        host = chain[-1]
        if part.function == "conjunct":
            # `a, b og c`: what looked like appositions were conjuncts.
            listed = tuple(m for m in host.modifiers if m.function == "apposition")
            for member in listed:
                member.function = "conjunct"
            if listed:
                host.modifiers = tuple(m for m in host.modifiers if m.function != "conjunct")
            host.conjuncts += (*listed, part)
        elif part.function == "prepositional-object":
            host.clause = part.clause
        else:
            host.modifiers += (part,)
        for covering in chain:
            covering.end = part.end
        return chain

    def _begin(self, step: Step, start: int) -> None:
        parent = self._open[-1] if self._open else None
        number = parent.number if parent else None
        clause = Clause(step.kind, len(self.clauses), number, step.function, start, start, [])
        covering = []
        if parent and step.function:
            part = Constituent(step.field or "heavy", step.function, start, start, None, clause)
            covering.append(part)
            if step.field is None and parent.constituents:
                part.field = parent.constituents[-1].field
                covering += self._hang(parent, part)
                if clause.kind == "relative":
                    clause.antecedent = _noun_of(covering[-1])
            else:
                if clause.kind == "relative":
                    clause.antecedent = _distant_antecedent(parent)
                parent.constituents.append(part)
                if step.function == "subject":
                    parent.subject = part
        self.clauses.append(clause)
        self._open.append(clause)
        self._covering.append(covering)

    def _follow(self, before: Clause, start: int) -> None:
        clause = Clause(
            before.kind, len(self.clauses), before.parent, before.function, start, start
        )
        clause.follows, clause.antecedent = before.number, before.antecedent
        if before.kind == "reporting":
            clause.kind = "main"
        self.clauses.append(clause)
        self._open.append(clause)
        self._covering.append(self._covered)

    def _close(self, step: Step) -> Clause:
        clause = self._open.pop()
        self._covered = self._covering.pop()
        clause.end = self._end
        for part in self._covered:
            part.end = self._end
        parts = clause.constituents
        if step.fills:
            self._fill(clause, step)
        if step.error:
            subject = clause.subject
            word = subject.phrase.head if subject and subject.phrase else self._end - 1
            self.mistakes.append(Mistake(step.error, word, None, clause.number, step.weight))
        pronoun = self._oblique_subjects.pop(clause.number, None)
        if pronoun is not None and clause.finite is not None:
            self.mismatches.append(override_case(pronoun, "nominative", clause.finite))
        if clause.finite is None:
            if clause.kind == "main":
                self._make_verbless(clause)
            return clause
        has_front = False
        for part in parts:
            if part.field == "front":
                has_front = True
            elif part.function == "predicative" and part.phrase and part.home is None:
                self._agree_predicative(clause, part)
        if clause.order != "verb-late":
            if clause.kind not in _SUBORDINATE:
                shares = clause.subject is None and clause.follows is not None
                clause.order = "verb-second" if has_front or shares else "verb-first"
            elif has_front:
                clause.order = "main"
        return clause

    def _make_verbless(self, clause: Clause) -> None:
        """What began as a front field was all there was."""
        clause.kind, clause.subject = "verbless", None
        for top in clause.constituents:
            if top.field != "link":
                top.function = "fragment"
                for part in top.walk():
                    part.field = "outside"
                if top.phrase:
                    self.fragments.append(top.phrase)
                if top.clause:
                    top.clause.function = "fragment"

    def _fill(self, clause: Clause, step: Step) -> None:
        """Return a fronted phrase to the place that was left empty."""
        assert step.fills
        clause.gap = step.fills
        for holder in (clause, *reversed(self._open)):
            for part in holder.constituents:
                if part.function == "fronted":
                    part.function = step.fills
                    part.home = None if holder is clause else clause.number
                    return
            # A relative clause without `som` has its antecedent for the fronted phrase.
            if holder.kind == "relative":
                return

    def _agree_predicative(self, clause: Clause, predicative: Constituent) -> None:
        owner = clause
        while owner.subject is None and owner.follows is not None:
            owner = self.clauses[owner.follows]
        subject = owner.subject
        if subject is None or subject.function != "subject" or subject.field == "conjunction":
            return
        phrase = subject.phrase
        if phrase is None:
            head, wanted = subject.start, NEUTER & INDEFINITE
        else:
            head, wanted = phrase.head, as_predicative(phrase.slots)
            if any(part.conjuncts for part in subject.walk()):
                wanted |= PLURAL & INDEFINITE
        for part in (predicative, *predicative.conjuncts):
            adjective = part.phrase
            if adjective and adjective.kind == "adjective" and not adjective.slots & wanted:
                # `Ærter er sundt`: the neuter tells of a kind, not of the things.
                if adjective.slots & NEUTER & INDEFINITE and _is_generic(phrase):
                    continue
                self.mismatches.append(
                    override_predicative(adjective.head, adjective.slots, head, wanted)
                )


def _start(part: Constituent) -> int:
    return part.start


def _is_generic(subject: Phrase | None) -> bool:
    return subject is not None and subject.slots == subject.slots & INDEFINITE


def _noun_of(part: Constituent) -> int | None:
    phrase = part.phrase
    while phrase and phrase.kind == "preposition":
        phrase = phrase.complement
    return phrase.head if phrase and phrase.kind == "noun" else None


def _distant_antecedent(clause: Clause) -> int | None:
    """The noun of a relative clause that stands away from it.

    `den udfordring` waits for a relative clause; failing such a phrase, the nearest noun has it.
    """
    nearest = None
    for part in reversed(clause.constituents[-12:]):
        phrase = part.phrase
        if phrase and phrase.kind == "noun" and part.function != "adverbial":
            if phrase.determiner is not None and phrase.slots & DETERMINED:
                return phrase.head
            if nearest is None:
                nearest = phrase.head
    return nearest

"""The third level: each clause as a predicate with its arguments, in any order or voice."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from corls.syntax.analysis import Analysis, Clause, Constituent
from corls.syntax.attachment import Attachment
from corls.syntax.semantics import is_selected
from corls.tagging.word import Word


class Predicate(NamedTuple):
    """Arguments and modifiers are given by their heads: a noun, or a clause's main verb."""

    clause: int
    verb: int
    arguments: dict[int, int]
    """1 is who acts, 2 what is acted on or ascribed, 3 who receives."""
    modifiers: tuple[int, ...]


def predicates(
    words: Sequence[Word], analysis: Analysis, attachment: Attachment
) -> list[Predicate]:
    return [
        _predicate(words, analysis, clause, attachment)
        for clause in analysis.clauses
        if clause.verbs
    ]


def _predicate(
    words: Sequence[Word], analysis: Analysis, clause: Clause, attachment: Attachment
) -> Predicate:
    verb = clause.verbs[-1]
    arguments: dict[int, int] = {}
    modifiers, selected = [], []
    subject = _logical_subject(analysis, clause)
    for holder, part in _members(analysis, clause):
        head = _head(holder, part)
        if part.function == "subject" and holder is not clause:
            subject = head
        elif part.function in ("object", "predicative"):
            arguments[2] = head
        elif part.function in ("indirect-object", "object-predicative", "complement"):
            arguments[3] = head
        elif part.function == "adverbial":
            phrase = part.phrase
            if not phrase or phrase.kind != "preposition":
                modifiers.append(head)
            elif attachment.heads.get(phrase.head, verb) == verb:
                if clause.passive and words[phrase.head].reading.lemma == "af":
                    arguments[1] = head
                elif is_selected(words[verb], words[phrase.head]) and head != phrase.head:
                    selected.append(head)
                else:
                    modifiers.append(head)
        elif part.function == "prepositional-object":
            selected.append(head)
    if clause.gap and clause.antecedent is not None and clause.conjunction is None:
        selected.insert(0, clause.antecedent)
    if subject is not None:
        arguments[(3 if 2 in arguments else 2) if clause.passive else 1] = subject
    for head in selected:
        if free := next((number for number in (2, 3) if number not in arguments), None):
            arguments[free] = head
        else:
            modifiers.append(head)
    return Predicate(clause.number, verb, dict(sorted(arguments.items())), tuple(modifiers))


def _members(analysis: Analysis, clause: Clause) -> Iterator[tuple[Clause, Constituent]]:
    """A clause's own constituents, and one that was fronted out of it, with where each stands."""
    yield from ((clause, part) for part in clause.constituents if part.home is None)
    above = clause
    while clause.gap and above.parent is not None:
        above = analysis.clauses[above.parent]
        yield from ((above, part) for part in above.constituents if part.home == clause.number)


def _logical_subject(analysis: Analysis, clause: Clause) -> int | None:
    """An infinitive has the object or the subject of the clause above it."""
    while clause.kind == "infinitive" and clause.parent is not None:
        if clause.function in ("subject", "real-subject", "modifier"):
            return None
        above = analysis.clauses[clause.parent]
        wanted = above.having("object" if clause.function == "complement" else "indirect-object")
        if wanted and clause.function != "conjunct":
            return _head(above, wanted[0])
        clause = above
    subject = next(iter(clause.having("real-subject")), None) or analysis.subject_of(clause)
    return _head(clause, subject) if subject and subject.function != "formal-subject" else None


def _head(clause: Clause, part: Constituent) -> int:
    if part.clause:
        return part.clause.verbs[-1] if part.clause.verbs else part.clause.start
    assert part.phrase
    if part.field == "conjunction" and part.phrase.kind == "word" and clause.antecedent is not None:
        return clause.antecedent
    phrase = part.phrase
    return (
        phrase.complement.head
        if phrase.kind == "preposition" and phrase.complement
        else phrase.head
    )

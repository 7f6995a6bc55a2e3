"""What both the fields and a dependency tree say of a sentence, so that the two can be compared."""

from collections.abc import Iterator, Sequence

from corls.syntax.analysis import Analysis, Clause
from corls.syntax.phrase import Phrase
from corls.syntax.places import SUBORDINATE
from grammar.training.tagger.treebank import Row

Claim = tuple[str, int, int]
"""What is claimed, of which word, and for the end of a clause its last word. Words count from 0."""

_BY_RELATION = {"nsubj": "subject", "expl": "subject", "obj": "object", "iobj": "indirect-object"}
_BY_FUNCTION = {
    "subject": "subject",
    "formal-subject": "subject",
    "object": "object",
    "real-subject": "object",
    "indirect-object": "indirect-object",
    "predicative": "predicative",
}
_NOMINALS = ("NOUN", "PROPN", "PRON", "NUM", "ADJ")


def of_fields(analysis: Analysis, rows: Sequence[Row]) -> set[Claim]:
    """`rows` only tells which words are punctuation, and which word heads a phrase."""
    claims = set()
    for clause in analysis.clauses:
        for part in clause.constituents:
            if part.phrase and part.phrase.kind != "preposition" and part.function in _BY_FUNCTION:
                claims.add((_BY_FUNCTION[part.function], _head(part.phrase, rows), 0))
        if clause.finite is not None:
            claims.add(("finite", clause.finite, 0))
            if clause.kind in SUBORDINATE and clause.follows is None:
                last = _last_word(rows, range(clause.start, _end(analysis, clause)))
                claims.add(("clause", clause.finite, last))
    return _comparable(claims, rows)


def _comparable(claims: set[Claim], rows: Sequence[Row]) -> set[Claim]:
    """In `hvem der kommer`, the trees have `hvem` for an object of the outer verb."""
    return {claim for claim in claims if rows[claim[1]].form not in ("hvem", "hvad")}


def _head(phrase: Phrase, rows: Sequence[Row]) -> int:
    """The tree's, if the phrase is one there too: the two differ on `direktør Eva Holm`."""
    span = range(phrase.start, phrase.end)
    tops = [n for n in span if rows[n].head - 1 not in span and rows[n].upos != "PUNCT"]
    return tops[0] if len(tops) == 1 else phrase.head


def _end(analysis: Analysis, clause: Clause) -> int:
    """With the clauses that are coordinated with it, as a tree has them."""
    for other in analysis.clauses[clause.number :]:
        if other.follows == clause.number:
            clause = other
    return clause.end


def of_tree(rows: Sequence[Row]) -> set[Claim]:
    claims = set()
    governed = {row.head - 1 for row in rows if row.relation == "case"}
    for place, row in enumerate(rows):
        if row.relation in _BY_RELATION and row.upos in _NOMINALS:
            claims.add((_BY_RELATION[row.relation], place, 0))
        is_become = row.relation == "xcomp" and rows[row.head - 1].lemma == "blive"
        if is_become or row.relation == "cop":
            said = place if is_become else row.head - 1
            if rows[said].upos in _NOMINALS and said not in governed:
                claims.add(("predicative", said, 0))
        if row.is_finite:
            claims.add(("finite", place, 0))
            top = row.head - 1 if row.relation in ("aux", "cop") else place
            if _is_subordinate(rows, top):
                claims.add(("clause", place, _last_word(rows, list(_subtree(rows, top)))))
    return _comparable(claims, rows)


def _is_subordinate(rows: Sequence[Row], top: int) -> bool:
    """What someone is reported to say is a main clause, unless it follows the verb of saying."""
    row = rows[top]
    is_quoted = row.relation == "ccomp" and top < row.head
    return row.relation not in ("root", "conj", "parataxis", "dep", "list") and not is_quoted


def _subtree(rows: Sequence[Row], top: int) -> Iterator[int]:
    yield top
    for place, row in enumerate(rows):
        if row.head - 1 == top:
            yield from _subtree(rows, place)


def _last_word(rows: Sequence[Row], places: Sequence[int]) -> int:
    return max((place for place in places if rows[place].upos != "PUNCT"), default=0)

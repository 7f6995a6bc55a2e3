"""The comma before a subordinate clause, which a writer uses everywhere or nowhere."""

from collections.abc import Iterator

from corls.checks.candidate import Candidate, Evidence
from corls.checks.context import Context
from corls.checks.habits import WITH_START_COMMA, WITHOUT_START_COMMA
from corls.common.word_sets import word_set
from corls.editing.edit import Fix, delete
from corls.pipeline.sentence import Sentence
from corls.syntax.analysis import Clause
from corls.syntax.places import SUBORDINATE, noun_phrase_of
from corls.tagging.word import low

_LONGEST_OPENING = 4
"""The words that may stand between a comma and its clause: `i takt med at`."""


def start_comma_missing(context: Context, fix: Fix) -> Candidate:
    return context.propose("comma-start-missing", fix)._replace(condition=("start-comma", "always"))


def opened_clause(sentence: Sentence, index: int) -> bool:
    """Whether a comma before this word may be a start comma. In doubt it is."""
    words = sentence.words
    if low(words, index) in word_set("openers") | word_set("subjects"):
        return True
    for at in range(index, min(len(words), index + _LONGEST_OPENING + 1)):
        if low(words, at) in (",", "og", "eller", "men") or words[at].reading.tag.tense:
            break
        if any(c.start == at and c.kind in SUBORDINATE for c in sentence.analysis.clauses):
            return True
    return any(
        c.start == index and c.subject and c.coordinator is None for c in sentence.analysis.clauses
    )


def habit(context: Context) -> Iterator[Candidate | Evidence]:
    """Counts the clauses in which the two systems surely differ, and proposes to drop the comma."""
    wanted = {one.at for one in context.predictions().commas(0.5)}
    if not wanted and "," not in context.spellings:
        return
    words = context.words
    for clause in context.sentence.analysis.clauses:
        start = clause.start
        if clause.kind not in SUBORDINATE or not _is_bound(context.sentence, clause):
            continue
        if low(words, start - 1) != ",":
            if start - 1 in wanted:
                yield WITHOUT_START_COMMA
        elif start - 2 not in wanted and _closes_nothing(context.sentence, clause):
            yield WITH_START_COMMA
            found = context.propose("comma-start-extra", (delete(words, start - 1),))
            yield found._replace(condition=("start-comma", "never"))


def _is_bound(sentence: Sentence, clause: Clause) -> bool:
    """Whether a clause is no aside, which has commas around it in both systems."""
    words, opener = sentence.words, low(sentence.words, clause.start)
    if clause.parent is None or clause.follows is not None or clause.start < 2:
        return False
    if clause.kind == "relative" and opener not in word_set("binding"):
        before = clause.start - 1 - (low(words, clause.start - 1) == ",")
        phrase = noun_phrase_of(sentence.analysis, before)
        determiner = (
            low(words, phrase.determiner) if phrase and phrase.determiner is not None else ""
        )
        is_restricted = not word_set("restricted").isdisjoint((low(words, before), determiner))
        return clause.conjunction is None or (opener in ("der", "som") and is_restricted)
    if clause.conjunction is None:
        return clause.function == "object" and words[clause.start].upos == "PRON"
    return opener in word_set("binding") or (opener != "hvor" and clause.kind == "interrogative")


def _closes_nothing(sentence: Sentence, clause: Clause) -> bool:
    """Whether the comma before a clause ends no other clause, and no insertion."""
    clauses, comma = sentence.analysis.clauses, clause.start - 1
    if sentence.words[comma - 1].token.kind == "punctuation":
        return False
    if any(c.end == comma and c.kind in SUBORDINATE for c in clauses):
        return False
    earlier = next((at for at in range(comma - 1, 0, -1) if low(sentence.words, at) == ","), None)
    return earlier is None or any(
        c.finite is not None and earlier in (c.start - 1, c.end) and c.kind != "reporting"
        for c in clauses
    )

"""Applying every safe fix, until none is left."""

from collections.abc import Generator, Iterable

from corls.document.document import Document
from corls.document.exemptions import NONE
from corls.document.problem import Problem
from corls.editing.edit import Edit, Fix, applied, composed
from corls.writing.copies import Slips
from corls.writing.gate import NO_FILE, Gate, Target

_MOST_ROUNDS = 10


def safe_fixes(
    document: Document, target: Target = NO_FILE, slips: Slips | None = None
) -> Generator[None, None, Fix]:
    """Mends a document, and returns the edits of its first text. It pauses after each sentence.

    One fix can reveal another, so it goes on until a second run would change nothing.
    """
    first, made = document.source.text, list[Fix]([()])
    texts, slips = [first], slips or Slips(NONE)
    for _ in range(_MOST_ROUNDS):
        while document.step():
            yield
        if not (edits := _admitted(document, target, slips)):
            break
        # As one edit, since each has a cost in the length of the document.
        start, end = edits[0].start, edits[-1].end
        document.edit(start, end, applied(texts[-1], edits, start, end))
        yield
        if document.source.text in texts:  # Two fixes undo each other.
            return made[texts.index(document.source.text)]
        texts.append(document.source.text)
        made.append(composed(first, made[-1], edits))
    return made[-1]


def fix_all(document: Document, target: Target = NO_FILE, slips: Slips | None = None) -> Fix:
    """The same, without the pauses."""
    steps = safe_fixes(document, target, slips)
    while True:
        try:
            next(steps)
        except StopIteration as done:
            fix: Fix = done.value
            return fix


def _admitted(document: Document, target: Target, slips: Slips) -> Fix:
    gate = Gate(document.source, target)
    problems = document.problems(0, len(document.source.text))
    safe = [problem for problem in gate.vetted(problems) if problem.safe]
    if document.engine:
        # As they were before the gate gave their letters the file's own escapes.
        starts = {problem.start for problem in safe}
        fixed = (problem for problem in problems if problem.safe and problem.start in starts)
        slips.note(fixed, document.engine.pipeline.lexicon)
    safe += (copy for copy in gate.vetted(slips.copies(document, problems)) if copy.safe)
    return first_suggestions(sorted(safe, key=lambda problem: problem.start))


def first_suggestions(problems: Iterable[Problem]) -> Fix:
    """Of problems that touch, the first. The others may be gone once it is mended."""
    edits: list[Edit] = []
    for problem in problems:
        if not edits or edits[-1].end < problem.start:
            edits.append(Edit(problem.start, problem.end, problem.suggestions[0]))
    return tuple(edits)


def same_errors(problem: Problem, problems: Iterable[Problem]) -> list[Problem]:
    """Those with its code, its words and its first suggestion, in any case."""

    def key(one: Problem) -> tuple[str, ...]:
        return one.code, *(" ".join(t.lower().split()) for t in (one.prose, *one.suggestions[:1]))

    return [other for other in problems if key(other) == key(problem)]

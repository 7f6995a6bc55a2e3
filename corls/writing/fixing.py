"""Applying every safe fix, until none is left."""

from collections.abc import Generator, Iterable

from corls.document.document import Document
from corls.document.problem import Problem
from corls.editing.edit import Edit, Fix, composed

_MOST_ROUNDS = 10


def safe_fixes(document: Document) -> Generator[None, None, Fix]:
    """Mends a document, and returns the edits of its first text. It pauses after each sentence.

    One fix can reveal another, so it goes on until a second run would change nothing.
    """
    first, made = document.source.text, list[Fix]([()])
    texts = [first]
    for _ in range(_MOST_ROUNDS):
        while document.step():
            yield
        edits = first_suggestions(p for p in document.problems(0, len(texts[-1])) if p.safe)
        if not edits:
            break
        for edit in reversed(edits):
            document.edit(*edit)
            yield
        if document.source.text in texts:  # Two fixes undo each other.
            return made[texts.index(document.source.text)]
        texts.append(document.source.text)
        made.append(composed(first, made[-1], edits))
    return made[-1]


def fix_all(document: Document) -> Fix:
    """The same, without the pauses."""
    steps = safe_fixes(document)
    while True:
        try:
            next(steps)
        except StopIteration as done:
            fix: Fix = done.value
            return fix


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

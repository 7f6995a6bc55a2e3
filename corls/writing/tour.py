"""Going through a document's findings one at a time, while its text changes."""

from collections.abc import Sequence
from typing import NamedTuple

from corls.document.dismissals import Key, key_of
from corls.document.problem import Problem
from corls.editing.edit import Edit, moved

_Place = tuple[str, int]
"""A finding's code and its start."""


class _Dismissal(NamedTuple):
    key: Key
    has_copies: bool


class Tour:
    """It goes from an offset to the end of the document, and then on from the top."""

    def __init__(self, start: int = 0) -> None:
        self.start = start
        self.current: Problem | None = None
        """The one that the writer is asked about, until an edit moves or changes it."""
        self._passed: dict[_Place, _Dismissal | None] = {}

    def follow(self, edit: Edit) -> None:
        if self.current and edit.start <= self.current.end:
            self.current = None
        self.start = moved(self.start, (edit,)) if edit.start < self.start else self.start
        self._passed = {(code, moved(at, (edit,))): how for (code, at), how in self._passed.items()}

    def ahead(self, problems: Sequence[Problem]) -> list[Problem]:
        """Those that are still to be seen, the next one first."""
        left = (problem for problem in problems if _place(problem) not in self._passed)
        return sorted(left, key=lambda problem: (problem.start < self.start, problem.start))

    def skip(self, problem: Problem) -> None:
        self._passed[_place(problem)] = None

    def dismiss(self, problem: Problem, problems: Sequence[Problem]) -> None:
        """Note that the writer has dismissed one of these problems. The caller stores that."""
        key = key_of(problem)
        copies = [other for other in problems if key_of(other) == key]
        for copy in copies:
            self._passed[_place(copy)] = _Dismissal(key, len(copies) > 1)

    def reworded(self, problems: Sequence[Problem]) -> tuple[set[Key], set[Key]]:
        """The dismissals to store anew, and those that they replace.

        A dismissal quotes the words around its finding, so a fix among them would undo it.
        """
        new, old = set[Key](), set[Key]()
        for problem in problems:
            before, key = self._passed.get(_place(problem)), key_of(problem)
            if before and before.key != key:
                new.add(key)
                old.update(() if before.has_copies else (before.key,))
                self._passed[_place(problem)] = before._replace(key=key)
        return new, old - new


def _place(problem: Problem) -> _Place:
    return problem.code, problem.start

"""Holding a paragraph's marks still while the writer types in it.

Half a sentence reads differently after every letter, so its findings would come, go and change
colour. Until a pause, what is shown therefore stays, and only misspellings are added to it.
"""

from collections.abc import Iterable

from corls.checks.candidate import Related
from corls.document.problem import Problem
from corls.editing.edit import Edit, moved

Blocks = dict[int, tuple[Problem, ...]]
"""By the start of a block, its problems with offsets from there."""


class Marks:
    def __init__(self) -> None:
        self.block: int | None = None
        """The start of the block that is being typed in."""
        self._held: tuple[Problem, ...] | None = None
        self._shown: Blocks | None = None
        """None while the editor has not been told about the latest edit."""

    def follow_keystroke(self, block: int, edit: Edit) -> None:
        if block != self.block:
            self.block = block
            self._held = None if self._shown is None else self._shown.get(block, ())
        self._shown = None
        if self._held:
            own = Edit(edit.start - block, edit.end - block, edit.text)
            self._held = tuple(_moved(one, own) for one in self._held if not _touches(own, one))

    def follow_other_edit(self) -> None:
        self.release()
        self._shown = None

    def release(self) -> None:
        self.block = self._held = None

    def to_show(self, found: Iterable[tuple[int, tuple[Problem, ...]]]) -> Blocks:
        self._shown = shown = dict(found)
        if self.block is not None:
            fresh = shown.get(self.block, ())
            shown[self.block] = self._held = (
                fresh if self._held is None else _with_misspellings(self._held, fresh)
            )
        return shown


def _with_misspellings(held: tuple[Problem, ...], fresh: Iterable[Problem]) -> tuple[Problem, ...]:
    misspelt = (one for one in fresh if one.code.startswith("spelling"))
    new = (
        one for one in misspelt if not any(h.start < one.end and one.start < h.end for h in held)
    )
    return tuple(sorted((*held, *new), key=lambda one: one.start))


def _touches(edit: Edit, problem: Problem) -> bool:
    """A letter or a comma beside a mark may have mended it, but a space has not."""
    reach = edit.text != " "
    return problem.concerns(edit.start - reach, edit.end + reach)


def _moved(problem: Problem, edit: Edit) -> Problem:
    def span(start: int, end: int) -> tuple[int, int]:
        new = moved(start, (edit,))
        return new, new + end - start

    related = tuple(Related(*span(one.start, one.end), one.message) for one in problem.related)
    start, end = span(problem.start, problem.end)
    return problem._replace(start=start, end=end, related=related)

"""The gate for fixes and renames. It admits only edits that it can show to be harmless."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Set
from functools import cached_property
from typing import Literal, NamedTuple

from corls.common.messages import Message, message
from corls.document.problem import Problem
from corls.editing.edit import Edit, Fix
from corls.text.charsets import Charset
from corls.text.difference import difference
from corls.text.links import linked_names, names_of
from corls.text.lookalikes import lookalikes, lookalikes_in
from corls.text.prose import Block, Unit
from corls.text.quotations import is_spoken_of, quotations
from corls.text.ranges import Range, Ranges
from corls.text.source import Source

FileReason = Literal[
    "unknown-format", "packed", "mixed-encoding", "not-utf-8", "garbled", "outside", "read-only"
]
Reason = (
    FileReason
    | Literal["markup", "not-prose", "linked", "letters", "muted", "quotation", "spoken-of"]
)
"""Why something is left as it is."""

_MOST_NAMED = 6


class Target(NamedTuple):
    """What is known about the file that a text is to be written to."""

    refusal: FileReason | None = None
    """Why none of it may be changed."""
    codec: str = "utf-8"
    linked: Callable[[], Set[str]] = frozenset
    """The headings that other files link to. It is called only when a heading is to change."""


NO_FILE = Target()


class Gate:
    """For one text as it is now. Each kind of proof is sought when an edit first needs it."""

    def __init__(self, source: Source, target: Target = NO_FILE) -> None:
        self._source = source
        self._target = target
        self._in_units: dict[int, Ranges] = {}
        self.left: list[tuple[Problem, Reason]] = []
        """The safe fixes that `vetted` has turned away."""

    def vetted(self, problems: Iterable[Problem]) -> Iterator[Problem]:
        """The same problems, of which only those are safe whose fix may be applied unread."""
        for problem in problems:
            verdict = self.admit_unread(problem) if problem.safe else None
            if isinstance(verdict, str):
                self.left.append((problem, verdict))
                yield problem._replace(safe=False)
            elif verdict:
                yield problem._replace(suggestions=(verdict.text, *problem.suggestions[1:]))
            else:
                yield problem

    def admit_unread(self, problem: Problem) -> Edit | Reason:
        """A problem's first suggestion, which must also leave the words of others alone."""
        edit = Edit(problem.start, problem.end, problem.suggestions[0])
        verdict = self._admit(edit)
        if isinstance(verdict, str):
            return verdict
        if self.is_quoted(edit):
            return "quotation"
        spans = (edit.start, edit.end), self._changed(edit)
        paragraph = unit.text if (unit := self._place_of(edit)[2]) else ""
        if any(is_spoken_of(self._source.text, *span, paragraph) for span in spans):
            return "spoken-of"
        return verdict

    def admit(self, fix: Fix) -> Fix | Reason:
        """Edits that the writer has asked for: all of them, as they are to be written, or none."""
        admitted = []
        for edit in fix:
            if self._muted.meet(edit.start, edit.end):
                return "muted"
            if isinstance(verdict := self._admit(edit), str):
                return verdict
            admitted.append(verdict)
        return tuple(admitted)

    def is_quoted(self, edit: Edit) -> bool:
        return self._quotations.meet(*self._changed(edit))

    def _admit(self, edit: Edit) -> Edit | Reason:
        if self._target.refusal:
            return self._target.refusal
        source, (start, end) = self._source, self._changed(edit)
        at, block, unit = self._place_of(edit)
        if unit is None or self._lookalikes.meet(start, end):
            return "not-prose"
        if id(unit) not in self._in_units:
            self._in_units[id(unit)] = Ranges(lookalikes_in(unit))
        if self._in_units[id(unit)].meet(start - at, end - at):
            return "not-prose"
        if (names := names_of(unit, block.source, source.format)) and names & self._linked:
            return "linked"
        text = self._charset.written(edit.text)
        return "letters" if text is None else edit._replace(text=text)

    def _place_of(self, edit: Edit) -> tuple[int, Block, Unit | None]:
        """The start of its block, the block, and the unit whose prose it begins and ends in."""
        source = self._source
        index = max(bisect_right(source.starts, edit.start - (edit.start == edit.end)) - 1, 0)
        at, block = source.starts[index], source.blocks[index]
        units = (unit for unit in block.units if _holds(unit, edit.start - at, edit.end - at))
        return at, block, next(units, None)

    def _changed(self, edit: Edit) -> Range:
        """An edit may span words, marks and markup that it keeps."""
        start, end, _ = difference(self._source.text[edit.start : edit.end], edit.text)
        return edit.start + start, edit.start + end

    @cached_property
    def _lookalikes(self) -> Ranges:
        return Ranges(lookalikes(self._source.text, self._source.format))

    @cached_property
    def _quotations(self) -> Ranges:
        return Ranges(quotations(self._source))

    @cached_property
    def _muted(self) -> Ranges:
        return Ranges(self._source.muted())

    @cached_property
    def _linked(self) -> set[str]:
        return linked_names(self._source.text, self._source.format).union(self._target.linked())

    @cached_property
    def _charset(self) -> Charset:
        return Charset(self._source.text, self._source.format, self._target.codec)


def _holds(unit: Unit, start: int, end: int) -> bool:
    """Whether a range of the unit's block begins and ends in its prose, or is a point beside it."""
    found = [unit.prose_offset(offset) is not None for offset in (start, end - 1)]
    return all(found) if start < end else any(found)


def named(entry: str, places: Iterable[tuple[Reason, str]]) -> Iterator[Message]:
    """A message for each reason, with the first of the places that are left for it."""
    by_reason: dict[Reason, list[str]] = {}
    for reason, place in places:
        by_reason.setdefault(reason, []).append(place)
    for reason, found in by_reason.items():
        yield message(f"gate.{entry}", reason=message(f"gate.{reason}"), places=first_few(found))


def first_few(places: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(places))
    return ", ".join(distinct[:_MOST_NAMED] + ["…"] * (len(distinct) > _MOST_NAMED))

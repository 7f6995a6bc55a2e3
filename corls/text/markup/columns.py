"""Tables that are drawn with spaces and lines, in reStructuredText and in Pandoc's Markdown."""

import re
from collections.abc import Callable, Sequence

from corls.text.markup.builder import Builder
from corls.text.markup.guards import Guard
from corls.text.markup.lines import line_ranges

Inline = Callable[[Builder, int, int], None]
"""Reads a range that holds only inline markup."""

_GRID_CELL = re.compile(r"(?<=[|+])(?:[^|\n]|(?<=\S)\|(?= )(?!  )|(?<= )\|(?=\S))*(?=\|)")
_SPANNED_CELL = re.compile(r"\+[-=]{2,}")
_BULLET = re.compile(r"\s*(?:(?:[-*+•‣|]|\(?(?:\d{1,3}|#|[a-z])[.)])(?: +|$)){0,9}")


def column_starts(border: str) -> tuple[int, ...]:
    return tuple(found.start() for found in re.finditer(r"\S+", border))


def read_columns(out: Builder, columns: Sequence[int], inline: Inline) -> None:
    """A row whose cells begin in these columns. Only the last may change its width."""
    cells: list[list[tuple[int, int]]] = [[] for _ in columns]
    for start, end in line_ranges(out.source):
        first = start
        for index, column in enumerate(columns[1:]):
            edge = min(start + column, end)
            # Text that runs across the gap spans both columns.
            if edge == end or " " in out.source[edge - 1 : edge + 1]:
                cells[index].append((first, edge))
                first = edge
        cells[-1].append((first, end))
        out.guards.append(Guard(start - 1, start + columns[-1], "columns"))
    for lines in cells:
        _read_cell(out, lines, inline)


def read_grid(out: Builder, inline: Inline) -> None:
    """A row between borders. A cell's lines are those that begin in the same column."""
    cells: dict[int, list[tuple[int, int]]] = {}
    for start, end in line_ranges(out.source):
        for cell in _GRID_CELL.finditer(out.source, start, end):
            border = _SPANNED_CELL.search(out.source, cell.start() - 1, cell.end())
            if not border:
                cells.setdefault(cell.start() - start, []).append(cell.span())
    for lines in cells.values():
        _read_cell(out, lines, inline)
    out.guards.append(Guard(-1, len(out.source) + 1, "columns"))


def _read_cell(out: Builder, lines: list[tuple[int, int]], inline: Inline) -> None:
    for start, end in lines:
        bullet = _BULLET.match(out.source, start, end)
        first = bullet.end() if bullet else start
        if first == end or out.source[start:first].strip():
            out.cut()
        if first < end:
            inline(out, first, end)
            out.space(end, end + 1)
    out.cut()

"""Text that stands escaped inside other text, as in a JSON string, and the way back from it."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property

from corls.text.markup.pieces import Piece
from corls.text.prose import Escape, Extract, Unit

BACKSLASHED = re.compile(r"\\(?:u[0-9a-fA-F]{4}|U000[0-9a-fA-F]{5}|\r?\n[ \t]*|.|\Z)")
_CONTROLS = {"n": "\n", "t": "\t", "r": "", "f": "\f", "b": "", "a": "", "v": "\v", "0": ""}
_NEEDS_BACKSLASH = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\t": "\\t"})

QUOTED = r'"(?P<quoted>(?:[^"\\\n]++|\\.)*+)"?'
"""A string on one line. It may be still being typed."""


def backslashed(text: str) -> str:
    """As it is written between double quotes in JSON, YAML, gettext and their like."""
    return text.translate(_NEEDS_BACKSLASH)


def unbackslashed(escape: str) -> str:
    if len(escape) > 2 and escape[1] in "uUx":
        return chr(int(escape[2:], 16))
    return "" if "\n" in escape else _CONTROLS.get(escape[1:], escape[1:])


class Embedded:
    """What some ranges of a source read as. They are added in order."""

    def __init__(self, source: str, escape: Escape = backslashed) -> None:
        self._source = source
        self._escape = escape
        self._parts: list[str] = []
        self._pieces: list[Piece] = []
        self._length = 0

    @property
    def text(self) -> str:
        return "".join(self._parts)

    def add(
        self,
        start: int,
        end: int,
        escapes: re.Pattern[str] | None = BACKSLASHED,
        meaning: Callable[[str], str] = unbackslashed,
    ) -> "Embedded":
        for found in escapes.finditer(self._source, start, end) if escapes else ():
            self._append(self._source[start : found.start()], start, found.start(), True)
            self._append(meaning(found[0]), *found.span(), False)
            start = found.end()
        self._append(self._source[start:end], start, end, True)
        return self

    def source_range(self, start: int, end: int) -> tuple[int, int]:
        """Where `text[start:end]` stands, once all is added."""
        first = max(0, min(start, self._length - 1))
        return self._whole.source_range(first, max(first + 1, min(end, self._length)))

    @cached_property
    def _whole(self) -> Unit:
        return Unit("", "item", tuple(self._pieces))

    def placed(self, found: Extract, shift: int = 0, escape: Escape = str) -> Extract:
        """What was read in `text` from `shift` on, with the ranges and escapes of the source."""

        def span(start: int, end: int) -> tuple[int, int]:
            return self.source_range(start + shift, end + shift)

        def pieces(unit: Unit) -> Iterator[Piece]:
            for at, start, end, literal in unit.pieces:
                if literal:
                    yield from self._split(at, start + shift, end + shift)
                else:
                    yield at, *span(start, end), False

        def both(unit: Unit) -> Escape:
            return lambda text: self._escape((unit.escape or escape)(text))

        units = (replace(u, pieces=tuple(pieces(u)), escape=both(u)) for u in found.units)
        directives = [(one, *span(one.start, one.end)) for one in found.directives]
        guards = [(one, *span(one.start, one.end)) for one in found.guards]
        return Extract(
            tuple(units),
            tuple(one._replace(start=start, end=end) for one, start, end in directives),
            found.strays,
            tuple(one._replace(start=start - 1, end=end + 1) for one, start, end in guards),
        )

    def _append(self, text: str, start: int, end: int, literal: bool) -> None:
        if text:
            self._parts.append(text)
            self._pieces.append((self._length, start, end, literal))
            self._length += len(text)

    def _split(self, at: int, low: int, high: int) -> Iterator[Piece]:
        """The pieces of `text[low:high]`, which stands at an offset in a unit."""
        index = bisect_right(self._pieces, (low + 1,)) - 1
        while low < high:
            first, start, end, literal = self._pieces[index]
            stop = min(high, first + len(self._parts[index]))
            if literal:
                start, end = start + low - first, start + stop - first
            yield at, start, end, literal
            at, low, index = at + stop - low, stop, index + 1

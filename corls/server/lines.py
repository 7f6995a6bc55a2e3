"""Between offsets in code points and the protocol's lines and columns."""

import re
from bisect import bisect_left, bisect_right

from lsprotocol import types

# Unlike `str.splitlines`, the protocol does not break lines at a form feed or U+2028.
_BREAK = re.compile("\r\n?|\n")
_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class Lines:
    """A text and where its lines begin. Columns count in the units of the agreed encoding."""

    def __init__(self, text: str, encoding: str) -> None:
        self.text = text
        self._codec, self._unit = _CODECS[encoding]
        self._starts = [0, *(match.end() for match in _BREAK.finditer(text))]
        self._last = (0, 0, 0)

    def edit(self, start: int, end: int, new: str) -> None:
        self.text = text = self.text[:start] + new + self.text[end:]
        starts, shift = self._starts, len(new) - (end - start)
        # One character on each side is read again, since an edit can join or part a CR and an LF.
        stop = start + len(new)
        breaks = _BREAK.finditer(text, max(start - 1, 0), stop + 1)
        inside = [match.end() for match in breaks if match.end() <= stop]
        after = [offset + shift for offset in starts[bisect_right(starts, end) :]]
        starts[max(bisect_left(starts, start), 1) :] = inside + after
        self._last = (0, 0, 0)

    def offset(self, position: types.Position) -> int:
        """A position past the end of its line or of the text counts as that end."""
        if position.line >= len(self._starts):
            return len(self.text)
        start = self._starts[position.line]
        line = self.text[start : start + position.character]
        if position.line + 1 < len(self._starts):
            line = line[: self._starts[position.line + 1] - start].rstrip("\r\n")
        if self._width(line) <= position.character:
            return start + len(line)
        # A column inside a character counts as the character's start.
        low, high, used = 0, len(line), 0
        while high - low > 1:
            middle = (low + high) // 2
            width = used + self._width(line[low:middle])
            if width <= position.character:
                low, used = middle, width
            else:
                high = middle
        return start + low

    def offsets(self, range: types.Range) -> tuple[int, int]:
        start, end = sorted((self.offset(range.start), self.offset(range.end)))
        return start, end

    def line_around(self, offset: int) -> tuple[int, int]:
        """The offsets of a line's start and of its last character."""
        line = bisect_right(self._starts, offset)
        end = self._starts[line] - 1 if line < len(self._starts) else len(self.text)
        return self._starts[line - 1], end

    def place(self, offset: int) -> tuple[int, int]:
        """The line and the column."""
        line = bisect_right(self._starts, offset) - 1
        last_line, known, column = self._last
        # Counting on from the last answer keeps many places on one long line cheap.
        if line != last_line:
            known, column = self._starts[line], 0
        if offset >= known:
            column += self._width(self.text[known:offset])
        else:
            column -= self._width(self.text[offset:known])
        self._last = (line, offset, column)
        return line, column

    def position(self, offset: int) -> types.Position:
        return types.Position(*self.place(offset))

    def range(self, start: int, end: int) -> types.Range:
        return types.Range(self.position(start), self.position(end))

    def _width(self, text: str) -> int:
        if text.isascii():
            return len(text)
        return len(text.encode(self._codec, "surrogatepass")) // self._unit

"""Prose taken out of markup, with the map back to its source."""

import re
from bisect import bisect_right
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from corls.text.markup.pieces import Piece, rewrites

Format = Literal["text", "markdown", "latex", "html", "rst", "typst", "gitcommit"]
UnitKind = Literal["paragraph", "heading", "item", "cell"]

# Reading a longer block again for each fix would take time in the square of its length.
_LONGEST_REREAD = 20_000
# Words with only spaces, commas and hyphens between them are not markup in any format.
_WORDS = re.compile(r"[^\W\d_]+(?:(?:,? |-)[^\W\d_]+)*")


class Syntax(NamedTuple):
    """How one format is cut into blocks, read and written."""

    scan: Callable[[str, int, Any], tuple[int, Hashable, Hashable]]
    """From a text, a block's start and the state there (None at the top): the block's end, the
    context that `read` needs (None if it holds neither prose nor comments) and the next state.
    It may look one character back, and `lines.REACH` characters or three lines past the end."""
    read: Callable[[str, Any], "Extract"]
    """The prose of a block's source in a context."""
    escape: Callable[[str], str]


class Origin(NamedTuple):
    """All that a block's prose depends on."""

    source: str
    context: Hashable
    syntax: Syntax


@dataclass(frozen=True, slots=True)
class Unit:
    """A paragraph, heading, item or cell. No sentence runs from one unit into the next."""

    text: str
    kind: UnitKind
    pieces: tuple[Piece, ...] = field(default=(), repr=False)
    """Where each stretch of the text comes from. Without any, the text is its own source."""
    origin: Origin | None = field(default=None, repr=False, compare=False)

    def source_range(self, start: int, end: int) -> tuple[int, int]:
        """Where `text[start:end]` stands, in code points from the start of the unit's block."""
        if not self.pieces:
            return start, end
        if end <= start:
            point = self._span(start - 1)[1] if start else self._span(0)[0]
            return point, point
        return self._span(start)[0], self._span(end - 1)[1]

    def prose_offset(self, offset: int) -> int | None:
        """The index in `text` of what stands at an offset in the block. None in markup."""
        if not self.pieces:
            return offset if 0 <= offset < len(self.text) else None
        index = bisect_right(self.pieces, offset, key=lambda piece: piece[1]) - 1
        at, start, end, literal = self.pieces[max(index, 0)]
        if not start <= offset < end:
            return None
        return at + offset - start if literal else at

    def rewrite(self, start: int, end: int, replacement: str) -> str | None:
        """Source for exactly `source_range(start, end)` that reads as `replacement`.

        Markup inside the range is kept. None if that cannot be done.
        """
        if self.origin is None:
            return replacement
        source, context, syntax = self.origin
        first, last = self.source_range(start, end)
        old = self.text[start:end]
        unbroken = source[first:last] == old
        # A comma must not come between a word and a citation that the prose leaves out.
        is_spaced = source.startswith(" ", last) and self.prose_offset(last) == end
        words = replacement.rstrip(",") if is_spaced else replacement
        if unbroken and _WORDS.fullmatch(old) and _WORDS.fullmatch(words):
            return replacement
        if len(source) > _LONGEST_REREAD:
            return syntax.escape(replacement) if unbroken else None
        # The surest test that no markup was damaged is to read the result.
        before = read(self.origin)
        wanted = [
            unit.text[:start] + replacement + unit.text[end:] if unit == self else unit.text
            for unit in before.units
        ]
        spans = [self._span(index) for index in range(start, end)]
        for candidate in rewrites(source, spans, old, replacement, syntax.escape):
            result = read(Origin(source[:first] + candidate + source[last:], context, syntax))
            found = " ".join(unit.text for unit in result.units).split()
            if found == " ".join(wanted).split() and result.strays <= before.strays:
                return candidate
        return None

    def _span(self, index: int) -> tuple[int, int]:
        at, start, end, literal = self.pieces[bisect_right(self.pieces, (index + 1,)) - 1]
        return (start + index - at, start + index - at + 1) if literal else (start, end)


class Directive(NamedTuple):
    """A `corls: …` comment, with its range in the block."""

    name: str
    start: int
    end: int
    words: tuple[str, ...] = ()
    """What follows its name. They may be the names of checks."""


class Extract(NamedTuple):
    """What a block holds."""

    units: tuple[Unit, ...] = ()
    directives: tuple[Directive, ...] = ()
    strays: int = 0
    """How many delimiters were passed over though they pair with nothing."""


class Block:
    """A stretch of source and its prose. It has no position, so edits elsewhere leave it be."""

    __slots__ = ("_units", "directives", "origin", "source")

    def __init__(self, origin: Origin) -> None:
        self.origin = origin
        self.source = origin.source
        self._units: tuple[Unit, ...] | None = None
        self.directives: tuple[Directive, ...] = ()
        if "corls:" in self.source:
            self._units, self.directives, _ = read(origin)

    @property
    def units(self) -> tuple[Unit, ...]:
        """Read on first use, and sorted by start. A footnote lies inside its paragraph's range."""
        if self._units is None:
            self._units = read(self.origin).units
        return self._units


def read(origin: Origin) -> Extract:
    source, context, syntax = origin
    if context is None:
        return Extract()
    units, directives, strays = syntax.read(with_line_feeds(source), context)
    return Extract(tuple(Unit(u.text, u.kind, u.pieces, origin) for u in units), directives, strays)


def with_line_feeds(text: str) -> str:
    """The text at the same length, with every line ending in LF or CRLF."""
    if "\r" not in text:
        return text
    return "\r\n".join(part.replace("\r", "\n") for part in text.split("\r\n"))

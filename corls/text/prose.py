"""Prose taken out of markup, with the map back to its source."""

import re
from bisect import bisect_right
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

from corls.text.markup.guards import Guard
from corls.text.markup.pieces import Piece, rewrites

Format = str
"""One of `formats.FORMATS`, or what `formats.format_of` gives."""
Escape = Callable[[str], str]
UnitKind = Literal["paragraph", "heading", "item", "cell"]

DIVISION = "\u2060"
"""Stands in the prose where a word is divided between lines. Look-ups pass over it."""

# Reading a longer block again for each fix would take time in the square of its length.
_LONGEST_REREAD = 20_000
_LONGEST_READ_WHOLE = 1_500
_REACHES = (60, 70, 85, 110, 200)
# Words with only spaces, commas and hyphens between them are not markup in any format.
_WORDS = re.compile(r"[^\W\d_]+(?:(?:,? |-)[^\W\d_]+)*")


class Links(NamedTuple):
    """How a format links to a title, or the like, by its words."""

    targets: Callable[[str], Iterable[str]]
    """What the links of a whole text name."""
    anchors: Callable[[str, Any], Iterable[tuple[int, int]]]
    """The ranges that a link could name, from a block's source and context."""


class Syntax(NamedTuple):
    """How one format is cut into blocks, read and written."""

    scan: Callable[[str, int, Any], tuple[int, Hashable, Hashable]]
    """From a text, a block's start and the state there (None at the top): the block's end, the
    context that `read` needs (None if it holds neither prose nor comments) and the next state.
    It may look one character back, and `lines.REACH` characters or three lines past the end."""
    read: Callable[[str, Any], "Extract"]
    """The prose of a block's source in a context."""
    escape: Escape
    is_intact: Callable[[str, str], bool] = lambda old, new: True
    """Whether a block's changed source keeps what `read` is too lenient to notice."""
    links: Links | None = None
    names: Callable[[str, Any], Iterable[str]] | None = None
    """The words of a block that the prose may quote, such as identifiers. In lower case."""
    resumes: bool = True
    """If not, each edit scans from the top, and `scan` may look anywhere."""


class Origin(NamedTuple):
    """All that a block's prose depends on."""

    source: str
    context: Hashable
    syntax: Syntax
    named: tuple[Guard, ...] = ()
    """What links elsewhere in the document go by."""


class _Stretch(NamedTuple):
    """The source that is read again after an edit, with the prose and strays that it may give."""

    start: int
    end: int
    prose: str
    strays: int


@dataclass(frozen=True, slots=True)
class Unit:
    """A paragraph, heading, item or cell. No sentence runs from one unit into the next."""

    text: str
    kind: UnitKind
    pieces: tuple[Piece, ...] = field(default=(), repr=False)
    """Where each stretch of the text comes from. Without any, the text is its own source."""
    origin: Origin | None = field(default=None, repr=False, compare=False)
    guards: tuple[Guard, ...] = field(default=(), repr=False)
    escape: Escape | None = field(default=None, repr=False, compare=False)
    """Its own, where it stands in a string or the like."""
    is_unsure: bool = field(default=False, repr=False)
    """It is prose only if the lexicon knows it for Danish, as a comment of a few rare words."""
    may_be_data: bool = field(default=False, repr=False)
    """It stands where a program may depend on its spelling, as a value in a file of settings."""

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
        first, last = self.source_range(start, end)
        old = self.origin.source[first:last]
        for candidate in self._rewrites(self.origin, start, end, replacement):
            if all(guard.allows(first, old, candidate) for guard in self.guards):
                return candidate
        return None

    def _rewrites(self, origin: Origin, start: int, end: int, replacement: str) -> Iterator[str]:
        source, syntax = origin.source, origin.syntax
        escape = self.escape or syntax.escape
        first, last = self.source_range(start, end)
        old = self.text[start:end]
        unbroken = source[first:last] == old
        # A comma must not come between a word and a citation that the prose leaves out.
        is_spaced = source.startswith(" ", last) and self.prose_offset(last) == end
        words = replacement.rstrip(",") if is_spaced else replacement
        # A single letter may number an item.
        is_plain = len(words) > 1 and _WORDS.fullmatch(old) and _WORDS.fullmatch(words)
        # A comma may end a string that has no quotes.
        may_end = self.escape is not None and "," in replacement
        if unbroken and ((is_plain and not may_end) or len(source) > _LONGEST_REREAD):
            yield escape(replacement)
            return
        if (stretch := self._stretch(origin, start, end, replacement)) is None:
            return
        # The surest test that no markup was damaged is to read the result.
        low, high, wanted, strays = stretch
        spans = [self._span(index) for index in range(start, end)]
        for candidate in rewrites(source, spans, old, replacement, escape):
            changed = source[low:first] + candidate + source[last:high]
            result = read(origin._replace(source=changed))
            if (
                _words_of(result) == wanted.split()
                and result.strays <= strays
                and syntax.is_intact(with_line_feeds(source[low:high]), with_line_feeds(changed))
            ):
                yield candidate

    def _stretch(self, origin: Origin, start: int, end: int, replacement: str) -> _Stretch | None:
        """Of a long block, some words around an edit that read alone as they do in their place."""
        source, text = origin.source, self.text
        for reach in _REACHES if len(source) > _LONGEST_READ_WHOLE else ():
            left = text.rfind(" ", 0, max(start - reach, 0)) + 1
            right = at if (at := text.find(" ", end + reach)) > 0 else len(text)
            low, high = self.source_range(left, right)
            near = read(origin._replace(source=source[low:high]))
            if not near.strays and _words_of(near) == text[left:right].split():
                return _Stretch(low, high, text[left:start] + replacement + text[end:right], 0)
        if len(source) > _LONGEST_REREAD:
            return None
        whole, new = read(origin), text[:start] + replacement + text[end:]
        wanted = " ".join(new if unit == self else unit.text for unit in whole.units)
        return _Stretch(0, len(source), wanted, whole.strays)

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
    guards: tuple[Guard, ...] = ()


def _words_of(extract: Extract) -> list[str]:
    return [word for unit in extract.units for word in unit.text.split()]


def joined(parts: Iterable[Extract]) -> Extract:
    """What several readers found in one block."""
    found = list(parts)
    units = [unit for part in found for unit in part.units]
    return Extract(
        tuple(sorted(units, key=lambda unit: unit.pieces[0][1])),
        tuple(directive for part in found for directive in part.directives),
        sum(part.strays for part in found),
        tuple(guard for part in found for guard in part.guards),
    )


class Block:
    """A stretch of source and its prose. It has no position, so edits elsewhere leave it be."""

    __slots__ = ("_names", "_units", "directives", "origin", "source")

    def __init__(self, origin: Origin) -> None:
        self.origin = origin
        self.source = origin.source
        self._units: tuple[Unit, ...] | None = None
        self._names: frozenset[str] | None = None
        self.directives: tuple[Directive, ...] = ()
        if "corls:" in self.source:
            self._units, self.directives, _, _ = read(origin)

    @property
    def units(self) -> tuple[Unit, ...]:
        """Read on first use, and sorted by start. A footnote lies inside its paragraph's range."""
        if self._units is None:
            self._units = read(self.origin).units
        return self._units

    @property
    def names(self) -> frozenset[str]:
        if self._names is None:
            source, context, syntax, _ = self.origin
            self._names = frozenset(syntax.names(source, context) if syntax.names else ())
        return self._names


def read(origin: Origin) -> Extract:
    source, context, syntax, named = origin
    if context is None:
        return Extract()
    found = syntax.read(with_line_feeds(source), context)
    guards = found.guards + named
    units = tuple(replace(unit, origin=origin, guards=guards) for unit in found.units)
    return Extract(units, found.directives, found.strays, guards)


def with_line_feeds(text: str) -> str:
    """The text at the same length, with every line ending in LF or CRLF."""
    if "\r" not in text:
        return text
    return "\r\n".join(part.replace("\r", "\n") for part in text.split("\r\n"))

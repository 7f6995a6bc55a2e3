"""A document's source as blocks of prose, kept up to date through edits.

The scanner's state is stored at the start of each block. An edit scans again from shortly before
the change, until a block starts in the same place and state as before.
"""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Hashable

from corls.text.formats import syntax_of
from corls.text.language.evidence import is_common
from corls.text.markup.guards import Guard, link_name
from corls.text.markup.lines import REACH, line_end
from corls.text.prose import Block, Format, Links, Origin, with_line_feeds

Concerns = Callable[[tuple[str, ...]], bool]

_PART = re.compile(r"[^\W\d_]{3,}")
_NOT_BLANK = re.compile(r"\S")


class Source:
    """`blocks[i]` begins at `starts[i]`. A block that an edit did not touch stays the same object.

    The blocks cover the whole text; those that hold only markup have no units.
    """

    def __init__(self, text: str, format: Format) -> None:
        self.text = ""
        self.format = format
        self.blocks: list[Block] = []
        self.starts: list[int] = []
        self._syntax = syntax_of(format)
        self._states: list[Hashable] = []
        self._scanned = ""
        self._targets: set[str] = set()
        self._names: Counter[str] | None = None
        self._muted: dict[Concerns, list[tuple[int, int]]] = {}
        self.edit(0, 0, text)

    def edit(self, start: int, end: int, new: str) -> None:
        """Replace the code points from `start` to `end`.

        `blocks` and `starts` become new lists, so a reader of the old ones is not disturbed.
        """
        start = max(0, min(start, len(self.text)))
        end = max(start, min(end, len(self.text)))
        self._replace_text(start, end, new)
        new_end = start + len(new)
        shift = new_end - end
        # Every block whose scan may have looked at the edited text is scanned again.
        resumes = self._syntax.resumes
        first = max(0, bisect_right(self.starts, start - REACH) - 5) if resumes else 0
        position, state = (self.starts[first], self._states[first]) if first else (0, None)
        kept = len(self.starts)
        blocks, starts, states = [], [], []
        while position < len(self.text):
            old = self._index_at(position - shift if position >= new_end else position)
            is_past = resumes and position > new_end + 1
            if old is not None and is_past and self._states[old] == state:
                kept = old
                break
            stop, context, following = self._scan(position, state)
            origin = Origin(self.text[position:stop], context, self._syntax)
            if (
                old is not None
                and self.blocks[old].origin[:2] == origin[:2]
                and (stop <= start or position >= new_end)
            ):
                blocks.append(self.blocks[old])
            else:
                blocks.append(Block(origin))
            starts.append(position)
            states.append(state)
            position, state = stop, following
        self._count_names(self.blocks[first:kept], blocks)
        self.blocks = self.blocks[:first] + blocks + self.blocks[kept:]
        self.starts = self.starts[:first] + starts + [at + shift for at in self.starts[kept:]]
        self._states[first:kept] = states
        self._muted = {}
        if self._syntax.links:
            self._guard_names(self._syntax.links, range(first, first + len(blocks)))

    @property
    def has_directives(self) -> bool:
        return "corls:" in self.text

    @property
    def has_names(self) -> bool:
        return self._syntax.names is not None

    def is_name(self, word: str) -> bool:
        """Whether the code has it as an identifier, or a translation's original as a word."""
        if self._names is None:
            self._names = Counter()
            self._count_names([], self.blocks)
        # Also with an ending or in a compound, as in `buf'en` and `buf-tabellen`.
        parts = [part for part in _PART.findall(word.lower()) if self._names[part] > 0]
        return self._names[word.lower()] > 0 or not all(map(is_common, parts))

    def _count_names(self, old: list[Block], new: list[Block]) -> None:
        if self._names is not None and self.has_names:
            for block in set(old).difference(new):
                self._names.subtract(block.names)
            for block in set(new).difference(old):
                self._names.update(block.names)

    def muted(self, concerns: Concerns = lambda words: True) -> list[tuple[int, int]]:
        """The sorted ranges of the source that `corls: off` and `ignore-next-line` cover.

        Only the comments count whose words `concerns` accepts.
        """
        if concerns not in self._muted:
            muted = self._muted[concerns] = []
            for start, end in sorted(self._directed_ranges(concerns)):
                if muted and start <= muted[-1][1]:
                    start, end = muted[-1][0], max(end, muted.pop()[1])
                muted.append((start, end))
        return self._muted[concerns]

    def _directed_ranges(self, concerns: Concerns) -> list[tuple[int, int]]:
        text, ranges = self._scanned, []
        off: int | None = None
        next_line = 0
        for index in [index for index, block in enumerate(self.blocks) if block.directives]:
            at = self.starts[index]
            for name, start, end, words in self.blocks[index].directives:
                if not concerns(words):
                    continue
                if name == "off" and off is None:
                    off = at + start
                elif name == "on" and off is not None:
                    ranges.append((off, at + end))
                    off = None
                elif name == "ignore-next-line" and at + end > next_line:
                    next_line = line_end(text, at + end - 1)
                    # Several formats want a blank line after a comment.
                    if found := _NOT_BLANK.search(text, next_line):
                        ranges.append((found.start(), line_end(text, found.start())))
        return ranges if off is None else [*ranges, (off, len(text))]

    def _guard_names(self, links: Links, scanned: range) -> None:
        """Tell each block which of its words a link goes by, since a fix there would break it."""
        targets = set(map(link_name, links.targets(self._scanned)))
        indexes = scanned if targets == self._targets else range(len(self.blocks))
        self._targets = targets
        for index in indexes:
            origin = self.blocks[index].origin
            source, context = origin[:2]
            anchors = links.anchors(source, context) if targets and context is not None else ()
            named = tuple(
                Guard(start - 1, end + 1)
                for start, end in anchors
                if link_name(source[start:end]) in targets
            )
            if named != origin.named:
                self.blocks[index] = Block(origin._replace(named=named))

    def _replace_text(self, start: int, end: int, new: str) -> None:
        self.text = text = self.text[:start] + new + self.text[end:]
        if "\r" not in text:
            self._scanned = text
            return
        # Whether a CR ends a line depends on the character after it.
        before, stop = max(start - 1, 0), start + len(new)
        middle = with_line_feeds(text[before : stop + 1])[: stop - before]
        self._scanned = self._scanned[:before] + middle + self._scanned[end:]

    def _scan(self, position: int, state: Hashable) -> tuple[int, Hashable, Hashable]:
        if position == 0 and self.text[0] == "\ufeff":
            return 1, None, None
        return self._syntax.scan(self._scanned, position, state)

    def _index_at(self, position: int) -> int | None:
        index = bisect_left(self.starts, position)
        return index if index < len(self.starts) and self.starts[index] == position else None

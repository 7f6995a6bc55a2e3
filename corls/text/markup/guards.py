"""What a fix must leave as it is, beyond what reading its block again can show."""

import re
import unicodedata
from typing import Literal, NamedTuple

from corls.text.difference import difference

_LINE_MARKS = re.compile(
    r"^[ \t>]*+(?:(?:[-+*#=|:~_•‣/]++|\.++|\(?(?:\d{1,9}|[a-zA-Z]|[ivxIVX]+)[.)])(?:[ \t]+|\r?$))*+"
    r"(?:\r?\n|\[[^\]\n]*+\]:|[|#:]|\.(?=\w))?",
    re.MULTILINE,
)
# Links drop digits or add them, and spell æ, ø and å with a, e and o, or not at all.
_NOT_IN_NAME = re.compile(r"[^b-df-np-z]+")


class Guard(NamedTuple):
    """A range of a block in which only some changes are harmless."""

    start: int
    end: int
    keeps: Literal["name", "columns", "room"] = "name"
    """A name that links go by, cells that stand in columns, or a title above its underline."""
    room: int = 0
    """How much longer the whole range may grow."""

    def allows(self, at: int, old: str, new: str) -> bool:
        """Whether `old`, which stands at an offset in the block, may become `new`."""
        head, tail, _ = difference(old, new)
        if at + head >= self.end or at + tail <= self.start:
            return True
        if self.keeps == "columns":
            return _widths(old) == _widths(new)
        # A fix gets only its share of the room, since others may be applied with it.
        share = self.room * len(old) // (self.end - self.start)
        return self.keeps == "room" and len(new) - len(old) <= share


def has_same_line_marks(old: str, new: str) -> bool:
    """Whether the same lines begin as an item, a heading or a blank line does."""
    before, after = (_LINE_MARKS.findall(text.rstrip()) for text in (old, new))
    marks = [[mark for mark in each[1:] if mark.strip(" \t>")] for each in (before, after)]
    return before[0] == after[0] and marks[0] == marks[1] and set(after) <= set(before)


def link_name(text: str) -> str:
    """What is left of a title in a link to it, by any format's rules."""
    return _NOT_IN_NAME.sub("", unicodedata.normalize("NFKD", text).casefold())


def _widths(text: str) -> list[tuple[int, int]]:
    return [(len(line), len(unicodedata.normalize("NFC", line))) for line in text.split("\n")]

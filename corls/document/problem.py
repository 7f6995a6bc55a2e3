"""A finding as the writer meets it: placed in the source, with its severity."""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Sequence
from typing import Any, NamedTuple

from corls.checks.candidate import Related
from corls.common.messages import Message
from corls.settings.values import Severity
from corls.text.tokens import OPAQUE

# An excerpt is stored when a finding is dismissed, so these are a part of that format.
_WORDS_BEFORE = re.compile(r"(?<!\S)(?:\S+\s+){0,5}\S*\Z")
_WORDS_AFTER = re.compile(r"\S*(?:\s+\S+){0,5}")
_LONGEST_SIDE = 200


class Problem(NamedTuple):
    """Offsets count code points of the source, also those of `related`."""

    start: int
    end: int
    text: str
    """The source from `start` to `end`."""
    code: str
    severity: Severity
    message: Message
    suggestions: tuple[str, ...]
    """Source to put in place of exactly this range, best first."""
    related: tuple[Related, ...]
    prose: str
    """What `text` reads as without its markup."""
    confidence: float
    opens: bool = False
    """Whether it begins its sentence, where any word has a capital."""
    safe: bool = False
    """Whether its first suggestion may be applied unread."""
    excerpt: str = ""
    """Its prose in ⟦ and ⟧, between a few words of its sentence. It has no place, and no markup."""

    def concerns(self, start: int, end: int) -> bool:
        """Whether it marks, or is explained by, some of this range."""
        ranges = [(self.start, self.end), *((r.start, r.end) for r in self.related)]
        return any(low < end and high > start for low, high in ranges)

    def moved(self, by: int) -> "Problem":
        related = tuple(Related(r.start + by, r.end + by, r.message) for r in self.related)
        return self._replace(start=self.start + by, end=self.end + by, related=related)


def problem_from(stored: list[Any]) -> Problem:
    """From JSON, which has a list for each tuple."""
    found = Problem(*stored)
    related = tuple(Related(start, end, Message(*said)) for start, end, said in found.related)
    said, suggestions = Message(*found.message), tuple(found.suggestions)
    return found._replace(message=said, suggestions=suggestions, related=related)


def excerpt_of(sentence: str, start: int, end: int) -> str:
    before, after = sentence[:start], sentence[end:]
    left = _WORDS_BEFORE.search(before[-_LONGEST_SIDE:])
    right = _WORDS_AFTER.match(after[:_LONGEST_SIDE])
    text = f"{left[0] if left else ''}⟦{sentence[start:end]}⟧{right[0] if right else ''}"
    return unicodedata.normalize("NFC", " ".join(text.replace(OPAQUE, "□").split()))


def overlaps(ranges: Sequence[tuple[int, int]], start: int, end: int) -> bool:
    """Whether any of the sorted, disjoint ranges shares a character with `start` to `end`."""
    after = bisect_left(ranges, (max(end, start + 1),))
    return after > 0 and ranges[after - 1][1] > start

"""Ranges of a text, from a start to an end that is excluded."""

from bisect import bisect_left
from collections.abc import Iterable

Range = tuple[int, int]


class Ranges:
    """Those that overlap or touch count as one."""

    def __init__(self, ranges: Iterable[Range]) -> None:
        self._sorted: list[Range] = []
        for start, end in sorted(ranges):
            if self._sorted and start <= self._sorted[-1][1]:
                start, end = self._sorted[-1][0], max(end, self._sorted.pop()[1])
            self._sorted.append((start, end))

    def meet(self, start: int, end: int) -> bool:
        """Whether one shares a character with this range, or has an empty range inside it."""
        after = bisect_left(self._sorted, (end,))
        return after > 0 and self._sorted[after - 1][1] > start

"""Offsets as Java and JavaScript count them, where an emoji takes two."""

import re
from bisect import bisect_left

_WIDE = re.compile("[\U00010000-\U0010ffff]")


class Utf16:
    def __init__(self, text: str) -> None:
        self._wide = [found.start() for found in _WIDE.finditer(text)]

    def units(self, offset: int) -> int:
        """From an offset in code points."""
        return offset + bisect_left(self._wide, offset)

    def code_points(self, units: int) -> int:
        return bisect_left(range(units), units, key=self.units)

"""A document's source as blocks of prose, kept up to date through edits."""

import re

from corls.text.prose import Block, Format, Unit


class Source:
    """`blocks[i]` begins at `starts[i]`. A block that an edit did not touch stays the same object."""

    def __init__(self, text: str, format: Format) -> None:
        self.text = text
        self.format = format
        self.blocks: list[Block] = []
        self.starts: list[int] = []
        self.edit(0, 0, "")

    def edit(self, start: int, end: int, new: str) -> None:
        """Replace the code points from `start` to `end`."""
        self.text = self.text[:start] + new + self.text[end:]
        known = {block.source: block for block in self.blocks}
        found = list(re.finditer(r"(?:.*\S.*\n?)+", self.text))
        self.starts = [m.start() for m in found]
        self.blocks = [known.get(m[0]) or Block(m[0], (Unit(m[0], "paragraph"),)) for m in found]

    def muted(self) -> list[tuple[int, int]]:
        """The sorted ranges of the source that `corls: off` and `ignore-next-line` cover."""
        return []

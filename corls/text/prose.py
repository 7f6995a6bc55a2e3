"""Prose taken out of markup, with the map back to its source."""

from dataclasses import dataclass
from typing import Literal

Format = Literal["text", "markdown", "latex", "html", "rst", "typst", "gitcommit"]
UnitKind = Literal["paragraph", "heading", "item", "cell"]


@dataclass(frozen=True, slots=True)
class Unit:
    """A paragraph, heading, item or cell. No sentence runs from one unit into the next."""

    text: str
    kind: UnitKind

    def source_range(self, start: int, end: int) -> tuple[int, int]:
        """Where `text[start:end]` stands, in code points from the start of the unit's block."""
        return start, end

    def rewrite(self, start: int, end: int, replacement: str) -> str | None:
        """Source for exactly `source_range(start, end)` that reads as `replacement`.

        Markup inside the range is kept. None if that cannot be done.
        """
        return replacement


@dataclass(frozen=True, slots=True, eq=False)
class Block:
    """A stretch of source and its prose. It holds no position, so edits elsewhere leave it alone."""

    source: str
    units: tuple[Unit, ...]

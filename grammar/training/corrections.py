"""Corrections that writers made, in the reference data's notation: `Vi har ⟦en→et⟧ hus.`"""

import re
import zlib
from collections import Counter
from collections.abc import Iterator
from functools import cache
from pathlib import Path

LICENSED = ("errors/linuxbog-edits.tsv", "errors/debian-www-edits.tsv")
HALVES = ("tuning", "held-out")
_MARK = re.compile("⟦(.*?)→(.*?)⟧", re.DOTALL)


def sides(marked: str) -> tuple[str, str]:
    """The text as it was written, and as it was corrected."""
    return _MARK.sub(r"\1", marked), _MARK.sub(r"\2", marked)


def marked_ranges(marked: str) -> list[tuple[int, int]]:
    """In the text as it was written."""
    starts = ((len(sides(marked[: one.start()])[0]), one[1]) for one in _MARK.finditer(marked))
    return [(start, start + len(wrong)) for start, wrong in starts]


def read_rows(path: Path) -> list[list[str]]:
    lines = path.read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


def licensed(data: Path) -> Iterator[tuple[str, str]]:
    for name in LICENSED:
        for *_, marked in read_rows(data / name):
            yield sides(marked)


def half_of(data: Path, source: str) -> str:
    """The real errors' sources are dealt out by their sizes, so that the halves are of a size."""
    known = _sources(data)
    return HALVES[(known.index(source) if source in known else zlib.crc32(source.encode())) % 2]


@cache
def _sources(data: Path) -> list[str]:
    counts = Counter(row[0] for row in read_rows(data / "errors/real.tsv"))
    return sorted(counts, key=lambda source: (-counts[source], source))

"""Corrections that writers made, in the reference data's notation: `Vi har ⟦en→et⟧ hus.`"""

import re
from collections.abc import Iterator
from pathlib import Path

LICENSED = ("errors/linuxbog-edits.tsv", "errors/debian-www-edits.tsv")
_MARK = re.compile("⟦(.*?)→(.*?)⟧", re.DOTALL)


def sides(marked: str) -> tuple[str, str]:
    """The text as it was written, and as it was corrected."""
    return _MARK.sub(r"\1", marked), _MARK.sub(r"\2", marked)


def read_rows(path: Path) -> list[list[str]]:
    lines = path.read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


def licensed(data: Path) -> Iterator[tuple[str, str]]:
    for name in LICENSED:
        for *_, marked in read_rows(data / name):
            yield sides(marked)

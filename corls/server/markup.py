"""Writing the same content as Markdown or as plain text."""

import re
from collections.abc import Iterable, Sequence

_SPECIAL = re.compile(r"[\\`*_\[\]<>~|$@]|&(?=#?\w+;)|:(?=/)|(?<=www)\.", re.IGNORECASE)
_COR_NUMBER = re.compile(r"COR(?:\.EXT)?\.\d{2,}")
_PAGE = "https://ordregister.dk/id/"


class PlainText:
    def text(self, text: str) -> str:
        """All that comes from a document or the lexicon goes through here, and so stays text."""
        return " ".join(text.split())

    def strong(self, text: str) -> str:
        return self.text(text)

    def emphasis(self, text: str) -> str:
        return self.text(text)

    def id(self, id: str) -> str:
        return id

    def link(self, text: str, address: str) -> str:
        """The caller has percent-encoded all that the address takes from a word."""
        return f"{self.text(text)}: {address}"

    def lines(self, lines: Iterable[str]) -> str:
        return "\n".join(filter(None, lines))

    def sections(self, sections: Iterable[str]) -> str:
        return "\n".join(filter(None, sections))

    def entries(self, entries: Iterable[str]) -> str:
        return "\n\n".join(entries)

    def table(self, headings: Sequence[str], cells: Sequence[str]) -> str:
        return self.lines("  ".join(row).rstrip() for row in _padded(headings, cells))


class Markdown(PlainText):
    def __init__(self, *, as_html: bool = False) -> None:
        """`as_html` is for an editor that renders Markdown; others show its source, coloured."""
        # VS Code leaves no room between the cells of a table.
        self._divider = "&emsp; | " if as_html else " | "

    def text(self, text: str) -> str:
        return _SPECIAL.sub(r"\\\g<0>", super().text(text))

    def strong(self, text: str) -> str:
        return f"**{self.text(text)}**"

    def emphasis(self, text: str) -> str:
        return f"*{self.text(text)}*"

    def id(self, id: str) -> str:
        number = _COR_NUMBER.match(id)
        return f"[`{id}`]({_PAGE}{number[0]})" if number else f"`{id}`"

    def link(self, text: str, address: str) -> str:
        return f"[{self.text(text)}]({address})"

    def lines(self, lines: Iterable[str]) -> str:
        return "  \n".join(filter(None, lines))

    def sections(self, sections: Iterable[str]) -> str:
        return "\n\n".join(filter(None, sections))

    def entries(self, entries: Iterable[str]) -> str:
        return "\n\n---\n\n".join(entries)

    def table(self, headings: Sequence[str], cells: Sequence[str]) -> str:
        top, bottom = (self._divider.join(row) for row in _padded(headings, cells))
        rule = " | ".join(":".ljust(len(cell), "-") for cell in _padded(headings, cells)[0])
        return f"| {top} |\n| {rule} |\n| {bottom} |"


def _padded(*rows: Sequence[str]) -> list[list[str]]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [list(map(str.ljust, row, widths)) for row in rows]

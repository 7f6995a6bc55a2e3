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

    def lines(self, lines: Iterable[str]) -> str:
        return "\n".join(filter(None, lines))

    def sections(self, sections: Iterable[str]) -> str:
        return "\n".join(filter(None, sections))

    def entries(self, entries: Iterable[str]) -> str:
        return "\n\n".join(entries)

    def table(self, headings: Sequence[str], cells: Sequence[str]) -> str:
        widths = [
            max(len(heading), len(cell)) for heading, cell in zip(headings, cells, strict=True)
        ]
        return self.lines(
            "  ".join(map(str.ljust, row, widths)).rstrip() for row in (headings, cells)
        )


class Markdown(PlainText):
    def text(self, text: str) -> str:
        return _SPECIAL.sub(r"\\\g<0>", super().text(text))

    def strong(self, text: str) -> str:
        return f"**{self.text(text)}**"

    def emphasis(self, text: str) -> str:
        return f"*{self.text(text)}*"

    def id(self, id: str) -> str:
        number = _COR_NUMBER.match(id)
        return f"[`{id}`]({_PAGE}{number[0]})" if number else f"`{id}`"

    def lines(self, lines: Iterable[str]) -> str:
        return "  \n".join(filter(None, lines))

    def sections(self, sections: Iterable[str]) -> str:
        return "\n\n".join(filter(None, sections))

    def entries(self, entries: Iterable[str]) -> str:
        return "\n\n---\n\n".join(entries)

    def table(self, headings: Sequence[str], cells: Sequence[str]) -> str:
        # Padded, since some editors show the table's source.
        widths = [
            max(len(heading), len(cell)) for heading, cell in zip(headings, cells, strict=True)
        ]
        rows = (headings, ["-" * width for width in widths], cells)
        return "\n".join(f"| {' | '.join(map(str.ljust, row, widths))} |" for row in rows)

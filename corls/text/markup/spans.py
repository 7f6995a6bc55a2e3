"""Inline markup that one pattern can describe, as that of AsciiDoc and Org."""

import re

from corls.text.markup.builder import MASK_HIDDEN, Builder, masked
from corls.text.markup.elements import Elements

_ALTERNATIVE_END = re.compile(r'(?:alt=)?(?:"([^\[\]"]*+)"|([^\[\],="]*+)(?=[\],]))')
_TITLE = re.compile(r'[^\[\]]*?\b(?:title|caption)="([^\[\]"]*+)"')
_REST_OF_ATTRIBUTES = re.compile(r"[^\[\]]*+\]?")


class Spans:
    """The pattern's groups say what each match is.

    `hidden`, `opaque`, `citation`, `dash`, `break` and `cut` stand alone. `link` and `note` begin
    a text that a `bracket` ends. `alt` begins a picture's attributes, of which the first is prose.
    """

    def __init__(self, pattern: str, emphasis: str) -> None:
        """`emphasis` has the marks that count only in pairs, at the edges of words."""
        self._pattern = re.compile(pattern, re.VERBOSE)
        self._emphasis = re.compile(f"[{re.escape(emphasis)}]")

    def read(self, out: Builder, position: int, end: int) -> None:
        spans = list(self._pattern.finditer(out.source, position, end))
        out.source = masked(out.source, self._pairs(out.source, position, end, spans))
        text, opened = Elements(out).text, []
        for span in spans:
            if span.start() < position:
                continue
            text(position, span.start())
            what, (start, position) = span.lastgroup, span.span()
            if what == "opaque":
                out.opaque(start, position)
            elif what == "citation":
                out.citation(start, position, "parenthetical")
            elif what == "dash":
                out.letters("–", start, position)
            elif what == "break":
                out.line_break(start, position)
            elif what == "cut":
                out.cut()
            elif what == "alt":
                position = _picture(out, start, position, end)
            elif what == "note":
                out.note_mark()
                out.begin_aside("paragraph")
            if what in ("link", "note") or span[0] == "[":
                opened.append(what)
                closed = what
            else:
                closed = opened.pop() if what == "bracket" and opened else what
            if closed == "bracket":
                out.text(start, position)
            elif closed == "note" and what == "bracket":
                out.end_aside()
        text(position, end)

    def _pairs(
        self, source: str, start: int, end: int, spans: list[re.Match[str]]
    ) -> list[tuple[int, int, str]]:
        outside = masked(source, [(*span.span(), ".") for span in spans])
        opened: dict[str, int] = {}
        paired: list[int] = []
        for found in self._emphasis.finditer(outside, start, end):
            mark, at = found[0], found.start()
            before, following = outside[max(at - 1, 0) : at] or " ", outside[at + 1 : at + 2] or " "
            if mark in opened and not before.isspace() and not following.isalnum():
                paired += opened.pop(mark), at
            elif not before.isalnum() and not following.isspace() and following != mark:
                opened[mark] = at
        return [(at, at + 1, MASK_HIDDEN) for at in sorted(paired)]


def _picture(out: Builder, start: int, inside: int, end: int) -> int:
    out.opaque(start, inside)
    if alternative := _ALTERNATIVE_END.match(out.source, inside, end):
        Elements(out).label(*alternative.span(alternative.lastindex or 0), str)
    if title := _TITLE.match(out.source, inside, end):
        Elements(out).label(*title.span(1), str)
    rest = _REST_OF_ATTRIBUTES.match(out.source, inside, end)
    return rest.end() if rest else inside

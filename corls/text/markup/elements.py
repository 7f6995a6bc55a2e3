"""What HTML elements mean for the prose, in HTML files and in Markdown."""

import re
from html import unescape

from corls.text.markup.builder import Builder
from corls.text.prose import UnitKind

_PARAGRAPHS = """p div section article aside header footer main nav blockquote address body html
    head form fieldset figure details dialog ul ol dl menu table thead tbody tfoot tr hr center
    select noscript template"""
_NAMES: dict[UnitKind, str] = {
    "paragraph": _PARAGRAPHS,
    "heading": "h1 h2 h3 h4 h5 h6 title caption figcaption summary legend",
    "item": "li dt dd option label button",
    "cell": "td th",
}
BLOCK_ELEMENTS = {name: kind for kind, names in _NAMES.items() for name in names.split()}

_OPAQUE = {"code", "kbd", "samp", "var", "tt", "sub", "iframe", "object", "video", "audio"}
_HIDDEN = {"sup", "rt", "rp", "del"}
_EMPTY = {"img", "input", "embed"}
_VOID = {"meta", "link", "hr", "wbr", "source", "area", "base", "col", "track"}
_ENTITY = re.compile(r"&(?:#\d{1,8};?|#[xX][0-9a-fA-F]{1,8};?|[A-Za-z][A-Za-z0-9]{1,31};?)")


class Elements:
    """Follows the tags of one block. While `hidden` is set, the text is not prose."""

    def __init__(self, out: Builder) -> None:
        self.hidden = ""
        self._depth = 0
        self._out = out

    def open(self, name: str, start: int, end: int, *, code: bool = False) -> None:
        """`code` says that the element's attributes mark it as not prose."""
        out = self._out
        if kind := BLOCK_ELEMENTS.get(name):
            self.hidden = ""
            # A paragraph that begins an item or a cell is that item or cell.
            out.cut(out.kind if out.is_empty and name in ("p", "div") else kind)
        if self.hidden:
            self._depth += name == self.hidden
        elif name == "br":
            out.line_break(start, end)
        elif name in _EMPTY:
            out.opaque(start, end)
        elif name in _OPAQUE or name in _HIDDEN or (code and name not in _VOID):
            self.hidden, self._depth = name, 1
            if name not in _HIDDEN:
                out.opaque(start, end)
        elif name == "a" and out.source.endswith("</a>", 0, start):
            # Links set side by side, as in a menu, are not one word.
            out.cut()

    def close(self, name: str, start: int, end: int) -> None:
        if name == self.hidden:
            self._depth -= 1
            if not self._depth:
                self.hidden = ""
                if name not in _HIDDEN:
                    self._out.opaque(start, end)
        if name in BLOCK_ELEMENTS:
            self.hidden = ""
            self._out.cut("paragraph")

    def text(self, start: int, end: int) -> None:
        """Text that may hold character references."""
        if self.hidden:
            return
        out = self._out
        for found in _ENTITY.finditer(out.source, start, end):
            letters = unescape(found[0])
            if letters != found[0] or found[0][-1] == ";":
                out.text(start, found.start())
                if letters == found[0]:
                    out.opaque(*found.span())
                else:
                    out.letters(letters, *found.span())
                start = found.end()
        out.text(start, end)

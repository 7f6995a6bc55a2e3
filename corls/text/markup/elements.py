"""What HTML elements mean for the prose, in HTML files and in Markdown."""

import re
from collections.abc import Iterator
from html import escape, unescape

from corls.text.locales import OTHER, locale_of
from corls.text.markup.builder import Builder
from corls.text.prose import Escape, UnitKind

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

_OPAQUE = {
    "code",
    "textarea",
    "svg",
    "kbd",
    "samp",
    "var",
    "tt",
    "sub",
    "iframe",
    "object",
    "video",
    "audio",
}
_HIDDEN = {"sup", "rt", "rp", "del"}
_EMPTY = {"img", "input", "embed"}
_VOID = {"meta", "link", "hr", "wbr", "source", "area", "base", "col", "track"}
_CODE_CLASSES = {"notranslate", "math", "katex", "material-icons"}
_LABELS = {"alt", "title", "placeholder", "aria-label"}
_ATTRIBUTE = re.compile(r"""\s(?P<name>[^\s=]++)\s*=\s*(?P<value>"[^"]*"|'[^']*'|[^\s"'>]*+)""")
# One word is as likely a file's name or a keyword, unless it is written as a title.
_TELLING = re.compile(r"\s*+(?:\S++\s++\S|[A-ZÆØÅ][a-zæøåé]++[\s.:!?…]*+\Z)")
_ENTITY = re.compile(r"&(?:#\d{1,8};?|#[xX][0-9a-fA-F]{1,8};?|[A-Za-z][A-Za-z0-9]{1,31};?)")


def is_element(name: str) -> bool:
    """Whether a tag that is never closed is HTML all the same."""
    return name in ("br", "p", "li", "hr", "img")


def is_label(source: str, start: int = 0, end: int | None = None) -> bool:
    return _TELLING.match(source, start, len(source) if end is None else end) is not None


def element_ranges(text: str, opener: re.Pattern[str]) -> Iterator[tuple[int, int]]:
    """Each element whose start tag matches, with all that it holds. Group 1 is its name."""
    end = 0
    while found := opener.search(text, end):
        name, depth, end = found[1].lower(), 1, found.end()
        if name in _EMPTY or name in _VOID:
            continue
        for tag in re.compile(rf"<(/?){name}(?=[\s>])", re.IGNORECASE).finditer(text, end):
            depth, end = depth + (-1 if tag[1] else 1), tag.end()
            if not depth:
                break
        end = len(text) if depth else end
        yield found.start(), end


def _describes(attributes: dict[str, re.Match[str]]) -> bool:
    """Whether a `meta` element gives the page's title or description."""
    name = attributes.get("name") or attributes.get("property")
    return name is not None and name["value"].strip("\"'").endswith(("description", "title"))


def _is_not_prose(name: str, attributes: dict[str, str]) -> bool:
    # A page's or a section's `lang` is often a template's, left as it came.
    is_foreign = locale_of(attributes.get("lang", "")) == OTHER and name not in BLOCK_ELEMENTS
    classes = attributes.get("class", "").split()
    return (
        is_foreign or attributes.get("translate") == "no" or not _CODE_CLASSES.isdisjoint(classes)
    )


class Elements:
    """Follows the tags of one block. While `hidden` is set, the text is not prose."""

    def __init__(self, out: Builder) -> None:
        self.hidden = ""
        self._depth = 0
        self._out = out

    def open(self, name: str, start: int, end: int) -> None:
        out = self._out
        attributes = {
            one["name"].lower(): one for one in _ATTRIBUTE.finditer(out.source, start, end)
        }
        code = _is_not_prose(
            name, {key: one["value"].strip("\"'") for key, one in attributes.items()}
        )
        if kind := BLOCK_ELEMENTS.get(name):
            self.hidden = ""
            # A paragraph that begins an item or a cell is that item or cell.
            out.cut(out.kind if out.is_empty and name in ("p", "div") else kind)
        for key, attribute in () if self.hidden or code else attributes.items():
            is_prose = key in _LABELS or (key == "content" and _describes(attributes))
            if is_prose and attribute["value"].startswith(('"', "'")):
                self.label(attribute.start("value") + 1, attribute.end() - 1, escape)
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

    def label(self, start: int, end: int, escape: Escape) -> None:
        """A text that stands beside the sentence, such as a picture's alternative text."""
        if is_label(self._out.source, start, end):
            self._out.begin_aside("heading", escape)
            self.text(start, end)
            self._out.end_aside()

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

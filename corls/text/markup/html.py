"""HTML, cut before each block element and read by the standard library's parser."""

import re
from collections.abc import Iterator
from html import escape
from html.parser import HTMLParser

from corls.text.markup.builder import MASK_HIDDEN, MASK_OPAQUE, Builder, masked
from corls.text.markup.elements import BLOCK_ELEMENTS, Elements
from corls.text.markup.front_matter import read_front_matter
from corls.text.markup.lines import REACH, after, after_near, is_overlong
from corls.text.prose import Extract, Syntax

_OPENER = re.compile(r"<(?:!--|!\[CDATA\[|[!?%]|/?[A-Za-z][\w:.-]*|/)|\{[{%#]|\\[(\[]|\$\$|\n")
_TO_THE_END = {"<!--": "-->", "<![CDATA[": "]]>", "<?": "?>", "<%": "%>"}
_NEAR = {"<!": ">", "{{": "}}", "{%": "%}", "{#": "#}", "\\(": "\\)", "\\[": "\\]", "$$": "$$"}
_RAW = {
    name: re.compile(rf"</{name}\s{{0,9}}>", re.IGNORECASE)
    for name in ("script", "style", "pre", "textarea", "svg", "math")
}
_TAG_END = re.compile(r"""(?:[^<>=]|=\s*+"[^"]*+"|=\s*+'[^']*+'|=(?!\s*["'])|<[?%][^<>]*+>)*>""")
_PLAIN_TAG_END = re.compile(r"[^<>]*+>")
_SENTENCE_END = re.compile(r"[.!?]\r?\n")
_ATTRIBUTES = re.compile(r"""(?:[ \t]+[\w:-]+=(?:"[^"<>\n]*"|'[^'<>\n]*'|[^\s<>]*))*""")
_FRONT_MATTER = re.compile(r"---\r?\n(?s:.{0,1900}?)\n---")
_LABELLED = re.compile(r"<(\w+)[^<>]*+>(?P<inside>(?s:.*))</\1>\Z")
_TEMPLATE_TAG = re.compile(r"\{[{%#][^{}]*+\}\}?|<[?%][^<>]*+>|\$\{[^{}]*+\}")


def scan(text: str, start: int, state: object) -> tuple[int, str | None, str]:
    if state is None and (front := _FRONT_MATTER.match(text, start)):
        return front.end(), "front matter", ""
    previous, previous_end = "", start
    for what, first, end in _markup(text, start):
        if what == "\n":
            if is_overlong(text, start, end):
                return end, "", ""
            continue
        if first > start and (what in BLOCK_ELEMENTS or what == previous == "br"):
            adjoins = not text[previous_end:first].strip()
            begins_item = what in ("p", "div") and BLOCK_ELEMENTS.get(previous) in ("item", "cell")
            if adjoins if what == "br" else not (adjoins and begins_item):
                return first, "", ""
        previous, previous_end = what, end
    return len(text), "", ""


def read(source: str, context: object) -> Extract:
    if context:
        return read_front_matter(source)
    out = Builder(source)
    masks = []
    for what, start, end in _markup(source, 0):
        if what == "<!--" or what == "{#":
            out.comment(start, end)
            masks.append((start, end, MASK_HIDDEN))
        elif what in ("<!", "<script", "<style"):
            masks.append((start, end, MASK_HIDDEN))
        elif what in ("<textarea", "<svg") and (tags := _LABELLED.match(source, start, end)):
            inner = _TEMPLATE_TAG.finditer(source, start + 1, tags.start("inside") - 1)
            masks += [(*tag.span(), MASK_OPAQUE) for tag in inner]
            masks.append((*tags.span("inside"), MASK_OPAQUE))
        elif what[0] in "<{\\$":
            masks.append((start, end, MASK_OPAQUE))
        elif what != "\n":
            inner = _TEMPLATE_TAG.finditer(source, start + 1, end - 1)
            masks += [(*tag.span(), MASK_OPAQUE) for tag in inner]
    out.source = masked(source, masks)
    # On one line the parser's column is the offset. `Elements` needs the entities as written.
    _Reader(Elements(out), source).feed(out.source.replace("\n", " ").replace("&", "x"))
    return out.finish()


def _markup(text: str, position: int) -> Iterator[tuple[str, int, int]]:
    """Each tag by its name, and each line end and stretch that is not prose by its opener.

    The parser never sees the latter, nor a half-typed tag: on those it takes quadratic time.
    """
    while found := _OPENER.search(text, position):
        what, (start, position) = found[0], found.span()
        if what in _TO_THE_END:
            position = after(text, _TO_THE_END[what], position)
        elif what in _NEAR:
            position = after_near(text, _NEAR[what], position) or position
        elif what != "\n":
            what, position = _tag(text, what[1:].lower(), position)
        yield what, start, position


def _tag(text: str, name: str, position: int) -> tuple[str, int]:
    plain = _PLAIN_TAG_END.match(text, position)
    if plain and len(plain[0]) > REACH // 2 and _SENTENCE_END.search(plain[0]):
        # The `>` belongs to later text, and perhaps to another block.
        plain = None
    end = plain
    if not plain or plain[0].count('"') % 2:
        end = _TAG_END.match(text, position, position + 300) or plain
    if not end or name == "/":
        attributes = _ATTRIBUTES.match(text, position)
        return "<", attributes.end() if attributes else position
    if name in _RAW and not end[0].endswith("/>"):
        closer = _RAW[name].search(text, end.end())
        return f"<{name}", closer.end() if closer else len(text)
    return name, end.end()


class _Reader(HTMLParser):
    def __init__(self, elements: Elements, source: str) -> None:
        super().__init__()
        self._elements = elements
        self._source = source

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        start = self.getpos()[1]
        self._elements.open(tag, start, start + len(self.get_starttag_text() or ""))

    def handle_endtag(self, tag: str) -> None:
        start = self.getpos()[1]
        self._elements.close(tag, start, after(self._source, ">", start))

    def handle_data(self, data: str) -> None:
        start = self.getpos()[1]
        self._elements.text(start, start + len(data))


SYNTAX = Syntax(scan, read, lambda text: escape(text, quote=False))

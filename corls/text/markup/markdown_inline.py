"""The prose of one Markdown block, through pulldown-cmark.

What the parser does not know (template tags, attributes) is masked first. What it leaves as text
though it is markup (citations, links by reference, anything half-typed) is taken out afterwards.
"""

import re
from collections.abc import Iterable
from typing import Any

import pyromark

from corls.text.locales import OTHER, locale_of
from corls.text.markup.builder import MASK_HIDDEN, MASK_OPAQUE, Builder, masked
from corls.text.markup.citations import is_cross_reference
from corls.text.markup.elements import Elements, is_label
from corls.text.markup.embedding import backslashed
from corls.text.markup.guards import Guard
from corls.text.markup.lines import after, after_near, line_end
from corls.text.prose import Extract

_PARSER = pyromark.Markdown(
    options=pyromark.Options.ENABLE_STRIKETHROUGH | pyromark.Options.ENABLE_MATH
)
# Put before a block, so that the parser reads it as the inside of a paragraph.
_LEAD = "a "

_RAW = re.compile(
    r"<!--|\{/\*|<(?P<element>script|style|pre|svg|math)(?=[\s>])"
    r"|\\begin\{(?P<environment>\w+\*?)\}"
    r"|(?:\{%-? *|\{\{< *)(?P<template>comment|highlight)\b"
)
_MASKED = re.compile(
    rf"(?P<raw>{_RAW.pattern})|(?P<code>`+)"
    r"|(?P<span>\$\$|\{[{%]|<%|\\[(\[])|\\."
    r"|(?P<tagged>\[(?=[^\[\]]*+\]\{[^{}]*+\}))"
    r"|(?P<attributes>\{(?:[:#.=]|[\w-]+=|-\})[^{}]*+\}?)"
    r"|(?P<opaque>\{[^{}`$]*+\}|\[\[[^\[\]]*+\]\])"
    r"|(?P<address>h(?<!<h)ttps?://[^\s<>()\[\]{}*`|\"]*[^\W_])"
    r"|(?P<prefix>\n[ \t]*>[ \t>]*)|(?P<maths>\$[^\s$][^$]*+(?<!\s)\$(?!\d))"
)
_CLOSERS = {"$$": "$$", "{{": "}}", "{%": "%}", "<%": "%>", "\\(": "\\)", "\\[": "\\]"}
_NEEDS_PARSER = re.compile(r"[*_`\[<\\&$~]")
_WORD_CHARACTER = re.compile(r"[^\W\0-\x7f]|[\0\ufeff]")
_LEFTOVER = re.compile(
    r"(?=[!\[\]@:\\*_`~=^#<|h ])(?:(?P<address>https?://[^\s|\]]+)"
    r"|(?P<picture>!\[[^\[\]]*+\](?:\[[^\[\]]*+\]|\([^\s)]*+\)?)?)"
    r"|(?P<note_mark>\[\^[^\[\]\s]*+\])"
    r"|(?P<hidden>\[![A-Za-z]+\][-+]?|\]\[[^\[\]]*+\]|\]\([^\s)]*+\)?"
    r"| #++(?=\s*\Z))"
    r"|(?P<citation>\[[^\[\]@]{0,40}(?<!\w)@[^\[\]]*+\])|(?P<numbers>\[\d[\d,. –-]*+\])"
    r"|(?P<opaque>\[[^\[\]@]{0,40}@[^\[\]]*+\]|\[[\d,. –…-]++\]|\[TOC\]"
    r"|(?<![\w.])@\w(?:[\w:./-]*\w)?"
    r"(?:\([\w:-]*\))?|(?<![\w:]):[a-z][a-z_\d+-]*+:|\\[A-Za-z]+|`++[^\s`|]*+"
    r"|</?[A-Za-z][\w.]*+(?:\s+[\w-]+=(?:\"[^\"<]*\"|[^\s<]*))*(?:\s*/?>)?|\^\w+\^|~\w+~)"
    r"|(?P<note>\^\[)|(?P<bracket>[\[\]])|(?P<pipe>\|)|(?P<hard>(?:  |\\)\r?\n)"
    r"|(?P<mark>(?<![\w*])\*++(?=\S)|(?<=[^\s*])\*++(?!\d)|(?<!\w)_++(?=\w)|(?<=[^\W_])_++(?!\w)"
    r"|==(?=\w)|(?<=\w)==|~~))"
)
_LANGUAGE = re.compile(r"""(?<![\w-])lang=["']?([\w-]+)""")
_PICTURE = re.compile(
    r"""!\[(?P<text>(?:[^\[\]\\]|\\.|\[[^\[\]]*+\])*+)\]
    (?:\(\S*+\s+"(?P<title>[^"\\]*+)"\)|(?P<target>\([^\s)]*+\)?|\[[^\[\]]++\])|(?P<own>\[\])?)""",
    re.VERBOSE,
)
_SPAN_END = re.compile(r"\](?=\{(?:[#.]|[\w-]+=))")
_TAG = re.compile(r"<(/?)([\w-]+)")
_ESCAPED = re.compile(r"[\\`*_\[\]<|$~{]|&(?=#?\w+;)")


def escape(text: str) -> str:
    return _ESCAPED.sub(r"\\\g<0>", text)


def raw_end(text: str, start: int) -> int | None:
    """The end of the comment, script or listing that begins here, if one does."""
    found = _RAW.match(text, start)
    if not found:
        return None
    if name := found["element"]:
        return after(text, f"</{name}>", start)
    if name := found["environment"]:
        return after_near(text, f"\\end{{{name}}}", start) or found.end()
    if name := found["template"]:
        if found[0][1] == "%":
            return after(text, "%}", after(text, f"end{name}", start))
        return after(text, "}}", after(text, f"/{name}", start))
    return after(text, "-->" if found[0] == "<!--" else "*/}", start + 2)


def is_foreign(attributes: str) -> bool:
    """Whether Pandoc's attributes say that the text is in another language."""
    found = _LANGUAGE.search(attributes)
    return found is not None and locale_of(found[1]) == OTHER


def read_inline(out: Builder, start: int) -> Extract:
    source = out.source
    out.source = masked(source, _masks(out, start))
    reader = _Reader(out, start, {found.end() for found in _SPAN_END.finditer(source)})
    if _NEEDS_PARSER.search(out.source, start):
        # In ASCII the parser's byte offsets count code points.
        line = _WORD_CHARACTER.sub("a", out.source[start:]).encode("ascii", "replace").decode()
        line = _LEAD + line.replace("\n", " ").replace("\r", " ")
        reader.follow(_PARSER.events_with_range(line), line, start - len(_LEAD))
    else:
        reader.text(start, len(source))
    return out.finish()


def _masks(out: Builder, position: int) -> list[tuple[int, int, str]]:
    source, masks = out.source, []
    while found := _MASKED.search(source, position):
        what, (start, position) = found.lastgroup, found.span()
        mask = MASK_OPAQUE
        if what == "raw":
            position = raw_end(source, start) or position
            if found[0] in ("<!--", "{/*"):
                out.comment(start, position)
                mask = MASK_HIDDEN
            elif found["template"] == "comment":
                out.comment(after(source, "%}", start), position)
                mask = MASK_HIDDEN
        elif what == "code":
            position = after_near(source, found[0], position) or position
            continue
        elif what == "span":
            position = after_near(source, _CLOSERS[found[0]], position) or position
            if found[0][0] == "\\" and position == found.end():
                continue
            if found[0][0] == "{" and position == found.end():
                position = line_end(source, position)
        elif what == "tagged":
            end = after(source, "}", after(source, "]", start))
            if not is_foreign(source[source.index("]", start) : end]):
                continue
            position = end
        elif what == "attributes":
            mask = MASK_HIDDEN
            if found[0][-1] != "}":
                position = start + len(found[0].split(maxsplit=1)[0])
        elif what == "prefix":
            start, mask = start + 1, " "
        elif what is None or (what == "address" and "_" not in found[0]):
            continue
        if mask == MASK_OPAQUE and _fills_lines(source, start, position):
            # A figure or a formula on lines of its own ends the text before it.
            mask = "\f" if source.startswith(("{%", "{{<", "{{%"), start) else mask
            masks += [(start, position - 1, mask), (position - 1, position, "\f")]
        else:
            masks.append((start, position, mask))
    return masks


def _fills_lines(source: str, start: int, end: int) -> bool:
    before = source[max(0, start - 20) : start].rstrip(" \t>")
    following = source[end : end + 20].lstrip(" \t\r")
    return before[-1:] in ("", "\n") and following[:1] in ("", "\n")


class _Reader:
    def __init__(self, out: Builder, start: int, attributes: set[int]) -> None:
        """`attributes` has where those of Pandoc's spans begin."""
        self._attributes = attributes
        self._out = out
        self._start = start
        self._elements = Elements(out)
        self._is_row = out.kind == "cell"
        self._in_picture = False
        self._brackets: list[int] = []
        """Where each open bracket stands, or the `^` before it in an inline footnote."""

    def follow(self, events: Iterable[tuple[Any, Any]], line: str, shift: int) -> None:
        out = self._out
        run_start = run_end = skipped = self._start
        for event, where in events:
            start, end = max(where["start"] + shift, self._start), where["end"] + shift
            if end <= skipped or isinstance(event, str):
                continue
            ((name, value),) = event.items()
            literal = name == "Text" and value == line[where["start"] : where["end"]]
            if literal and start == run_end:
                run_end = end
                continue
            self.text(run_start, run_end)
            if literal:
                if out.source[start - 1] == "\\" and out.source[start] != "@":
                    out.letters(value[0], start - 1, start + 1)
                    start += 1
                run_start, run_end = start, end
                continue
            run_start = run_end = 0
            if name == "InlineHtml":
                self._tag(start, end)
            elif self._elements.hidden or name == "End":
                pass
            elif name == "Text":
                out.letters(value, start, end)
            elif name != "Start" or _is_opaque(value):
                out.opaque(start, end)
                self._picture(start, end)
                skipped = end
        self.text(run_start, run_end)

    def text(self, position: int, end: int) -> None:
        out = self._out
        if position >= end or self._elements.hidden:
            return
        for found in _LEFTOVER.finditer(out.source, position, end):
            what = found.lastgroup
            if what == "address" or (what == "pipe" and not self._is_row):
                continue
            out.text(position, found.start())
            position = found.end()
            if what == "citation" and not is_cross_reference(found[0]):
                out.citation(*found.span(), "parenthetical")
            elif what == "numbers":
                out.citation(*found.span(), "either")
            elif what in ("opaque", "citation"):
                out.opaque(*found.span())
            elif what == "picture":
                out.opaque(*found.span())
                self._picture(*found.span())
            elif what == "note_mark":
                out.note_mark()
            elif what == "pipe":
                out.cut("cell")
            elif what == "hard":
                out.line_break(*found.span())
            elif what == "mark":
                out.strays += 1
            elif what == "note":
                self._brackets.append(found.start())
                out.note_mark()
                out.begin_aside("paragraph")
            elif found[0] == "[":
                self._brackets.append(found.start())
            elif found[0][0] == "]" and self._brackets:
                opener = self._brackets.pop()
                if out.source[opener] == "^":
                    out.end_aside()
                elif not found[0].strip("[] ") and position not in self._attributes:
                    # The text is also the label, and its definition may be in another file.
                    out.guards.append(Guard(opener, position))
        out.text(position, end)

    def _picture(self, start: int, end: int) -> None:
        out = self._out
        found = None if self._in_picture else _PICTURE.match(out.source, start, end)
        if not found:
            return
        if not (found["title"] or found["target"]):
            out.guards.append(Guard(start, end))  # Its text is also its label.
        if is_label(out.source, *found.span("text")):
            out.begin_aside("heading")
            self._in_picture = True
            self.text(*found.span("text"))
            self._in_picture = False
            out.end_aside()
        if found["title"]:
            self._elements.label(*found.span("title"), backslashed)

    def _tag(self, start: int, end: int) -> None:
        tag = _TAG.match(self._out.source, start)
        if not tag:
            return
        is_empty = self._out.source[end - 2] == "/"
        if tag[2][0].isupper() and not tag[2].isupper() and is_empty:
            self._out.opaque(start, end)
        elif tag[1]:
            self._elements.close(tag[2].lower(), start, end)
        else:
            self._elements.open(tag[2].lower(), start, end)


def _is_opaque(tag: Any) -> bool:
    """Whether an element is an image, or a link that shows its own address."""
    if isinstance(tag, str):
        return False
    return "Image" in tag or tag.get("Link", {}).get("link_type") in ("Autolink", "Email")

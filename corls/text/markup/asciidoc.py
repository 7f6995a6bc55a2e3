"""AsciiDoc, as Asciidoctor reads it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from corls.text.markup.builder import Builder
from corls.text.markup.guards import has_same_line_marks
from corls.text.markup.lines import after_line, line_end, paragraph_end, skip_blank_lines
from corls.text.markup.spans import Spans
from corls.text.prose import Extract, Links, Syntax, UnitKind

_RAW_DELIMITER = re.compile(r"-{4,}|\.{4,}|\+{4,}|/{4,}|```|[,:]={3,}")
_DELIMITER = re.compile(r"={4,}|\*{4,}|_{4,}|--|\+|'{3,}|<<<|(?:[-*] ?){3}")
_TABLE = re.compile(r"[|!]={3,}")
_ATTRIBUTES = re.compile(r"\[(?:[\w\[.#%,\"{].*)?\]")
_RAW_STYLE = re.compile(
    r"\[(?:source|listing|literal|pass|stem|latexmath|asciimath|comment|plantuml|mermaid|ditaa|,)"
)
_ENTRY = re.compile(r":!?\w[\w-]*!?:(?!\S)(?:[^\n]*\\\r?\n)*+")
_DESCRIPTION = re.compile(r":(?:description|doctitle): +(?=.*[^\\]$)")
_BLOCK_MACRO = re.compile(r"[a-z]\w*::(?:[^\s\[][^\[\n]*+)?\[.*\]")
_TITLE = re.compile(r"(?:={1,6}|#{1,6}) +|\.(?=[^\s.])")
_UNDERLINE = re.compile(r"([-=~^+])\1+(?=\s*?\n|\Z)")
_ITEM = re.compile(r"[ \t]*(?:\*{1,5}|-|\.{1,5}|\d+\.|[a-zA-Z]\.|<[\d.]+>) +(?:\[[ x*]\] +)?")
_TERM = re.compile(r"[^\n]{1,200}?(?:::|;;)(?!\S)")
_LEAD = re.compile(r"(?:NOTE|TIP|IMPORTANT|CAUTION|WARNING): +|(?:> ?)*")
_INTERRUPTS = re.compile(
    rf"(?:{_RAW_DELIMITER.pattern}|{_DELIMITER.pattern}|{_TABLE.pattern}|{_ATTRIBUTES.pattern}"
    rf"|{_BLOCK_MACRO.pattern})[ \t\r]*(?:\n|\Z)|//|:description:|\|"
    rf"|{_ITEM.pattern}|{_TERM.pattern}"
)
_CELL = r"(?:(?<!\S)[\d.]*[*+]?[<^>.]*[adehlmsv]?)?(?<!\\)\|"
_REFERENCE = re.compile(r"<<([^<>,]+)|xref:[^\s\[#]*#?([^\s\[]*)\[")

_INLINE = r"""
    (?P<hidden>\\(?=[*_`\#{\[<|]) | \[\[[^\[\]]*+\]\] | \(\(\([^()]*+\)\)\) | \(\(|\)\)(?<=\w..)
        | \[[\w.\#%][\w.\#% -]*+\](?=[\#*_`]) | \*\* | __ | \#\#
        | (?<=["'])`(?=\w) | (?<=\S)`(?=["'](?!\w))
        | \^\S+?\^ | <<[^<>,]*+,\s*(?=[^<>]*>>) | >> | (?:anchor|indexterm):[^\s\[]*+\[[^\[\]]*+\]
        | \^(?=\]) | ,\ ?(?:window|role|opts|id|title)=[^\[\]]{0,200}+(?=\]) | \ =++(?=\s*+\Z))
  | (?P<note>footnote:[\w-]*+\[)
  | (?P<alt>\bimage::?[^\s\[:][^\n\[]{0,300}+\[)
  | (?P<link>(?:\b(?:link|xref|mailto):|\b[a-z]+://)[^\s\[]++\[(?=[^\[\]=,]++(?:,[^\[\]]*+)?\]))
  | (?P<dash>(?<!\S)--(?!\S) | (?<=\w)--(?=\w))
  | (?P<opaque>(?<!\w)(?:[a-z]++:(?!\s)[^\s\[]{0,300}+\[[^\[\]]*+\]? | [a-z]++://[^\s\[|]*[\w/])
        | ``[^`]++`` | `[^`]++` | `\S* | \+\+\+.{1,500}?\+\+\+ | \+\+[^+\s][^+]*+\+\+
        | (?<![\w+])\+[^+\s][^+]*+(?<!\s)\+(?!\w) | \{[\w:-]++\} | <<[^<>]*+(?:>>)? | ~\S+?~)
  | (?P<break>\ \+(?=\r?\n|\Z)) | (?P<cut>(?:::++|;;)(?!\S) CELL) | (?P<bracket>[\[\]])
"""
_SPANS = Spans(_INLINE.replace("CELL", ""), "*_#")
_CELL_SPANS = Spans(_INLINE.replace("CELL", f"|{_CELL}"), "*_#")


class _State(NamedTuple):
    in_table: bool = False
    is_raw: bool = False
    """Whether the attributes above say that the next block is not prose."""


def _scan(text: str, start: int, state: _State | None) -> tuple[int, object, _State]:
    """The context is the block's kind and where in it the text begins."""
    in_table, is_raw = state or _State()
    end, plain = line_end(text, start), _State(in_table)
    line = text[start:end].rstrip()
    if not line:
        return max(end, skip_blank_lines(text, start)), None, _State(in_table, is_raw)
    if line.startswith("```"):
        return after_line(text, "```", end), None, plain
    if _RAW_DELIMITER.fullmatch(line) or (is_raw and _DELIMITER.fullmatch(line)):
        return after_line(text, line, end), None, plain
    if line.startswith("//"):
        return end, ("comment", 0), _State(in_table, is_raw)
    if _TABLE.fullmatch(line):
        return end, None, _State(not in_table)
    if _ATTRIBUTES.fullmatch(line):
        return end, None, _State(in_table, is_raw or bool(_RAW_STYLE.match(line)))
    if description := _DESCRIPTION.match(line):
        return end, ("heading", description.end()), plain
    if entry := _ENTRY.match(text, start):
        return line_end(text, entry.end()), None, plain
    if _DELIMITER.fullmatch(line):
        return end, None, plain
    if _BLOCK_MACRO.fullmatch(line):
        return end, ("heading", 0) if line.startswith("image") else None, plain
    if title := _TITLE.match(line):
        # The author and the revision follow the document's title.
        stop = paragraph_end(text, start, _INTERRUPTS) if line.startswith("= ") else end
        return stop, ("heading", title.end()), _State(in_table, is_raw and line[0] == ".")
    underline = _UNDERLINE.match(text, end)
    if underline and abs(len(underline[0]) - len(line)) < 2 and line[0].isalnum():
        return line_end(text, end), ("heading", 0), plain
    item = _ITEM.match(line)
    if is_raw or (line[0] in " \t" and not (item or in_table or _TERM.match(line))):
        return paragraph_end(text, start, _DELIMITER), None, plain
    kind: UnitKind = "cell" if in_table else "item" if item or _TERM.match(line) else "paragraph"
    lead = item or _LEAD.match(line)
    return paragraph_end(text, start, _INTERRUPTS), (kind, lead.end() if lead else 0), plain


def _read(source: str, context: tuple[UnitKind, int]) -> Extract:
    kind, start = context
    out = Builder(source, kind)
    if source.startswith("//"):
        out.comment(0, len(source.rstrip()))
    else:
        end = line_end(source, 0) if kind == "heading" else len(source)
        (_CELL_SPANS if kind == "cell" else _SPANS).read(out, start, end)
    return out.finish()


def _targets(text: str) -> Iterator[str]:
    return (first or second for first, second in _REFERENCE.findall(text))


def _anchors(source: str, context: tuple[str, int]) -> list[tuple[int, int]]:
    return [(context[1], line_end(source, 0))] if context[0] == "heading" else []


SYNTAX = Syntax(_scan, _read, str, has_same_line_marks, Links(_targets, _anchors))

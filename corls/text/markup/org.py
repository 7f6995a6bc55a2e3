"""Emacs' Org."""

import re
from collections.abc import Iterator

from corls.text.markup.builder import Builder
from corls.text.markup.guards import has_same_line_marks
from corls.text.markup.lines import REACH, line_end, paragraph_end, skip_blank_lines
from corls.text.markup.spans import Spans
from corls.text.prose import Extract, Links, Syntax, UnitKind

_KEYWORDS = "TODO|DONE|NEXT|WAIT(?:ING)?|HOLD|STARTED|DOING|CANCELL?ED|SOMEDAY|COMMENT"
_HEADING = re.compile(rf"\*+ +(?:(?:{_KEYWORDS})(?: +|$))?(?:\[#\w\] *)?")
_TAGS = re.compile(r"(?<!\S):[\w@#%:]++(?<=:)\s*\Z")
_CAPTION = re.compile(r"[ \t]*#\+(?:(?:sub)?title|caption|description)(?:\[.*\])?: *", re.I)
_RAW_BLOCK = re.compile(r"[ \t]*#\+begin_(src|example|export|comment)\b", re.I)
_DRAWER = re.compile(r"[ \t]*:(?:PROPERTIES|LOGBOOK):\s*$", re.I)
_DRAWER_END = re.compile(r"\n[ \t]*:END:|(?=\n\*+ )", re.I)
_ENVIRONMENT = re.compile(r"[ \t]*\\begin(\{[\w*]+\})")
_NO_PROSE = re.compile(
    r"[ \t]*(?:#\+|:(?:[\w-]+\+?:)?(?!\S)|-{5}|\|-|\+-[-+]"
    r"|(?:SCHEDULED|DEADLINE|CLOSED|CLOCK):|%%\()"
)
_COMMENT = re.compile(r"[ \t]*#(?!\S)")
_ITEM = re.compile(r"[ \t]*(?:[-+]|(?<=[ \t])\*|\d+[.)]) +(?:\[@\d+\] *)?(?:\[[ Xx-]\] +)?")
_NOTE = re.compile(r"\[fn:[\w-]+\] *|")
_INTERRUPTS = re.compile(
    rf"\*+ |[ \t]*\||\[fn:[\w-]+\]|{_NO_PROSE.pattern}|{_COMMENT.pattern}|{_ITEM.pattern}"
    rf"|{_ENVIRONMENT.pattern}"
)
_TARGET = re.compile(r"\[\[(?:[^\[\]]*::)?([^\[\]]+)\]")

_INLINE = r"""
    (?P<link>\[\[[^\[\]]++\]\[(?=[^\[\]]++\]\])) | (?P<note>\[fn:[\w-]*+:)
  | (?P<hidden>(?<=\])\] | \ ?\[fn:[\w-]++\] | \ ?\[\d*+(?:%|/\d*+)\] | <<<?[^<>]++>>>? | \\-)
  | (?P<dash>(?<!-)---?(?!-)(?![a-z]))
  | (?P<citation>\[cite(?:/[\w/]*+)?:[^\[\]]*+\])
  | (?P<opaque>\[\[[^\[\]]*+\]{0,2} | [<\[]\d{4}-\d\d-\d\d[^<>\[\]\n]*+[>\]]?
        | (?<!\w)(?P<verbatim>[=~])(?=\S)(?s:.{1,300}?)(?<=\S)(?P=verbatim)(?!\w)
        | (?<!\w)(?:[a-z]++://|(?:file|mailto|id|doi|[a-z]{0,9}cite[a-z]?|(?:eq)?ref|label):)
          [^\s\]|]*[\w/] | \{\{\{[^{}]*+\}\}\} | @@\w+:[^@]*+@@
        | \b(?:src|call)_[\w-]++(?:\[[^\[\]]*+\])?[{(][^{}\n]{0,300}[})]
        | \$\$[^$]++\$\$ | \$[^\s$][^$]{0,300}+(?<!\s)\$(?!\w) | \\[(\[](?s:.{0,500}?)\\[)\]]
        | \\[A-Za-z]++(?:\{[^{}]*+\})*+ | [_^]\{[^{}]*+\})
  | (?P<break>\\\\(?=[ \t\r]*+(?:\n|\Z))) | (?P<cut>(?<!\S)::(?!\S) CELL) | (?P<bracket>[\[\]])
"""
_SPANS = Spans(_INLINE.replace("CELL", ""), "*/_+")
_CELL_SPANS = Spans(_INLINE.replace("CELL", r"|\|"), "*/_+")


def _scan(text: str, start: int, state: object) -> tuple[int, tuple[str, int] | None, str]:
    """The context is the block's kind and where in it the text begins."""
    end = line_end(text, start)
    line = text[start:end].rstrip()
    if not line:
        return max(end, skip_blank_lines(text, start)), None, ""
    if title := _HEADING.match(line) or _CAPTION.match(line):
        return end, ("heading", title.end()), ""
    if block := _RAW_BLOCK.match(line):
        closer = re.compile(rf"\n[ \t]*#\+end_{block[1]}", re.I).search(text, end - 1)
        return line_end(text, closer.end()) if closer else len(text), None, ""
    if _DRAWER.match(line):
        closer = _DRAWER_END.search(text, end - 1)
        return line_end(text, closer.end()) if closer else len(text), None, ""
    if formula := _ENVIRONMENT.match(line):
        stop = text.find(f"\\end{formula[1]}", start, start + REACH)
        return line_end(text, stop) if stop >= 0 else paragraph_end(text, start, _HEADING), None, ""
    if _COMMENT.match(line):
        return end, ("comment", 0), ""
    if _NO_PROSE.match(line):
        return end, None, ""
    if line.lstrip().startswith("|"):
        return end, ("cell", 0), ""
    item = _ITEM.match(line)
    lead = item or _NOTE.match(line)
    context = "item" if item else "paragraph", lead.end() if lead else 0
    return paragraph_end(text, start, _INTERRUPTS), context, ""


def _read(source: str, context: tuple[UnitKind, int]) -> Extract:
    kind, start = context
    out = Builder(source, kind)
    if _COMMENT.match(source):
        out.comment(0, len(source.rstrip()))
    else:
        (_CELL_SPANS if kind == "cell" else _SPANS).read(out, start, _end(source, context))
    return out.finish()


def _end(source: str, context: tuple[str, int]) -> int:
    tags = _TAGS.search(source, context[1]) if context[0] == "heading" else None
    return tags.start() if tags else len(source)


def _anchors(source: str, context: tuple[str, int]) -> Iterator[tuple[int, int]]:
    if context[0] == "heading":
        yield context[1], _end(source, context)


SYNTAX = Syntax(_scan, _read, str, has_same_line_marks, Links(_TARGET.findall, _anchors))

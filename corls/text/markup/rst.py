"""reStructuredText, with Sphinx's roles and directives."""

import re

from corls.text.markup.builder import Builder
from corls.text.markup.citations import CitationKind
from corls.text.markup.lines import is_overlong, line_end, skip_blank_lines
from corls.text.prose import Extract, Syntax, UnitKind

_ADORNMENT = re.compile(r"""([-=~^"'`#*+_.:])\1{2,}$|==$|--$""")
_GRID_BORDER = re.compile(r"\+[-=][-=+]*\+$")
_COLUMN_BORDER = re.compile(r"=+(?: +=+)+$|-+(?: +-+)+$")
_MARKER = re.compile(
    r"(?:(?:[-*+•‣|]|\(?(?:\d{1,3}|#|[a-z])\)|(?:\d{1,3}|#|[a-z])\.)(?: +|$)){1,9}"
)
_FIELD = re.compile(r":[^:`\s][^:`]*:(?: +|$)")
_EXPLICIT = re.compile(r"\.\.(?: +(?:(?P<note>\[[^\]\s]+\] *)|(?P<name>[\w:-]+?):: *)?|$)|__ ")
_WITH_TEXT = """note warning tip hint important caution danger error attention seealso todo
    admonition topic sidebar rubric epigraph highlights pull-quote centered"""
_WITH_BODY = """figure list-table table container only compound glossary hlist versionadded
    versionchanged deprecated tabs tab tab-set tab-item dropdown card grid grid-item-card"""
_TEXT_DIRECTIVES = set(_WITH_TEXT.split())
_PROSE_DIRECTIVES = _TEXT_DIRECTIVES | set(_WITH_BODY.split())
_KINDS: dict[str, UnitKind] = {
    "paragraph": "paragraph",
    "heading": "heading",
    "item": "item",
    "comment": "paragraph",
    "row": "cell",
    "grid": "cell",
}
_LINK_ROLES = {"ref", "doc", "term", "download", "any"}
_PROSE_ROLES = {"emphasis", "strong", "dfn", "title-reference", "t"}
_CITATION_ROLES: dict[str, CitationKind] = {
    "cite": "either",
    "cite:p": "parenthetical",
    "footcite": "note",
    "footcite:p": "note",
}

_INLINE = re.compile(
    r"(?=[\\`:*|\[_h])(?:\\(?P<escaped>.)|(?P<address>https?://[^\s`]+)"
    r"|(?P<literal>``.{1,500}?``|``\S*)"
    r"|(?::(?P<role>[\w:.+-]{1,40}):|_)?`(?P<text>[^`]++)`(?P<suffix>__?|:[\w:.+-]{1,40}:)?"
    r"|(?P<note>\[(?:\d+|[#*][\w-]*)\]_)"
    r"|(?P<citation>\[[\w.-]+\]_)"
    r"|(?P<opaque>(?<!\w)\|[^\s|][^|\n]{0,80}(?<! )\|_{0,2}|(?::[\w:-]{1,40}:)?`\S*)"
    r"|(?P<mark>(?<![\w*])\*\*?(?=[^\s*])|(?<=[^\s*])\*\*?(?![\w*])|(?<=[^\W_])__?(?!\w))"
    r"|(?P<colons>::(?=\s*\Z)))",
    re.DOTALL,
)
_SIMPLE_CELL = re.compile(r"\S+(?: \S+)*")
_GRID_CELL = re.compile(r"(?<=\|)(?:[^|\n]|(?<=\S)\|(?= )(?!  )|(?<= )\|(?=\S))*(?=\|)")
_ESCAPED = re.compile(r"[\\*`|]|_(?!\w)")


def scan(text: str, start: int, state: object) -> tuple[int, object, object]:
    """The state is "table" in a simple table, or the indentation that a literal block exceeds."""
    end, indent, line = _line(text, start)
    if not line:
        return max(end, skip_blank_lines(text, start)), None, "" if state == "table" else state
    if isinstance(state, int) and indent > state:
        return _indented_end(text, end, state), None, ""
    if _COLUMN_BORDER.match(line):
        return end, None, "table"
    if state == "table":
        return end, ("row", 0), "table"
    if _ADORNMENT.match(line) or _GRID_BORDER.match(line):
        return end, None, ""
    if line.startswith(">>>"):
        return _lines_end(text, end, ""), None, ""
    if line[0] == "|" and line[-1] == "|" and line[1:2] == " ":
        return _lines_end(text, end, "|"), ("grid", 0), ""
    kind: UnitKind = "paragraph"
    if (bullet := _MARKER.match(line)) and line.startswith(".. ", bullet.end()):
        indent, line = indent + bullet.end(), line[bullet.end() :]
    marker = _EXPLICIT.match(line)
    if marker and not marker["note"]:
        if marker["name"] not in _PROSE_DIRECTIVES:
            if line == ".." and not _line(text, end)[2]:
                return end, None, ""
            return _indented_end(text, end, indent), ("comment", 0), ""
        if marker["name"] not in _TEXT_DIRECTIVES or marker.end() == len(line):
            return _lines_end(text, end, ":"), None, ""
    elif not marker and (marker := _MARKER.match(line) or _FIELD.match(line)):
        kind = "item"
        if line[0] == ":" and " " not in line[marker.end() :]:
            return end, None, ""
    offset = indent + (marker.end() if marker else 0)
    first = end
    while end < len(text) and not is_overlong(text, start, end):
        stop, depth, following = _line(text, end)
        if _ADORNMENT.match(following):
            if end == first:
                return end, ("heading", 0 if line[0].isdigit() else offset), ""
            break
        if not following or following.startswith(".. ") or _FIELD.match(following):
            break
        if depth <= indent if marker else depth != indent:
            # A line with an indented one under it is the term of a definition list.
            kind = "item" if depth > indent and end == first else kind
            break
        end, line = stop, following
    literal = line.endswith("::")
    return end, (kind, offset), (offset if kind == "item" else indent) if literal else ""


def _line(text: str, start: int) -> tuple[int, int, str]:
    end = line_end(text, start)
    line = text[start:end].rstrip()
    content = line.lstrip()
    indent = len(line) - len(content)
    return end, indent, content


def _indented_end(text: str, position: int, indent: int) -> int:
    while position < len(text):
        end, depth, line = _line(text, position)
        if line and depth <= indent:
            break
        position = end
    return position


def _lines_end(text: str, position: int, prefix: str) -> int:
    """The end of the lines that are not blank and begin with `prefix`."""
    while position < len(text):
        end, _, line = _line(text, position)
        if not line or not line.startswith(prefix):
            break
        position = end
    return position


def read(source: str, context: tuple[str, int]) -> Extract:
    shape, offset = context
    out = Builder(source, _KINDS[shape])
    if shape == "comment":
        out.comment(0, len(source.rstrip()))
    elif shape == "row":
        for cell in _SIMPLE_CELL.finditer(source):
            _inline(out, *cell.span())
            out.cut()
    elif shape == "grid":
        _grid_row(out)
    else:
        _inline(out, offset, len(source))
    return out.finish()


def _grid_row(out: Builder) -> None:
    """A cell's lines are those that begin in the same column."""
    columns: dict[int, list[tuple[int, int]]] = {}
    start = 0
    while start < len(out.source):
        end = line_end(out.source, start)
        for cell in _GRID_CELL.finditer(out.source, start, end):
            columns.setdefault(cell.start() - start, []).append(cell.span())
        start = end
    for lines in columns.values():
        for start, end in lines:
            content = out.source[start:end].lstrip()
            marker = _MARKER.match(content)
            if marker or not content:
                out.cut()
            _inline(out, end - len(content) + (marker.end() if marker else 0), end)
            out.space(end, end + 1)
        out.cut()


def _inline(out: Builder, position: int, end: int) -> None:
    for found in _INLINE.finditer(out.source, position, end):
        if found["address"]:
            continue
        out.text(position, found.start())
        start, position = found.span()
        if found["escaped"]:
            out.letters(found["escaped"].strip(), start, position)
        elif found["text"]:
            _interpreted(out, found)
        elif found["literal"] or found["opaque"]:
            out.opaque(start, position)
        elif found["citation"]:
            out.citation(start, position, "either")
        elif found["note"]:
            out.note_mark()
        elif found["colons"] and out.source[start - 1 : start].strip():
            out.letters(":", start, position)
    out.text(position, end)


def _interpreted(out: Builder, found: re.Match[str]) -> None:
    """The title of a link is prose; a target, or text in some other role, is not."""
    start, end = found.span("text")
    title, bracket, _ = found["text"].partition("<")
    is_link = found["suffix"] in ("_", "__")
    if bracket and title.strip() and (is_link or found["role"] in _LINK_ROLES):
        _inline(out, start, start + len(title.rstrip()))
    elif not bracket and (is_link or found["role"] in _PROSE_ROLES):
        _inline(out, start, end)
    elif found["role"] in _CITATION_ROLES:
        out.citation(*found.span(), _CITATION_ROLES[found["role"]])
    else:
        out.opaque(*found.span())


SYNTAX = Syntax(scan, read, lambda text: _ESCAPED.sub(r"\\\g<0>", text))

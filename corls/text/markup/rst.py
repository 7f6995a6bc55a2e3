"""reStructuredText, with Sphinx's roles and directives."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from corls.text.markup.builder import Builder
from corls.text.markup.citations import CitationKind
from corls.text.markup.columns import column_starts, read_columns, read_grid
from corls.text.markup.directives import PROSE_OPTION, TITLED, WITH_PROSE
from corls.text.markup.guards import Guard, has_same_line_marks
from corls.text.markup.lines import REACH, is_overlong, line_end, line_ranges, skip_blank_lines
from corls.text.prose import Extract, Links, Syntax, UnitKind

_ADORNMENT = re.compile(r"([!-/:-@\[-`{-~])\1{2,}$|([-=~^*#+])\2$")
_GRID_BORDER = re.compile(r"\+[-=][-=+]*\+$")
_COLUMN_BORDER = re.compile(r"=+(?: +=+)+$|-+(?: +-+)+$")
_LATER_BORDER = re.compile(r"\n[ \t]*=+ +=[ =]*(?=\r?\n|\Z)")
_MARKER = re.compile(
    r"(?:(?:[-*+•‣|]|\(?(?:\d{1,3}|#|[a-z])\)|(?:\d{1,3}|#|[a-z])\.)(?: +|$)){1,9}"
)
_FIELD = re.compile(r":[^:`\s][^:`]*:(?: +|$)")
_LAYOUT = re.compile(r":(?:class|name|widths|align|class-\w+):")
_EXPLICIT = re.compile(r"\.\.(?: +(?:(?P<note>\[[^\]\s]+\] *)|(?P<name>[\w:-]+?):: *)?|$)|__ ")
_CAPTIONED = {"table", "list-table", "csv-table", "contents"}
_QUOTE_MARK = re.compile(r"[!-/:-@\[-`{-~]")
_KINDS: dict[str, UnitKind] = {
    "paragraph": "paragraph",
    "heading": "heading",
    "item": "item",
    "comment": "paragraph",
    "options": "heading",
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
_REFERENCE_END = re.compile(r"_(?<=[^\s_]_)(?!\w)")
_REFERENCE = re.compile(r"(?:`[^`<]+`|<[^<>`]+|[^\W_][\w.+:-]*)\Z")
_ROLE_TARGET = re.compile(r":(?:ref|term|any):`(?:[^`<]*<)?([^`]+)`")
_NAMED_LINK = re.compile(r"`([^`<]+)<[^`]+>`_(?!_)")
_DELIMITER = re.compile(r"(?::[\w:.+-]{1,40}:|_)?`+_*|\*+|\|_*|\[|\]_|_+(?!\w)")
_ESCAPED = re.compile(r"[\\*`|]|_(?!\w)")


class _Table(NamedTuple):
    columns: tuple[int, ...]
    after_border: bool


class _Shape(NamedTuple):
    name: str
    offset: int = 0
    """Where the text begins."""
    columns: tuple[int, ...] = ()
    underline: int = 0


def scan(text: str, start: int, state: object) -> tuple[int, _Shape | None, object]:
    """The state is a simple table, "grid", or the indentation that a literal block exceeds."""
    end, indent, line = _line(text, start)
    if not line:
        end = max(end, skip_blank_lines(text, start))
        if isinstance(state, _Table) and not state.after_border:
            return end, None, state if _LATER_BORDER.search(text, end - 1, end + REACH - 9) else ""
        return end, None, state if isinstance(state, int) else ""
    if isinstance(state, int) and indent > state:
        return _indented_end(text, end, state), None, ""
    if indent == state and _QUOTE_MARK.match(line) and not _EXPLICIT.match(line):
        # A literal block need not be indented if its lines begin with the same mark.
        return _lines_end(text, end, line[0]), None, ""
    if isinstance(state, _Table):
        is_border = not line.strip("-= ")
        row = None if is_border else _Shape("row", columns=state.columns)
        return end, row, _Table(state.columns, is_border and line[0] == "=")
    if _COLUMN_BORDER.match(line):
        return end, None, _Table(column_starts(text[start:end]), True)
    if _GRID_BORDER.match(line):
        return end, None, "grid"
    if _ADORNMENT.match(line):
        return end, None, ""
    if line.startswith(">>>"):
        return _lines_end(text, end, ""), None, ""
    if line[0] in "|+" if state == "grid" else line.startswith("| ") and line[-1] == "|":
        return _lines_end(text, end, "|"), _Shape("grid"), "grid"
    kind: UnitKind = "paragraph"
    if (bullet := _MARKER.match(line)) and line.startswith(".. ", bullet.end()):
        indent, line = indent + bullet.end(), line[bullet.end() :]
    marker = _EXPLICIT.match(line)
    if marker and not marker["note"]:
        name = (marker["name"] or "").lower()
        if name in _CAPTIONED and marker.end() < len(line):
            return end, _Shape("heading", indent + marker.end()), "" if name in TITLED else indent
        if name not in WITH_PROSE:
            if line == ".." and not _line(text, end)[2]:
                return end, None, ""
            return _indented_end(text, end, indent), _Shape("options" if name else "comment"), ""
        if name not in TITLED or marker.end() == len(line):
            return _lines_end(text, end, ":"), _Shape("options"), ""
    elif not marker and (marker := _MARKER.match(line) or _FIELD.match(line)):
        kind = "item"
        if line[0] == ":" and (" " not in line[marker.end() :] or _LAYOUT.match(line)):
            return end, None, ""
    offset = indent + (marker.end() if marker else 0)
    first = end
    while end < len(text) and not is_overlong(text, start, end):
        stop, depth, following = _line(text, end)
        if _ADORNMENT.match(following):
            if end == first:
                offset = 0 if line[0].isdigit() else offset
                return end, _Shape("heading", offset, underline=depth + len(following)), ""
            break
        if not following or following.startswith(".. ") or _FIELD.match(following):
            break
        if depth <= indent if marker else depth != indent:
            # A line with an indented one under it is the term of a definition list.
            kind = "item" if depth > indent and end == first else kind
            break
        end, line = stop, following
    literal = line.endswith("::")
    return end, _Shape(kind, offset), (offset if kind == "item" else indent) if literal else ""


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


def read(source: str, context: _Shape) -> Extract:
    shape, offset, columns, underline = context
    out = Builder(source, _KINDS[shape])
    if shape == "comment":
        out.comment(0, len(source.rstrip()))
    elif shape == "options":
        _read_options(out)
    elif shape == "row":
        read_columns(out, columns, _inline)
    elif shape == "grid":
        read_grid(out, _inline)
    else:
        _inline(out, offset, len(source))
    if underline:
        room = max(0, underline - len(source.rstrip()))
        out.guards.append(Guard(-1, len(source) + 1, "room", room))
    return out.finish()


def _read_options(out: Builder) -> None:
    for start, end in islice(line_ranges(out.source), 1, None):
        line = out.source[start:end].lstrip()
        if not line.startswith(":"):
            break
        if option := PROSE_OPTION.match(line):
            _inline(out, end - len(line) + option.end(), end)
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
            out.guards.append(Guard(start - 1, position + 1))
        elif found[0][0] == "_":
            name = _REFERENCE.search(out.source, max(0, start - 80), start)
            out.guards.append(Guard((name.start() if name else start) - 1, position))
    out.text(position, end)


def _interpreted(out: Builder, found: re.Match[str]) -> None:
    """The title of a link is prose; a target, or text in some other role, is not."""
    start, end = found.span("text")
    title, bracket, _ = found["text"].partition("<")
    is_link = found["suffix"] in ("_", "__")
    if not bracket and found["suffix"] == "_":
        out.guards.append(Guard(*found.span()))
    if bracket and title.strip() and (is_link or found["role"] in _LINK_ROLES):
        _inline(out, start, start + len(title.rstrip()))
    elif not bracket and (is_link or found["role"] in _PROSE_ROLES):
        _inline(out, start, end)
    elif found["role"] in _CITATION_ROLES:
        out.citation(*found.span(), _CITATION_ROLES[found["role"]])
    else:
        out.opaque(*found.span())


def _is_intact(old: str, new: str) -> bool:
    """Inline markup counts only between spaces and certain marks, so its neighbours must stay."""
    return _neighbours(old) == _neighbours(new) and has_same_line_marks(old, new)


def _neighbours(source: str) -> list[tuple[str, str, str]]:
    def kind(character: str, spaces: str) -> str:
        return "a" if character.isalnum() else " " if character in spaces else character

    found = []
    for mark in _DELIMITER.finditer(source):
        start, end = mark.span()
        if source[start - 1 : start] != "\\":
            following = kind(source[end : end + 1], " \r\n,.;:!?")
            before = kind(source[max(start - 1, 0) : start], " \n")
            found.append(
                ("a" if before in ",." and following == " " else before, mark[0], following)
            )
    return found


def _targets(text: str) -> Iterator[str]:
    yield from _ROLE_TARGET.findall(text)
    for end in _REFERENCE_END.finditer(text):
        if name := _REFERENCE.search(text, max(0, end.start() - 120), end.start()):
            yield name[0]


def _anchors(source: str, shape: _Shape) -> Iterator[tuple[int, int]]:
    if shape.name in ("heading", "item"):
        yield 0, len(source)
    if ">`_" in source:
        yield from (link.span(1) for link in _NAMED_LINK.finditer(source))


def _escape(text: str) -> str:
    return _ESCAPED.sub(r"\\\g<0>", text)


SYNTAX = Syntax(scan, read, _escape, _is_intact, Links(_targets, _anchors))

"""Markdown's blocks: one to a paragraph, heading or table row, however it is nested.

No Markdown parser can resume in the middle of a list or a quotation, so the containers that are
open are followed here, and the parser is given one block at a time.
"""

import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple, cast
from urllib.parse import unquote

from corls.text.locales import DANISH
from corls.text.markup.builder import Builder
from corls.text.markup.columns import column_starts
from corls.text.markup.directives import TITLED, WITH_PROSE
from corls.text.markup.front_matter import read_front_matter
from corls.text.markup.guards import Guard, has_same_line_marks
from corls.text.markup.lines import REACH, after_near, is_overlong, line_end, line_ranges
from corls.text.markup.markdown_inline import escape, is_foreign, raw_end, read_inline
from corls.text.prose import Extract, Links, Syntax, UnitKind, joined

_QUOTE = 0
DEEPEST = 32

_OPENER = re.compile(
    r" {0,3}(?:(?P<quote>> ?)|(?P<note>\[\^[^\]\s]+\]: *)"
    r"|(?:[-+*:]|(?P<number>\d{1,9})[.)])(?: {1,4}(?=\S)| |$))"
)
_QUOTE_MARK = re.compile(r" {0,3}> ?")
_RULE = re.compile(r" {0,3}(?:(?:-[ ]*){3,}|(?:\*[ ]*){3,}|(?:_[ ]*){3,})$")
_UNDERLINE = re.compile(r" {0,3}(?:=+|-+)$")
_FENCE = re.compile(r" *(`{3,}(?=[^`]*$)|~{3,})")
_HEADING = re.compile(r" {0,3}#{1,6}(?: +|$)")
_DELIMITER_ROW = re.compile(r"(?=[^|]*\|)(?=[^-]*-)[-|: +]+$")
_ADMONITION = re.compile(r" {0,3}(?:!!!|\?\?\?\+?|===) +[\w\"]")
_NO_PROSE = re.compile(
    r" {0,3}(?::::|=+$|--$|\([\w:.-]+\)=$"
    r"|\*?\[[^\]^][^\]]*\]: *(?:<[^<>]*>|\S+)(?: +[\"'({].*)?$|\+[-=+:]+\+$)"
)
# Its address and its title may each have a line of their own.
_DEFINITION = re.compile(
    r"""\[[^\]^][^\]]{0,300}\]:[ \t]*+(?:\r?\n[ \t>]*+)?(?:<[^<>\n]*>|\S++)[ \t]*+
    (?:(?:\r?\n[ \t>]*+)?(?:"[^"\n]*"|'[^'\n]*'|\([^()\n]*\)))?[ \t\r]*(?=\n|\Z)""",
    re.VERBOSE,
)
_DIRECTIVE = re.compile(r" *(?P<fence>`{3,}|~{3,}|:{3,})\{(?P<name>[a-zA-Z][\w:-]*)\} *")
_OPTIONS = re.compile(
    r"[ \t>]*---[ \t\r]*\n(?s:.{0,1000}?)\n[ \t>]*---[^\n]*\n?|(?:[ \t>]*:[\w-]+:(?!\S)[^\n]*\n?)*"
)
_PROSE_OPTION = re.compile(r"[ \t>]*+:?(?:alt|caption): +(?=\S+ )")
_CHUNK_CAPTION = re.compile(r"\n[ \t>]*+#\| *+(?=(?:fig|tbl)-(?:cap|alt): )")
_COLUMN_BORDER = re.compile(r" *-{2,}(?: +-{2,})+$")
_TABLE_GOES_ON = re.compile(r"(?:  |[^\n]*\S  +\S)(?s:.*?)\n *-{4}")
_MODULE = re.compile(
    r"import +(?:[{*'\"]|\w+,? +(?:from|\{))|export +(?:const|default|function|\{)"
)
_BOLD_LINE = re.compile(r"\*\*[^*]+\*\*$")
_TASK = re.compile(r"\[[ xX]\] +")
_FRONT_MATTER = re.compile(r"(?:---|\+\+\+)[ \t\r]*\n(?=#|[\"\w\[][^\n]*[:=\]])")
# Without its closing line, front matter ends where prose begins after a blank line.
_FRONT_MATTER_END = re.compile(
    r"\n(?:(?:---|\+\+\+|\.\.\.)[ \t\r]*(?:\n|\Z)|\r?\n(?=[^\W\d][^\n:=]*(?:\n|\Z)))"
)
_FRAGMENT = re.compile(r"""#(?:(?<=\]\(#)|(?<=\]: #)|(?<=href=["']#))([^\s)"']+)""")
_SPAN_OPENER = re.compile(r"\$\$|\{[{%]|\\\[")
_SPAN_CLOSERS = {"$$": "$$", "{{": "}}", "{%": "%}", "\\[": "\\]"}


class State(NamedTuple):
    containers: tuple[int, ...] = ()
    """Outermost first: `_QUOTE`, or the indentation of an item's content. MDX's is negative."""
    in_table: bool = False
    fences: tuple[str, ...] = ()
    """Those of the MyST directives that are open."""
    columns: tuple[int, ...] = ()
    """Where the cells begin, in one of Pandoc's simple tables."""


class _Shape(NamedTuple):
    name: str
    """A kind of unit, "front matter", "directive" or "chunk"."""
    offset: int = 0
    """Where the text begins."""
    columns: tuple[int, ...] = ()


def scan(
    text: str, start: int, state: State | None, *, is_mdx: bool
) -> tuple[int, _Shape | None, State]:
    if state is None and (front := _FRONT_MATTER.match(text, start)):
        closer = _FRONT_MATTER_END.search(text, front.end() - 1)
        return closer.end() if closer else len(text), _Shape("front matter"), State()
    containers, in_table, fences, columns = state or State()
    end, line, depth = _continue(text, start, containers)
    containers, kind = containers[:depth], _kind(containers[:depth])
    if columns and (row := _simple_row(text, end, line, columns)):
        return end, row[0], State(containers, False, fences, row[1])
    if is_mdx and line.startswith("    ") and len(containers) < DEEPEST:
        # There is no indented code in MDX.
        containers, line = (*containers, len(line.lstrip(" ")) - len(line)), line.lstrip(" ")
    while len(containers) < DEEPEST and (found := _opener(line)):
        width = 4 if found["note"] else max(found.end(), len(found[0].rstrip()) + 1)
        containers += (_QUOTE if found["quote"] else width,)
        line, in_table = line[found.end() :], False
        kind = "paragraph" if found["note"] else _kind(containers)
    state = State(containers, False, fences)
    if table := _simple_table(text, start, end, line, state):
        return table
    if not line or line.startswith("    ") or _RULE.match(line):
        return end, None, state
    if fenced := _fenced(text, start, end, line, state):
        return fenced
    offset = _offset(text, start, end, line)
    if definition := _DEFINITION.match(text, start + offset):
        return line_end(text, definition.end()), None, state
    if _NO_PROSE.match(line):
        return end, None, state
    if _ADMONITION.match(line):
        return end, None, state._replace(containers=(*containers, 4)[:DEEPEST])
    if _DELIMITER_ROW.match(line):
        return end, None, state._replace(in_table=True)
    if heading := _HEADING.match(line):
        return end, _Shape("heading", _offset(text, start, end, line[heading.end() :])), state
    if (in_table and "|" in line) or line.lstrip().startswith("|"):
        return end, _Shape("cell", offset), state._replace(in_table=True)
    if not containers and _BOLD_LINE.match(line) and text[end : end + 1].isupper():
        return end, _Shape("heading"), state
    if kind == "item" and (task := _TASK.match(line)):
        line = line[task.end() :]
        offset = _offset(text, start, end, line)
    end, kind = _paragraph(text, start, start + offset, containers, kind, is_mdx)
    return end, None if _MODULE.match(line) else _Shape(kind, offset), state


def _fenced(
    text: str, start: int, end: int, line: str, state: State
) -> tuple[int, _Shape | None, State] | None:
    """Code, or the edge of one of MyST's directives or Pandoc's divisions."""
    containers, _, fences, _ = state
    if directive := _DIRECTIVE.match(line):
        fence, name = directive["fence"], directive["name"].lower()
        if name not in WITH_PROSE:
            stop = _fence_end(text, end, containers, fence)
            return stop, _chunk(text, start, stop), state
        title = _offset(text, start, end, line[directive.end() :] if name in TITLED else "")
        options = _OPTIONS.match(text, end)
        state = state._replace(fences=(*fences, fence)[:DEEPEST]) if fence[0] != ":" else state
        return options.end() if options else end, _Shape("directive", title), state
    if code := _FENCE.match(line):
        if fences and code[1].startswith(fences[-1]) and code.end() == len(line):
            return end, None, state._replace(fences=fences[:-1])
        stop = _fence_end(text, end, containers, code[1])
        return stop, _chunk(text, start, stop), state
    if line.startswith(":::") and is_foreign(line):
        return _fence_end(text, end, containers, ":::"), None, state
    return None


def _chunk(text: str, start: int, end: int) -> _Shape | None:
    """Quarto's code gives the caption of the figure or the table that it makes."""
    is_run = "`{" in text[start : line_end(text, start)]
    return _Shape("chunk") if is_run and _CHUNK_CAPTION.search(text, start, end) else None


def _simple_table(
    text: str, start: int, end: int, line: str, state: State
) -> tuple[int, _Shape | None, State] | None:
    """The border that gives the columns of a simple table, or the heading above that."""
    if _COLUMN_BORDER.match(line):
        return end, None, state._replace(columns=column_starts(text[start:end]))
    if line and text.startswith(("-", " "), end) and not line.startswith(("```", "#")):
        border = text[end : line_end(text, end)].rstrip()
        if _COLUMN_BORDER.match(border) and not _RULE.match(line):
            return end, _Shape("cell", columns=column_starts(border)), state
    return None


def _simple_row(
    text: str, end: int, line: str, columns: tuple[int, ...]
) -> tuple[_Shape | None, tuple[int, ...]] | None:
    """A line of a simple table, and the columns after it. None at the table's end."""
    if line.strip("- "):
        return _Shape("cell", columns=columns), columns
    if line:
        return None, ()
    # Rows of several lines have blank lines between them, and a border last.
    return (None, columns) if _TABLE_GOES_ON.match(text, end, end + REACH // 2) else None


def read(source: str, shape: _Shape) -> Extract:
    name, offset, columns = shape
    if name == "front matter":
        return read_front_matter(source)
    if name == "chunk":
        from corls.text.markup.yaml import read_entry

        keys = [found.end() for found in _CHUNK_CAPTION.finditer(source)]
        return joined(read_entry(source, key, line_end(source, key), DANISH) for key in keys)
    if name == "directive":
        options = (_PROSE_OPTION.match(source, *line) for line in line_ranges(source))
        starts = [offset, *(option.end() for option in options if option)]
        return joined(
            read_inline(Builder(source[: line_end(source, start)], "heading"), start)
            for start in starts[:DEEPEST]
        )
    out = Builder(source, cast(UnitKind, name))
    if columns:
        edges = {column - 1 for column in columns[1:]}
        out.source = "".join("|" if c == " " and at in edges else c for at, c in enumerate(source))
        out.guards.append(Guard(-1, columns[-1], "columns"))
    return read_inline(out, offset)


def _kind(containers: tuple[int, ...]) -> UnitKind:
    return "item" if containers and containers[-1] > _QUOTE else "paragraph"


def _opener(line: str) -> re.Match[str] | None:
    found = _OPENER.match(line)
    return None if found and _RULE.match(line) else found


def _continue(text: str, start: int, containers: tuple[int, ...]) -> tuple[int, str, int]:
    """A line's end, what is left of it inside the containers it continues, and their number."""
    end = line_end(text, start)
    line = text[start:end].rstrip().expandtabs(4)
    for depth, width in enumerate(containers):
        if width == _QUOTE:
            mark = _QUOTE_MARK.match(line)
            if not mark:
                return end, line, depth
            line = line[mark.end() :]
        elif line[: abs(width)].strip(" "):
            return end, line, depth
        else:
            line = line[abs(width) :]
    return end, line, len(containers)


def _offset(text: str, start: int, end: int, rest: str) -> int:
    """Where `rest`, the end of a line with its tabs expanded, begins in the line as written."""
    line = text[start:end].rstrip()
    target = len(line.expandtabs(4)) - len(rest.lstrip(" "))
    if "\t" not in line:
        return target
    column = 0
    for offset, character in enumerate(line):
        if column >= target:
            return offset
        column += 4 - column % 4 if character == "\t" else 1
    return len(line)


def _fence_end(text: str, position: int, containers: tuple[int, ...], fence: str) -> int:
    while position < len(text):
        if not containers:
            found = text.find(fence, position)
            if found < 0:
                return len(text)
            position = text.rfind("\n", 0, found) + 1
        end, line, depth = _continue(text, position, containers)
        if depth < len(containers):
            return position
        position = end
        if fence in line[: len(fence) + 3] and not line.strip(" " + fence[0]):
            break
    return position


def _paragraph(
    text: str, start: int, content: int, containers: tuple[int, ...], kind: UnitKind, is_mdx: bool
) -> tuple[int, UnitKind]:
    """The end of the paragraph whose text begins at `content`, and the kind it turns out to be."""
    position = _past_spans(text, content)
    while position < len(text) and not is_overlong(text, start, position):
        end, line, depth = _continue(text, position, containers)
        inside, line = depth == len(containers), line.lstrip(" ") if is_mdx else line
        if not line:
            break
        if not line[0].isalpha():
            if inside and _UNDERLINE.match(line):
                return position, "heading"
            if _DELIMITER_ROW.match(line):
                return position, "cell"
            if _interrupts(line, inside and kind != "item"):
                break
        position = _past_spans(text, position) if not line[0].isalpha() else end
    return position, kind


def _interrupts(line: str, outside_list: bool) -> bool:
    if found := _OPENER.match(line):
        # A sentence may be wrapped before a number, as in `den\n5. maj`.
        return not (outside_list and found["number"] and int(found["number"]) != 1)
    return line.lstrip().startswith("|") or any(
        pattern.match(line) for pattern in (_FENCE, _HEADING, _RULE, _NO_PROSE, _ADMONITION)
    )


def _past_spans(text: str, position: int) -> int:
    """The end of the line, or of the last line of a comment, formula or tag that begins it."""
    head = text[position : position + 80]
    first = position + len(head) - len(head.lstrip(" \t>"))
    if end := raw_end(text, first):
        position = end - 1
    elif span := _SPAN_OPENER.match(text, first):
        position = after_near(text, _SPAN_CLOSERS[span[0]], span.end()) or position
    return line_end(text, position)


def is_too_deep(text: str, format: str) -> bool:
    """Whether a list goes on inside `DEEPEST` others, where it is taken for code."""
    if "  " * DEEPEST not in text and "\t" * (DEEPEST // 2) not in text:
        return False
    start, state = 0, None
    while start < len(text):
        end, shape, following = scan(text, start, state, is_mdx=format == "mdx")
        if len(following.containers) == DEEPEST and shape is None and text[start:end].strip():
            return True
        start, state = end, following
    return False


def _targets(text: str) -> Iterator[str]:
    return map(unquote, _FRAGMENT.findall(text))


def _anchors(source: str, shape: _Shape) -> list[tuple[int, int]]:
    return [(shape.offset, len(source))] if shape.name == "heading" else []


def syntax(name: str) -> Syntax:
    cut = partial(scan, is_mdx=name == "mdx")
    return Syntax(cut, read, escape, has_same_line_marks, Links(_targets, _anchors))

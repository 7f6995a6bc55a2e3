"""Markdown's blocks: one to a paragraph, heading or table row, however it is nested.

No Markdown parser can resume in the middle of a list or a quotation, so the containers that are
open are followed here, and the parser is given one block at a time.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import unquote

from corls.text.markup.guards import has_same_line_marks
from corls.text.markup.lines import after_near, is_overlong, line_end
from corls.text.markup.markdown_inline import escape, raw_end, read
from corls.text.prose import Links, Syntax, UnitKind

_QUOTE = 0
_DEEPEST = 32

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
    r"|\*?\[[^\]^][^\]]*\]: *\S+(?: +[\"'(].*)?$|\+[-=+:]+\+$)"
)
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
    """Outermost first: `_QUOTE`, or the indentation of an item's content."""
    in_table: bool = False


def scan(text: str, start: int, state: State | None) -> tuple[int, object, State]:
    """The context is the block's kind and where in it the text begins."""
    if state is None and (front := _FRONT_MATTER.match(text, start)):
        closer = _FRONT_MATTER_END.search(text, front.end() - 1)
        return closer.end() if closer else len(text), None, State()
    containers, in_table = state or State()
    end, line, depth = _continue(text, start, containers)
    containers, kind = containers[:depth], _kind(containers[:depth])
    while len(containers) < _DEEPEST and (found := _opener(line)):
        width = 4 if found["note"] else max(found.end(), len(found[0].rstrip()) + 1)
        containers += (_QUOTE if found["quote"] else width,)
        line, in_table = line[found.end() :], False
        kind = "paragraph" if found["note"] else _kind(containers)
    state = State(containers)
    if not line or line.startswith("    ") or _RULE.match(line) or _NO_PROSE.match(line):
        return end, None, state
    if fence := _FENCE.match(line):
        return _fence_end(text, end, containers, fence[1]), None, state
    if _ADMONITION.match(line):
        return end, None, State((*containers, 4)[:_DEEPEST])
    if _DELIMITER_ROW.match(line):
        return end, None, State(containers, True)
    if heading := _HEADING.match(line):
        return end, ("heading", _offset(text, start, end, line[heading.end() :])), state
    if (in_table and "|" in line) or line.lstrip().startswith("|"):
        return end, ("cell", _offset(text, start, end, line)), State(containers, True)
    if not containers and _BOLD_LINE.match(line) and text[end : end + 1].isupper():
        return end, ("heading", 0), state
    if kind == "item" and (task := _TASK.match(line)):
        line = line[task.end() :]
    offset = _offset(text, start, end, line)
    end, kind = _paragraph(text, start, start + offset, containers, kind)
    return end, None if _MODULE.match(line) else (kind, offset), state


def _kind(containers: tuple[int, ...]) -> UnitKind:
    return "item" if containers and containers[-1] != _QUOTE else "paragraph"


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
        elif line[:width].strip(" "):
            return end, line, depth
        else:
            line = line[width:]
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
    text: str, start: int, content: int, containers: tuple[int, ...], kind: UnitKind
) -> tuple[int, UnitKind]:
    """The end of the paragraph whose text begins at `content`, and the kind it turns out to be."""
    position = _past_spans(text, content)
    while position < len(text) and not is_overlong(text, start, position):
        end, line, depth = _continue(text, position, containers)
        inside = depth == len(containers)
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


def _targets(text: str) -> Iterator[str]:
    return map(unquote, _FRAGMENT.findall(text))


def _anchors(source: str, context: tuple[str, int]) -> list[tuple[int, int]]:
    return [(context[1], len(source))] if context[0] == "heading" else []


SYNTAX = Syntax(scan, read, escape, has_same_line_marks, Links(_targets, _anchors))

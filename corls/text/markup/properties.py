"""Java's properties: a block to an entry."""

import re
from typing import NamedTuple

from corls.text.markup.embedding import BACKSLASHED, Embedded, unbackslashed
from corls.text.markup.labels import control_comments, read_label
from corls.text.markup.lines import line_end, skip_blank_lines
from corls.text.prose import Extract, Syntax

_ENTRY = re.compile(
    r"[ \t\f]*+(?![#!])(?:[^\s=:\\]|\\.)*+[ \t]*[=:]?[ \t]*(?P<value>(?:[^\\\r\n]|\\\r?(?s:.))*+)"
)
_ARGUMENT = re.compile(r"\{\d")
_ESCAPES = re.compile(rf"{BACKSLASHED.pattern}|''")
_NOT_ASCII = re.compile(r"[\x80-\uffff]")


class _State(NamedTuple):
    locale: str
    is_ascii: bool = False
    """Whether the file has been seen to write `å` as `\\u00e5`."""


def _read(source: str, state: _State) -> Extract:
    entry = _ENTRY.match(source)
    if not entry:
        return control_comments(source)

    def escape(text: str) -> str:
        text = text.replace("\\", "\\\\")
        if _ARGUMENT.search(source):
            text = text.replace("'", "''")  # For MessageFormat, one begins a quotation.
        return _NOT_ASCII.sub(lambda c: f"\\u{ord(c[0]):04x}", text) if state.is_ascii else text

    value = Embedded(source, escape).add(*entry.span("value"), _ESCAPES, unbackslashed)
    return read_label(value, state.locale)


def syntax(named: str) -> Syntax:
    def scan(text: str, start: int, state: _State | None) -> tuple[int, _State, _State]:
        state, entry = state or _State(named), _ENTRY.match(text, start)
        if entry and "\\u00" in entry["value"]:
            state = state._replace(is_ascii=True)
        return skip_blank_lines(text, line_end(text, entry.end() if entry else start)), state, state

    return Syntax(scan, _read, str)

"""YAML: a block to a key and its scalar, which PyYAML's scanner finds."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import yaml

from corls.text.locales import OTHER, locale_under
from corls.text.markup.comments import read_comment
from corls.text.markup.embedding import BACKSLASHED, Embedded, unbackslashed
from corls.text.markup.labels import read_label
from corls.text.markup.lines import LONG_BLOCK, line_end, skip_blank_lines
from corls.text.prose import Extract, Syntax, joined

DEEPEST = 32
_OPENERS = (yaml.FlowSequenceStartToken, yaml.FlowMappingStartToken)
_CLOSERS = (yaml.FlowSequenceEndToken, yaml.FlowMappingEndToken)

_LINE = re.compile(
    r"""(?P<indent>[ \t]*+(?:-(?:[ \t]++|(?=\r?\n))){0,9}+)
    (?:(?P<key>"[^"\n]*+"|'[^'\n]*+'|[^\s\#"'\[{][^\n]{0,200}?)[ \t]*:(?!\S))?
    [ \t]*+(?:[&!]\S*+[ \t]*+){0,2}(?P<value>[^\s\#]?)""",
    re.VERBOSE,
)
_INDENT = re.compile(r"[ \t]*")
_COMMENT = re.compile(r"[ \t]*#+")
_COMMENTS = re.compile(r"#+([^\r\n]*)")
_DOCUMENT_MARK = re.compile(r"(?:---|\.\.\.)(?!\S)")
_UNPRINTABLE = re.compile("[^\t\n\r -~\xa0-\u2027\u202a-\ud7ff\ue000-\ufefe]")
_ESCAPES = re.compile(rf"\\x[0-9a-fA-F]{{2}}|{BACKSLASHED.pattern}")
_APOSTROPHES = re.compile("''")


class _Key(NamedTuple):
    indent: int
    locale: str


def entry_end(text: str, start: int, indent: int) -> int:
    """The end of a line, and of those after it that are indented further than `indent`."""
    end = skip_blank_lines(text, line_end(text, start))
    while end < len(text) and (found := _INDENT.match(text, end)) and len(found[0]) > indent:
        end = skip_blank_lines(text, line_end(text, end))
    return end


def read_entry(source: str, start: int, end: int, locale: str) -> Extract:
    """The values and the comments in a range, as far as it is well formed."""
    found, position = [], start
    for first, last, style in _scalars(source, start, end):
        found += _comments(source, position, first)
        if style is not None:
            value = _value(source, first, last, style)
            found.append(read_label(value, locale, wrapped=style != "|"))
        position = last
    return joined(found)


def _scalars(source: str, start: int, end: int) -> Iterator[tuple[int, int, str | None]]:
    """Each token's range, and the style of those that are values."""
    text = _UNPRINTABLE.sub("x", source[start:end]).replace("\t", " ")
    is_key, depth = False, 0
    # The scanner raises ValueError for an escape that names no character.
    with suppress(yaml.YAMLError, ValueError, OverflowError):
        for token in yaml.scan(text, yaml.BaseLoader):
            style = (token.style or "") if isinstance(token, yaml.ScalarToken) else None
            if (first := token.start_mark) and (last := token.end_mark):
                yield start + first.index, start + last.index, None if is_key else style
            is_key = isinstance(token, yaml.KeyToken)
            depth += isinstance(token, _OPENERS) - isinstance(token, _CLOSERS)
            if depth > DEEPEST:
                return


def _comments(source: str, start: int, end: int) -> list[Extract]:
    lines = [comment.span(1) for comment in _COMMENTS.finditer(source, start, end)]
    return [read_comment(source, lines)] if lines else []


def _value(source: str, start: int, end: int, style: str) -> Embedded:
    if style == '"':
        # A line end that is written as an escape is meant, unlike those of the source.
        return Embedded(source).add(
            start + 1, end - 1, _ESCAPES, lambda escape: unbackslashed(escape).replace("\n", "\v")
        )
    if style == "'":
        quoted = Embedded(source, lambda text: text.replace("'", "''"))
        return quoted.add(start + 1, end - 1, _APOSTROPHES)
    return Embedded(source, str).add(
        min(line_end(source, start), end) if style else start, end, None
    )


def _read(source: str, locale: str) -> Extract:
    if "#" not in source and locale == OTHER:
        return Extract()
    return read_entry(source, 0, len(source), locale)


def _is_intact(old: str, new: str) -> bool:
    def shape(source: str) -> list[str | None]:
        return [style for _, _, style in _scalars(source, 0, len(source))]

    return shape(old) == shape(new)


def syntax(named: str) -> Syntax:
    def scan(text: str, start: int, keys: tuple[_Key, ...] | None) -> tuple[int, object, object]:
        """The state is the keys that the line is nested in."""
        keys, end, line = keys or (), line_end(text, start), _LINE.match(text, start)
        if _COMMENT.match(text, start):
            while end - start < LONG_BLOCK and _COMMENT.match(text, end):
                end = line_end(text, end)
            return end, OTHER, keys
        if _DOCUMENT_MARK.match(text, start):
            return end, None, ()
        if not line or not (line["key"] or line["value"]):
            return end, None, keys
        indent = len(line["indent"])
        keys = tuple(key for key in keys if key.indent < indent)[:DEEPEST]
        locale = keys[-1].locale if keys else named
        if line["key"]:
            locale = locale_under(line["key"].strip("\"'"), locale)
            if not line["value"]:
                return end, OTHER, (*keys, _Key(indent, locale))
        else:
            indent = max(line["indent"].rfind("-"), keys[-1].indent if keys else 0)
        return entry_end(text, start, indent), locale, keys

    return Syntax(scan, _read, str, _is_intact)

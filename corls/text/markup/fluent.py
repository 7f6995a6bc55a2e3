"""Mozilla's Fluent: a block to a message or a term."""

import re

from corls.text.markup.builder import MASK_OPAQUE
from corls.text.markup.embedding import Embedded
from corls.text.markup.labels import control_comments, read_label
from corls.text.markup.lines import line_end, skip_blank_lines
from corls.text.prose import Extract, Syntax, joined

_FIELD = re.compile(r"(?:\A-?|\n[ \t]*+\.)(?P<name>[A-Za-z][\w-]*+) *=")
_SETTING = re.compile(r"\.(?:\w*key\w*|style|gender)\b", re.IGNORECASE)
_LITERAL = re.compile(r'\{ *+"(?:[^"\\\n]|\\.){0,200}+" *+\}')
# A line of text cannot begin with one of these.
_SPECIAL_LINE = re.compile(r"\n[ \t]*+[.\[*}]")


def _read(source: str, locale: str) -> Extract:
    fields = list(_FIELD.finditer(source))
    if not fields:
        return control_comments(source)
    ends = [*(field.start() for field in fields[1:]), len(source)]
    return joined(
        read_label(_value(source, field.end(), end), locale, wrapped=True)
        for field, end in zip(fields, ends, strict=True)
        if not _SETTING.search(field[0])
    )


def _value(source: str, start: int, end: int) -> Embedded:
    return Embedded(source, str).add(start, end, _LITERAL, lambda literal: MASK_OPAQUE)


def _is_intact(old: str, new: str) -> bool:
    return len(_SPECIAL_LINE.findall(old)) == len(_SPECIAL_LINE.findall(new))


def syntax(named: str) -> Syntax:
    def scan(text: str, start: int, state: object) -> tuple[int, str, str]:
        end = skip_blank_lines(text, line_end(text, start))
        while text[start] != "#" and text.startswith((" ", "}", "[", "*", "."), end):
            end = skip_blank_lines(text, line_end(text, end))
        return end, named, ""

    return Syntax(scan, _read, str, _is_intact)

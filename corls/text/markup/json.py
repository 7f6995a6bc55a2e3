"""JSON and Flutter's ARB: a block to each string that may be prose."""

import re
from typing import NamedTuple

from corls.text.locales import OTHER, locale_of, locale_under
from corls.text.markup.embedding import QUOTED, Embedded
from corls.text.markup.labels import control_comments, read_label, words_of_original
from corls.text.markup.lines import SHORT_BLOCK
from corls.text.prose import Extract, Syntax

_DEEPEST = 64

TOKEN = re.compile(
    rf"{QUOTED}(?P<key>\s{{0,200}}+:)?|[\[\]{{}}]|(?P<comment>//[^\n]*|/\*(?s:.*?)(?:\*/|\Z))"
)


class _State(NamedTuple):
    locales: tuple[str, ...]
    """That of the file, and then of each open object or array."""
    key: str = ""


class _Value(NamedTuple):
    start: int
    locale: str = ""
    original: str = ""
    """Its key, where that is the text that it translates."""


def _names(source: str, value: _Value | None) -> list[str]:
    return words_of_original(value.original) if value and value.original else []


def _read(source: str, value: _Value) -> Extract:
    start, locale, original = value
    found = TOKEN.match(source, start)
    if not found or found["comment"]:
        return control_comments(source, start)
    return read_label(Embedded(source).add(*found.span("quoted")), locale, original)


def syntax(named: str) -> Syntax:
    def scan(text: str, start: int, state: _State | None) -> tuple[int, object, _State]:
        locales, key = state or _State((named,))
        for found in TOKEN.finditer(text, start):
            context = None
            if found["key"]:
                key = found["quoted"]
            elif found["comment"]:
                context = _Value(found.start() - start)
            elif found[0] in "]}":
                locales, key = locales[:-1] or locales, ""
            elif found[0] in "[{":
                locales, key = (*locales, locale_under(key, locales[-1]))[:_DEEPEST], ""
            elif key == "@@locale":
                locales, key = (*locales[:-1], locale_of(found["quoted"])), ""
            else:
                if (locale := locale_under(key, locales[-1])) != OTHER:
                    context = _Value(found.start() - start, locale, key if " " in key else "")
                key = ""
            if context or found.end() - start > SHORT_BLOCK:
                return found.end(), context, _State(locales, key)
        return len(text), None, _State(locales, key)

    return Syntax(scan, _read, str, names=_names)

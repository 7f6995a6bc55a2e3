"""Gettext catalogues: a block to an entry."""

import re
from collections.abc import Iterator

from corls.text.locales import OTHER, locale_of
from corls.text.markup.embedding import QUOTED, Embedded
from corls.text.markup.labels import control_comments, read_label, words_of_original
from corls.text.markup.lines import line_end, line_ranges, skip_blank_lines
from corls.text.prose import Extract, Syntax, joined

_ENTRY = re.compile(
    r"(?:[ \t]*#[^\n]*\n?){0,50}+"
    r'(?:[ \t]*(?:msgid|msgctxt|")[^\n]*\n?)*+(?:[ \t]*(?:msgstr|")[^\n]*\n?)*+'
)
_LINE = re.compile(rf"[ \t]*(?P<keyword>msg\w+)?(?:\[\d*\])?[ \t]*{QUOTED}")
_LANGUAGE = re.compile(r'(?:"|\\n)Language: *([\w@-]*)')
_HEADER = re.compile(r'^msgid ""\s*msgstr', re.MULTILINE)


def _fields(source: str) -> Iterator[tuple[str, Embedded]]:
    keyword, value = "", Embedded(source)
    for line in line_ranges(source):
        if found := _LINE.match(source, *line):
            if found["keyword"]:
                yield keyword, value
                keyword, value = found["keyword"], Embedded(source)
            value.add(*found.span("quoted"))
    yield keyword, value


def _original(source: str) -> str:
    return " ".join(value.text for key, value in _fields(source) if key.startswith("msgid"))


def _read(source: str, locale: str) -> Extract:
    original = _original(source)
    values = [value for key, value in _fields(source) if key == "msgstr" and original]
    return joined([control_comments(source), *(read_label(v, locale, original) for v in values)])


def _names(source: str, locale: str) -> list[str]:
    return [] if locale == OTHER else words_of_original(_original(source))


def syntax(named: str) -> Syntax:
    def scan(text: str, start: int, state: str | None) -> tuple[int, str, str]:
        locale = named if state is None else state
        entry = _ENTRY.match(text, start)
        end = entry.end() if entry and entry[0] else line_end(text, start)
        if (header := _LANGUAGE.search(text, start, end)) and _HEADER.search(text[start:end]):
            locale = locale_of(header[1]) or locale
        return skip_blank_lines(text, end), locale, locale

    return Syntax(scan, _read, str, names=_names)

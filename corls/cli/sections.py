"""Cutting a long plain text into sections, which bound the memory and share out the work.

Where the cuts fall depends on the text alone, so the output is the same for any number of jobs.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from corls.api.findings import LINE_END
from corls.cli.files import Input
from corls.text.sentences import split_sentences
from corls.text.source import Source

_BREAK = r"(?:\r\n|\n|\r(?=[^\n]))"
# The last blank line, else the last line that ends a sentence, in the second half of a section.
_PLACES_TO_CUT = (
    re.compile(rf"(?s).*{_BREAK}[ \t]*{_BREAK}"),
    re.compile(rf"(?s).*[^\W\d]{{5}}[.!?][\"»«”]? *{_BREAK}"),
)


class Section(NamedTuple):
    text: str
    offset: int = 0
    line: int = 0
    """How many lines come before its first."""
    column: int = 0
    """How much of its first line comes before it."""
    directive: str = ""
    """Lines that mute what the sections before it have left muted."""


def sections_of(source: Input, size: int) -> Iterator[Section]:
    """Markup is one section, since its meaning depends on what came before."""
    if source.format != "text":
        return iter([Section("".join(source.pieces()))])
    return cut(source.pieces(), size)


def cut(pieces: Iterable[str], size: int) -> Iterator[Section]:
    """Sections of at most `size` characters, which together are the text."""
    rest = Section("")
    for piece in pieces:
        rest = rest._replace(text=rest.text + piece)
        while len(rest.text) > size:
            end = _place_to_cut(rest.text, size)
            section = rest._replace(text=rest.text[:end])
            yield section
            rest = _following(section, rest.text[end:])
    yield rest


def _place_to_cut(text: str, size: int) -> int:
    half = size // 2
    for pattern in _PLACES_TO_CUT:
        if place := pattern.match(text, half, size):
            return place.end()
    starts = [start for start, _ in split_sentences(text[half:size])]
    end = half + starts[-1] if len(starts) > 1 else size
    return end - text.startswith("\r\n", end - 1)


def _following(section: Section, text: str) -> Section:
    ends = [end.end() for end in LINE_END.finditer(section.text)]
    column = len(section.text) - ends[-1] if ends else section.column + len(section.text)
    offset = section.offset + len(section.text)
    return Section(text, offset, section.line + len(ends), column, _directive_after(section))


def _directive_after(section: Section) -> str:
    source = Source(section.directive + section.text, "text")
    lines: list[str] = []
    for block in source.blocks if source.has_directives else ():
        for name, _, _, words in block.directives:
            if name != "ignore-next-line" or block is source.blocks[-1]:
                line = " ".join(("corls:", name, *words))
                lines = [*(earlier for earlier in lines if earlier != line), line]
    return "".join(f"{line}\n" for line in lines)

"""A word processor's paragraphs as pieces of text that remember their elements."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from corls.text.language.danish import reads_as_danish
from corls.text.locales import OTHER, locale_of
from corls.text.markup.word import FRAGMENT
from corls.text.office.elements import Element
from corls.text.office.styles import Look
from corls.text.tokens import OPAQUE

LINE_BREAK = "\v"

# These stand in for a language.
_CODE, _UNPROOFED = "<code>", "<unproofed>"
_FEWEST_TELLING_WORDS = 4
_CLOSE_MARKS = ".,;:!?"
_WORDLIKE = re.compile(r"[^\W_]")


class Piece(NamedTuple):
    text: str
    """Empty for what takes no room in the prose, such as hidden text or a footnote's mark."""
    element: Element
    is_literal: bool = False
    """Its text is the element's own, from the start, and a writer typed it."""
    language: str = ""
    """What it is marked as, unless that is Danish."""


@dataclass
class Paragraph:
    is_fragment: bool = False
    pieces: list[Piece] = field(default_factory=list)

    def add(self, text: str, element: Element, look: Look, *, is_literal: bool = False) -> None:
        position = look.get("position", "level")
        is_mark = position == "raised" and text.strip() and not self._goes_on_with(text)
        if is_mark or look.get("is_hidden"):
            self.pieces.append(Piece("", element))
        else:
            language = _language_of(look)
            if position != "level":
                text, is_literal = _opaque(text, ""), False
            self.pieces.append(Piece(text, element, is_literal, language))

    def _goes_on_with(self, raised: str) -> bool:
        """Whether raised text is a part of a word, as in `1ste`, and not a note's mark."""
        before = next((piece.text for piece in reversed(self.pieces) if piece.text), "")
        return before[-1:].isalnum() and any(map(str.isalpha, raised))


def text_of(paragraphs: Iterable[Paragraph]) -> str:
    return "".join(
        "".join(piece.text for piece in paragraph.pieces) + ending_of(paragraph)
        for paragraph in paragraphs
    )


def ending_of(paragraph: Paragraph) -> str:
    return f"{FRAGMENT * paragraph.is_fragment}\n"


def settled(paragraphs: Sequence[Paragraph]) -> list[Paragraph]:
    """With one opaque word for each stretch that is code, or in another language."""
    mistaken = _mistaken_languages(paragraphs)
    return [
        Paragraph(paragraph.is_fragment, _closed_up(_danish_pieces(paragraph, mistaken)))
        for paragraph in paragraphs
    ]


def _language_of(look: Look) -> str:
    if look.get("is_code"):
        return _CODE
    if look.get("is_unproofed"):
        return _UNPROOFED
    language = look.get("language", "")
    return language.partition("-")[0].lower() if locale_of(language) == OTHER else ""


def _stretches(paragraph: Paragraph) -> Iterator[tuple[str, str, list[Piece]]]:
    for language, group in groupby(paragraph.pieces, attrgetter("language")):
        pieces = list(group)
        yield language, "".join(piece.text for piece in pieces), pieces


def _is_mismarked(language: str, text: str) -> bool:
    is_long = len(text.split()) >= _FEWEST_TELLING_WORDS
    return language not in ("", _CODE, _UNPROOFED) and is_long and reads_as_danish(text)


def _mistaken_languages(paragraphs: Iterable[Paragraph]) -> set[str]:
    """Those whose marks say nothing: a template in English marks all that is typed in it so."""
    marked: Counter[str] = Counter()
    danish: Counter[str] = Counter()
    for paragraph in paragraphs:
        for language, text, _ in _stretches(paragraph):
            if language not in (_CODE, _UNPROOFED) and _WORDLIKE.search(text):
                marked[language] += len(text)
                danish[language] += len(text) * _is_mismarked(language, text)
    mistaken = {language for language, size in marked.items() if 2 * danish[language] > size}
    if "" not in marked:
        mistaken.update(language for language, _ in marked.most_common(1))
    return mistaken


def _danish_pieces(paragraph: Paragraph, mistaken: set[str]) -> Iterator[Piece]:
    for language, text, pieces in _stretches(paragraph):
        if not language or language in mistaken or _is_mismarked(language, text):
            yield from pieces
        elif language == _CODE or _WORDLIKE.search(text):
            yield Piece(_opaque(text, "" if language == _CODE else _CLOSE_MARKS), pieces[0].element)
        else:
            yield from (piece._replace(is_literal=False) for piece in pieces)


def _opaque(text: str, marks: str) -> str:
    """One opaque word, with the spaces around it and any of `marks` after it."""
    if not text.strip():
        return text
    start, end = len(text) - len(text.lstrip()), len(text.rstrip().rstrip(marks))
    return text[:start] + OPAQUE + text[max(start, end) :]


def _closed_up(pieces: Iterable[Piece]) -> list[Piece]:
    """What takes no room leaves no stray space behind, and opaque words in a row are one."""
    kept: list[Piece] = []
    is_after_gap = False
    for piece in pieces:
        before = kept[-1].text if kept else ""
        if not piece.text:
            is_after_gap = True
        elif not (piece.text == OPAQUE and before.endswith(OPAQUE)):
            if is_after_gap and before.endswith(" ") and piece.text[0] in f" ){_CLOSE_MARKS}":
                kept[-1] = kept[-1]._replace(text=before[:-1])
            kept.append(piece)
            is_after_gap = False
    return [piece for piece in kept if piece.text]

"""Leaving out the citations that are no part of their sentence.

An opaque token agrees with anything, so one that follows a noun or an adjective hides its errors.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal

from corls.text.abbreviations import abbreviation_kind, token_lists
from corls.text.markup.pieces import Piece
from corls.text.tokens import OPAQUE

CitationKind = Literal["note", "parenthetical", "either"]
"""How the markup says it is printed: as a raised mark, in brackets, or perhaps as a name."""

_LOOK_BACK = 40
_SEPARATOR = re.compile(r"[,;]?\s*")
_WORD_BEFORE = re.compile(rf"(?P<word>[\w.{OPAQUE}%]*[\w{OPAQUE}%])[\"”“»«’)]*(?P<stop>[.!?]?)\Z")
_END_OF_PHRASE = re.compile(r"[.,;:!?)]|\Z")
_NEXT_SENTENCE = re.compile(r"\s+[A-ZÆØÅ]|\Z")
_CROSS_REFERENCE = re.compile(r"@(?:fig|tab|tbl|sec|eq|lst|chap|thm|figur|tabel|afsnit|kap)[-:_]")


def is_cross_reference(source: str) -> bool:
    """Whether a Pandoc or Typst reference is to a figure or the like, which is read as a name."""
    return _CROSS_REFERENCE.search(source) is not None


def without_citations(
    text: str, pieces: Sequence[Piece], citations: Mapping[int, CitationKind]
) -> tuple[str, list[Piece]]:
    """A unit's text and pieces. `citations` has the offsets of the opaque tokens that are such."""
    kept: list[tuple[int, int]] = []
    position = 0
    for start, end in _runs(text, citations):
        before = text[max(start - _LOOK_BACK, 0) : start]
        words = before.rstrip()
        if _is_aside(citations[start], words, words == before, text[end : end + _LOOK_BACK]):
            kept.append((position, start - len(before) + len(words)))
            position = end
    kept.append((position, len(text)))
    return "".join(text[start:end] for start, end in kept), _pieces_in(kept, pieces, len(text))


def _runs(text: str, citations: Mapping[int, CitationKind]) -> Iterator[tuple[int, int]]:
    """Citations in a row stand or fall together."""
    end = 0
    for start in citations:
        if start >= end:
            end = start + 1
            while (gap := _SEPARATOR.match(text, end)) and gap.end() in citations:
                end = gap.end() + 1
            yield start, end


def _is_aside(kind: CitationKind, before: str, is_attached: bool, after: str) -> bool:
    """Whether the sentence is whole without the citation. In doubt it is not."""
    ends_phrase = _END_OF_PHRASE.match(after) is not None
    if not before or not (ends_phrase or after[0].isspace()):
        return False
    if kind == "note":
        return True
    found = _WORD_BEFORE.search(before)
    if not found or found["word"].lower() in token_lists()["citing"]:
        return False
    if found["stop"]:
        if abbreviation_kind(f"{found['word']}.") == "leading":
            return False
        # After a full stop and a space, it may be the next sentence's first word.
        is_trailing = not after or is_attached or kind == "parenthetical"
        return is_trailing and (ends_phrase or _NEXT_SENTENCE.match(after) is not None)
    return ends_phrase or kind == "parenthetical"


def _pieces_in(
    kept: Sequence[tuple[int, int]], pieces: Sequence[Piece], length: int
) -> list[Piece]:
    """The pieces of the text that the kept ranges make together."""
    ends = [*(at for at, _, _, _ in pieces[1:]), length]
    found: list[Piece] = []
    index = offset = 0
    for low, high in kept:
        while low < high:
            while ends[index] <= low:
                index += 1
            at, start, end, literal = pieces[index]
            stop = min(high, ends[index])
            if literal:
                start, end = start + low - at, start + stop - at
            found.append((offset, start, end, literal))
            offset, low = offset + stop - low, stop
    return found

"""Edits of a sentence. Offsets count code points from its start."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from corls.morphology.generation import match_case
from corls.tagging.word import Word


class Edit(NamedTuple):
    """An empty span inserts. An edit of a comma touches only the comma."""

    start: int
    end: int
    text: str

    def clashes(self, other: "Edit") -> bool:
        """Whether the two cannot both be made. An insertion may stand at another edit's edge."""
        return self[:2] == other[:2] or (self.start < other.end and other.start < self.end)


Fix = tuple[Edit, ...]
"""The edits that mend one error, in the order of the text."""


def applied(text: str, fix: Sequence[Edit], start: int = 0, end: int | None = None) -> str:
    """The text from `start` to `end`, with the edits made."""
    pieces: list[str] = []
    for edit in fix:
        pieces += text[start : edit.start], edit.text
        start = edit.end
    return "".join(pieces) + text[start:end]


def moved(offset: int, fix: Sequence[Edit]) -> int:
    """Where a character stands once the edits before it are made."""
    return offset + sum(len(e.text) - (e.end - e.start) for e in fix if e.end <= offset)


def composed(text: str, first: Fix, second: Fix) -> Fix:
    """Edits of `text` that do what `first` does, and then what `second` does to the result."""
    middle, shift = applied(text, first), 0
    # Each edit's span in the middle text, with how much longer it made the text or what it is.
    spans: list[tuple[int, int, int, Fix]] = [(e.start, e.end, 0, (e,)) for e in second]
    for edit in first:
        growth = len(edit.text) - (edit.end - edit.start)
        spans.append((edit.start + shift, edit.end + shift + growth, growth, ()))
        shift += growth
    merged: list[tuple[int, int, int, Fix]] = []
    for start, end, growth, later in sorted(spans):
        if merged and start <= merged[-1][1]:
            start, last, grown, earlier = merged.pop()
            end, growth, later = max(end, last), growth + grown, earlier + later
        merged.append((start, end, growth, later))
    edits, shift = [], 0
    for start, end, growth, later in merged:
        edits.append(Edit(start - shift, end - shift - growth, applied(middle, later, start, end)))
        shift += growth
    return tuple(edits)


def replace(words: Sequence[Word], start: int, end: int, text: str) -> Edit:
    """Other text for some words, exactly as given. `end` is excluded."""
    return Edit(words[start].token.start, words[end - 1].token.end, text)


def respell(words: Sequence[Word], spellings: Mapping[int, str]) -> Fix:
    """New spellings by the index of the word, with the writer's capitals."""
    return tuple(
        replace(words, index, index + 1, match_case(words[index].token.form, text))
        for index, text in sorted(spellings.items())
    )


def insert_after(words: Sequence[Word], index: int, text: str) -> Edit:
    end = words[index].token.end
    return Edit(end, end, text)


def delete(words: Sequence[Word], index: int) -> Edit:
    """Remove a word or a comma that is not the first, and leave one space."""
    before, own = words[index - 1].token, words[index].token
    touches_next = index + 1 < len(words) and words[index + 1].token.start == own.end
    return Edit(before.end, own.end, " " if own.form == "," and touches_next else "")


def move_before(words: Sequence[Word], text: str, index: int, place: int) -> Edit:
    """Move a word to an earlier place."""
    passed = text[words[place].token.start : words[index - 1].token.end]
    return replace(words, place, index + 1, f"{words[index].token.text} {passed}")

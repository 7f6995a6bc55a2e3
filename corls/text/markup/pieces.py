"""Carrying a change in the prose over to its source."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from corls.text.difference import Change, difference
from corls.text.tokens import OPAQUE

Piece = tuple[int, int, int, bool]
"""A stretch's offset in the prose, its range in the source, and whether the two are alike."""

_KEY_MARKS = ("_", "&", "&amp;", "~")


def rewrites(
    source: str, spans: list[tuple[int, int]], old: str, new: str, escape: Callable[[str], str]
) -> Iterator[str]:
    """Ways to make `old`, whose characters stand at `spans`, read as `new`. The best is first."""
    if not spans:
        yield escape(new)
        return
    gaps = [
        (at, source[a[1] : b[0]]) for at, (a, b) in enumerate(pairwise(spans), 1) if a[1] < b[0]
    ]
    if len(gaps) == 1 and gaps[0][1] in _KEY_MARKS and old[gaps[0][0] - 1 :][:2].isalpha():
        at, mark = gaps[0]
        yield from (escape(new[:key]) + mark + escape(new[key:]) for key in _keys(old, at, new))
        return
    for changes in _alignments(old, new):
        if any(OPAQUE in old[start:end] + added for start, end, added in changes):
            continue
        if any(not added and _is_enclosed(source, spans[a:b]) for a, b, added in changes):
            continue
        for late in (False, True):
            yield _apply(source, spans, changes, escape, late)
    if OPAQUE not in old + new and all(a[1] >= b[0] for a, b in pairwise(spans)):
        yield escape(new)


def _keys(old: str, at: int, new: str) -> list[int]:
    """Where the mark of a menu's key can stand: before the same letter, or else the first."""
    same = [found.start() for found in re.finditer(re.escape(old[at]), new, re.IGNORECASE)]
    return [*sorted(same, key=lambda place: abs(place - at)), *([0] if new[:1].isalpha() else [])]


def _is_enclosed(source: str, spans: list[tuple[int, int]]) -> bool:
    """Whether to delete these would leave an emphasis or a link with nothing in it."""
    spans = [(start, end) for start, end in spans if not source[start].isspace()]
    if not spans or not spans[0][0]:
        return False
    before, following = source[spans[0][0] - 1], source[spans[-1][1] : spans[-1][1] + 1]
    return before + following in ("**", "__", "~~", "``", "[]", "{}", "><")


def _alignments(old: str, new: str) -> Iterator[list[Change]]:
    from difflib import SequenceMatcher

    old_words, new_words = old.split(" "), new.split(" ")
    if len(old_words) == len(new_words):
        # Word for word, each keeps its own emphasis and each line break its place.
        changes, at = [], 0
        for was, becomes in zip(old_words, new_words, strict=True):
            start, end, added = difference(was, becomes)
            changes.append((at + start, at + end, added))
            at += len(was) + 1
        yield changes
    steps = SequenceMatcher(None, old, new).get_opcodes()
    yield [(a, b, new[c:d]) for step, a, b, c, d in steps if step != "equal"]
    yield [difference(old, new)]
    start, end, added = difference(old[::-1], new[::-1])
    yield [(len(old) - end, len(old) - start, added[::-1])]


def _apply(
    source: str,
    spans: list[tuple[int, int]],
    changes: list[Change],
    escape: Callable[[str], str],
    late: bool,
) -> str:
    """`late` takes the other side of any markup that stands where text is inserted."""
    written, markup, position = [], [], spans[0][0]
    for start, end in spans:
        markup.append(source[position:start])
        written.append(source[max(start, position) : end])
        position = end
    for start, end, added in changes:
        added = escape(added)
        if start < end:
            written[start:end] = [added] + [""] * (end - start - 1)
        elif start == len(spans) or (start and added[:1].isalnum() != late):
            written[start - 1] += added
        else:
            written[start] = added + written[start]
    return "".join(gap + text for gap, text in zip(markup, written, strict=True))

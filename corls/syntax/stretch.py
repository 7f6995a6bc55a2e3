"""The words that are parsed together: a sentence without its brackets, or what stands in one."""

from typing import NamedTuple

from corls.syntax.terms import Term

_PUNCTUATION = frozenset(("comma", "silent", "open", "close"))
_LONGEST = 250
_PADDING = 8
_END = Term("end")


class Stretch(NamedTuple):
    """A position counts the words that take part; commas and quotation marks do not.

    `terms` and `commas` are padded, so a scan can look ahead, and one word back, without a test.
    """

    terms: list[Term]
    indexes: list[int]
    """Each position's index in the sentence."""
    commas: list[bool]
    """Whether a comma stands before a position."""


def stretches(terms: list[Term]) -> list[Stretch]:
    """The sentence first, then each bracket. A very long one is cut, which bounds the work."""
    found = [Stretch([], [], [])]
    kept, indexes, commas = current = found[0]
    suspended: list[tuple[Stretch, bool]] = []
    comma = False
    closers = -1
    for index, term in enumerate(terms):
        kind = term.kind
        if kind not in _PUNCTUATION:
            if len(kept) >= _LONGEST:
                kept, indexes, commas = current = Stretch([], [], [])
                found.append(current)
            commas.append(comma and bool(kept))
            kept.append(term)
            indexes.append(index)
            comma = False
        elif kind == "comma" or term.low in ("?", "!"):
            comma = True
        elif kind == "open":
            if closers < 0:
                closers = sum(later.kind == "close" for later in terms[index:])
            # A bracket that is never closed is passed over.
            if len(suspended) < closers:
                suspended.append((current, comma))
                kept, indexes, commas = current = Stretch([], [], [])
                found.append(current)
        elif kind == "close" and index == 1 and len(kept) == 1:
            del kept[0], indexes[0], commas[0]  # A list's `a)` is no part of the clause.
        elif kind == "close" and closers > 0:
            closers -= 1
            if suspended:
                current, comma = suspended.pop()
                kept, indexes, commas = current
    for stretch in found:
        stretch.terms.extend([_END] * _PADDING)
        stretch.commas.extend([False] * _PADDING)
    return [stretch for stretch in found if stretch.indexes]

"""Pairing brackets and quotation marks."""

import re
from functools import lru_cache

CLOSERS = {")": "(", "]": "["}
# Danish opens a quotation with either mark of a kind, so these are only counted.
QUOTES = dict.fromkeys('"“”„', '"') | dict.fromkeys("»«", "»")
_MARKS = re.compile(
    r"""(?P<passed>
        (?<!\w)[:;]-?[()](?!\w)                            # a smiley
      | [\[\](][-−\d.,;\s∞]+[,;][-−\d.,\s∞]+[\[\])]        # an interval
      | ["'“”][()\[\]]["'“”]                               # a bracket that is spoken of
    ) | [()\[\]"“”„»«]""",
    re.VERBOSE,
)
_LIST_MARK = re.compile(r"(?<!\w)(?:\d+\.?[a-z]?|[A-Za-z]|[ivx]+|\*+)\Z")


@lru_cache(maxsize=16)
def lone_marks(text: str) -> frozenset[int]:
    """The offsets of the marks that pair with nothing. One after `a` or `2` may mark a list."""
    lone: list[int] = []
    waiting: dict[str, list[int]] = {"(": [], "[": [], '"': [], "»": []}
    for found in _MARKS.finditer(text):
        mark, at = found[0], found.start()
        if found["passed"]:
            continue
        before = text[max(0, at - 6) : at]
        if mark in QUOTES:
            own, is_opening = waiting[QUOTES[mark]], not before[-1:].strip("([/-–— ")
            is_spaced = is_opening and not text[at + 1 : at + 2].strip()
            if own and (is_spaced or not is_opening):
                own.pop()
            elif is_opening or not before[-1].isdigit():  # `24"` is inches.
                own.append(at)
        elif mark not in CLOSERS:
            waiting[mark].append(at)
        elif waiting[CLOSERS[mark]]:
            waiting[CLOSERS[mark]].pop()
        elif not _LIST_MARK.search(before):
            lone.append(at)
    return frozenset((*lone, *(at for own in waiting.values() for at in own)))

"""Attaching punctuation by UD's guidelines: to the lower of the two units that it parts, and never
across another arc. Places count from 1, and `heads[0]` is the root's own place.
"""

from collections.abc import Iterator, Sequence

UNATTACHED = -1
_CLOSERS = {
    "(": ")",
    "[": "]",
    "{": "}",
    '"': '"',
    "'": "'",
    "»": "«",
    "«": "»",
    "„": "“”",
    "“": "”",
    "”": "”",
    "›": "‹",
}
_ENDS = frozenset(".!?")
_INSERTED = frozenset(("acl:relcl", "advcl", "appos", "ccomp", "nmod"))
"""A unit with one of these has the comma that closes it, if it has one that opens it."""


def attach_marks(forms: Sequence[str], heads: list[int], relations: Sequence[str]) -> None:
    """Give each unattached place a head. At least one place must have one already."""
    marks = [place for place, head in enumerate(heads) if head == UNATTACHED]
    words = [place for place, head in enumerate(heads) if place and head != UNATTACHED]
    for start, end in _pairs(forms, marks):
        for mark, way in ((start, 1), (end, -1)):
            if inside := _reachable(heads, words, mark, way, (start, end)):
                heads[mark] = inside[-1]
    opened = set()
    for mark in [mark for mark in marks if heads[mark] == UNATTACHED]:
        left, right = (_reachable(heads, words, mark, way, (0, len(heads))) for way in (-1, 1))
        closed = [word for word in left if word in opened and relations[word] in _INSERTED]
        if left and (not right or forms[mark] in _ENDS):
            heads[mark] = left[-1]
        elif closed and relations[right[-1]] != "conj":
            heads[mark] = closed[0]
        elif left and heads[left[-1]] == right[-1]:
            heads[mark] = left[-1]
        else:
            # Between two crossing arcs no head will do, and the nearest does least harm.
            heads[mark] = right[-1] if right else min(words, key=lambda word: abs(word - mark))
            opened.add(heads[mark])


def _pairs(forms: Sequence[str], marks: Sequence[int]) -> Iterator[tuple[int, int]]:
    """Brackets and quotation marks, the inner ones first."""
    opened: list[int] = []
    for mark in marks:
        if opened and forms[mark] in _CLOSERS[forms[opened[-1]]]:
            yield opened.pop(), mark
        elif forms[mark] in _CLOSERS:
            opened.append(mark)


def _reachable(
    heads: Sequence[int], words: Sequence[int], mark: int, way: int, bounds: tuple[int, int]
) -> list[int]:
    """The words on one side that the mark can reach without crossing an arc, lowest first."""
    low, high = bounds
    for place, head in enumerate(heads):
        if head > 0 and (place < mark) != (head < mark):
            low, high = max(low, min(place, head)), min(high, max(place, head))
    word = next((w for w in words[::way] if (w - mark) * way > 0), 0)
    if not word or not low <= word <= high:
        return []
    found = [word]
    # On the way up, a word may lie nearer the mark than the last one did, but not beyond it.
    while (word := heads[word]) and low <= word <= high and (word - mark) * way > 0:
        if heads[word] == 0 or _governs_all(heads, word, *sorted((word, mark))):
            found.append(word)
    return found


def _governs_all(heads: Sequence[int], word: int, first: int, last: int) -> bool:
    for place in range(first + 1, last):
        while place > 0 and place != word:
            place = heads[place]
        if place == 0:
            return False
    return True

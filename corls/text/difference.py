"""The one change that turns a text into another."""

Change = tuple[int, int, str]
"""A range of the old text, and what takes its place."""


def difference(old: str, new: str) -> Change:
    head = _shared_start(old, new)
    tail = _shared_start(old[head:][::-1], new[head:][::-1])
    return head, len(old) - tail, new[head : len(new) - tail]


def _shared_start(one: str, other: str) -> int:
    """By halving, since some editors send a whole document at each keystroke."""
    low, high = 0, min(len(one), len(other))
    while low < high:
        middle = (low + high + 1) // 2
        if one[low:middle] == other[low:middle]:
            low = middle
        else:
            high = middle - 1
    return low

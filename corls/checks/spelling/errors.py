"""A model of Danish errors: how unlikely it is to write one thing for another.

Costs are on the Zipf scale, so they can be weighed against word frequencies.
"""

import re
from collections import defaultdict
from functools import cache
from itertools import product
from typing import NamedTuple

from corls.common.data import data_rows

_VOWELS = "aeiouyæøåé"
_KEYBOARD = ("qwertyuiopå", "asdfghjklæø", "zxcvbnm")

_WRONG_LETTER = 4.4
_WRONG_VOWEL = 3.5
_NEIGHBOUR_KEY = 3.2
_EXTRA_LETTER = 4.2
_EXTRA_NEIGHBOUR_KEY = 3.3
_MISSING_LETTER = 3.0
_MISSING_SYLLABLE = 4.6
_SYLLABLE_NOT_REPEATED = 1.8
_SYLLABLE_REPEATED = 2.6
_SWAPPED = 2.6
_SWAPPED_AT_A_DISTANCE = 3.8
_DOUBLED = 1.5
_DOUBLED_VOWEL = 2.2
_DOUBLED_AT_THE_START = 3.0
_NOT_DOUBLED = 1.3
_FIRST_LETTER = 0.9
"""Added to a slip in the first letter, which writers seldom get wrong."""


class _Pattern(NamedTuple):
    meant: str
    cost: float
    before: re.Pattern[str] | None
    after: re.Pattern[str] | None


class Misspelling:
    """One written word in lower case, ready to be compared with many candidates."""

    def __init__(self, written: str) -> None:
        self._written = written
        self._applicable: dict[int, dict[str, list[tuple[int, str, float]]]] = {}

    def cost(self, meant: str, limit: float = 9.0) -> float:
        """The cost of the cheapest errors that turn `meant` into this; at most `limit`."""
        written = self._written
        size, meant_size = len(written), len(meant)
        best = limit
        reached: dict[tuple[int, int], float] = {}
        pending = [(0.0, 0, 0)]
        while pending:
            cost, i, j = pending.pop()
            while i < size and j < meant_size and written[i] == meant[j]:
                i += 1
                j += 1
            if j > meant_size or cost >= best or cost >= reached.get((i, j), limit):
                continue
            if i == size and j == meant_size:
                best = cost
                continue
            reached[i, j] = cost
            for step, cut, added in self._steps(i, meant, j):
                total = cost + step
                # With no room for another error, the rest must be the same.
                if total + 0.8 < best or (
                    total < best and written[i + cut :] == meant[j + added :]
                ):
                    pending.append((total, i + cut, j + added))
        return best

    def variants(self, limit: float, *, within: int) -> set[str]:
        """What undoing one listed error gives, if it is cheap and within the first letters."""
        written = self._written
        return {
            written[:i] + meant + written[i + cut :]
            for i in range(min(within, len(written) + 1))
            for patterns in self._patterns_at(i).values()
            for cut, meant, cost in patterns
            if cost <= limit
        }

    def _steps(self, i: int, meant: str, j: int) -> list[tuple[float, int, int]]:
        """The errors that can stand at a difference: cost, letters written, and letters meant."""
        written = self._written
        typed, wanted = written[i : i + 1], meant[j : j + 1]
        opening = _FIRST_LETTER if i == 0 else 0.0
        steps = []
        if typed:
            steps.append((_extra(written, i) + opening, 1, 0))
            if i > 1 and written[i : i + 2] == written[i - 2 : i]:
                steps.append((_SYLLABLE_REPEATED, 2, 0))
            if i > 2 and written[i : i + 3] == written[i - 3 : i]:
                steps.append((_SYLLABLE_REPEATED, 3, 0))
        if wanted:
            doubled = j and meant[j - 1] == wanted
            steps.append((_NOT_DOUBLED if doubled else _MISSING_LETTER + opening, 0, 1))
            if j > 1 and meant[j : j + 2] == meant[j - 2 : j]:
                steps.append((_SYLLABLE_NOT_REPEATED, 0, 2))
            if i > 2 and len(meant) > 7:
                steps += (_MISSING_SYLLABLE, 0, 2), (_MISSING_SYLLABLE + 0.6, 0, 3)
        if typed and wanted:
            steps.append((_substitutions().get(typed + wanted, _WRONG_LETTER) + opening, 1, 1))
            if written[i : i + 2] == meant[j : j + 2][::-1]:
                steps.append((_SWAPPED + opening / 2, 2, 2))
            elif len(three := written[i : i + 3]) == 3 and three == meant[j : j + 3][::-1]:
                steps.append((_SWAPPED_AT_A_DISTANCE + opening, 3, 3))
        patterns = self._patterns_at(i)
        for initial in (wanted, "") if wanted else ("",):
            for cut, text, cost in patterns.get(initial, ()):
                if meant.startswith(text, j):
                    steps.append((cost, cut, len(text)))
        return steps

    def _patterns_at(self, i: int) -> dict[str, list[tuple[int, str, float]]]:
        """The listed errors that can begin at a letter, by the first letter of what was meant."""
        if i not in self._applicable:
            written, found = self._written, defaultdict(list)
            for cut in range(min(4, len(written) - i) + 1):
                for meant, cost, before, after in _patterns().get(written[i : i + cut], ()):
                    if (not before or before.match(written, i)) and (
                        not after or after.match(written, i + cut)
                    ):
                        found[meant[:1]].append((cut, meant, cost))
            self._applicable[i] = found
        return self._applicable[i]


def _extra(written: str, i: int) -> float:
    letter = written[i]
    if i > 1 and written[i - 1] == letter:
        return _DOUBLED_VOWEL if letter in _VOWELS else _DOUBLED
    if i == 1 and written[0] == letter:
        return _DOUBLED_AT_THE_START
    beside = _neighbours()
    if written[i - 1 : i] + letter in beside or letter + written[i + 1 : i + 2] in beside:
        return _EXTRA_NEIGHBOUR_KEY
    return _EXTRA_LETTER


@cache
def _neighbours() -> frozenset[str]:
    """Pairs of keys that touch on a Danish keyboard."""
    keys = {
        key: (row, column + row / 2)
        for row, letters in enumerate(_KEYBOARD)
        for column, key in enumerate(letters)
    }
    return frozenset(
        a + b
        for (a, (row, x)), (b, (other_row, other_x)) in product(keys.items(), repeat=2)
        if a != b and abs(row - other_row) <= 1 and abs(x - other_x) <= 1
    )


@cache
def _substitutions() -> dict[str, float]:
    vowels = {a + b: _WRONG_VOWEL for a, b in product(_VOWELS, repeat=2)}
    return vowels | dict.fromkeys(_neighbours(), _NEIGHBOUR_KEY)


@cache
def _patterns() -> dict[str, list[_Pattern]]:
    patterns = defaultdict(list)
    for left, right, price, *place in data_rows("grammar/spelling/errors.tsv"):
        before, _, after = "".join(place).partition("_")
        pairs = list(product(_alternatives(left), _alternatives(right)))
        if price.endswith("<>"):
            pairs += [(meant, written) for written, meant in pairs]
        for written, meant in pairs:
            # Comparison skips equal letters, so a shared beginning becomes part of the place.
            shared = ""
            while written and written[0] == meant[:1]:
                shared, written, meant = shared + written[0], written[1:], meant[1:]
            behind = _compile(f"(?<={before}{shared})" if before or shared else "")
            cost = float(price.removesuffix("<>"))
            patterns[written].append(_Pattern(meant, cost, behind, _compile(after)))
    return dict(patterns)


def _alternatives(column: str) -> list[str]:
    return column.replace("0", "").replace("␣", " ").split("|")


def _compile(place: str) -> re.Pattern[str] | None:
    classes = place.replace("V", f"[{_VOWELS}]").replace("C", f"[^{_VOWELS}]")
    return re.compile(classes) if place else None

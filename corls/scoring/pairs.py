"""How often two words follow each other in the corpus, against what chance would give.

A word is its row in the model's vocabulary, and 0 stands for a word outside it.
"""

import math
from pathlib import Path
from typing import Self

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]

LEAST_COUNT = 3
"""A rarer pair counts as unseen."""
_SEEN, _UNSEEN = range(-5, 9), range(-4, 7)
PAIR_FEATURES = (
    "pair:unknown",
    *(f"pair:seen:{level}" for level in _SEEN),
    *(f"pair:unseen:{level}" for level in _UNSEEN),
)
"""Seen: log2 of the count over the expected count. Unseen: log2 of the expected count."""


class Pairs:
    def __init__(self, word_counts: Integers, keys: Integers, counts: Integers) -> None:
        """A pair's key is its place in the square table of all words. The keys are sorted."""
        self._word_counts, self._total = word_counts, int(word_counts.sum())
        self._keys, self._counts = keys.astype(np.int32), counts.astype(np.int32)

    @classmethod
    def load(cls, path: Path) -> Self:
        with np.load(path, allow_pickle=False) as stored:
            return cls(stored["words"], stored["steps"].cumsum(), stored["counts"])

    def save(self, path: Path) -> None:
        steps = np.diff(self._keys, prepend=np.int32(0))
        np.savez_compressed(path, words=self._word_counts, steps=steps, counts=self._counts)

    def features(self, words: Integers, discount: Integers | int = 0) -> Integers:
        """For each word with the next, an index in `PAIR_FEATURES`.

        Training discounts the pairs of the very sentence that it reads.
        """
        following = np.append(words[1:], 0)
        keys = (words * len(self._word_counts) + following).astype(np.int32)
        found = np.minimum(self._keys.searchsorted(keys), len(self._keys) - 1)
        counts = np.where(self._keys[found] == keys, self._counts[found], 0) - discount
        expected = (self._word_counts[words] * self._word_counts[following] + 1) / self._total
        seen = 1 + _level(np.maximum(counts, 1) / expected, _SEEN)
        unseen = 1 + len(_SEEN) + _level(expected, _UNSEEN)
        return np.where(words * following, np.where(counts >= LEAST_COUNT, seen, unseen), 0)

    def association(self, words: Integers) -> float:
        """The sum over a row of words of log10 of each pair's count over its expected count."""
        levels = (0, *_SEEN, *(min(0, -level) for level in _UNSEEN))
        return math.log10(2) * sum(levels[feature] for feature in self.features(words))


def _level(ratios: NDArray[np.float64], levels: range) -> Integers:
    numbers: Integers = np.rint(np.log2(ratios)).astype(np.int64) - levels.start
    return np.minimum(np.maximum(numbers, 0), len(levels) - 1)

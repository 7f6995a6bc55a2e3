"""What the corpus' counts say of each word among its neighbours.

A word is its row in the model's vocabulary, and 0 stands for a word outside it. A pair's key is its
place in the square table of all words.
"""

import math
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]
Numbers = NDArray[np.float64]

LEAST_COUNT = 3
"""A rarer pair counts as unseen."""
MOST_FILLERS = 64
FORMS, OTHERS = 3, 5
"""How many rivals a word has: other forms of it, and other words."""

_SEEN, _UNSEEN = range(-5, 9), range(-4, 7)
_PAIR = (
    "unknown",
    *(f"seen:{level}" for level in _SEEN),
    *(f"unseen:{level}" for level in _UNSEEN),
)
"""Seen: log2 of the count over the expected count. Unseen: log2 of the expected count."""
_GAP, _RIVAL = range(-4, 8), range(-12, 9)
_KINDS = {
    "pair": _PAIR,  # the word and the next
    "skip": _PAIR,  # its two neighbours, as if it were not there
    "gap": ("none", *_GAP),  # log2 of how much oftener a small word parts it from the next
    "filler": ("none", *range(MOST_FILLERS)),  # that small word
    "form": _RIVAL,  # log2 of the odds that another form was meant
    "rival": _RIVAL,  # the same for another word
}
COUNT_FEATURES = tuple(f"{kind}:{value}" for kind, values in _KINDS.items() for value in values)
_OFFSETS = np.cumsum([0, *map(len, _KINDS.values())])[:-1]
_PLAIN_ARRAYS = ("words", "fillers", "rivals", "priors")

Discount = Callable[[Integers, Integers | None], Integers]
"""In training, what a sentence itself added to the counts of some keys, with their fillers."""


class Table(NamedTuple):
    """Counts by sorted keys."""

    keys: NDArray[np.int32]
    counts: NDArray[np.int32]

    def find(self, keys: Integers) -> tuple[Integers, Integers]:
        """Each key's place in the table, and its count."""
        narrow = keys.astype(np.int32)  # or numpy would widen the whole table
        places = np.minimum(self.keys.searchsorted(narrow), len(self.keys) - 1)
        return places, np.where(self.keys[places] == narrow, self.counts[places], 0)


class Counts(NamedTuple):
    words: Integers
    pairs: Table
    gaps: Table
    """Pairs with their commonest small word between them."""
    fillers: NDArray[np.uint8]
    """The number of that small word, for each of the gaps."""
    rivals: NDArray[np.int16]
    """For each word, those that it may be a slip for: `FORMS` and then `OTHERS`."""
    priors: NDArray[np.int8]
    """For each rival, log2 of the odds that it was meant, whatever the neighbours."""
    total: int

    @classmethod
    def load(cls, path: str) -> Self:
        with np.load(path, allow_pickle=False) as stored:
            pairs, gaps = (
                Table(stored[f"{name}.steps"].cumsum(dtype=np.int32), stored[f"{name}.counts"])
                for name in ("pairs", "gaps")
            )
            words, fillers, rivals, priors = (stored[name] for name in _PLAIN_ARRAYS)
        return cls(words, pairs, gaps, fillers, rivals, priors, int(words.sum()))

    def save(self, path: Path) -> None:
        arrays = {name: getattr(self, name) for name in _PLAIN_ARRAYS}
        for name, table in (("pairs", self.pairs), ("gaps", self.gaps)):
            arrays[f"{name}.steps"] = np.diff(table.keys, prepend=np.int32(0))
            arrays[f"{name}.counts"] = table.counts
        np.savez_compressed(path, **arrays)

    def features(self, words: Integers, discount: Discount | None = None) -> Integers:
        """For each word, a row of indexes in `COUNT_FEATURES`."""
        padded = np.concatenate(([0], words, [0]))
        before, after = padded[:-2, None], padded[2:, None]
        # The word and its rivals with the next word, then with the one before, then those two.
        choices = np.concatenate((words[:, None], self.rivals[words]), 1)
        size = choices.shape[1]
        left: Integers = np.concatenate((choices, before.repeat(size + 1, 1)), 1)
        right: Integers = np.concatenate((after.repeat(size, 1), choices, after), 1)
        counts, expected = self._counted(left, right, discount)
        ends = [0, -1]
        pairs = _pair_features(counts[:, ends], expected[:, ends])
        pairs *= (left * right)[:, ends] > 0
        fits = _fit(counts, expected)
        fits = fits[:, :size] + fits[:, size:-1]
        odds = fits[:, 1:] - fits[:, :1] + self.priors[words]
        rivals = _level(np.maximum.reduceat(odds, [0, FORMS], 1), _RIVAL)
        gaps = self._gap_features(words * len(self.words) + after[:, 0], counts[:, 0], discount)
        found: Integers = np.column_stack((pairs, *gaps, rivals)) + _OFFSETS
        return found

    def association(self, words: Integers) -> float:
        """The sum over a row of words of log10 of each pair's count over its expected count."""
        counts, expected = self._counted(words[:-1], words[1:], None)
        features = _pair_features(counts, expected) * (words[:-1] * words[1:] > 0)
        levels = (0, *_SEEN, *(min(0, -level) for level in _UNSEEN))
        return math.log10(2) * sum(levels[feature] for feature in features)

    def expectations(self, earlier: int, last: int, words: Integers) -> Numbers:
        """Log10 of how much likelier each of some words is after two others than anywhere."""
        counts, expected = self._counted(np.full_like(words, last), words, None)
        [opened], _ = self._counted(np.array([earlier]), np.array([last]), None)
        # The gaps do not say that `last` is the word between, but no triple outnumbers its pairs.
        triples = np.minimum(self.gaps.find(earlier * len(self.words) + words)[1], counts)
        by_pairs = counts * opened / max(self.words[last], 1)
        further = np.maximum(_fit(np.minimum(triples, opened), by_pairs), 0)
        return math.log10(2) * (_fit(counts, expected) + further)

    def _counted(
        self, left: Integers, right: Integers, discount: Discount | None
    ) -> tuple[Integers, Numbers]:
        """The counts of pairs, and what chance would give. Both are 0 for an unknown word."""
        keys = left * len(self.words) + right
        _, counts = self.pairs.find(keys)
        if discount:
            counts = _unless_rare(counts - discount(keys, None))
        expected = self.words[left] * self.words[right] * (left * right > 0) / self.total
        return counts, expected

    def _gap_features(
        self, keys: Integers, together: Integers, discount: Discount | None
    ) -> tuple[Integers, Integers]:
        places, parted = self.gaps.find(keys)
        fillers = self.fillers[places].astype(np.int64)
        if discount:
            parted = _unless_rare(parted - discount(keys, fillers))
        levels = 1 + _level(np.log2((parted + 0.01) / (together + 1)), _GAP)
        return levels * (parted > 0), (1 + fillers) * (parted > together)


def _unless_rare(counts: Integers) -> Integers:
    return counts * (counts >= LEAST_COUNT)


def _fit(counts: Integers, expected: Numbers) -> Numbers:
    """Log2 of the count over the expected count, near 0 where both are small."""
    fits: Numbers = np.log2((counts + 1) / (expected + 1))
    return fits


def _pair_features(counts: Integers, expected: Numbers) -> Integers:
    logs = np.log2(expected + 1e-8)
    seen = 1 + _level(np.log2(np.maximum(counts, 1)) - logs, _SEEN)
    return np.where(counts, seen, 1 + len(_SEEN) + _level(logs, _UNSEEN))


def _level(logs: Numbers, levels: range) -> Integers:
    numbers: Integers = np.rint(logs).astype(np.int64) - levels.start
    return np.minimum(np.maximum(numbers, 0), len(levels) - 1)

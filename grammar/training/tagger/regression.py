"""Logistic regression over each example's own candidates, by AdaGrad with feature dropout."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from corls.tagging.model import SCALE

_BATCH = 128
_NEGLIGIBLE = 0.004
_SNAPSHOT_STEPS = 100


class Example(NamedTuple):
    features: Sequence[int]
    columns: Sequence[tuple[int, ...]]
    """The three columns of each candidate."""
    right: int
    offsets: Sequence[float] = ()
    """The candidates' scores from an earlier pass."""


class Settings(NamedTuple):
    epochs: int
    rate: float
    dropout: float
    least_count: int
    """A feature that is met less often is left out."""
    least_weight: float
    """A smaller weight is left out, which keeps the model small."""


def fit(
    examples: Sequence[Example], names: Sequence[str], width: int, settings: Settings, seed: int
) -> dict[str, list[tuple[int, int]]]:
    """Each feature's pairs of column and weight. `names` has the features by their numbers."""
    counts = Counter(chain.from_iterable(example.features for example in examples))
    kept = sorted(number for number, count in counts.items() if count >= settings.least_count)
    # Row 0 stays empty: it stands for padding and for rare and dropped features.
    row_of = np.zeros(len(names) + 1, np.int64)
    row_of[kept] = np.arange(1, len(kept) + 1)
    random = np.random.default_rng(seed)
    tables = _tables(examples, row_of, width)
    weights = np.zeros((len(kept) + 1) * width, np.float32)
    squares = np.full_like(weights, 0.3)
    total, snapshots = np.zeros_like(weights), 0
    for epoch in range(settings.epochs):
        rate = settings.rate * (1 - epoch / (settings.epochs + 1))
        batches = [
            (table, order[start : start + _BATCH])
            for table in tables
            for order in [random.permutation(len(table[0]))]
            for start in range(0, len(order), _BATCH)
        ]
        for step, number in enumerate(random.permutation(len(batches)), 1):
            table, chosen = batches[number]
            rows, columns, right, offsets = (array[chosen] for array in table)
            rows = rows * (random.random(rows.shape) >= settings.dropout)
            cells = columns[:, :, :, None] + rows[:, None, None, :]
            scores = weights.take(cells).sum(axis=(2, 3)) / (1 - settings.dropout) + offsets
            errors = np.exp(scores - scores.max(axis=1, keepdims=True))
            errors /= errors.sum(axis=1, keepdims=True)
            errors[np.arange(len(chosen)), right] -= 1
            telling = np.abs(errors) > _NEGLIGIBLE
            touched, where = np.unique(cells[telling], return_inverse=True)
            gradient = np.bincount(where.ravel(), np.repeat(errors[telling], cells[0, 0].size))
            gradient[touched % width == 0] = 0  # Column 0 stands for the columns left out.
            squares[touched] += gradient**2
            weights[touched] -= rate * gradient / np.sqrt(squares[touched])
            weights[:width] = 0
            # The last weights follow the last batches; their mean over two epochs is steadier.
            if epoch >= settings.epochs - 2 and (len(batches) - step) % _SNAPSHOT_STEPS == 0:
                total += weights
                snapshots += 1
    weights = total / np.float32(snapshots)
    result = defaultdict(list)
    cells = np.flatnonzero(np.abs(weights) >= settings.least_weight)
    rounded = np.clip(np.rint(weights[cells] * SCALE), -127, 127).astype(int)
    for cell, weight in zip(cells.tolist(), rounded.tolist(), strict=True):
        result[names[kept[cell // width - 1]]].append((cell % width, weight))
    return result


def _tables(
    examples: Sequence[Example], row_of: np.ndarray, width: int
) -> list[tuple[np.ndarray, ...]]:
    """The examples as arrays, one set for each number of candidates."""
    by_size = defaultdict(list)
    for example in examples:
        by_size[len(example.columns)].append(example)
    tables: list[tuple[np.ndarray, ...]] = []
    for size, group in sorted(by_size.items()):
        features = np.full((len(group), max(len(e.features) for e in group)), -1)
        for row, example in zip(features, group, strict=True):
            row[: len(example.features)] = example.features
        columns = np.array([e.columns for e in group])
        right = np.array([e.right for e in group])
        offsets = np.array([e.offsets or [0] * size for e in group], np.float32)
        tables.append((row_of[features] * width, columns, right, offsets))
    return tables

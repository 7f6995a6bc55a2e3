"""What a large untagged corpus says of its commonest words: a vector and a class for each.

Words that have the same neighbours get like vectors, so a model that has met `cykle` in the
tagged text knows something of `ro` too.
"""

import lzma
import re
from array import array
from collections import defaultdict
from itertools import count, islice
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

WORDS = 30_000
DIMENSIONS = 48
_NEIGHBOURS = {-2: 300, -1: 1000, 1: 1000, 2: 300}
"""By distance: how many of the commonest tokens count as a neighbour there."""
_THINNED = {"folketinget.txt.xz": 3}
"""Only one line in so many is read of a source that would drown the others."""
_TOKEN = re.compile(r"\w+(?:[-']\w+)*|[^\w\s]")
_ROUNDS = 15


class Vectors(NamedTuple):
    words: list[str]
    """In lower case, commonest first."""
    rows: NDArray[np.float32]
    """Each of length 1."""


def read_vectors(corpus: Path) -> Vectors:
    """The main components of each word's positive mutual information with its neighbours."""
    tokens, names = _ranked_tokens(corpus)
    blocks = []
    for distance, width in _NEIGHBOURS.items():
        neighbours = np.roll(tokens, -distance)
        kept = (tokens < WORDS) & (neighbours < width)
        cells = tokens[kept].astype(np.int64) * width + neighbours[kept]
        counts = np.bincount(cells, minlength=WORDS * width).reshape(WORDS, width)
        expected = np.outer(counts.sum(1) + 1, counts.sum(0) / counts.sum()).astype(np.float32)
        blocks.append(np.log1p(counts.astype(np.float32) / (expected + 0.1)))
    table = _unit(np.concatenate(blocks, 1))
    table -= table.mean(0)
    values, axes = np.linalg.eigh(table.T @ table)
    rows = table @ axes[:, -DIMENSIONS:] / values[-DIMENSIONS:] ** 0.25
    return Vectors(names[:WORDS], _unit(rows))


def word_classes(vectors: Vectors, number: int, seed: int) -> list[list[str]]:
    """The words of each class, by k-means."""
    rows = vectors.rows
    centres = rows[np.random.default_rng(seed).choice(len(rows), number, replace=False)]
    for _ in range(_ROUNDS):
        nearest = (rows @ centres.T).argmax(1)
        np.add.at(centres, nearest, rows)
        centres = _unit(centres)
    return [[vectors.words[n] for n in np.flatnonzero(nearest == c)] for c in range(number)]


def _ranked_tokens(corpus: Path) -> tuple[NDArray[np.int32], list[str]]:
    """The text as each token's rank by frequency, and the tokens by rank."""
    numbers: dict[str, int] = defaultdict(count().__next__)
    text = array("i")
    for path in sorted(corpus.glob("*.txt.xz")):
        with lzma.open(path, "rt", encoding="utf-8") as lines:
            for line in dict.fromkeys(islice(lines, 0, None, _THINNED.get(path.name))):
                text.extend(map(numbers.__getitem__, _TOKEN.findall(line.lower())))
    order = np.argsort(-np.bincount(text), kind="stable")
    names = list(numbers)
    return np.argsort(order).astype(np.int32)[np.asarray(text)], [names[n] for n in order]


def _unit(rows: NDArray[np.float32]) -> NDArray[np.float32]:
    scaled: NDArray[np.float32] = rows / (np.linalg.norm(rows, axis=1, keepdims=True) + 1e-9)
    return scaled

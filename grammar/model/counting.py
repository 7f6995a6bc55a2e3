"""What is counted in the corpus before training: word pairs, and first vectors for the words."""

from collections.abc import Mapping, Sequence

import numpy as np
from texts import Source

from corls.scoring.features import identity
from corls.scoring.network import Floats
from corls.scoring.pairs import LEAST_COUNT, Integers, Pairs

_CONTEXT_WORDS = 1000


def numbered(sources: Sequence[Source], words: Mapping[str, int]) -> Integers:
    """The corpus as rows of the vocabulary, with 0 for other words and between sentences."""
    return np.concatenate([s.numbered(lambda form: words.get(identity(form), 0)) for s in sources])


def count_pairs(text: Integers, size: int) -> Pairs:
    left, right = text[:-1], text[1:]
    keys, counts = np.unique((left * size + right)[left * right > 0], return_counts=True)
    kept = counts >= LEAST_COUNT
    return Pairs(np.bincount(text, minlength=size), keys[kept], counts[kept])


def first_vectors(text: Integers, size: int, width: int) -> Floats:
    """Words that have the same neighbours start near each other: principal components of PPMI."""
    sides = []
    for word, neighbour in ((text[:-1], text[1:]), (text[1:], text[:-1])):
        cells = word * _CONTEXT_WORDS + np.where(neighbour < _CONTEXT_WORDS, neighbour, 0)
        counts = np.bincount(cells, minlength=size * _CONTEXT_WORDS).reshape(size, -1)
        expected = np.outer(counts.sum(1), counts.sum(0) / counts.sum())
        sides.append(np.log1p(counts / (expected + 0.5)).astype(np.float32))
    table = np.concatenate(sides, 1)
    table /= np.linalg.norm(table, axis=1, keepdims=True) + 1e-6
    table -= table.mean(0)
    strengths, directions = np.linalg.eigh(table.T @ table)
    vectors: Floats = table @ directions[:, -width:] / strengths[-width:] ** 0.25
    vectors /= vectors.std()
    return vectors

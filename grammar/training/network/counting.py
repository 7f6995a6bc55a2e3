"""What is counted in the corpus before training: neighbours, and first vectors for the words."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from corls.networks.counts import LEAST_COUNT, MOST_FILLERS, Counts, Integers, Table
from corls.networks.features import identity
from corls.networks.runtime import Floats
from grammar.training.corpus import Source
from grammar.training.network.rivals import find_rivals
from grammar.training.seeding.slips import RECIPE, Slips

FILLERS = (",", *(word for word, wrongs in RECIPE["words"].items() if "" in wrongs))
"""What writers leave out."""
_CONTEXT_WORDS = 1000


def numbered(sources: Sequence[Source], words: Mapping[str, int]) -> Integers:
    """The corpus as rows of the vocabulary, with 0 for other words and between sentences."""
    return np.concatenate([s.numbered(lambda form: words.get(identity(form), 0)) for s in sources])


def count_neighbours(text: Integers, words: Sequence[str], slips: Slips) -> Counts:
    """`words` has the name of each row."""
    counts = np.bincount(text, minlength=len(words))
    left, right = text[:-1], text[1:]
    keys, seen = _frequent((left * len(words) + right)[left * right > 0])
    pairs = Table(keys.astype(np.int32), seen.astype(np.int32))
    gaps, fillers = _gaps(text, words)
    rivals, priors = find_rivals(words, counts, slips)
    return Counts(counts, pairs, gaps, fillers, rivals, priors, len(text))


def _frequent(keys: Integers) -> tuple[Integers, Integers]:
    keys, counts = np.unique(keys, return_counts=True)
    return keys[counts >= LEAST_COUNT], counts[counts >= LEAST_COUNT]


def _gaps(text: Integers, words: Sequence[str]) -> tuple[Table, NDArray[np.uint8]]:
    numbers = np.full(len(words), -1)
    numbers[[words.index(filler) for filler in FILLERS]] = range(len(FILLERS))
    left, between, right = text[:-2], numbers[text[1:-1]], text[2:]
    triples = (left * len(words) + right) * MOST_FILLERS + between
    triples, counts = _frequent(triples[(left * right > 0) & (between >= 0)])
    order = np.argsort(-counts, kind="stable")
    keys, first = np.unique(triples[order] // MOST_FILLERS, return_index=True)
    commonest = order[first]
    table = Table(keys.astype(np.int32), counts[commonest].astype(np.int32))
    return table, (triples[commonest] % MOST_FILLERS).astype(np.uint8)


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

"""The model of trees: a bidirectional LSTM that scores heads, relations and word classes.

Many sentences take their steps together. Every product is of small whole numbers, which floats
add exactly in any order, so one sentence's result never depends on the others.
"""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple, get_args

import numpy as np
from numpy.typing import NDArray
from threadpoolctl import ThreadpoolController

from corls.common.data import data_path
from corls.common.errors import CorlsError
from corls.syntax.trees.features import NAMES, features_of
from corls.tagging.word import Upos, Word

Floats = NDArray[np.float32]

MODEL_FILE = "grammar/models/trees.npz"
ROOT = "root"
CLASSES: tuple[Upos, ...] = get_args(Upos)
"""The word classes, in the order of their scores."""
FARTHEST = 8
"""Longer distances between a word and its head score alike."""
LARGEST = 4.0
"""No input to a matrix is larger, which keeps each sum within a float's 24 bits."""

_FORMAT = 1
_STEPS = 64
"""An input is rounded to a whole number of so many parts of 1."""
_LISTS = ("names", "words", "relations")


class Inventory:
    """What the rows of the tables, and the scores of relations, stand for. Row 0 is all zeros."""

    def __init__(self, names: list[str], words: list[str], relations: list[str]) -> None:
        self.names, self.words, self.relations = names, words, relations
        self._name_rows = {name: row for row, name in enumerate(names)}
        self._word_rows = {word: row for row, word in enumerate(words)}
        self.root = (0, *[self._name_rows[ROOT]] * NAMES)

    def rows_of(self, word: Word) -> tuple[int, ...]:
        """The row of its vector, and then those of its features."""
        stand_ins, names = features_of(word)
        vector = next(filter(None, map(self._word_rows.get, stand_ins)), 0)
        return vector, *[self._name_rows.get(name, 0) for name in names]


def save_network(path: Path, inventory: Inventory, arrays: Mapping[str, Floats]) -> None:
    """A matrix is stored as bytes with a scale for each row. Nothing is pickled."""
    stored: dict[str, NDArray[np.generic]] = {"format": np.array(_FORMAT), **arrays}
    for name in _LISTS:
        stored[name] = np.frombuffer("\n".join(getattr(inventory, name)).encode(), np.uint8)
    for name in [name for name, array in arrays.items() if array.ndim == 2]:
        # The corpus's vectors are most of the file, and do as well with fewer bits.
        steps = 15 if name == "vectors" else 127
        scale = np.abs(arrays[name]).max(1, initial=1e-8) / steps
        stored[name] = np.rint(arrays[name] / scale[:, None]).astype(np.int8)
        stored[f"{name}.scale"] = scale
    np.savez_compressed(path, allow_pickle=False, **stored)


class _Matrix:
    def __init__(self, stored: Mapping[str, Floats], name: str) -> None:
        self.weights = np.ascontiguousarray(stored[name].T, np.float32)
        self.scale = stored[f"{name}.scale"] / _STEPS
        self.bias = stored.get(f"{name}.bias", np.float32(0))

    def __call__(self, inputs: Floats) -> Floats:
        outputs: Floats = np.rint(inputs * _STEPS) @ self.weights
        outputs *= self.scale
        outputs += self.bias
        return outputs


class _Layer:
    """Both directions of an LSTM."""

    def __init__(self, stored: Mapping[str, Floats], number: int) -> None:
        self._input = _Matrix(stored, f"{number}.input")
        ways = [_Matrix(stored, f"{number}.{way}") for way in ("forward", "backward")]
        self._weights = np.stack([way.weights for way in ways])
        self._units = self._weights.shape[1]
        # The gates are in, forget, cell and out, and a sigmoid is half a tanh of half, plus a half.
        halves = np.repeat(np.array([0.5, 0.5, 1, 0.5], np.float32), self._units)
        self._scale = np.stack([way.scale * halves for way in ways])[:, None]
        self._input.scale *= np.tile(halves, 2)
        self._input.bias *= np.tile(halves, 2)

    def __call__(self, inputs: Floats, steps: Sequence[NDArray[np.intp]]) -> Floats:
        """A step has the rows that each direction reads then, those of long sentences first."""
        given = self._input(inputs).reshape(len(inputs), 2, -1)
        outputs = np.empty((len(inputs), 2, self._units), np.float32)
        state = np.zeros((*steps[0].shape, self._units), np.float32)
        cell, ways = np.zeros_like(state), np.array([[0], [1]])
        admit, keep, news, emit = (slice(n * self._units, (n + 1) * self._units) for n in range(4))
        for rows in steps:
            size = rows.shape[1]
            gates = state[:, :size] @ self._weights
            gates *= self._scale
            gates += given[rows, ways]
            np.tanh(gates, out=gates)
            opened = gates + 1
            cell = opened[..., keep] * cell[:, :size] + opened[..., admit] * gates[..., news]
            cell *= 0.5
            state = np.rint(opened[..., emit] * np.tanh(cell) * (_STEPS / 2))
            outputs[rows, ways] = state
        outputs /= _STEPS
        return outputs.reshape(len(inputs), -1)


class Encoded(NamedTuple):
    """A sentence as the network has read it. Place 0 is the root."""

    arcs: Floats
    """For each word, the score of each place as its head."""
    own: Floats
    above: Floats


class Network:
    def __init__(self, path: Path) -> None:
        with np.load(path, allow_pickle=False) as file:
            stored = dict(file)
        if stored["format"] != _FORMAT:
            raise CorlsError(f"{path} was made for another version of corls")
        self._blas = ThreadpoolController()
        self.inventory = Inventory(*(stored[n].tobytes().decode().split("\n") for n in _LISTS))
        self._table = stored["table"] * stored["table.scale"][:, None]
        self._vectors, self._lengths = stored["vectors"], stored["vectors.scale"][:, None]
        self._layers = [_Layer(stored, n) for n in range(sum(n.endswith("input") for n in stored))]
        self._projection, self._roles = _Matrix(stored, "projection"), _Matrix(stored, "roles")
        self._pairing, self._distances = _Matrix(stored, "pairing"), _Matrix(stored, "distances")
        self._labels = _Matrix(stored, "labels")

    def encode(self, sentences: Sequence[Sequence[Word]]) -> list[Encoded]:
        # The matrices are small, so more threads would only take cores from other processes.
        with self._blas.limit(limits=1, user_api="blas"):
            return self._encode(sentences)

    def _encode(self, sentences: Sequence[Sequence[Word]]) -> list[Encoded]:
        root, rows_of = self.inventory.root, self.inventory.rows_of
        rows = np.array([row for words in sentences for row in (root, *map(rows_of, words))])
        states = self._projection(self._vectors[rows[:, 0]] * self._lengths[rows[:, 0]])
        for column in rows.T[1:]:
            states += self._table[column]
        states = states.clip(-LARGEST, LARGEST)
        sizes = np.array([len(words) + 1 for words in sentences])
        ends = sizes.cumsum()
        order = np.argsort(-sizes)
        edges = np.stack((ends - sizes, ends - 1))[:, order]
        onward = np.array([[1], [-1]])
        steps = [edges[:, : (sizes > n).sum()] + n * onward for n in range(sizes.max())]
        for layer in self._layers:
            states = layer(states, steps)
        child, head, own, above = np.split(self._roles(states), 4, 1)
        child = child.clip(0, LARGEST)
        wanted, distances = self._pairing(child), self._distances(child)
        head = head.clip(0, LARGEST)
        encoded = []
        for start, end in zip((ends - sizes).tolist(), ends.tolist(), strict=True):
            arcs = wanted[start:end] @ head[start:end].T
            arcs += distances[start:end].take(_offsets(end - start))
            encoded.append(Encoded(arcs, own[start:end], above[start:end]))
        return encoded

    def labels(self, sentence: Encoded, heads: Sequence[int]) -> tuple[Floats, Floats]:
        """For each place, the scores of the relations and of the word classes, given its head."""
        scores = self._labels((sentence.own + sentence.above[heads]).clip(0, LARGEST))
        relations = len(self.inventory.relations)
        return scores[:, :relations], scores[:, relations:]


@lru_cache(maxsize=100)
def _offsets(size: int) -> NDArray[np.intp]:
    """For each word and head, where the flattened scores of distances have theirs."""
    places = np.arange(size)[:, None]
    distances: NDArray[np.intp] = (places.T - places).clip(-FARTHEST, FARTHEST) + FARTHEST
    return distances + places * (2 * FARTHEST + 1)


@cache
def shipped_network() -> Network:
    return Network(data_path(MODEL_FILE))

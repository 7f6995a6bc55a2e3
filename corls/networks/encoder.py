"""The encoder: the lower layers of XLM-RoBERTa, fine-tuned to say what is wrong at each word.

It reads one sentence at a time, and a long one in windows that overlap.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate

import numpy as np

from corls.morphology.readings import Morphology
from corls.networks.counts import Integers
from corls.networks.pieces import MOST_PIECES, Vocabulary
from corls.networks.runtime import (
    Floats,
    Outputs,
    Words,
    lines_of,
    open_graph,
    open_tables,
    softmax,
)

_CONTEXT = 24
"""The pieces at a window's edge that are only there for the words inside it."""
_LIKELY = 0.02


class Weights:
    """They are large and never change, so one process has one copy."""

    def __init__(self) -> None:
        self.tables = open_tables("encoder.npz")
        for name in ("meant_features.weight", "missing.weight"):
            self.tables[name] = self.tables[name] * self.tables[f"{name}.scale"]
        self.graph = open_graph("encoder.onnx", int(self.tables["checksum"]))


_shipped = cache(Weights)


class Encoder:
    def __init__(self, morphology: Morphology, weights: Weights | None = None) -> None:
        weights = weights or _shipped()
        self._graph, self._tables = weights.graph, weights.tables
        names = lines_of(self._tables["names"])
        self._vocabulary = Vocabulary(self._tables["pieces"].tobytes(), names, morphology)
        self._small = list(self._vocabulary.small_words)
        self._small_vectors = self._vectors(self._small)

    def read(self, sentences: Sequence[Words]) -> list[Outputs]:
        return [
            Outputs(*map(np.concatenate, zip(*self._windows(words), strict=True)))
            for words in sentences
        ]

    def meant(self, state: Floats, written: str, near: Sequence[str]) -> dict[str, float]:
        others = [word for word in near if word not in self._vocabulary.small_words]
        words, width = [*self._small, *others], self._small_vectors.shape[1]
        vectors = np.concatenate((self._small_vectors, self._vectors(others)))
        rows = self._vocabulary.choice_features(written, words)
        by_feature = self._logits("meant_features", state[width:])
        by_feature[0] = 0
        scores = np.einsum("ij,j", vectors, state[:width]) + by_feature[rows].sum(1)
        if written in self._vocabulary.small_words:
            scores[words.index(written)] = -np.inf
        chances = zip(words, softmax(scores).tolist(), strict=True)
        return {word: chance for word, chance in chances if chance > _LIKELY or word in near}

    def missing(self, state: Floats) -> dict[str, float]:
        chances = softmax(self._logits("missing", state[self._small_vectors.shape[1] :]))
        small = self._vocabulary.small_words.items()
        return {word: float(chances[row]) for word, row in small if chances[row] > _LIKELY}

    def _windows(self, words: Words) -> Iterator[list[Floats]]:
        sizes = (len(self._vocabulary.spelling(form).pieces) + comma for form, comma in words)
        edges = np.array([0, *accumulate(sizes)])
        done = 0
        while done < len(words):
            start = edges.searchsorted(edges[done] - _CONTEXT)
            end = edges.searchsorted(edges[start] + MOST_PIECES - 2, "right") - 1
            stop = end if end == len(words) else edges.searchsorted(edges[end] - _CONTEXT)
            pieces, features, places = self._vocabulary.inputs(words[start:end])
            given = {"pieces": self._embed(pieces), "features": features, "places": places}
            yield [part[done - start : stop - start] for part in self._graph.run(None, given)]
            done = stop

    def _embed(self, pieces: Integers) -> Floats:
        table, scales = self._tables["embeddings"], self._tables["embeddings.scale"]
        vectors: Floats = table[pieces] * scales[pieces]
        return vectors

    def _vectors(self, words: Sequence[str]) -> Floats:
        """A word's vector is the mean of its pieces'."""
        means = [self._embed(np.array(self._vocabulary.spelling(w).pieces)).mean(0) for w in words]
        return np.array(means, np.float32).reshape(-1, self._tables["embeddings"].shape[1])

    def _logits(self, layer: str, hidden: Floats) -> Floats:
        # einsum never uses threads, which might round a sum otherwise.
        products = np.einsum("ij,j", self._tables[f"{layer}.weight"], hidden)
        logits: Floats = products + self._tables[f"{layer}.bias"]
        return logits

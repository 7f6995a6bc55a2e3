"""The small network: a bidirectional LSTM over each word's features and its neighbours' counts."""

from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import accumulate

import numpy as np

from corls.common.caching import CACHED_WORDS
from corls.morphology.readings import Morphology
from corls.networks.counts import COUNT_FEATURES, Counts, Integers
from corls.networks.features import describe, links_of, rows_of
from corls.networks.runtime import (
    Floats,
    Outputs,
    Words,
    lines_of,
    open_graph,
    open_tables,
    opening,
    softmax,
)

_COMMON_WORDS = 2500
"""The words that always compete for a place. A rarer one does when it is asked about."""
_COMMON_ROWS = np.arange(1, _COMMON_WORDS + 1)
_LIKELY = 0.02
_WORDS_IN_A_BATCH = 400


class Weights:
    """They are large and never change, so one process has one copy."""

    def __init__(self) -> None:
        self.tables = tables = open_tables("network.npz")
        self.graph = open_graph("network.onnx", int(tables["checksum"]))
        with opening("word-pairs.npz") as path:
            self.counts = Counts.load(path)
        self.names = lines_of(tables["names"])
        """The feature of each row: the empty name, the words, and then the rest."""
        self.rows = dict(zip(self.names, range(len(self.names)), strict=True))
        self.words = dict(zip(self.names[1:], range(1, len(tables["word_bias"])), strict=False))
        self.common = self.embed(_COMMON_ROWS)
        self.counted = self.embed(np.arange(len(COUNT_FEATURES)) + self.rows[COUNT_FEATURES[0]])

    def embed(self, rows: Sequence[int] | Integers) -> Floats:
        vectors: Floats = self.tables["table"][rows] * self.tables["table.scale"][rows]
        return vectors


_shipped = cache(Weights)


def expectations(before: Sequence[str], texts: Sequence[str]) -> list[float]:
    """How much likelier each text is after some words in small letters, on the Zipf scale."""
    weights = _shipped()
    *_, earlier, last = 0, 0, *(weights.words.get(word, 0) for word in before)
    rows = np.array([weights.words.get(text.lower(), 0) for text in texts], np.int64)
    return list(weights.counts.expectations(earlier, last, rows))


class SmallNetwork:
    def __init__(self, morphology: Morphology, weights: Weights | None = None) -> None:
        self._morphology = morphology
        self._weights = weights or _shipped()
        self._word = lru_cache(maxsize=CACHED_WORDS)(self._embed)

    def read(self, sentences: Sequence[Words]) -> list[Outputs]:
        batches: list[list[int]] = [[]]
        for number in sorted(range(len(sentences)), key=lambda n: len(sentences[n])):
            if batches[-1] and len(batches[-1]) * len(sentences[number]) > _WORDS_IN_A_BATCH:
                batches.append([])
            batches[-1].append(number)
        found: dict[int, Outputs] = {}
        for batch in filter(None, batches):
            found.update(zip(batch, self._run([sentences[n] for n in batch]), strict=True))
        return [found[number] for number in range(len(sentences))]

    def meant(self, state: Floats, written: str, near: Sequence[str]) -> dict[str, float]:
        return self._likely(state, "meant", near)

    def missing(self, state: Floats) -> dict[str, float]:
        return self._likely(state, "missing", ())

    def association(self, before: str, text: str, after: str) -> float:
        """How much likelier a word is for its neighbours in the corpus, on the Zipf scale."""
        rows = np.array([self._word(form)[0] if form else 0 for form in (before, text, after)])
        return self._weights.counts.association(rows)

    def _run(self, sentences: list[Words]) -> list[Outputs]:
        weights, lengths = self._weights, [len(words) for words in sentences]
        known = [self._word(form) for words in sentences for form, _ in words]
        links = [link for words in sentences for link in links_of(words, self._morphology.lexicon)]
        # A 0 after each sentence keeps its last word from the next one's first.
        ends = list(accumulate(lengths))
        counted = weights.counts.features(np.insert([row for row, _ in known], ends, 0))
        vectors = weights.counted[np.delete(counted, np.add(ends, range(len(ends))), 0)].sum(1)
        vectors += weights.embed([weights.rows.get(link, 0) for link in links])
        vectors += np.array([vector for _, vector in known])
        padded = np.zeros((max(lengths), len(lengths), vectors.shape[1]), np.float32)
        for number, (end, length) in enumerate(zip(ends, lengths, strict=True)):
            padded[:length, number] = vectors[end - length : end]
        said = weights.graph.run(None, {"words": padded, "lengths": np.array(lengths, np.int32)})
        return [Outputs(*(part[:length, n] for part in said)) for n, length in enumerate(lengths)]

    def _likely(self, state: Floats, question: str, near: Sequence[str]) -> dict[str, float]:
        weights, tables = self._weights, self._weights.tables
        asked = {word: weights.words[word] for word in near if word in weights.words}
        rare = [row for row in asked.values() if row > _COMMON_WORDS]
        query = np.einsum("ij,j", tables[f"{question}.weight"], state) + tables[f"{question}.bias"]
        # einsum never uses threads, which might round a sum otherwise.
        scores = [np.einsum("ij,j", rows, query) for rows in (weights.common, weights.embed(rare))]
        rows = np.concatenate((_COMMON_ROWS, np.array(rare, int)))
        chances = softmax(np.concatenate(scores) + tables["word_bias"][rows])
        likely = np.flatnonzero(chances[:_COMMON_WORDS] > _LIKELY).tolist()
        common = (row - 1 for row in asked.values() if row <= _COMMON_WORDS)
        wanted = *likely, *common, *range(_COMMON_WORDS, len(rows))
        return {weights.names[rows[at]]: float(chances[at]) for at in wanted}

    def _embed(self, form: str) -> tuple[int, Floats]:
        """A form's row among the words, or 0, and the sum of its features."""
        weights = self._weights
        description = describe(form, self._morphology, weights.words)
        vectors = weights.embed(rows_of(description, weights.rows))
        return weights.words.get(description.word, 0), vectors.sum(0)

"""Two vectors for each common word: of its meaning, and of the company that it keeps.

They find the synonyms that the dictionaries lack. They are whole numbers, so that the table of
synonyms comes out the same on every machine. `vector_training.py` makes them.
"""

from collections.abc import Iterator

import numpy as np

from corls.common.data import data_path
from corls.networks.runtime import lines_of
from lexicon.recipe.wiktionary import Key

VECTORS = "lexicon/recipe/vectors.npz"
LENGTH = 127
"""Of each vector, before it is rounded. That of a word too rare for the corpus is 0."""
KINDS = ("meaning", "company")


class Vectors:
    def __init__(self) -> None:
        with np.load(data_path(VECTORS), allow_pickle=False) as stored:
            names = (line.partition("\t") for line in lines_of(stored["keys"]))
            self.keys: list[Key] = [(lemma, word_class) for lemma, _, word_class in names]
            # Sums of such small whole numbers are exact in floating point, in any order.
            self._tables = {kind: stored[kind].astype(np.float32) for kind in KINDS}
        self._rows = {key: row for row, key in enumerate(self.keys)}
        self._classes = np.array([word_class for _, word_class in self.keys])

    def likeness(self, key: Key, other: Key) -> dict[str, float]:
        """The cosine of each kind; empty if either word is rare."""
        if key not in self._rows or other not in self._rows:
            return {}
        first, second = self._rows[key], self._rows[other]
        return {k: float(t[first] @ t[second]) / LENGTH**2 for k, t in self._tables.items()}

    def nearest(self, most: int) -> Iterator[tuple[Key, list[Key]]]:
        """Each word, with those of its class that are most like it."""
        for word_class in np.unique(self._classes):
            rows = np.flatnonzero(self._classes == word_class)
            both = np.hstack([table[rows] for table in self._tables.values()])
            for row, products in zip(rows, both @ both.T, strict=True):
                # The row's number settles a tie.
                order = products.astype(np.int64) * len(self.keys) + rows
                best = np.argpartition(-order, most + 1)[: most + 1]
                best = best[np.argsort(-order[best])]
                yield self.keys[row], [self.keys[other] for other in rows[best] if other != row]

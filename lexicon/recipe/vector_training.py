"""Make the vectors of common words: `python -m lexicon.recipe.vector_training WORDS`.

WORDS is the reference data's folder `words`. It downloads the model in `paraphrases.py`.
"""

import sys
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from corls.common.data import data_path
from corls.editing.substitution import INFLECTED
from corls.lexicon.records import EMBEDDED, Record, read_embedded
from corls.networks.small import Weights
from lexicon.recipe.paraphrases import Paraphrases
from lexicon.recipe.thesaurus import lemma_frequencies
from lexicon.recipe.vectors import LENGTH, VECTORS
from lexicon.recipe.wiktionary import Key, Senses, read_wiktionary, translations

Matrix = NDArray[np.float32]

_COMMON = 3.0
"""On the Zipf scale."""
_WIDTH = 96
_NEIGHBOURS = 1500
"""A word's company is counted among so many of the commonest words, on each side."""
_MOST_TRANSLATIONS = 2


def meanings(keys: Sequence[Key], records: Sequence[Record], senses: Senses) -> Matrix:
    """Of the Danish word, with a word before it that shows its class, and of its translations."""
    neuter = {r.lexeme.lemma for r in records if r.slots[0].tag.gender == "neuter"}
    danish = {"noun": "en ", "verb": "at ", "adjective": "er "}
    model = Paraphrases()
    texts = [("et " if c == "noun" and w in neuter else danish[c]) + w for w, c in keys]
    found = _centred(model.vectors(texts), keys)
    terms = {k: list(translations(senses.get(k, [])))[:_MOST_TRANSLATIONS] for k in keys}
    rows = [row for row, key in enumerate(keys) if terms[key]]
    glossed = [keys[row] for row in rows]
    texts = ["to " * (key[1] == "verb") + ", ".join(terms[key]) for key in glossed]
    found[rows] += _centred(model.vectors(texts), glossed)
    return _unit(found)


def company(keys: Sequence[Key], records: Sequence[Record]) -> Matrix:
    """How much oftener than by chance each common word stands before the word, and after it."""
    weights, rows = Weights(), {key: row for row, key in enumerate(keys)}
    owners = defaultdict(set)
    for record in records:
        key = record.lexeme.lemma, record.lexeme.word_class
        for text in {slot.spell(key[0]) for slot in record.slots} & weights.words.keys():
            owners[weights.words[text]].add(key)
    # A form that two words share says nothing sure of either.
    owner = np.full(len(weights.counts.words), -1)
    for form, (key, *others) in owners.items():
        owner[form] = -1 if others else rows.get(key, -1)
    left, right = np.divmod(weights.counts.pairs.keys, len(owner))
    counts = np.zeros((len(keys), 2 * _NEIGHBOURS), np.float32)
    for own, other, offset in ((left, right, 0), (right, left, _NEIGHBOURS)):
        kept = (owner[own] >= 0) & (other < _NEIGHBOURS)
        np.add.at(
            counts, (owner[own[kept]], other[kept] + offset), weights.counts.pairs.counts[kept]
        )
    expected = np.outer(counts.sum(1), counts.sum(0)) / counts.sum()
    return _unit(np.maximum(np.log((counts + 1) / (expected + 1)), 0))


def _centred(vectors: Matrix, keys: Sequence[Key]) -> Matrix:
    """Without what all the words of a class have in common."""
    classes = np.array([word_class for _, word_class in keys])
    for word_class in INFLECTED:
        vectors[classes == word_class] -= vectors[classes == word_class].mean(0)
    return _unit(vectors)


def _unit(vectors: Matrix) -> Matrix:
    scaled: Matrix = vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-9)
    return scaled


def _packed(vectors: Matrix) -> NDArray[np.int8]:
    """Along their main directions, with the strongest of those damped."""
    strengths, directions = np.linalg.eigh(vectors.T @ vectors)
    short = vectors @ directions[:, -_WIDTH:] * strengths[-_WIDTH:] ** -0.25
    return np.rint(_unit(short) * LENGTH).astype(np.int8)


def main(words: str) -> None:
    records = list(read_embedded(data_path(EMBEDDED)))
    frequencies = lemma_frequencies(records).items()
    keys = sorted(key for key, zipf in frequencies if zipf >= _COMMON and key[1] in INFLECTED)
    senses = read_wiktionary(Path(words, "wiktionary-da-en.tsv.xz"), set(keys))
    np.savez_compressed(
        data_path(VECTORS),
        keys=np.frombuffer("\n".join(map("\t".join, keys)).encode(), np.uint8),
        company=_packed(company(keys, records)),
        meaning=_packed(meanings(keys, records, senses)),
    )


if __name__ == "__main__":
    main(*sys.argv[1:])

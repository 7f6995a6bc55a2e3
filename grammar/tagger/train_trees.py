"""Train the model of trees: `python grammar/tagger/train_trees.py TREEBANK PAROLE CORPUS`."""

import argparse
import gc
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import get_args

import numpy as np
from corpus import Gold, read_parole, without
from train import RUN, Trainer
from tree_learner import IGNORED, Example, Learner, fit
from treebank import Row, read_treebank
from vectors import Vectors, read_vectors

from corls.common.data import data_path
from corls.lexicon.store import open_lexicon
from corls.morphology.readings import Morphology
from corls.syntax.trees.features import features_of
from corls.syntax.trees.network import MODEL_FILE, ROOT, Inventory, save_network
from corls.tagging.model import Model
from corls.tagging.tagger import Tagger
from corls.tagging.word import Upos, Word
from corls.text.tokens import make_token

SEED = 1
EPOCHS = 30
FOLDS = 2
_LEAST_COUNT = 3


def taggers(
    morphology: Morphology, treebank: list[list[Row]], parole: list[list[Gold]], vectors: Vectors
) -> list[Tagger]:
    """One for each fold, which has not seen it: the model must learn from a tagger's mistakes."""
    found = []
    for fold in range(FOLDS):
        own = [
            [r.form for r in rows] for n, rows in enumerate(treebank) if n // RUN % FOLDS == fold
        ]
        stored = Trainer(morphology, without(parole, own), vectors).train()
        found.append(Tagger(morphology, Model(stored)))
    return found


def tagged(treebank: list[list[Row]], by_fold: Sequence[Tagger]) -> list[tuple[Word, ...]]:
    return [
        by_fold[n // RUN % FOLDS].tag([make_token(row.form) for row in rows])
        for n, rows in enumerate(treebank)
    ]


def train(
    pairs: Sequence[tuple[Sequence[Word], list[Row]]], vectors: Vectors, epochs: int, output: Path
) -> None:
    counts = Counter(name for words, _ in pairs for w in words for name in features_of(w).names)
    inventory = Inventory(
        ["", ROOT, *sorted(name for name, count in counts.items() if count >= _LEAST_COUNT)],
        ["", *vectors.words],
        sorted({row.relation for _, rows in pairs for row in rows}),
    )
    examples = [_example(inventory, words, rows) for words, rows in pairs]
    rows = np.concatenate((np.zeros_like(vectors.rows[:1]), vectors.rows))
    sizes = len(inventory.relations), len(get_args(Upos))
    learner = fit(lambda: Learner(len(inventory.names), rows, *sizes), examples, epochs, SEED)
    save_network(output, inventory, learner.arrays())


def _example(inventory: Inventory, words: Sequence[Word], rows: list[Row]) -> Example:
    """Punctuation is attached by rule, so it teaches nothing."""
    vectors, *names = zip(*(inventory.root, *map(inventory.rows_of, words)), strict=True)
    gold = [(IGNORED, IGNORED, IGNORED)] + [
        (row.head, inventory.relations.index(row.relation), get_args(Upos).index(row.upos))
        if row.relation != "punct"
        else (IGNORED, IGNORED, IGNORED)
        for row in rows
    ]
    heads, relations, classes = map(list, zip(*gold, strict=True))
    by_word = [list(row) for row in zip(*names, strict=True)]
    return Example(by_word, list(vectors), heads, relations, classes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("treebank", "parole", "corpus"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--output", type=Path, default=data_path(MODEL_FILE))
    parser.add_argument("--epochs", type=int, default=EPOCHS)
    arguments = parser.parse_args()
    gc.disable()  # As in train.py.
    treebank, vectors = read_treebank(arguments.treebank), read_vectors(arguments.corpus)
    by_fold = taggers(Morphology(open_lexicon()), treebank, read_parole(arguments.parole), vectors)
    gc.enable()
    pairs = list(zip(tagged(treebank, by_fold), treebank, strict=True))
    train(pairs, vectors, arguments.epochs, arguments.output)


if __name__ == "__main__":
    main()

"""Train the model of trees."""

import gc
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from corls.common.data import data_path
from corls.lexicon.store import open_lexicon
from corls.morphology.readings import Morphology
from corls.syntax.trees.features import features_of
from corls.syntax.trees.network import MODEL_FILE, ROOT, Inventory, save_network
from corls.tagging.model import Model
from corls.tagging.tagger import Tagger
from corls.tagging.word import Word
from corls.text.tokens import make_token
from grammar.training.job import Job
from grammar.training.tagger.learning import Example, fit, schedule, tree_targets
from grammar.training.tagger.parole import Gold, read_parole, without
from grammar.training.tagger.silver import Silver, read_silver
from grammar.training.tagger.train import RUN, Trainer
from grammar.training.tagger.tree_learner import Learner
from grammar.training.tagger.treebank import Row, read_treebank
from grammar.training.tagger.vectors import Vectors, read_vectors

SEED = 1
_EPOCHS = 24
_RATE = 3e-3
_FOLDS = 2
_LEAST_COUNT = 8

Tagged = tuple[Sequence[Word], list[Row]]


def taggers(
    treebank: list[list[Row]], parole: list[list[Gold]], silver: list[Silver], vectors: Vectors
) -> list[Tagger]:
    """One for each fold, which has not seen it: the model must learn from a tagger's mistakes."""
    morphology, found = Morphology(open_lexicon()), []
    for fold in range(_FOLDS):
        own = [[row.form for row in rows] for n, rows in enumerate(treebank) if _fold(n) == fold]
        others = [sentence.labels for n, sentence in enumerate(silver) if _fold(n) != fold]
        stored = Trainer(morphology, without(parole, own), others, vectors).train()
        found.append(Tagger(morphology, Model(stored)))
    return found


def _fold(number: int) -> int:
    return number // RUN % _FOLDS


def tagged(trees: Sequence[list[Row]], by_fold: Sequence[Tagger]) -> list[Tagged]:
    return [
        (by_fold[_fold(number)].tag([make_token(row.form) for row in rows]), rows)
        for number, rows in enumerate(trees)
    ]


def train(gold: list[Tagged], silver: list[Tagged], vectors: Vectors, output: Path) -> None:
    words = (word for sentence, _ in gold + silver for word in sentence)
    counts = Counter(name for word in words for name in features_of(word).names)
    inventory = Inventory(
        ["", ROOT, *sorted(name for name, count in counts.items() if count >= _LEAST_COUNT)],
        ["", *vectors.words],
        sorted({row.relation for _, rows in gold for row in rows}),
    )
    always, in_turn = ([_example(inventory, *pair) for pair in pairs] for pairs in (gold, silver))
    epochs = schedule(always, in_turn, _EPOCHS)
    rows = np.concatenate((np.zeros_like(vectors.rows[:1]), vectors.rows))
    sizes = len(inventory.names), len(inventory.relations)
    learner = fit(lambda: Learner(rows, *sizes), epochs, _RATE, SEED)
    save_network(output, inventory, learner.arrays())


def _example(inventory: Inventory, words: Sequence[Word], rows: list[Row]) -> Example:
    numbers = np.array([inventory.root, *map(inventory.rows_of, words)])
    return Example((numbers[:, 1:], numbers[:, 0]), tree_targets(rows, inventory.relations))


def run(job: Job) -> None:
    gc.disable()  # As in train.py.
    treebank, silver = read_treebank(job.treebank), read_silver(job.silver)
    vectors = read_vectors(job.corpus)
    by_fold = taggers(treebank, read_parole(job.parole), silver, vectors)
    trees = [sentence.tree for sentence in silver]
    train(tagged(treebank, by_fold), tagged(trees, by_fold), vectors, data_path(MODEL_FILE))

"""Train the tagger's model."""

import gc
import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import count
from pathlib import Path

from corls.common.data import data_path
from corls.lexicon.store import open_lexicon
from corls.morphology.readings import Morphology
from corls.tagging.features import (
    EDGE,
    EDGE_LABEL,
    MARGIN,
    History,
    WordProfile,
    left_features,
    right_features,
    word_features,
)
from corls.tagging.labels import Label, label_named
from corls.tagging.model import (
    MODEL_FILE,
    SCALE,
    Model,
    column_names,
    encode_model,
    numbered_classes,
)
from corls.tagging.statistics import first_pass, options_of
from corls.text.tokens import make_token
from grammar.training.job import Job
from grammar.training.tagger.augmentation import variants
from grammar.training.tagger.parole import Gold, Labelling, read_parole
from grammar.training.tagger.regression import Example, Settings, fit
from grammar.training.tagger.silver import read_silver
from grammar.training.tagger.vectors import Vectors, read_vectors, word_classes

SEED = 1
FOLDS = 3
CLASSES = 200
COLUMNS = 180
"""The most used ones. The file has room for 254; a rare label does well with its kind alone."""
FIRST = Settings(epochs=6, rate=0.12, dropout=0.2, least_count=3, least_weight=0.1)
SECOND = Settings(epochs=4, rate=0.04, dropout=0.2, least_count=3, least_weight=0.06)
RUN = 20
"""Sentences are divided in runs of this length, since neighbours share their rare words."""


class Trainer:
    def __init__(
        self,
        morphology: Morphology,
        sentences: list[list[Gold]],
        silver: list[list[Gold]],
        vectors: Vectors | None,
    ) -> None:
        self._labelling = Labelling(morphology, sentences)
        self._classes = word_classes(vectors, CLASSES, SEED) if vectors else []
        self._class_of = numbered_classes(self._classes)
        self._frequency = morphology.lexicon.frequency
        self._features: dict[str, int] = defaultdict(count().__next__)
        self._entry = cache(self._find_entry)
        self._own = cache(self._find_own)
        entries = (self._entry(gold.form) for sentence in sentences for gold in sentence)
        rivals = Counter(c.label for e in entries if len(e.choices) > 1 for c in e.choices)
        uses: Counter[str] = Counter()
        for label, times in rivals.items():
            uses.update(dict.fromkeys(column_names(label), times))
        self._columns = {name: n for n, (name, _) in enumerate(uses.most_common(COLUMNS), 1)}
        self._folds: list[list[list[Gold]]] = [[] for _ in range(FOLDS)]
        chance = random.Random(SEED)
        for number, sentence in enumerate(sentences + silver):
            fold = self._folds[number // RUN % FOLDS]
            fold += [sentence, *variants(sentence, morphology.lexicon, chance)]

    def train(self) -> bytes:
        examples = [[e for s in fold for e in self._first_examples(s)] for fold in self._folds]
        # The second pass must learn from the mistakes that the first makes on unseen text.
        second: list[Example] = []
        for fold, unseen in zip(self._folds, examples, strict=True):
            rest = [e for others in examples if others is not unseen for e in others]
            model = Model(self._encode(self._fit(rest, FIRST._replace(epochs=4))))
            second += self._second_examples(fold, model)
        weights = self._fit([e for fold in examples for e in fold], FIRST)
        return self._encode(weights | self._fit(second, SECOND))

    def _fit(self, examples: list[Example], settings: Settings) -> dict[str, list[tuple[int, int]]]:
        return fit(examples, list(self._features), len(self._columns) + 1, settings, SEED)

    def _encode(self, weights: dict[str, list[tuple[int, int]]]) -> bytes:
        return encode_model(list(self._columns), self._labelling.vocabulary, weights, self._classes)

    def _find_entry(self, form: str) -> WordProfile:
        return WordProfile(make_token(form).form, self._labelling.choices(form), self._class_of)

    def _find_own(self, entry: WordProfile) -> tuple[list[int], list[tuple[int, ...]]]:
        """The numbers of a word's own features, and the columns of its choices."""
        columns = [
            tuple(self._columns.get(n, 0) for n in column_names(c.label)) for c in entry.choices
        ]
        return self._numbers(word_features(entry, self._frequency)), columns

    def _numbers(self, features: Sequence[str]) -> list[int]:
        return list(map(self._features.__getitem__, features))

    def _entries(self, sentence: list[Gold]) -> list[WordProfile]:
        return [*[EDGE] * MARGIN, *(self._entry(gold.form) for gold in sentence), *[EDGE] * MARGIN]

    def _first_examples(self, sentence: list[Gold]) -> Iterator[Example]:
        entries = self._entries(sentence)
        labels = [EDGE_LABEL] * len(entries)
        history = History()
        for i, gold in enumerate(sentence, MARGIN):
            entry = entries[i]
            right = self._labelling.right_choice(gold)
            if right is not None and len(entry.choices) > 1:
                own, columns = self._own(entry)
                context = self._numbers(left_features(entries, labels, i, history))
                yield Example(own + context, columns, right)
            labels[i] = _label(entry, gold, right)
            history.add(entry.word, labels[i])

    def _second_examples(self, sentences: list[list[Gold]], model: Model) -> Iterator[Example]:
        options = cache(lambda entry: options_of(entry, model, self._frequency))
        for sentence in sentences:
            entries = self._entries(sentence)
            _, labels, doubts = first_pass(model, entries, [*map(options, entries[MARGIN:-MARGIN])])
            for i, ranked, history in doubts:
                if (right := self._labelling.right_choice(sentence[i - MARGIN])) is not None:
                    best, _, _ = max(ranked)
                    scores = sorted((n, (score - best) / SCALE) for score, n, _ in ranked)
                    features = self._numbers(right_features(entries, labels, i, history))
                    yield Example(features, self._own(entries[i])[1], right, [s for _, s in scores])


def _label(entry: WordProfile, gold: Gold, right: int | None) -> Label:
    if right is None and gold.label:
        return label_named(gold.label)
    return entry.choices[right or 0].label


def run(job: Job) -> None:
    gc.disable()  # Millions of small lists and no cycles: collecting would double the time.
    data_path(MODEL_FILE).write_bytes(trained(job.parole, job.corpus, job.silver))


def trained(parole: Path, corpus: Path | None = None, silver: Path | None = None) -> bytes:
    """`corpus` gives the words' classes, and `silver` is text that the teacher has labelled."""
    vectors = read_vectors(corpus) if corpus else None
    labelled = [sentence.labels for sentence in read_silver(silver)] if silver else []
    return Trainer(Morphology(open_lexicon()), read_parole(parole), labelled, vectors).train()

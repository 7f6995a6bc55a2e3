"""Seeded sentences as arrays, in groups of one length so that nothing is padded."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from random import Random
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from corls.morphology.readings import Morphology
from corls.networks.counts import COUNT_FEATURES, MOST_FILLERS, Counts, Discount, Integers
from corls.networks.features import describe, identity, links_of, rows_of
from corls.networks.runtime import Floats
from grammar.training.corpus import Source
from grammar.training.network.counting import FILLERS
from grammar.training.network.vocabulary import WORDS
from grammar.training.seeding.lessons import IGNORED, Lessons, Seeded, answers_of
from grammar.training.seeding.seeder import Place
from grammar.training.seeding.slips import Slips

_GROUP_TOKENS = 1400
# How often a word's identity is hidden: among the commonest words, and among the rest.
_COMMON_WORDS, _HIDE_COMMON, _HIDE_RARE = 400, 0.005, 0.13
_AS_A_TERM = 0.45
"""The share of hidden words that are also made out to be very rare, as a field's own terms are.

The corpus has few of those, so the model would take each for a slip in a common word.
"""
_TERM_FREQUENCIES = [f"frequency:{level}" for level in (0, 0, 0, 1, 1, 2, 3, 4, 5)]
_DISCOUNTS = (1, 1, 1, 3, 8)
"""Taken from the counts of a sentence's own pairs: a user's text is further from the corpus."""
_FILLERS = {word: number for number, word in enumerate(FILLERS)}
_NO_FILLER = MOST_FILLERS - 1
_TO_BE_COUNTED = [0] * len({name.partition(":")[0] for name in COUNT_FEATURES})


class Prepared(NamedTuple):
    """All that is worked out from the corpus."""

    sources: Sequence[Source]
    counts: Counter[str]
    names: list[str]
    neighbours: Counts
    first_vectors: Floats


class Group(NamedTuple):
    """Sentences of one length, one after another."""

    length: int
    rows: NDArray[np.int32]
    sizes: NDArray[np.int32]
    """How many of the rows belong to each token."""
    answers: NDArray[np.int32]
    """For each token: word action, gap action, wrong comma, word meant, word missing."""


class Batches:
    def __init__(self, prepared: Prepared, morphology: Morphology, seed: str) -> None:
        self._prepared = prepared
        self._morphology = morphology
        self._chance = Random(seed)
        self._numbers = {name: number for number, name in enumerate(prepared.names)}
        self._words = {name: self._numbers[name] for name in prepared.names[1 : WORDS + 1]}
        self._described = cache(self._describe)
        self._word_of = cache(lambda form: self._words.get(identity(form), 0))
        self.lessons = Lessons(prepared.sources, prepared.counts, Slips(morphology), self._chance)

    def groups(self, *, held_out: bool = False) -> Iterator[Group]:
        waiting: defaultdict[int, list[Seeded]] = defaultdict(list)
        for seeded in self.lessons.sentences(held_out=held_out):
            length = len(seeded.places)
            waiting[length].append(seeded)
            if length * len(waiting[length]) >= _GROUP_TOKENS:
                yield self._group(waiting.pop(length))

    def _group(self, sentences: list[Seeded]) -> Group:
        rows: list[int] = []
        sizes, answers, words = [], [], []
        for *_, places in sentences:
            links = links_of([(p.form, p.comma) for p in places], self._morphology.lexicon)
            own: list[int] = []
            for place, link in zip(places, links, strict=True):
                known = len(rows)
                rows += self._rows(place.form)
                own.append(rows[known] if rows[known] <= WORDS else 0)
                if link:
                    rows.append(self._numbers[link])
                rows += _TO_BE_COUNTED
                sizes.append(len(rows) - known)
                answers.append(self._answers(place))
            words += [*own, 0]
        length = len(sentences[0].places)
        group = Group(length, *(np.array(a, np.int32) for a in (rows, sizes, answers)))
        counted = self._prepared.neighbours.features(np.array(words), self._discount(sentences))
        counted = counted.reshape(len(sentences), length + 1, -1)[:, :length]
        slots = group.sizes.cumsum()[:, None] + np.arange(-len(_TO_BE_COUNTED), 0)
        group.rows[slots.ravel()] = counted.ravel() + self._numbers[COUNT_FEATURES[0]]
        return group

    def _discount(self, sentences: list[Seeded]) -> Discount:
        """A sentence must not find itself in the counts."""
        size, span = WORDS + 1, len(sentences[0].places) + 1
        own: list[int] = []
        for number, (original, *_) in enumerate(sentences):
            words = [number * size + self._word_of(form) for form in original]
            for at, (left, right) in enumerate(pairwise(words)):
                own.append((left * size + right % size) * MOST_FILLERS + _NO_FILLER)
                if at and (filler := _FILLERS.get(original[at].lower())) is not None:
                    own.append((words[at - 1] * size + right % size) * MOST_FILLERS + filler)
        known = np.array([*sorted(own), np.iinfo(np.int64).max])
        amounts = np.array(self._chance.choices(_DISCOUNTS, k=len(sentences))).repeat(span)
        starts = np.arange(len(sentences)).repeat(span) * size * size

        def discount(keys: Integers, fillers: Integers | None) -> Integers:
            wanted = (starts + keys.T) * MOST_FILLERS + (_NO_FILLER if fillers is None else fillers)
            taken: Integers = (amounts * (known[known.searchsorted(wanted)] == wanted)).T
            return taken

        return discount

    def _describe(self, form: str) -> list[int]:
        return rows_of(describe(form, self._morphology, self._words), self._numbers)

    def _rows(self, form: str) -> list[int]:
        """A word is now and then hidden, so that the model learns to do without knowing it."""
        rows = self._described(form)
        hide = _HIDE_COMMON if rows[0] < _COMMON_WORDS else _HIDE_RARE
        if self._chance.random() < hide and len(rows) > 4:
            frequency = rows[2]
            if rows[0] >= _COMMON_WORDS and self._chance.random() < _AS_A_TERM:
                frequency = self._numbers[self._chance.choice(_TERM_FREQUENCIES)]
            return [self._numbers["rare"], frequency, *rows[3:]]
        return rows

    def _answers(self, place: Place) -> tuple[int, ...]:
        return (
            *answers_of(place),
            self._words.get(place.meant, IGNORED) if place.is_replaced else IGNORED,
            self._words.get(place.missing, IGNORED),
        )

"""Seeded sentences as the encoder's inputs, in groups of nearly one length."""

import pickle
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice
from random import Random
from typing import NamedTuple

import numpy as np

from corls.morphology.readings import Morphology
from corls.networks.counts import Integers
from corls.networks.features import LINKS
from corls.networks.pieces import (
    DISTANCES,
    MOST_PIECES,
    MOST_PIECES_OF_A_WORD,
    Inputs,
    Vocabulary,
    feature_names,
    small_word_feature,
)
from corls.networks.runtime import Floats
from corls.networks.spellings import Spellings
from grammar.training.corpus import Source, read_sources, weighted_counts
from grammar.training.job import Job
from grammar.training.seeding.lessons import IGNORED, Lessons, answers_of
from grammar.training.seeding.seeder import Place
from grammar.training.seeding.slips import RECIPE, Slips

_GROUP_PIECES = 260
_POOL = 1500
"""So many sentences are sorted by length at a time, so that a group needs little padding."""
_SMALL_WORDS, _ENDINGS, _DESCRIBED = 130, 700, 60_000
_HIDDEN_FEATURES = 0.06
"""The share of words whose features are hidden, so that none is trusted blindly."""
_RIVALS = 48
_NEAR_RIVALS = 30


class Prepared(NamedTuple):
    """All that is worked out from the corpus."""

    sources: Sequence[Source]
    counts: Counter[str]


class Choices(NamedTuple):
    """Words that may have been meant, with a row for each."""

    pieces: Integers
    shares: Floats
    """The weight of each piece in the word's vector."""
    features: Integers


class Example(NamedTuple):
    inputs: Inputs
    places: list[Place]


class Batch(NamedTuple):
    """Groups of sentences, each padded to its longest, one after another."""

    shapes: list[tuple[int, int]]
    """Each group's number of sentences, and its length."""
    inputs: Inputs
    """A piece that is padding is -1."""
    answers: Integers
    """For each word: its action, the gap's, whether the comma is wrong, the missing word's row."""
    replaced: Integers
    """The words for which another was meant."""
    choices: Choices
    """For each of those, `_RIVALS` words with the right one first."""


def prepare(job: Job) -> Prepared:
    cache = job.scratch("encoder-corpus.pickle")
    if not cache.exists():
        sources = read_sources(job.data, "encoder")
        cache.write_bytes(pickle.dumps(Prepared(sources, weighted_counts(sources))))
    prepared: Prepared = pickle.loads(cache.read_bytes())
    return prepared


def names_of_features(counts: Counter[str], morphology: Morphology) -> list[str]:
    """The empty name, the small words, and then the other features."""
    common = [form for form, _ in counts.most_common(_DESCRIBED)]
    small = list(filter(Spellings(morphology).are_small, filter(str.islower, common[:3000])))
    small = [*small[:_SMALL_WORDS], *(w for w, wrongs in RECIPE["words"].items() if "" in wrongs)]
    seen = Counter(name for form in common for name in feature_names(form, morphology)[1:])
    endings = [name for name, _ in seen.most_common() if name.startswith("ending:")]
    others = [n for n, count in seen.items() if count > 2 and not n.startswith(("ending:", "rare"))]
    named = map(small_word_feature, small)
    return list(dict.fromkeys(("", *named, *DISTANCES, *LINKS, *endings[:_ENDINGS], *others)))


class Batches:
    def __init__(self, prepared: Prepared, vocabulary: Vocabulary, slips: Slips, seed: str) -> None:
        self._vocabulary = vocabulary
        self._chance = Random(seed)
        self._numbers = np.random.default_rng(self._chance.getrandbits(32))
        self._small = list(vocabulary.small_words)
        self._near = cache(Spellings(slips.morphology).near_words)
        self.lessons = Lessons(prepared.sources, prepared.counts, slips, self._chance)

    def groups(self, *, held_out: bool = False) -> Iterator[list[Example]]:
        examples = (
            Example(self._vocabulary.inputs([(p.form, p.comma) for p in places]), places)
            for *_, places in self.lessons.sentences(held_out=held_out)
        )
        fitting = (one for one in examples if len(one.inputs.pieces) <= MOST_PIECES)
        while True:
            groups: list[list[Example]] = [[]]
            for one in sorted(islice(fitting, _POOL), key=lambda one: len(one.inputs.pieces)):
                if (len(groups[-1]) + 0.5) * len(one.inputs.pieces) > _GROUP_PIECES:
                    groups.append([])
                groups[-1].append(one)
            self._chance.shuffle(groups)
            yield from groups

    def batch(self, groups: list[list[Example]]) -> Batch:
        shapes = [(len(group), len(group[-1].inputs.pieces)) for group in groups]
        size = sum(count * length for count, length in shapes)
        pieces = np.full(size, -1)
        features = np.zeros((size, groups[0][0].inputs.features.shape[1]), np.int64)
        places, words, start = [], [], 0
        for group, (_, length) in zip(groups, shapes, strict=True):
            for inputs, own in group:
                pieces[start : start + len(inputs.pieces)] = inputs.pieces
                features[start : start + len(inputs.pieces)] = inputs.features
                places.append(inputs.places + start)
                words += own
                start += length
        spans = np.concatenate(places)
        for first, _, after in spans[self._numbers.random(len(spans)) < _HIDDEN_FEATURES]:
            features[first:after] = 0
        small = self._vocabulary.small_words
        answers = [(*answers_of(p), small.get(p.missing, IGNORED)) for p in words]
        replaced = [number for number, place in enumerate(words) if place.is_replaced]
        choices = zip(*(self._choices(words[number]) for number in replaced), strict=True)
        return Batch(
            shapes,
            Inputs(pieces, features, spans),
            np.array(answers),
            np.array(replaced),
            Choices(*map(np.stack, choices)),
        )

    def _choices(self, place: Place) -> Choices:
        """The word that was meant, words near what was written or meant, and small words."""
        written = place.form.lower()
        near = [*self._near(written), *self._near(place.meant)]
        near = self._chance.sample(near, min(len(near), _NEAR_RIVALS))
        if place.action == "small-word":
            near = [*near[: _NEAR_RIVALS // 4], *self._chance.sample(self._small[:50], 30)]
        words = dict.fromkeys((place.meant, *near, *self._chance.sample(self._small, 2 * _RIVALS)))
        others = [word for word in words if word != written or word == place.meant]
        pieces = np.zeros((_RIVALS, MOST_PIECES_OF_A_WORD), np.int64)
        shares = np.zeros(pieces.shape, np.float32)
        for number, word in enumerate(others[:_RIVALS]):
            own = self._vocabulary.spelling(word).pieces
            pieces[number, : len(own)], shares[number, : len(own)] = own, 1 / len(own)
        return Choices(pieces, shares, self._vocabulary.choice_features(written, others[:_RIVALS]))

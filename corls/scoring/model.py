"""The shipped model of context, applied to the words of a sentence."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from functools import cache, cached_property, lru_cache, partial
from typing import Literal
from weakref import WeakKeyDictionary

import numpy as np
from threadpoolctl import ThreadpoolController

from corls.common.caching import CACHED_WORDS
from corls.common.data import data_path
from corls.lexicon.nearby import Nearby
from corls.morphology.readings import Morphology
from corls.pipeline.sentence import Pipeline
from corls.scoring.counts import COUNT_FEATURES, Counts
from corls.scoring.features import describe, link_feature, places_of, rows_of
from corls.scoring.network import Floats, Network, Outputs, softmax
from corls.scoring.spellings import near_words

_COMMON_WORDS = 2500
"""The words that always compete for a place. A rarer one does when it is asked about."""


class _Shipped:
    def __init__(self) -> None:
        self.network = Network(data_path("grammar/models/network.npz"))
        self.counts = Counts.load(data_path("grammar/models/word-pairs.npz"))
        self.rows = {name: row for row, name in enumerate(self.network.names)}
        self.words = {name: self.rows[name] for name in self.network.words}
        self.common = self.network.choice(range(1, _COMMON_WORDS + 1))
        self._blas = ThreadpoolController()

    def one_thread(self) -> AbstractContextManager[object]:
        """More threads would not help products this small, and might round them otherwise."""
        limited: AbstractContextManager[object] = self._blas.limit(limits=1, user_api="blas")
        return limited


_shipped = cache(_Shipped)


class ContextModel:
    def __init__(self, morphology: Morphology) -> None:
        self.morphology = morphology
        self._shipped = _shipped()
        self._vector = lru_cache(maxsize=CACHED_WORDS)(self._embed)

    @cached_property
    def near_words(self) -> Callable[[str], list[str]]:
        search = partial(near_words, Nearby(self.morphology.lexicon))
        return lru_cache(maxsize=CACHED_WORDS // 8)(search)

    def read(self, forms: Sequence[str]) -> tuple[list[int], Outputs]:
        """The indexes of the tokens that the model reads, and what it says about each."""
        network, lexicon = self._shipped.network, self.morphology.lexicon
        places = places_of(forms)
        read = [forms[index] for index, _ in places]
        context = [
            "comma" if comma else link_feature(form, after, lexicon.lists, lexicon.frequency)
            for (_, comma), form, after in zip(places, read, [*read[1:], ""], strict=True)
        ]
        inputs = network.embed([self._shipped.rows.get(name, 0) for name in context])
        words, vectors = zip(*map(self._vector, read), strict=True)
        counted = self._shipped.counts.features(np.array(words, np.int64))
        inputs += network.embed(counted + self._shipped.rows[COUNT_FEATURES[0]]).sum(1)
        inputs += np.array(vectors)
        with self._shipped.one_thread():
            return [index for index, _ in places], network.run(inputs)

    def likely_words(
        self, state: Floats, question: Literal["meant", "missing"], also: Sequence[str] = ()
    ) -> dict[str, float]:
        """The chance of the likeliest common words at a place, and of those in `also` it knows."""
        network, words = self._shipped.network, self._shipped.words
        rare = [word for word in also if words.get(word, 0) > _COMMON_WORDS]
        choices = self._shipped.common, network.choice([words[word] for word in rare])
        with self._shipped.one_thread():
            scores = [network.word_scores(state, question, choice) for choice in choices]
        chances = softmax(np.concatenate(scores))
        numbers = {word: _COMMON_WORDS + number for number, word in enumerate(rare)}
        numbers |= {
            word: words[word] - 1 for word in also if 0 < words.get(word, 0) <= _COMMON_WORDS
        }
        numbers |= {network.words[n]: n for n in np.flatnonzero(chances[:_COMMON_WORDS] > 0.02)}
        return {word: float(chances[number]) for word, number in numbers.items()}

    def association(self, before: str, text: str, after: str) -> float:
        """How much likelier a word is for its neighbours in the corpus, on the Zipf scale."""
        rows = np.array([self._vector(form)[0] if form else 0 for form in (before, text, after)])
        return self._shipped.counts.association(rows)

    def _embed(self, form: str) -> tuple[int, Floats]:
        """A form's row among the words, or 0, and the sum of its features."""
        shipped = self._shipped
        description = describe(form, self.morphology, shipped.words)
        vectors = shipped.network.embed(rows_of(description, shipped.rows))
        return shipped.words.get(description.word, 0), vectors.sum(0)


_MODELS: WeakKeyDictionary[Pipeline, ContextModel] = WeakKeyDictionary()


def model_of(pipeline: Pipeline) -> ContextModel:
    """The model, whose caches last as long as the pipeline does."""
    if pipeline not in _MODELS:
        _MODELS[pipeline] = ContextModel(pipeline.morphology)
    return _MODELS[pipeline]

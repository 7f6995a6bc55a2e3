"""What the encoder sees of a sentence, the same in training as in use.

XLM-RoBERTa reads pieces of words. Each piece also carries what the lexicon knows of its word.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import OSA
from sentencepiece import SentencePieceProcessor

from corls.common.caching import CACHED_WORDS
from corls.morphology.readings import Morphology
from corls.networks.counts import Integers
from corls.networks.features import describe, links_of
from corls.text.tokens import OPAQUE

MOST_PIECES = 110
"""In what is read at once."""
FEATURES_OF_A_WORD = 22
MOST_PIECES_OF_A_WORD = 12
DISTANCES = tuple(f"distance:{edits}" for edits in range(1, 5))
_SPACE = "▁"
_UNSPACED = frozenset(",.:;?!)]")
_SMALL = "word:"


class Spelling(NamedTuple):
    """A word out of context."""

    pieces: tuple[int, ...]
    features: tuple[int, ...]
    """`FEATURES_OF_A_WORD` rows of the features' table, where 0 is none."""


class Inputs(NamedTuple):
    pieces: Integers
    features: Integers
    """A row for each piece: its word's features, and last the word's link to the next."""
    places: Integers
    """A row for each word: its first piece, its last, and the piece after that."""


class Vocabulary:
    def __init__(self, pieces: bytes, names: Sequence[str], morphology: Morphology) -> None:
        """`pieces` is a SentencePiece model, and `names` has the feature of each row."""
        self._cutter = SentencePieceProcessor(model_proto=pieces)
        self._rows = {name: row for row, name in enumerate(names)}
        self._morphology = morphology
        self.small_words = {
            name.removeprefix(_SMALL): row
            for name, row in self._rows.items()
            if name.startswith(_SMALL)
        }
        """The function words, which compete for every place, with their rows."""
        self.spelling = lru_cache(maxsize=CACHED_WORDS)(self._spell)

    def inputs(self, words: Sequence[tuple[str, bool]]) -> Inputs:
        """For a sentence's words, each with whether a comma follows it."""
        links, comma = links_of(words, self._morphology.lexicon), self.spelling(",")
        nothing = (0,) * (FEATURES_OF_A_WORD + 1)
        pieces, features, places = [self._cutter.bos_id()], [nothing], []
        for (form, has_comma), link in zip(words, links, strict=True):
            own, first = self.spelling(form), len(pieces)
            pieces += own.pieces
            features += [(*own.features, self._rows.get(link, 0))] * len(own.pieces)
            places.append((first, len(pieces) - 1, len(pieces)))
            if has_comma:
                pieces += comma.pieces
                features.append(nothing)
        pieces.append(self._cutter.eos_id())
        features.append(nothing)
        return Inputs(*(np.array(rows, np.int64) for rows in (pieces, features, places)))

    def choice_features(self, written: str, words: Sequence[str]) -> Integers:
        """For words that may have been meant: their own features, and how far they are from it."""
        nearest = self._rows[DISTANCES[0]]
        edits = (max(1, OSA.distance(written, word, score_cutoff=3)) for word in words)
        own = (self.spelling(word).features for word in words)
        return np.array([(*f, nearest + n - 1) for f, n in zip(own, edits, strict=True)], np.int64)

    def _spell(self, form: str) -> Spelling:
        pieces = self._cutter.encode(spaced(form).encode(errors="replace")) or [
            self._cutter.unk_id()
        ]
        if len(pieces) > MOST_PIECES_OF_A_WORD:
            pieces = pieces[: MOST_PIECES_OF_A_WORD // 2] + pieces[-MOST_PIECES_OF_A_WORD // 2 :]
        names = feature_names(form, self._morphology)
        rows = [self._rows[name] for name in names if name in self._rows]
        return Spelling(tuple(pieces), (*rows, *[0] * FEATURES_OF_A_WORD)[:FEATURES_OF_A_WORD])


def spaced(form: str) -> str:
    """A token as it stood in the text that XLM-RoBERTa read."""
    return form if form in _UNSPACED else _SPACE + form.replace(OPAQUE, "X")


def feature_names(form: str, morphology: Morphology) -> list[str]:
    description = describe(form, morphology, ())
    return [small_word_feature(form), description.frequency, *description.others]


def small_word_feature(form: str) -> str:
    return _SMALL + form.lower()

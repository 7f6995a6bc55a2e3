"""For each word of the vocabulary, the words that it is likeliest to be a slip for."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from corls.networks.counts import FORMS, OTHERS, Integers
from grammar.training.seeding.slips import RECIPE, SETS, Slips

_NO_RIVAL = -100


def find_rivals(
    words: Sequence[str], counts: Integers, slips: Slips
) -> tuple[NDArray[np.int16], NDArray[np.int8]]:
    """The rivals' rows, and log2 of the odds that each was meant."""
    rows = {word: row for row, word in enumerate(words)}
    odds: defaultdict[tuple[int, bool], dict[int, float]] = defaultdict(dict)
    for meant, word in enumerate(words):
        for text, percent, is_form in _slips_of(word, slips) if word.isalpha() else ():
            if (written := rows.get(text)) and written != meant:
                ratio = (counts[meant] + 1) / (counts[written] + 1)
                odds[written, is_form].setdefault(meant, math.log2(ratio * percent / 100))
    rivals = np.zeros((len(words), FORMS + OTHERS), np.int16)
    priors = np.full(rivals.shape, _NO_RIVAL, np.int8)
    for (written, is_form), found in odds.items():
        columns = range(FORMS) if is_form else range(FORMS, FORMS + OTHERS)
        likeliest = sorted(found, key=found.__getitem__, reverse=True)
        for column, meant in zip(columns, likeliest, strict=False):
            rivals[written, column], priors[written, column] = meant, round(found[meant])
    return rivals, priors


def _slips_of(word: str, slips: Slips) -> Iterator[tuple[str, float, bool]]:
    """What is written for a word, its chance in percent, and whether it is another form."""
    for wrong in slips.facts(word).wrong_forms:
        yield wrong.text, RECIPE["forms"][wrong.right][wrong.name], True
    for text, percent in RECIPE["words"].get(word, {}).items():
        yield text, percent, False
    for text in SETS["prepositions"] if word in SETS["prepositions"] else ():
        yield text, RECIPE["chances"]["other-preposition"] / len(SETS["prepositions"]), False
    for text, weight in zip(*slips.near_words(word), strict=True):
        yield text, weight * RECIPE["chances"]["near-word"] * (1 if len(word) > 3 else 0.04), False

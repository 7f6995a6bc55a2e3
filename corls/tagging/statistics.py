"""The statistical choice of a label for each word, in two passes from left to right."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from corls.tagging.features import (
    EDGE_LABEL,
    MARGIN,
    History,
    WordProfile,
    left_features,
    right_features,
    word_features,
)
from corls.tagging.labels import Label
from corls.tagging.model import SCALE, Model

DOUBT = 3 * SCALE
"""The second pass looks again at a word whose best label led by less than this."""

Option = tuple[int, int, int, int, int]
"""A choice's number, its score without context, and its label's three columns."""


class Doubt(NamedTuple):
    place: int
    ranked: list[tuple[int, int, int, int, int]]
    """Each option's score, number and columns; the best is last."""
    history: History


def options_of(entry: WordProfile, model: Model, frequency: Callable[[str], float]) -> list[Option]:
    if len(entry.choices) == 1:
        return [(0, 0, 0, 0, 0)]
    totals = model.totals(word_features(entry, frequency))
    options = []
    for number, choice in enumerate(entry.choices):
        a, b, c = model.columns(choice.label)
        options.append((number, totals[a] + totals[b] + totals[c], a, b, c))
    return options


def first_pass(
    model: Model, entries: Sequence[WordProfile], options: Sequence[Sequence[Option]]
) -> tuple[list[int], list[Label], list[Doubt]]:
    """The number of each word's best choice, the labels, and the close calls.

    `entries` and the labels have `MARGIN` edges on each side; `options` and the numbers have none.
    """
    labels = [EDGE_LABEL] * len(entries)
    numbers = []
    doubts = []
    history = History()
    for i, open_ in enumerate(options, MARGIN):
        entry = entries[i]
        if len(open_) == 1:
            number = open_[0][0]
        else:
            t = model.totals(left_features(entries, labels, i, history))
            ranked = [(own + t[a] + t[b] + t[c], n, a, b, c) for n, own, a, b, c in open_]
            ranked.sort()
            number = ranked[-1][1]
            if ranked[-1][0] - ranked[-2][0] < DOUBT:
                doubts.append(Doubt(i, ranked, history.copy()))
        numbers.append(number)
        labels[i] = label = entry.choices[number].label
        history.add(entry.word, label)
    return numbers, labels, doubts


def choose(
    model: Model, entries: Sequence[WordProfile], options: Sequence[Sequence[Option]]
) -> tuple[list[int], list[Label]]:
    """The numbers and labels after both passes."""
    numbers, labels, doubts = first_pass(model, entries, options)
    for i, ranked, history in doubts:
        t = model.totals(right_features(entries, labels, i, history))
        _, number = max([(score + t[a] + t[b] + t[c], n) for score, n, a, b, c in ranked])
        numbers[i - MARGIN] = number
        labels[i] = entries[i].choices[number].label
    return numbers, labels

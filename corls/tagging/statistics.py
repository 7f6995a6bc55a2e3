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

Columns = tuple[int, int, int]
"""Where the model's totals hold the three parts of a label."""
Option = tuple[int, int, Columns]
"""A choice's score so far, its number and its label's columns. As tuples, options sort by score."""


class Doubt(NamedTuple):
    place: int
    ranked: list[Option]
    """The best is last."""
    history: History


def only_option(number: int) -> Option:
    """For a word with one choice, which is never scored."""
    return 0, number, (0, 0, 0)


def options_of(entry: WordProfile, model: Model, frequency: Callable[[str], float]) -> list[Option]:
    if len(entry.choices) == 1:
        return [only_option(0)]
    totals = model.totals(word_features(entry, frequency))
    options = []
    for number, choice in enumerate(entry.choices):
        a, b, c = model.columns(choice.label)
        options.append((totals[a] + totals[b] + totals[c], number, (a, b, c)))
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
            [(_, number, _)] = open_
        else:
            totals = model.totals(left_features(entries, labels, i, history))
            ranked = _ranked(open_, totals)
            (runner_up, _, _), (best, number, _) = ranked[-2:]
            if best - runner_up < DOUBT:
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
        totals = model.totals(right_features(entries, labels, i, history))
        _, number, _ = _ranked(ranked, totals)[-1]
        numbers[i - MARGIN] = number
        labels[i] = entries[i].choices[number].label
    return numbers, labels


def _ranked(options: Sequence[Option], totals: Sequence[int]) -> list[Option]:
    """The options with more evidence added to their scores. The best is last."""
    ranked = []
    for score, number, columns in options:
        a, b, c = columns
        ranked.append((score + totals[a] + totals[b] + totals[c], number, columns))
    ranked.sort()
    return ranked

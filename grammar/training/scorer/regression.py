"""Fitting one stage of the scorer: which of a stretch's rival fixes is right, if any."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import torch
from torch import Tensor

from corls.scoring.scorer import Weights

_STEPS = 150
_STIFFNESS = {"judged": 1.0, "norm": 0.3, "conclusive": 2.0, "kind": 2.5, "seeded": 3.0, "": 5.0}
"""How hard a weight is pulled towards 0, by its label. A rule's own have the last."""
_BIAS = 0.15
"""The factor on that for a bias."""
_LEAST_WEIGHT = 0.002
NO_FIX = -1


class Row(NamedTuple):
    """One candidate."""

    labels: Sequence[str]
    features: Mapping[str, float]
    offset: float = 0.0
    """The log odds that it has from an earlier stage."""


class Case(NamedTuple):
    rows: Sequence[Row]
    answer: int
    """The number of the right row, or `NO_FIX`."""
    weight: float
    unmarked: float
    """With no answer: how likely an error is to have gone unmarked here."""
    is_seeded: bool


def fit(cases: Sequence[Case]) -> Weights:
    rows = [(row, case) for case in cases for row in case.rows]
    pairs: dict[tuple[str, str], int] = {}
    entries = [
        (number, pairs.setdefault(pair, len(pairs)), float(value))
        for number, one in enumerate(rows)
        for pair, value in _crossed(*one)
    ]
    row_of, pair_of, values = map(torch.tensor, zip(*entries, strict=True))
    stiffness = torch.tensor([_stiffness(*pair) for pair in pairs])
    offsets = torch.tensor([row.offset for row, _ in rows])
    # The weights are scaled so that all are about as hard to move, which the optimiser needs.
    scales = stiffness.index_add(0, pair_of, 0.1 * values**2).rsqrt()
    free, likelihood = torch.zeros(len(pairs), requires_grad=True), _Likelihood(cases)
    optimiser = torch.optim.LBFGS([free], max_iter=_STEPS, line_search_fn="strong_wolfe")

    def loss() -> Tensor:
        optimiser.zero_grad()
        weights = free * scales
        logits = offsets.index_add(0, row_of, weights.index_select(0, pair_of) * values)
        total = stiffness @ weights**2 / 2 - likelihood(logits)
        total.backward()
        return total

    optimiser.step(loss)
    fitted: Weights = {}
    for (label, name), weight in sorted(zip(pairs, (free * scales).tolist(), strict=True)):
        if abs(weight) >= _LEAST_WEIGHT and label != "seeded":
            fitted.setdefault(label, {})[name] = round(weight, 3)
    return fitted


def _crossed(row: Row, case: Case) -> Iterator[tuple[tuple[str, str], float]]:
    """Seeded errors are not as common as real ones, so they get biases that are not kept."""
    for label in row.labels:
        yield from (((label, name), value) for name, value in row.features.items() if value)
        if case.is_seeded:
            yield ("seeded", label), 1.0


def _stiffness(label: str, name: str) -> float:
    stiffness = _STIFFNESS.get(label.partition(":")[0], _STIFFNESS[""])
    return stiffness * _BIAS if name == "bias" else stiffness


class _Likelihood:
    def __init__(self, cases: Sequence[Case]) -> None:
        sizes = torch.tensor([len(case.rows) for case in cases])
        self._case_of = torch.repeat_interleave(sizes)
        answers = torch.tensor([case.answer for case in cases])
        self._is_answered = answers != NO_FIX
        self._answers = sizes.cumsum(0) - sizes + answers.clamp(min=0)
        self._weights = torch.tensor([case.weight for case in cases])
        self._unmarked = torch.tensor([case.unmarked for case in cases])

    def __call__(self, logits: Tensor) -> Tensor:
        logits = logits.double().clamp(max=60)
        odds = logits.new_zeros(len(self._weights)).index_add(0, self._case_of, logits.exp())
        found = torch.where(
            self._is_answered, logits[self._answers], (self._unmarked * odds).log1p()
        )
        return ((found - odds.log1p()) * self._weights).sum().float()

"""Fitting one stage of the scorer: which of a stretch's rival fixes is right, if any."""

import warnings
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import torch
from torch import Tensor

_STEPS = 150
_STIFFNESS = {"judged": 1.0, "norm": 0.3, "conclusive": 2.0, "kind": 4.0, "seeded": 3.0, "": 12.0}
"""How hard a weight is pulled towards 0, by its label. A rule's own have the last."""
_BIAS = 0.15
"""The factor on that for a bias."""
_HIDDEN_STIFFNESS = 1.5
_LEAST_WEIGHT = 0.002
NO_FIX = -1
warnings.filterwarnings("ignore", "Sparse (CSR tensor support is in beta|invariant checks)")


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


def fit(cases: Sequence[Case], units: int) -> dict[str, Any]:
    """What `corls.scoring.scorer.Stage` takes, with so many hidden units."""
    rows = [(row, case) for case in cases for row in case.rows]
    pairs, linear = _matrix([_crossed(row, case) for row, case in rows])
    names, inputs = _matrix([_inputs(row) for row, _ in rows])
    stiffness = torch.tensor([_stiffness(*pair) for pair in pairs])
    offsets = torch.tensor([row.offset for row, _ in rows])
    seeded = torch.Generator().manual_seed(1)
    # The weights are scaled so that all are about as hard to move, which the optimiser needs.
    scales = (stiffness + 0.1 * linear.column_squares()).rsqrt()
    hidden_scales = (_HIDDEN_STIFFNESS + 0.02 * inputs.column_squares()).rsqrt()[:, None]
    weights = torch.zeros(len(pairs), 1, requires_grad=True)
    hidden = (0.3 * torch.randn(len(names), units, generator=seeded)).requires_grad_()
    output = (3 * torch.randn(units, generator=seeded)).requires_grad_()
    likelihood = _Likelihood(cases)
    optimiser = torch.optim.LBFGS(
        [weights, hidden, output], max_iter=_STEPS, history_size=20, line_search_fn="strong_wolfe"
    )

    def fitted() -> tuple[Tensor, Tensor, Tensor]:
        return weights * scales[:, None], hidden * hidden_scales, output * 0.1

    def loss() -> Tensor:
        optimiser.zero_grad()
        own, inner, outer = fitted()
        logits = offsets + linear.times(own)[:, 0]
        logits = logits + inputs.times(inner).tanh() @ outer if units else logits
        pull = stiffness @ own[:, 0] ** 2 + _HIDDEN_STIFFNESS * ((inner**2).sum() + outer @ outer)
        total = pull / 2 - likelihood(logits)
        total.backward()
        return total

    optimiser.step(loss)
    own, inner, outer = (part.detach().double().round(decimals=3) for part in fitted())
    table: dict[str, dict[str, float]] = {}
    for (label, name), [weight] in sorted(zip(pairs, own.tolist(), strict=True)):
        if abs(weight) >= _LEAST_WEIGHT and label != "seeded":
            table.setdefault(label, {})[name] = weight
    rows_of = dict(sorted(zip(names, inner.tolist(), strict=True))) if units else {}
    return {"linear": table, "hidden": rows_of, "output": outer.tolist()}


def _crossed(row: Row, case: Case) -> dict[tuple[str, str], float]:
    """Seeded errors are not as common as real ones, so they get biases that are not kept."""
    found = {
        (label, n): value for label in row.labels for n, value in row.features.items() if value
    }
    return found | {("seeded", label): 1.0 for label in row.labels if case.is_seeded}


def _inputs(row: Row) -> dict[str, float]:
    """Those of the hidden layer. What few rows have would only let it learn them by heart."""
    if "judged" not in row.labels:
        return {}
    shared = {name: value for name, value in row.features.items() if value and ":" not in name}
    return shared | {label: 1.0 for label in row.labels if label.startswith("kind:")}


def _stiffness(label: str, name: str) -> float:
    return _STIFFNESS.get(label.partition(":")[0], _STIFFNESS[""]) * (
        _BIAS if name == "bias" else 1
    )


class _Sparse:
    def __init__(self, matrix: Tensor) -> None:
        self._entries = matrix.coalesce()
        self._rows, self._columns = matrix.to_sparse_csr(), matrix.t().to_sparse_csr()

    def column_squares(self) -> Tensor:
        return (self._entries**2).sum(0).to_dense()

    def times(self, dense: Tensor) -> Tensor:
        """PyTorch's own gradient would transpose the matrix at every step."""
        with torch.no_grad():
            product = (self._rows @ dense).requires_grad_()
        product.register_hook(
            lambda slope: dense.backward(self._columns @ slope, retain_graph=True)
        )
        return product


def _matrix(rows: Sequence[Mapping[Any, float]]) -> tuple[list[Any], _Sparse]:
    columns: dict[Any, int] = {}
    places = [
        (n, columns.setdefault(key, len(columns))) for n, row in enumerate(rows) for key in row
    ]
    values = torch.tensor([float(value) for row in rows for value in row.values()])
    size = len(rows), len(columns)
    return list(columns), _Sparse(torch.sparse_coo_tensor(torch.tensor(places).T, values, size))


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

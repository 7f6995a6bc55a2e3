"""What a rule brings to a candidate's confidence."""

from collections.abc import Mapping
from typing import NamedTuple

from corls.common.data import data_table

MOST_GAIN = 5.0
_HOPELESS = -0.5
"""A sum that cannot rise above this is not worked out, since a trial costs a new analysis."""


def signal_weights() -> Mapping[str, float]:
    weights: Mapping[str, float] = data_table("grammar/models/scorer.toml")
    return weights


class Prior(NamedTuple):
    weight: float
    """The log odds that its proposal adds."""
    signals: Mapping[str, float]
    """The weight of each signal. Empty for what the model knows nothing about."""

    def is_hopeless(self, total: float) -> bool:
        """Whether a sum is too low for the parser's gain, the one costly signal that raises it."""
        return total + MOST_GAIN * self.signals.get("gain", 0) < _HOPELESS

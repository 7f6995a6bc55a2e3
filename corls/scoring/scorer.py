"""The one place that says how sure corls is. `grammar/training/scorer` fits all of its numbers.

A fix's log odds are a sum over its features, with a set of weights for each of its labels, plus
what a small hidden layer makes of the features together. Rival fixes of one stretch then share the
chance with each other and with leaving the text as it is.
"""

import json
import math
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from corls.networks.runtime import opening
from corls.settings import Depth

FILE_NAME = "scorer.json"


class Stage:
    def __init__(self, fitted: Mapping[str, Any]) -> None:
        self._linear: dict[str, dict[str, float]] = fitted["linear"]
        self._hidden = {name: np.array(row) for name, row in fitted["hidden"].items()}
        self._output = np.array(fitted["output"])

    def logit(self, labels: Sequence[str], features: Mapping[str, float]) -> float:
        """A name that was never fitted counts for nothing."""
        total, hidden = 0.0, np.zeros(len(self._output))
        for label in labels:
            weights = self._linear.get(label, {})
            total += sum(weights.get(name, 0) * value for name, value in features.items())
            hidden += self._hidden.get(label, 0)
        for name, value in features.items():
            if name in self._hidden:
                hidden += self._hidden[name] * value
        return total + float(np.tanh(hidden) @ self._output) * ("judged" in labels)


class Scorer:
    def __init__(self, fitted: Mapping[str, Any]) -> None:
        self.first, self.second = Stage(fitted["first"]), Stage(fitted["second"])
        """The second adds to the log odds of those fixes that the first is unsure of."""
        self.shown: float = fitted["shown"]
        """The confidence from which a finding is shown."""
        self.safe: float = fitted["safe"]
        """The chance that a fix is the right one, from which it may be applied unread."""


@cache
def shipped_scorer(depth: Depth) -> Scorer:
    with opening(FILE_NAME) as path:
        return Scorer(json.loads(Path(path).read_bytes())[depth])


def chances(logits: Sequence[float]) -> list[float]:
    """Each rival's chance of being right. What is left of 1 is the chance that the text is."""
    top = max(0, *logits)
    odds = [math.exp(logit - top) for logit in logits]
    return [one / (math.exp(-top) + sum(odds)) for one in odds]

"""The one place that says how sure corls is. `grammar/training/scorer` fits all of its numbers.

A fix's log odds are a sum over its features, with a set of weights for each of its labels. Rival
fixes of one stretch then share the chance with each other and with leaving the text as it is.
"""

import json
import math
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from corls.networks.runtime import opening
from corls.settings import Depth

FILE_NAME = "scorer.json"
Weights = dict[str, dict[str, float]]
"""By label, and then by feature."""


class Scorer(NamedTuple):
    first: Weights
    second: Weights
    """These add to the log odds of the fixes that the first leave unsure, and that are tried."""
    shown: float
    """The confidence from which a finding is shown."""
    safe: float
    """The chance that a fix is the right one, from which it may be applied unread."""


@cache
def shipped_scorer(depth: Depth) -> Scorer:
    with opening(FILE_NAME) as path:
        return Scorer(**json.loads(Path(path).read_bytes())[depth])


def log_odds(weights: Weights, labels: Sequence[str], features: Mapping[str, float]) -> float:
    """A name that was never fitted counts for nothing."""
    sets = [weights[label] for label in labels if label in weights]
    return sum(own.get(name, 0) * value for own in sets for name, value in features.items())


def chances(logits: Sequence[float]) -> list[float]:
    """Each rival's chance of being right. What is left of 1 is the chance that the text is."""
    top = max(0, *logits)
    odds = [math.exp(logit - top) for logit in logits]
    return [one / (math.exp(-top) + sum(odds)) for one in odds]

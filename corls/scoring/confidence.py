"""The one place that says how sure corls is that a fix mends an error.

The confidence is the logistic function of a sum: the proposing rule's own weight, and the signals
below by their weights in `grammar/model/scorer.toml`.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from corls.common.data import data_table
from corls.editing.edit import Edit, Fix, moved
from corls.editing.trial import Trials
from corls.pipeline.sentence import Sentence
from corls.scoring.model import ContextModel
from corls.scoring.opinion import Opinion
from corls.tagging.word import Word, is_name_like, is_unknown

_SUREST = 8.0
"""The model is not believed beyond these log odds."""
_MOST_GAIN = 5.0
_OUT_OF_REACH = -3.5
"""No other signal makes up for a sum this low, so they are not worked out."""
_REACH = 1
"""The words on each side of an edit that count as its neighbours."""


class Prior(NamedTuple):
    """What a rule brings to the sum."""

    weight: float = 0.0
    """The log odds that its proposal adds."""
    judged: float = 1.0
    """The share that the signals have: 0 for what the model knows nothing about."""


class Scorer:
    def __init__(self, model: ContextModel, sentence: Sentence, trials: Trials) -> None:
        self._model = model
        self._sentence = sentence
        self._trials = trials
        self._opinions: dict[Fix, Opinion | None] = {}
        self.opinion = Opinion(model, sentence)

    def confidence(self, fix: Fix, prior: Prior) -> float:
        weights = data_table("grammar/model/scorer.toml")["weights"]
        total = prior.weight
        for name, value in self.signals(fix) if fix and prior.judged else ():
            total += prior.judged * weights[name] * value
            if total < _OUT_OF_REACH:
                break
        return 1 / (1 + math.exp(-total))

    def signals(self, fix: Fix) -> Iterator[tuple[str, float]]:
        """The cheapest first."""
        yield "model", _log_odds(max(map(self.opinion.chance_of, fix)))
        start, end = fix[0].start, fix[-1].end
        words = self._sentence.words
        own = [at for at, w in enumerate(words) if w.token.start <= end and start <= w.token.end]
        near = words[max(0, own[0] - _REACH) : own[-1] + _REACH + 1]
        changed = [at for at in own if _is_changed(words[at], fix)]
        yield "name", any(is_name_like(words, at) for at in changed)
        yield "unknown", any(map(is_unknown, near))
        yield "opaque", any(word.token.kind in ("opaque", "address", "symbol") for word in near)
        yield "fragment", words[-1].token.form not in '.!?"”»«)'
        yield "gain", max(-_MOST_GAIN, min(_MOST_GAIN, self._trials.gain(fix)))
        if after := self._opinion_after(fix):
            left = after.doubt(near[0].token.start, moved(near[-1].token.end, fix))
            yield "doubt-left", max(0.0, _log_odds(left) + 4)

    def outlasts(self, fix: Fix, other: Fix) -> bool:
        """Whether a fix is still called for once another, which it does not clash with, is made."""
        after = self._opinion_after(other)
        if after is None:
            return False
        shifts = [moved(edit.start, other) - edit.start for edit in fix]
        edits = [Edit(e.start + by, e.end + by, e.text) for e, by in zip(fix, shifts, strict=True)]
        return max(map(after.chance_of, edits)) >= max(map(self.opinion.chance_of, fix)) / 3

    def _opinion_after(self, fix: Fix) -> Opinion | None:
        if fix not in self._opinions:
            corrected = self._trials.of(fix)
            self._opinions[fix] = Opinion(self._model, corrected) if corrected else None
        return self._opinions[fix]


def _is_changed(word: Word, fix: Fix) -> bool:
    return any(edit.start < word.token.end and word.token.start < edit.end for edit in fix)


def _log_odds(chance: float) -> float:
    least = 1 / (1 + math.exp(_SUREST))
    chance = min(max(chance, least), 1 - least)
    return math.log(chance / (1 - chance))

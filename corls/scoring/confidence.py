"""The one place that says how sure corls is that a fix mends an error.

The confidence is the logistic function of a sum: the proposing rule's own weight, and the signals
below by their weights in `grammar/models/scorer.toml`.
"""

import math
from collections.abc import Callable

from corls.editing.edit import Edit, Fix, moved
from corls.editing.trial import Trials
from corls.lexicon.outside import foreign_frequency
from corls.pipeline.sentence import Sentence
from corls.scoring.model import ContextModel
from corls.scoring.opinion import Opinion
from corls.scoring.prior import MOST_GAIN, Prior
from corls.tagging.word import is_name_like, is_unknown

_SUREST = 8.0
"""The model is not believed beyond these log odds."""
_USUAL_DOUBT = -4.0
"""The log odds that the model gives an error in text that has none."""


class Scorer:
    def __init__(self, model: ContextModel, sentence: Sentence, trials: Trials) -> None:
        self._model = model
        self._sentence = sentence
        self._words = sentence.words
        self._trials = trials
        self._opinions: dict[Fix, Opinion | None] = {}
        self.opinion = Opinion(model, sentence)

    def confidence(self, fix: Fix, prior: Prior) -> float:
        total = prior.weight
        for name, signal in SIGNALS.items() if fix else ():
            if weight := prior.signals.get(name):
                total += weight * signal(self, fix)
                if name not in ("blamed", "doubt") and prior.is_hopeless(total):
                    break
        return logistic(total)

    def is_promising(self, index: int, prior: Prior) -> bool:
        """Whether any change of a word can score well. This is quick."""
        token, weights = self._words[index].token, prior.signals
        total = weights.get("model", 0) * _log_odds(self.opinion.doubt(token.start, token.end))
        total += weights.get("blamed", 0) * (index in self._sentence.analysis.blamed)
        return not prior.is_hopeless(prior.weight + total)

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

    def _touched(self, fix: Fix, margin: int = 0) -> range:
        """The indexes of the words that a fix changes or touches, and so many on each side."""
        start, end = fix[0].start, fix[-1].end
        tokens = (word.token for word in self._words)
        own = [at for at, token in enumerate(tokens) if token.start <= end and start <= token.end]
        return range(max(0, own[0] - margin), min(len(self._words), own[-1] + margin + 1))

    def _chance(self, fix: Fix) -> float:
        return _log_odds(max(map(self.opinion.chance_of, fix)))

    def _doubt(self, fix: Fix) -> float:
        return max(_USUAL_DOUBT, _log_odds(self.opinion.doubt(fix[0].start, fix[-1].end)))

    def _blamed(self, fix: Fix) -> float:
        return not self._sentence.analysis.blamed.isdisjoint(self._touched(fix))

    def _name(self, fix: Fix) -> float:
        return any(is_name_like(self._words, at) for at in self._touched(fix))

    def _unknown(self, fix: Fix) -> float:
        return any(is_unknown(self._words[at]) for at in self._touched(fix, 1))

    def _opaque(self, fix: Fix) -> float:
        tokens = (self._words[at].token for at in self._touched(fix, 2))
        return any(t.kind not in ("word", "punctuation") or t.form in "–—/§" for t in tokens)

    def _listing(self, _: Fix) -> float:
        forms = [word.token.form for word in self._words]
        return forms.count(")") > forms.count("(")

    def _english(self, _: Fix) -> float:
        forms = [word.token.form for word in self._words if word.token.kind == "word"]
        danish = self._model.morphology.lexicon.frequency
        return sum(foreign_frequency(f) > danish(f) + 1 for f in forms) / max(len(forms), 1)

    def _fragment(self, _: Fix) -> float:
        return self._words[-1].token.form not in '.!?"”»«)'

    def _gain(self, fix: Fix) -> float:
        return min(max(0.0, self._trials.gain(fix)), MOST_GAIN)

    def _loss(self, fix: Fix) -> float:
        return min(max(0.0, -self._trials.gain(fix)), MOST_GAIN)

    def _doubt_left(self, fix: Fix) -> float:
        after, near = self._opinion_after(fix), self._touched(fix, 1)
        if after is None:
            return 0.0
        start, end = self._words[near[0]].token.start, self._words[near[-1]].token.end
        return max(0.0, _log_odds(after.doubt(start, moved(end, fix))) - _USUAL_DOUBT)


SIGNALS: dict[str, Callable[[Scorer, Fix], float]] = {
    "blamed": Scorer._blamed,
    "model": Scorer._chance,
    "doubt": Scorer._doubt,
    "name": Scorer._name,
    "unknown": Scorer._unknown,
    "opaque": Scorer._opaque,
    "listing": Scorer._listing,
    "english": Scorer._english,
    "fragment": Scorer._fragment,
    "gain": Scorer._gain,
    "loss": Scorer._loss,
    "doubt-left": Scorer._doubt_left,
}
"""The cheapest first. `grammar/models/scorer.toml` says what each is."""


def logistic(log_odds: float) -> float:
    return 1 / (1 + math.exp(-log_odds))


def _log_odds(chance: float) -> float:
    least = logistic(-_SUREST)
    chance = min(max(chance, least), 1 - least)
    return math.log(chance / (1 - chance))

"""Candidates that change the same stretch, scored against each other and against leaving it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import partial
from typing import NamedTuple

from corls.checks.candidate import Candidate
from corls.checks.rules import RULES
from corls.editing.edit import applied
from corls.scoring.scorer import Scorer, chances, log_odds
from corls.scoring.signals import Features, first_signals, second_signals, with_signals
from corls.scoring.trial import Trial

_WORTH_TRYING, _SETTLED = 0.12, 0.97
"""A fix with a chance between these is tried, since that may change what is shown."""
_MOST_TRIED = 3
_OF_THE_NORM = ("bias", "doubtful", "match:")
"""The only features that count where the norm decides."""


class Rivals(NamedTuple):
    candidates: list[Candidate]
    labels: list[tuple[str, ...]]
    """For each, the sets of weights that count."""
    features: list[Features]

    def first_logits(self, scorer: Scorer) -> list[float]:
        return list(map(partial(log_odds, scorer.first), self.labels, self.features))

    def tried(self, trial: Trial, logits: list[float]) -> dict[int, Features]:
        """The second stage's features, by the number of each candidate that is worth a trial."""
        if trial.reader.first != "encoder":
            return {}  # The small network is no wiser for reading a sentence again.
        found = sorted(enumerate(chances(logits)), key=lambda pair: -pair[1])[:_MOST_TRIED]
        return {
            number: second_signals(trial, fix) | {"first": logits[number] / 3}
            for number, chance in found
            if chance > _WORTH_TRYING and found[0][1] < _SETTLED and "judged" in self.labels[number]
            if (fix := self.candidates[number].fix)
        }

    def scored(self, trial: Trial, scorer: Scorer) -> list[Candidate]:
        """Each with the chance that it is the right one, likeliest first."""
        logits = self.first_logits(scorer)
        for number, features in self.tried(trial, logits).items():
            logits[number] += log_odds(scorer.second, self.labels[number], features)
        pairs = zip(self.candidates, chances(logits), strict=True)
        return sorted((c._replace(confidence=p) for c, p in pairs), key=lambda c: -c.confidence)


def rivals_among(trial: Trial, candidates: Iterable[Candidate]) -> Iterator[Rivals]:
    groups: defaultdict[object, list[Candidate]] = defaultdict(list)
    for one in merged(trial.sentence.text, candidates):
        groups[one.limits, one.condition].append(one)
    for group in groups.values():
        labels = [_labels(trial.sentence.text, one) for one in group]
        features = [{"bias": 1.0, **one.features} for one in group]
        if any("judged" in own for own in labels):
            signals = first_signals(trial, group[0].limits, [one.fix for one in group])
            features = list(map(with_signals, features, signals))
        for own, names in zip(features, labels, strict=True):
            for name in [n for n in own if "norm" in names and not n.startswith(_OF_THE_NORM)]:
                del own[name]
        yield Rivals(group, labels, features)


def merged(text: str, candidates: Iterable[Candidate]) -> list[Candidate]:
    """One for each corrected sentence: that with the most exact reason, and all that was known."""
    best: dict[object, Candidate] = {}
    for one in sorted(candidates, key=lambda one: RULES[one.code].vagueness):
        key = applied(text, one.fix) if one.fix else (one.span, one.code)
        if known := best.get(key):
            features = {**one.features, f"also:{one.code}": 1.0, **known.features}
            deciding = [c for c in (known, one) if is_of_the_norm(c)] or (known, one)
            needs_reading = any(c.needs_reading for c in deciding)
            one = known._replace(features=features, needs_reading=needs_reading)
        best[key] = one
    return list(best.values())


def is_of_the_norm(candidate: Candidate) -> bool:
    """Whether the norm settles it, so that the networks have no say."""
    return not RULES[candidate.code].judged or "norm" in candidate.features


def _labels(text: str, candidate: Candidate) -> tuple[str, ...]:
    """What learns little from one rule's few cases is shared with the rules of its kind."""
    rule, features = RULES[candidate.code], candidate.features
    if is_of_the_norm(candidate):
        return "norm", rule.code
    if "misspelt" in features:
        return "judged", "kind:misspelt", rule.code
    written, new = text[slice(*candidate.limits)], applied(text, candidate.fix, *candidate.limits)
    before, after = written.split(), new.split()
    if before + after == [","]:
        kind = "comma-in" if after else "comma-out"
    elif len(before) < len(after):
        kind = "word-in" if set(before) <= set(after) else "split"
    elif len(before) > len(after):
        kind = "word-out" if set(after) <= set(before) else "join"
    else:
        kind = "other"
    return "judged", f"kind:{kind}", rule.code, *["conclusive"] * ("conclusive" in features)

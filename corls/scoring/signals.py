"""The features that any fix has, whoever proposed it: its place, and what the networks say."""

import math
from collections.abc import Sequence

from corls.editing.edit import Edit, Fix, moved
from corls.lexicon.outside import foreign_frequency
from corls.scoring.trial import Trial
from corls.tagging.word import is_name_like, is_unknown, low

Features = dict[str, float]

_SUREST = 9.0
"""A network is not believed beyond these log odds."""
_MOST_GAIN = 5.0
_EVERYDAY, _SHORT_SENTENCE = 3.3, 10


def first_signals(trial: Trial, limits: tuple[int, int], fixes: Sequence[Fix]) -> list[Features]:
    """For rival fixes of one stretch. These are cheap."""
    shared, touched = _place(trial, *limits), _touched(trial, *limits)
    words, found = trial.sentence.words, []
    at = next((n for n in touched if words[n].token[2:4] == limits and low(words, n) != ","), None)
    texts = [fix[0].text.lower() if fix and at is not None else "" for fix in fixes]
    for text in texts:
        found.append(own := shared.copy())
        if at is not None and text.isalpha():
            before, written, after = (low(words, at + step) for step in (-1, 0, 1))
            association = trial.reader.small.association
            own["pairs"] = association(before, text, after) - association(before, written, after)
    # The networks have learnt to choose among listed words, and would overrate a new compound.
    lists = trial.pipeline.lexicon.forms
    asked = [text for text in texts if text.isalpha() and (lists(text) or lists(text.title()))]
    for name in trial.reader.networks:
        predictions = trial.predictions(name)
        replaced, shares = (
            predictions.replacements(at, asked) if asked and at is not None else (0, {})
        )
        for own, fix, text in zip(found, fixes, texts, strict=True):
            own[f"{name}.doubt"] = _logit(predictions.doubt(*limits))
            if fix:
                chance = max(map(predictions.chance_of, fix))
                own[f"{name}.edit"] = edit = _logit(max(chance, replaced * shares.get(text, 0)))
                own[f"{name}.likely"] = max(edit, 0)
                own[f"{name}.likely-in-plain"] = max(edit + 0.5, 0) * shared["plain"]
            if text in shares:
                own[f"{name}.choice"] = max(math.log(shares[text] + 1e-9), -_SUREST) / 2 + 1
                own[f"{name}.replaced"] = _logit(replaced)
    return found


def with_signals(proposed: Features, signals: Features) -> Features:
    """Like the networks, the parser is best trusted in a plain sentence."""
    return proposed | signals | {"parsed-in-plain": proposed.get("parsed", 0) * signals["plain"]}


def second_signals(trial: Trial, fix: Fix) -> Features:
    """From parsing and reading the corrected sentence, which costs as much as the sentence did."""
    after, tokens = trial.after(fix), trial.sentence.tokens
    if after is None:
        return {}
    touched, gain = _touched(trial, fix[0].start, fix[-1].end), trial.gain(fix)
    found = {
        "tried": 1.0,
        "blamed": not trial.sentence.analysis.blamed.isdisjoint(touched),
        "gain": min(max(gain, 0), _MOST_GAIN) / 2,
        "loss": min(max(-gain, 0), _MOST_GAIN) / 2,
    }
    near = _touched(trial, fix[0].start, fix[-1].end, 2)
    for name in trial.reader.networks:
        was, now = trial.predictions(name), after.predictions(name)
        own = fix[0].start - (not fix[0].text), moved(fix[-1].end, fix)
        start, end = tokens[near[0]].start, tokens[near[-1]].end
        found[f"{name}.left"] = _logit(now.doubt(*own)) + 2
        found[f"{name}.left-near"] = _logit(now.doubt(start, moved(end, fix))) + 2
        found[f"{name}.was-near"] = _logit(was.doubt(start, end))
        found[f"{name}.comma-left"] = _logit(now.comma_doubt(start, moved(end, fix))) + 2
    return found


def outlasts(trial: Trial, fix: Fix, other: Fix) -> bool:
    """Whether a fix is still called for once another, which it does not clash with, is made."""
    after = trial.after(other)
    if after is None:
        return False
    shifts = [moved(edit.start, other) - edit.start for edit in fix]
    edits = [Edit(e.start + by, e.end + by, e.text) for e, by in zip(fix, shifts, strict=True)]
    chance = max(map(trial.predictions().chance_of, fix))
    return max(map(after.predictions().chance_of, edits)) >= chance / 3


def _place(trial: Trial, start: int, end: int) -> Features:
    words, danish = trial.sentence.words, trial.pipeline.lexicon.frequency
    forms = [word.token.form for word in words]
    plain = [word.token.form for word in words if word.token.kind == "word"]
    around = (words[at].token for at in _touched(trial, start, end, 2))
    brevity = min(1, _SHORT_SENTENCE / len(forms))
    beside = [words[at] for at in _touched(trial, start, end, 1)]
    beside = [word for word in beside if not (start <= word.token.start and word.token.end <= end)]
    return {
        "name": any(is_name_like(words, at) for at in _touched(trial, start, end)),
        "beside-unknown": any(map(is_unknown, beside)),
        "opaque": any(t.kind not in ("word", "punctuation") or t.form in "–—/§" for t in around),
        "listing": forms.count(")") > forms.count("("),
        "english": 3
        * sum(foreign_frequency(f) > danish(f) + 1 for f in plain)
        / max(len(plain), 1),
        "fragment": forms[-1] not in '.!?"”»«)',
        "short": len(plain) < 4,
        # The networks are at their best in a short sentence of everyday words.
        "plain": 0.5 ** sum(danish(f) < _EVERYDAY for f in forms if f not in ",.!?") * brevity,
    }


def _touched(trial: Trial, start: int, end: int, margin: int = 0) -> range:
    """The indexes of the words that a stretch touches, and so many on each side."""
    tokens = trial.sentence.tokens
    own = [at for at, token in enumerate(tokens) if token.start <= end and start <= token.end] or [
        0
    ]
    return range(max(0, own[0] - margin), min(len(tokens), own[-1] + margin + 1))


def _logit(chance: float) -> float:
    """In thirds, so that it is of a size with the other features."""
    least = math.exp(-_SUREST)
    return math.log(max(chance, least) / max(1 - chance, least)) / 3

"""Which of a word's synonyms suit its sentence.

Each is put in, and the networks read the words around it. A good one raises no doubt, and leaves
their reading of the other words as it was.
"""

import math
from collections.abc import Sequence

import numpy as np

from corls.editing.edit import Fix
from corls.lexicon.dictionary import synonym_weights
from corls.networks.features import places_of
from corls.networks.reader import NetworkName, Reader
from corls.networks.runtime import Outputs, Words
from corls.pipeline.sentence import Sentence
from corls.writing.synonyms import Rewrite

Features = dict[str, float]

SHORTLIST = 8
"""The encoder is slow, so it reads only so many."""
_REACH = 5
"""The tokens that are read on each side."""
_LEAST_ODDS, _LEAST_FIRST = -3.0, -1.7
"""Log odds. Where even the best is so unlikely, the word has only neighbours, as `mandag` has."""


def ranked(
    reader: Reader, sentence: Sentence, number: int, rewrites: Sequence[Rewrite]
) -> list[Rewrite]:
    """The best first, and slang and dated words last. The work does not grow with the sentence."""
    features = features_of(reader, "small", sentence, number, rewrites)
    scored = _best_first("small", rewrites, features)
    if "encoder" in reader.networks:
        short = [one for _, one in scored[:SHORTLIST]]
        closer = features_of(reader, "encoder", sentence, number, short)
        for found, (odds, _) in zip(closer, scored, strict=False):
            found["odds"] = odds
        scored[:SHORTLIST] = _best_first("encoder", short, closer)
    least = _LEAST_ODDS if any(odds >= _LEAST_FIRST for odds, _ in scored) else math.inf
    kept = [one for odds, one in scored if odds >= least or one.synonym.kinship == "main"]
    return sorted(kept, key=lambda one: bool(one.synonym.usage))


def log_odds(stage: str, features: Features) -> float:
    weights = synonym_weights()[stage]
    return math.fsum(weights[name] * value for name, value in features.items())


def features_of(
    reader: Reader, name: NetworkName, sentence: Sentence, number: int, rewrites: Sequence[Rewrite]
) -> list[Features]:
    """What one network says of each."""
    if not rewrites:
        return []
    written, place = _window(sentence, number, ())
    windows = [_window(sentence, number, one.fix)[0] for one in rewrites]
    before, *after = reader.networks[name].read([written, *windows])
    return [
        {"constant": 1, "odds": one.synonym.odds, "association": _association(reader, words, place)}
        | _changes(before, outputs, place)
        for one, words, outputs in zip(rewrites, windows, after, strict=True)
    ]


def _best_first(
    stage: str, rewrites: Sequence[Rewrite], features: Sequence[Features]
) -> list[tuple[float, Rewrite]]:
    scored = zip((log_odds(stage, one) for one in features), rewrites, strict=True)
    return sorted(scored, key=lambda one: -one[0])


def _window(sentence: Sentence, number: int, fix: Fix) -> tuple[Words, int]:
    """The words around one, as a fix leaves them, and its place among them."""
    start, changed = max(number - _REACH, 0), {edit.start: edit.text for edit in fix}
    tokens = sentence.tokens[start : number + _REACH + 1]
    forms = [changed.get(token.start) or token.form for token in tokens]
    places = dict(places_of(forms))
    return [(forms[at], comma) for at, comma in places.items()], list(places).index(number - start)


def _association(reader: Reader, words: Words, place: int) -> float:
    forms = ["", *(form for form, _ in words), ""]
    return reader.small.association(*forms[place : place + 3])


def _changes(before: Outputs, after: Outputs, place: int) -> Features:
    # All states point much the same way, so that direction is taken out.
    old, new = (one.states - before.states.mean(0) for one in (before, after))
    lengths = np.linalg.norm(old, axis=1) * np.linalg.norm(new, axis=1)
    cosines = (old * new).sum(1) / (lengths + 1e-9)
    others = np.delete(1 - cosines, place)
    return {
        "doubt": math.log(_doubt(after, place) / _doubt(before, place)),
        "same-word": float(cosines[place]),
        "others-moved": math.log(float(others.sum()) / max(len(others), 1) + 1e-3),
    }


def _doubt(outputs: Outputs, place: int) -> float:
    near = slice(max(place - 1, 0), place + 3)
    return float((1 - outputs.words[near, 0] * outputs.gaps[near, 0]).sum()) + 1e-4

"""Print the weights that fit each rule: python grammar/model/weighing.py TEXT…

Errors are seeded in texts that the model has not read, a sentence to a line. A candidate is right
if it brings its sentence nearer to the original. Each rule's `weight` and `signals` are then fitted
by logistic regression, and held near those that all rules share.
"""

import argparse
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Indel

from corls.checks.context import Context
from corls.checks.finding import Candidate
from corls.checks.rules import RULES
from corls.checks.runner import proposers
from corls.checks.selection import Scored, explained
from corls.editing.edit import applied
from corls.lexicon.store import open_lexicon
from corls.pipeline.sentence import Pipeline
from corls.scoring.confidence import SIGNALS
from corls.scoring.prior import signal_weights
from corls.text.tokens import tokenize
from grammar.training.seeding.seeder import Seeder
from grammar.training.seeding.slips import Slips

Numbers = NDArray[np.float64]

_SHARED_SIGNALS = [name for name, weight in signal_weights().items() if weight]
_OWN_SIGNALS = ("blamed", "model", "gain")
_STIFFNESS = {"weight": 0.5, "blamed": 1.0, "model": 20.0, "gain": 20.0}
"""How hard a rule's own value is pulled towards the shared one."""
_SPACE_BEFORE_MARK = re.compile(r" (?=[,.:;?!)])|(?<=\() ")
_LONGEST_SENTENCE = 40


class Sample(NamedTuple):
    code: str
    own_weight: float
    signals: list[float]
    is_right: bool


def forms_of(text: str) -> list[str]:
    return [token.form for token in tokenize(text)]


def samples(pipeline: Pipeline, seeder: Seeder, original: list[str]) -> Iterator[Sample]:
    places = seeder.seed(original, "all")
    text = _SPACE_BEFORE_MARK.sub("", " ".join(p.form + "," * p.comma for p in places))
    context = Context(pipeline.analyse(text), "paragraph", pipeline)
    proposed = (one for proposer in proposers().values() for one in proposer(context))
    scored = [Scored(one, 1.0) for one in proposed if isinstance(one, Candidate) and one.fix]
    distance = Indel.distance(forms_of(text), original)
    for candidate, _ in explained(context, scored):
        if RULES[candidate.code].judged:
            is_right = Indel.distance(forms_of(applied(text, candidate.fix)), original) < distance
            signals = [
                float(signal(context.scorer, candidate.fix))
                for signal in map(SIGNALS.__getitem__, _SHARED_SIGNALS)
            ]
            yield Sample(candidate.code, candidate.weight, signals, is_right)


def fit(inputs: Numbers, offsets: Numbers, answers: Numbers, stiffness: Numbers) -> Numbers:
    """Logistic regression by damped Newton steps, with each weight pulled towards 0."""
    weights = np.zeros(inputs.shape[1])
    for _ in range(200):
        chances = 1 / (1 + np.exp(-(inputs @ weights + offsets)))
        slope = inputs.T @ (chances - answers) + stiffness * weights
        curve = (inputs.T * (chances * (1 - chances) + 0.02)) @ inputs + np.diag(stiffness)
        weights -= np.linalg.solve(curve, slope)
    return weights


def report(found: list[Sample]) -> None:
    inputs = np.array([[1.0, *one.signals] for one in found])
    offsets = np.array([one.own_weight for one in found])
    answers = np.array([float(one.is_right) for one in found])
    names = ["weight", *_SHARED_SIGNALS]
    shared = fit(inputs, offsets, answers, np.ones(len(names)))
    print("shared:", *(f"{name} {value:.2f}" for name, value in zip(names, shared, strict=True)))
    own = [names.index(name) for name in ("weight", *_OWN_SIGNALS)]
    stiffness = np.array([_STIFFNESS[names[column]] for column in own])
    rows_of = defaultdict(list)
    for row, one in enumerate(found):
        rows_of[one.code].append(row)
    for code, rows in sorted(rows_of.items()):
        base = offsets[rows] + inputs[rows] @ shared
        fitted = shared[own] + fit(inputs[rows][:, own], base, answers[rows], stiffness)
        values = (
            f"{names[column]} {value:5.2f}" for column, value in zip(own, fitted, strict=True)
        )
        print(f"{code:26}{answers[rows].sum():5.0f} right of {len(rows):5}", *values, sep="   ")


def collect(texts: list[Path], sentences: int) -> list[Sample]:
    chance, pipeline = Random(1), Pipeline(open_lexicon())
    seeder = Seeder(Slips(pipeline.morphology), chance)
    found: list[Sample] = []
    for path in texts:
        lines = [line for line in path.read_text("utf-8").splitlines() if line[-1:] in ".?!"]
        short = [line for line in lines if 2 < line.count(" ") < _LONGEST_SENTENCE]
        for line in chance.sample(short, min(len(short), sentences)):
            found += samples(pipeline, seeder, forms_of(line))
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("texts", nargs="+", type=Path)
    parser.add_argument("--sentences", type=int, default=1500, help="from each text")
    options = parser.parse_args()
    report(collect(options.texts, options.sentences))


if __name__ == "__main__":
    main()

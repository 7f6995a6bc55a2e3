"""Fit the weights in schema.txt to gold trees.

Among a sentence's close analyses, those that agree best with its tree should be lightest. Each
sentence is also parsed without its commas, since a checker cannot count on them. The weights move
from where they stand, and are held back by a prior. Error rules stay, as the trees have no errors.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from corls.common.data import data_path
from corls.lexicon.store import open_lexicon
from corls.pipeline.sentence import Pipeline
from corls.syntax.analysis import Analysis
from corls.syntax.automaton import Automaton
from corls.syntax.parser import analysis_of, searched
from corls.syntax.schema import SCHEMA_FILE, read_schema
from corls.syntax.search import path_to, paths
from corls.tagging.word import Word
from corls.text.tokens import make_token
from grammar.training.job import Job
from grammar.training.tagger import claims
from grammar.training.tagger.treebank import Row, read_treebank

_ROUNDS, _STEPS, _RATE = 2, 150, 0.03
_MARGIN, _RIVALS = 5.0, 40
_TEMPERATURE = 0.5
_PRIOR = 16.0
"""Moving a weight by 1 must mend half so many claims."""
_LEAST_CHANGE = 0.15
_WEIGHT = re.compile(r"(?<= )-?\d[\d.]*(?= |$)")

Floats = NDArray[np.float64]
Parsed = tuple[Sequence[Word], list[Row]]


class Rivals(NamedTuple):
    """A row for each close analysis of one sentence."""

    weights: Floats
    uses: Floats
    """How often it takes the step on each line."""
    faults: Floats


def without_commas(rows: list[Row]) -> list[Row]:
    kept = [number for number, row in enumerate(rows, 1) if row.form != ","]
    numbers = {old: new for new, old in enumerate(kept, 1)}
    return [replace(rows[n - 1], head=numbers.get(rows[n - 1].head, 0)) for n in kept]


def _rivals(lines: Sequence[str], sentences: Sequence[Parsed]) -> Iterator[Rivals]:
    automaton = Automaton(read_schema("\n".join(lines)))
    for words, rows in sentences:
        if not (results := searched(automaton, words)):
            continue
        gold, brackets = claims.of_tree(rows), [path_to(result.last) for result in results[1:]]
        weights, uses, faults = [], [], []
        for weight, path in islice(paths(results[0], _MARGIN), _RIVALS):
            analysis = analysis_of(words, weight, [path, *brackets], results)
            weights.append(weight)
            taken = [step.line for _, steps, _ in path for step in steps]
            uses.append(np.bincount(taken, minlength=len(lines) + 1)[1:])
            faults.append(_faults(analysis, rows, gold))
        yield Rivals(*(np.array(column, np.float64) for column in (weights, uses, faults)))


def _faults(analysis: Analysis, rows: list[Row], gold: set[claims.Claim]) -> int:
    # A repair of right text would be a false alarm.
    repairs = len(analysis.mistakes) + len(analysis.mismatches)
    # A fragment claims nothing, and must not be a way out of a hard sentence.
    loose = len(analysis.fragments) * any(row.is_finite for row in rows)
    return len(claims.of_fields(analysis, rows) ^ gold) + repairs + loose


def _changes(found: Sequence[Rivals], moved: Floats, least: Floats, most: Floats) -> Floats:
    """What lowers the expected faults, when the weights have `moved` already, within bounds."""
    telling = [rivals for rivals in found if np.ptp(rivals.faults)]
    weights, uses, faults = map(np.concatenate, zip(*telling, strict=True))
    sizes = [len(rivals.faults) for rivals in telling]
    starts, owners = np.cumsum([0, *sizes[:-1]]), np.repeat(np.arange(len(sizes)), sizes)
    changes, squares = np.zeros_like(moved), np.full_like(moved, 1e-6)
    for _ in range(_STEPS):
        total = weights + uses @ changes
        chances = np.exp((np.minimum.reduceat(total, starts)[owners] - total) / _TEMPERATURE)
        chances /= np.add.reduceat(chances, starts)[owners]
        expected = np.add.reduceat(chances * faults, starts)[owners]
        gradient = (chances * (expected - faults) / _TEMPERATURE) @ uses
        gradient += _PRIOR * (moved + changes)
        squares = 0.9 * squares + 0.1 * gradient**2
        changes -= _RATE * gradient / (np.sqrt(squares) + 1)
        changes = changes.clip(least - moved, most - moved)
    return np.where(abs(changes) < _LEAST_CHANGE, 0, changes.round(1))


def _reweighted(line: str, change: float) -> str:
    return _WEIGHT.sub(lambda old: f"{round(float(old[0]) + change, 1) + 0:g}", line, count=1)


def fit(lines: list[str], sentences: Sequence[Parsed]) -> list[str]:
    least, most, moved = np.zeros((3, len(lines)))
    for steps in read_schema("\n".join(lines)).steps.values():
        for step in (step for step in steps if not step.error):
            # The search prunes as if no step made an analysis lighter.
            least[step.line - 1], most[step.line - 1] = -max(step.weight, 0), np.inf
    for _ in range(_ROUNDS):
        found = list(_rivals(lines, sentences))
        print(f"{sum(rivals.faults[0] for rivals in found):.0f} faults", flush=True)
        changes = _changes(found, moved, least, most)
        moved += changes
        lines = [_reweighted(a, b) if b else a for a, b in zip(lines, changes, strict=True)]
    return lines


def run(job: Job) -> None:
    trees = read_treebank(job.treebank)
    trees += [bare for rows in trees if len(bare := without_commas(rows)) < len(rows)]
    tagger = Pipeline(open_lexicon()).tagger
    sentences = [(tagger.tag([make_token(row.form) for row in rows]), rows) for rows in trees]
    path = data_path(SCHEMA_FILE)
    lines = fit(path.read_text(encoding="utf-8").split("\n"), sentences)
    path.write_text("\n".join(lines), encoding="utf-8")

"""Fit the weights that rank synonyms: `python -m lexicon.recipe.synonym_fitting DATA`.

DATA is the reference data. Run it after the networks or the evidence change, and then rebuild the
dictionary. It prints the likely synonyms that have no label yet.
"""

import lzma
import sys
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from corls.common.data import data_path, data_rows
from corls.lexicon.dictionary import SYNONYM_WEIGHTS, Synonym
from corls.lexicon.records import EMBEDDED, read_embedded
from corls.lexicon.store import open_lexicon
from corls.networks.reader import NetworkName, Reader
from corls.pipeline.sentence import Pipeline
from corls.writing.synonym_ranking import SHORTLIST, Features, features_of
from corls.writing.synonyms import put_in
from lexicon.recipe.synonym_samples import (
    MEASURED,
    Sample,
    common_words,
    sample_of,
    sentences_in,
    shown,
)
from lexicon.recipe.thesaurus import MOST_SYNONYMS, Thesaurus

LABELS = "lexicon/recipe/synonym-labels.tsv"
_HEADING = "# Written by lexicon/recipe/synonym_fitting.py: a stage, a feature and its weight.\n"
_PENALTY = 8.0
_STEPS = 12
_STAGES: dict[NetworkName, int] = {"small": MOST_SYNONYMS, "encoder": SHORTLIST}


class Case(NamedTuple):
    sample: Sample
    labels: dict[str, bool]
    features: dict[str, Features]
    """Of each synonym that is still in the running."""


def read_cases(data: Path, pipeline: Pipeline, thesaurus: Thesaurus) -> Iterator[Case]:
    with lzma.open(data / "corpus/leipzig.txt.xz", "rt", encoding="utf-8") as lines:
        sentences = sentences_in(islice(lines, 0, None, 3))
    measured = set(common_words(data)[:MEASURED])
    for lemma, word_class, checksum, usable, unusable in data_rows(LABELS):
        if (key := (lemma, word_class)) in measured:
            raise ValueError(f"{LABELS} has {lemma}, which is for measuring")
        if sample := sample_of(pipeline, key, [sentences[checksum]]):
            labels = dict.fromkeys(unusable.split(), False) | dict.fromkeys(usable.split(), True)
            yield Case(sample, labels, {k[0]: one for k, one in thesaurus.candidates(key).items()})


def fit(cases: Sequence[Case]) -> dict[str, float]:
    """Logistic regression by Newton's method, with the same penalty on each scaled feature."""
    rows = [(f, c.labels[w]) for c in cases for w, f in c.features.items() if w in c.labels]
    names = sorted({name for case in cases for one in case.features.values() for name in one})
    inputs = np.array([[one.get(name, 0) for name in names] for one, _ in rows], float)
    answers, weights = np.array([label for _, label in rows]), np.zeros(len(names))
    penalty = _PENALTY * inputs.var(0) + 0.05
    for _ in range(_STEPS):
        chances = 1 / (1 + np.exp(-inputs @ weights))
        curvature = inputs.T * chances * (1 - chances) @ inputs + np.diag(penalty)
        weights -= np.linalg.solve(curvature, inputs.T @ (chances - answers) + penalty * weights)
    return dict(zip(names, weights.round(3).tolist(), strict=True))


def best_first(case: Case, weights: Mapping[str, float]) -> list[Synonym]:
    odds = {w: sum(weights[n] * v for n, v in one.items()) for w, one in case.features.items()}
    return [Synonym(w, "", "", odds[w]) for w in sorted(odds, key=lambda w: -odds[w])]


def main(data: Path) -> None:
    pipeline = Pipeline(open_lexicon())
    reader = Reader(pipeline.morphology, "thorough")
    thesaurus = Thesaurus(data / "words", list(read_embedded(data_path(EMBEDDED))))
    cases = list(read_cases(data, pipeline, thesaurus))
    stages = {"table": (weights := fit(cases))}
    for name, most in _STAGES.items():
        for case in cases:
            _, sentence, number = case.sample
            found = best_first(case, weights)[:most]
            rewrites = list(put_in(pipeline, sentence, number, found))
            features = features_of(reader, name, sentence, number, rewrites)
            case.features.clear()
            case.features.update(zip((r.synonym.text for r in rewrites), features, strict=True))
        stages[name] = weights = fit(cases)
    for case in cases:
        if new := [s.text for s in best_first(case, weights)[:4] if s.text not in case.labels]:
            print(shown(case.sample, new))
    rows = (f"{stage}\t{n}\t{w}\n" for stage, fitted in stages.items() for n, w in fitted.items())
    data_path(SYNONYM_WEIGHTS).write_text(_HEADING + "".join(rows), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))

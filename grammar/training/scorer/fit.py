"""Fit every weight and threshold of the scorer, for both depths, and write scorer.json."""

import gc
import json
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple, get_args

import torch

from corls.checks.candidate import Candidate
from corls.checks.checker import Checker
from corls.checks.context import Context
from corls.checks.habits import Surroundings, as_shown
from corls.checks.rivals import Rivals, is_of_the_norm, rivals_among
from corls.checks.rules import RULES, SURE
from corls.checks.selection import pooled
from corls.common.data import data_path
from corls.editing.edit import applied
from corls.lexicon.store import open_lexicon
from corls.pipeline.sentence import Pipeline
from corls.scoring.scorer import FILE_NAME, Scorer
from corls.settings import Depth
from grammar.training.encoder.batches import prepare
from grammar.training.job import Job
from grammar.training.scorer.examples import TRUST, Example, examples
from grammar.training.scorer.regression import NO_FIX, Case, Row, fit
from grammar.training.seeding.slips import Slips

_BUDGET = 1.3
"""The grammar findings from the networks that 1,000 words of edited text may have."""
_MEANT = {"abroad": 0.01, "loan": 0.01, "loan-part": 0.05, "learned": 0.15, "in-use": 0.15}
"""By a sign that an unknown word is right: how likely it is to be an unmarked error."""
_LEAST_SHOWN = 0.65
_SAFE_PRECISION = 0.98
"""Both of the fixes together that are safe, and of the least sure of them."""


class Observed(NamedTuple):
    """One stretch of an example, with its rival fixes."""

    example: Example
    context: Context
    rivals: Rivals
    answer: int
    is_at_an_error: bool

    def case(self, rows: Sequence[Row]) -> Case:
        weight, unmarked = TRUST[self.example.origin]
        # What the norm settles is as wrong in one text as in another.
        if "norm" in self.rivals.labels[0] and self.example.origin != "rule":
            is_known = self.example.origin == "edited" and not self.rivals.candidates[0].condition
            unmarked = 0.5 if is_known else 1.0
        # Text that nobody has edited splits its compounds as often as a draft does.
        if "kind:join" in self.rivals.labels[0] and unmarked > 0.5:
            unmarked = 1.0
        # A loan or a term that nobody corrected was nearly always meant.
        signs = self.rivals.features[0] if "kind:misspelt" in self.rivals.labels[0] else {}
        unmarked = min([unmarked, *(share for name, share in _MEANT.items() if signs.get(name))])
        unmarked *= not self.is_at_an_error
        return Case(rows, self.answer, weight, unmarked, self.example.origin == "seeded")


def run(job: Job) -> None:
    gc.disable()  # It would walk the analyses of ten thousand sentences again and again.
    torch.set_num_threads(1)
    pipeline = Pipeline(open_lexicon())
    given = examples(job.data, prepare(job), Slips(pipeline.morphology))
    fitted = {}
    for depth in get_args(Depth):
        scorer = fit_scorer(list(observed(Checker(pipeline, depth), given)), given)
        print(f"{depth}: shown from {scorer.shown}, safe from {scorer.safe}", flush=True)
        fitted[depth] = scorer._asdict()
        gc.collect()
    text = json.dumps(fitted, ensure_ascii=False, separators=(",", ":"))
    data_path(f"grammar/models/{FILE_NAME}").write_text(text.replace("},", "},\n") + "\n", "utf-8")


def observed(checker: Checker, given: Sequence[Example]) -> Iterator[Observed]:
    contexts = checker.contexts([(one.text, "paragraph") for one in given])
    for example, context in zip(given, contexts, strict=True):
        around = Surroundings(Counter(), example.start_comma, example.text)
        errors = example.errors()
        proposed = (one for one in checker.proposed(context, []) if isinstance(one, Candidate))
        candidates = (one for one in proposed if RULES[one.code].finds_errors)
        for rivals in rivals_among(context, candidates):
            if as_shown(rivals.candidates[0], around):
                start, end = rivals.candidates[0].limits
                is_at = any(low < end and start < high for low, high in errors)
                answer = _answer(example, rivals.candidates, (start, end) in errors)
                yield Observed(example, context, rivals, answer, is_at)


def _answer(example: Example, candidates: Sequence[Candidate], is_wrong: bool) -> int:
    """A candidate with no fix is right where the word is wrong and no other mends it."""
    for number, one in sorted(enumerate(candidates), key=lambda pair: not pair[1].fix):
        if example.is_mended_by(applied(example.text, one.fix)) if one.fix else is_wrong:
            return number
    return NO_FIX


def fit_scorer(found: Sequence[Observed], given: Sequence[Example]) -> Scorer:
    scorer = Scorer(fit([one.case(list(map(Row, *one.rivals[1:]))) for one in found]), {}, 0, 0)
    tried = [case for one in found if (case := _second_case(one, scorer))]
    scorer = scorer._replace(second=fit(tried) if tried else {})
    judged = (one for one in found if not any(map(is_of_the_norm, one.rivals.candidates)))
    scored = [(one, one.rivals.scored(one.context, scorer)) for one in judged]
    words = sum(len(one.text.split()) for one in given if one.origin == "edited")
    edited = [pooled(rivals, scorer) for one, rivals in scored if one.example.origin == "edited"]
    return scorer._replace(shown=_least_shown(edited, words), safe=_least_safe(scored, scorer))


def _second_case(one: Observed, scorer: Scorer) -> Case | None:
    logits = one.rivals.first_logits(scorer)
    tried = one.rivals.tried(one.context, logits)
    rows = [
        Row(one.rivals.labels[n] * (n in tried), tried.get(n, {}), x) for n, x in enumerate(logits)
    ]
    return one.case(rows) if tried else None


def _least_shown(edited: Sequence[Candidate], words: int) -> float:
    """The lowest threshold that keeps edited text within its budget."""
    grammar = (one for one in edited if not one.code.startswith(("spelling", "comma-start")))
    ranked = sorted((one.confidence for one in grammar), reverse=True)
    beyond = ranked[int(_BUDGET * words / 1000) :]
    return round(min(max(_LEAST_SHOWN, *beyond[:1], 0), SURE), 3)


def _least_safe(scored: Sequence[tuple[Observed, list[Candidate]]], scorer: Scorer) -> float:
    """The lowest threshold above which fixes of written text are right often enough."""
    outcomes = []
    for one, rivals in scored:
        best, origin = rivals[0], one.example.origin
        is_known = one.answer != NO_FIX or one.is_at_an_error or origin == "rule"
        is_safe = best.fix and RULES[best.code].safe and not pooled(rivals, scorer).needs_reading
        if is_safe and is_known and origin not in ("seeded", "social"):
            is_right = one.answer != NO_FIX and one.rivals.candidates[one.answer].fix == best.fix
            outcomes.append((best.confidence, is_right))
    least, right = 1.0, 0
    for count, (confidence, is_right) in enumerate(sorted(outcomes, reverse=True), 1):
        right += is_right
        if min(confidence, right / count) >= _SAFE_PRECISION:
            least = confidence
    return round(least, 4)

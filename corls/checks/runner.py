"""Checking one sentence: propose, score, select."""

import traceback
from collections.abc import Container, Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module

from corls.checks.context import Context, Proposer
from corls.checks.finding import Candidate, Evidence, Fault, Report
from corls.checks.patterns import Patterns
from corls.checks.rules import RULES
from corls.checks.selection import Scored, select
from corls.common.errors import CorlsError
from corls.pipeline.sentence import Pipeline
from corls.text.prose import UnitKind


@cache
def proposers() -> dict[str, Proposer]:
    """Each function that a rule names, and the patterns of each rule that has some."""
    found: dict[str, Proposer] = {}
    for rule in RULES.values():
        if rule.function:
            module, _, name = rule.function.rpartition(".")
            found[rule.function] = getattr(import_module(f"corls.checks.{module}"), name)
        if rule.patterns:
            found[rule.code] = Patterns(rule)
    return found


def check_sentence(
    pipeline: Pipeline, text: str, kind: UnitKind, enabled: Container[str]
) -> Report:
    """Every rule runs, so that what is switched off does not come back under a general code."""
    faults: list[Fault] = []
    scored: list[Scored] = []
    evidence: list[str] = []
    with noting(faults, text, "the analysis"):
        sentence = pipeline.analyse(text)
        if not sentence.words:
            return Report()
        context = Context(sentence, kind, pipeline)
        for name, proposer in proposers().items():
            with noting(faults, text, f"the rule {name}"):
                found = list(proposer(context))
                evidence += [one.key for one in found if isinstance(one, Evidence)]
                scored += [_scored(context, one) for one in found if not isinstance(one, Evidence)]
        return Report(select(context, scored, enabled), tuple(evidence), tuple(faults))
    return Report(faults=tuple(faults))


def _scored(context: Context, candidate: Candidate) -> Scored:
    prior = RULES[candidate.code].prior(candidate.weight)
    return Scored(candidate, context.scorer.confidence(candidate.fix, prior))


@contextmanager
def noting(faults: list[Fault], sentence: str, source: str) -> Iterator[None]:
    """A fault in corls is noted, and the rest is still checked."""
    try:
        yield
    except CorlsError:
        raise
    except Exception as error:
        faults.append(Fault(sentence, source, repr(error), traceback.format_exc()))

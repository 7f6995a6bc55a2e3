"""Checking one sentence: propose, score, select."""

import traceback
from collections.abc import Container, Iterable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from importlib import import_module

from corls.checks.context import Context, Proposer
from corls.checks.finding import Candidate, Evidence, Fault, Report
from corls.checks.patterns import Patterns
from corls.checks.rules import RULES, Rule
from corls.checks.selection import Scored, select
from corls.checks.shapes import Shapes
from corls.checks.terms import Terms
from corls.common.errors import CorlsError
from corls.pipeline.sentence import Pipeline
from corls.text.prose import UnitKind


@cache
def proposers() -> dict[str, Proposer]:
    """Each function that a rule names, and the patterns, shapes and terms of each rule."""
    return {name: one for rule in RULES.values() for name, one in _proposers_of(rule).items()}


def _proposers_of(rule: Rule) -> dict[str, Proposer]:
    found: dict[str, Proposer] = {}
    if rule.function:
        module, _, name = rule.function.rpartition(".")
        found[rule.function] = getattr(import_module(f"corls.checks.{module}"), name)
    if rule.patterns:
        found[rule.code] = Patterns(rule)
    if rule.shapes:
        found[f"{rule.code} (shapes)"] = Shapes(rule)
    if rule.terms:
        found[f"{rule.code} (terms)"] = Terms(rule.code, rule.terms.items())
    if rule.advice:
        return {name: partial(_if_enabled, rule.code, one) for name, one in found.items()}
    # An error is looked for also when its check is off, or a general rule would bring it back.
    return found


def _if_enabled(code: str, proposer: Proposer, context: Context) -> Iterable[Candidate | Evidence]:
    return proposer(context) if code in context.enabled else ()


def check_sentence(
    pipeline: Pipeline,
    text: str,
    kind: UnitKind,
    enabled: Container[str],
    house_terms: Terms | None = None,
) -> Report:
    every = proposers() | {"house-term": house_terms} if house_terms else proposers()
    faults: list[Fault] = []
    scored: list[Scored] = []
    evidence: list[str] = []
    with noting(faults, text, "the analysis"):
        sentence = pipeline.analyse(text)
        if not sentence.words:
            return Report()
        context = Context(sentence, kind, pipeline, enabled)
        for name, proposer in every.items():
            with noting(faults, text, f"the rule {name}"):
                found = list(proposer(context))
                evidence += [one.key for one in found if isinstance(one, Evidence)]
                scored += [_scored(context, one) for one in found if not isinstance(one, Evidence)]
        return Report(select(context, scored), tuple(evidence), tuple(faults))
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

"""What a rule is, and what it is given."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from corls.checks.finding import Evidence, Finding, Severity
from corls.pipeline.sentence import Pipeline, Sentence
from corls.text.prose import UnitKind


class Context(NamedTuple):
    sentence: Sentence
    kind: UnitKind
    pipeline: Pipeline
    """For the lexicon, for generating forms, and for trying a corrected sentence."""


class Check(NamedTuple):
    """A stable code with its defaults. Its description is `[code]` in `grammar/checks/`."""

    code: str
    severity: Severity = "warning"
    enabled: bool = True


class Rule(NamedTuple):
    """Finds the errors of one kind. Most rules have one check."""

    checks: tuple[Check, ...]
    run: Callable[[Context], Iterable[Finding | Evidence]]

"""The first pass: each sentence's report, from the cache or else from the checks."""

import hashlib
import os
import threading
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from corls.checks.candidate import Alternative, Candidate, Related, Report, SentenceText
from corls.checks.rules import RULES
from corls.common.messages import Message
from corls.editing.edit import Edit, Fix
from corls.files.cache import Cache, program_stamp
from corls.lexicon.index import Lexicon
from corls.pipeline.sentence import Pipeline
from corls.settings import Settings

if TYPE_CHECKING:
    from corls.checks.checker import Checker

_BATCH = 128
"""So many reports are stored at a time, so that an interrupted run loses little."""


class Reports:
    """Threads may share one."""

    def __init__(self, pipeline: Pipeline, settings: Settings, cache: Cache) -> None:
        self.enabled = frozenset(
            code for code, rule in RULES.items() if settings.severity(code, "hint", not rule.off)
        )
        self._pipeline, self._settings, self._cache = pipeline, settings, cache
        given = settings.depth, sorted(self.enabled), settings.terms, _stamp(pipeline.lexicon)
        self.stamp = hashlib.blake2b(repr((program_stamp(), given)).encode()).hexdigest()[:32]
        """Stands for all that a report depends on, besides its sentence."""
        self._checker: Checker | None = None
        self._loading = threading.Lock()

    @property
    def checker(self) -> "Checker":
        """The networks are loaded only when a sentence is not in the cache."""
        from corls.checks.checker import Checker

        with self._loading:
            if self._checker is None:
                settings = self._settings
                self._checker = Checker(
                    self._pipeline, settings.depth, self.enabled, settings.terms
                )
            return self._checker

    def known(self, sentence: SentenceText) -> Report | None:
        stored = self._cache.get(self._source(sentence))
        return None if stored is None else _report(*stored)

    def of(self, sentences: Sequence[SentenceText]) -> list[Report]:
        found = {one: report for one in set(sentences) if (report := self.known(one))}
        new = [one for one in dict.fromkeys(sentences) if one not in found]
        for batch in (new[at : at + _BATCH] for at in range(0, len(new), _BATCH)):
            made = dict(zip(batch, self.checker.check(batch), strict=True))
            self.keep(made.items())
            found |= made
        return [found[one] for one in sentences]

    def keep(self, reports: Iterable[tuple[SentenceText, Report]]) -> None:
        self._cache.put(
            {self._source(s): report[:2] for s, report in reports if not report.failures}
        )

    def _source(self, sentence: SentenceText) -> str:
        return f"{self.stamp} {sentence[1]} {sentence[0]}"


def _stamp(lexicon: Lexicon) -> object:
    status, own = os.stat(lexicon.path), lexicon.own
    forms = [(form.text, form.tag.name, form.lexeme.lemma) for form in own.forms]
    joints = [(joint.text, joint.link) for joint in own.joints]
    words = forms, joints, sorted(own.regular), sorted(own.vouched)
    return lexicon.path.name, status.st_size, status.st_mtime_ns, words


def _report(selected: list[Any], evidence: list[str]) -> Report:
    """From JSON, which has a list for each tuple."""
    return Report(tuple(_candidate(*one) for one in selected), tuple(evidence))


def _candidate(
    code: str, fix: Any, message: Any, features: Any, cause: Any, *rest: Any
) -> Candidate:
    others, span, condition, alternatives, needs_reading, confidence = rest
    return Candidate(
        code,
        _fix(fix),
        Message(*message),
        features,
        cause and Related(cause[0], cause[1], Message(*cause[2])),
        tuple(map(_fix, others)),
        tuple(span),
        tuple(condition),
        tuple(Alternative(key, _fix(own), Message(*said)) for key, own, said in alternatives),
        needs_reading,
        confidence,
    )


def _fix(edits: list[Any]) -> Fix:
    return tuple(Edit(*edit) for edit in edits)

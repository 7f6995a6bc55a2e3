"""Checking documents with one lexicon and one set of settings."""

import copy
import logging
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from corls.checks.finding import Fault, Related, Remark, Report, Severity, Survey
from corls.checks.rules import RULES, SURE
from corls.checks.runner import check_sentence, noting
from corls.checks.terms import Terms
from corls.document import care
from corls.document.exemptions import NONE, Exemptions
from corls.document.mentions import Mentions
from corls.document.muting import is_muted
from corls.document.problem import Problem, excerpt_of
from corls.pipeline.prose import sentences_in
from corls.pipeline.sentence import Pipeline
from corls.settings import Settings
from corls.text.prose import DIVISION, Block, Format, Unit, UnitKind
from corls.text.source import Source
from corls.text.tokens import fold

log = logging.getLogger(__name__)

_CACHED_REPORTS = 256
_CACHED_SENTENCES = 32
_NOTHING = Report()
_LETTERS = re.compile(r"[^\W\d_]+")

# The evidence by which the second pass tells the language of the document.
_DANISH, _FOREIGN = "language:danish", "language:foreign"
_TELLING_LENGTH = 30

Reporter = Callable[[str, UnitKind], Report]
OnFault = Callable[[Fault], None]


def _log_fault(fault: Fault) -> None:
    log.error("%s\n%s", fault.summary, fault.traceback)


class Checked(NamedTuple):
    """One sentence of a block, and what the checks say about it."""

    unit: Unit
    start: int
    text: str
    """As it was checked: a foreign quotation is blanked out."""
    report: Report
    danish: bool
    """If not, it has a report only where it may be badly spelt Danish."""

    @property
    def evidence(self) -> tuple[str, ...]:
        """The report's evidence, and the sentence's language and care."""
        if not self.danish:
            return (_FOREIGN,)
        if len(self.text) < _TELLING_LENGTH:
            return self.report.evidence
        return (*self.report.evidence, *care.evidence_of(self.report.remarks), _DANISH)


class Engine:
    def __init__(self, pipeline: Pipeline, settings: Settings) -> None:
        self.pipeline = pipeline
        self.settings = settings
        self.enabled = frozenset(
            code for code, rule in RULES.items() if settings.severity(code, "hint", not rule.off)
        )
        self._house_terms = Terms("house-term", settings.terms) if settings.terms else None
        self.sentence = lru_cache(maxsize=_CACHED_SENTENCES)(pipeline.analyse)
        """The full analysis, which is large, of the few sentences that the writer looks at."""
        self.mentions = Mentions(pipeline)
        self.report: Reporter = lru_cache(maxsize=_CACHED_REPORTS)(self._check_sentence)

    def remembering(self, reports: dict[tuple[str, UnitKind], Report]) -> "Engine":
        """One that checks no sentence twice, for a text that is gone through again and again."""

        def report(text: str, kind: UnitKind) -> Report:
            if (text, kind) not in reports:
                reports[text, kind] = self.report(text, kind)
            return reports[text, kind]

        twin = copy.copy(self)
        twin.report = report
        return twin

    def reports_as(self, other: "Engine") -> bool:
        """Whether the two have the same first pass."""
        same_rules = (self.enabled, self.settings.terms) == (other.enabled, other.settings.terms)
        return self.pipeline is other.pipeline and same_rules

    def check(
        self,
        text: str,
        format: Format,
        exemptions: Exemptions = NONE,
        on_fault: OnFault = _log_fault,
        counts: Counter[str] | None = None,
    ) -> Iterator[Problem]:
        """The problems of a whole text, in order. Its evidence is counted in `counts`."""
        source = Source(text, format)
        counts = Counter() if counts is None else counts
        flagged: list[tuple[int, Block, Checked]] = []
        for start, block in zip(source.starts, source.blocks, strict=True):
            for checked in self.check_block(block, self.report, on_fault):
                counts.update(checked.evidence)
                if checked.report.remarks:
                    flagged.append((start, block, checked))
        problems = (
            problem.moved(start)
            for start, block, checked in flagged
            for problem in self.problems(block, checked, counts, exemptions, on_fault)
        )
        # A footnote is a unit of its own, so it is checked after the sentence that holds it.
        for problem in sorted(problems, key=lambda problem: problem.start):
            if not is_muted(source, problem):
                yield problem

    def check_block(
        self, block: Block, report: Reporter, on_fault: OnFault = _log_fault
    ) -> Iterator[Checked]:
        """The first pass, a sentence at a time."""
        for unit in block.units:
            for sentence in sentences_in(unit, self.pipeline.lexicon):
                text = sentence.danish_text()
                if text is None and self.settings.text_language == "da":
                    text = sentence.text
                is_checked = text or sentence.is_doubtful
                found = report(text or sentence.text, unit.kind) if is_checked else _NOTHING
                for fault in found.faults:
                    on_fault(fault)
                yield Checked(unit, sentence.start, text or sentence.text, found, bool(text))

    def problems(
        self,
        block: Block,
        checked: Checked,
        counts: Mapping[str, int],
        exemptions: Exemptions,
        on_fault: OnFault = _log_fault,
    ) -> list[Problem]:
        """The second pass for one sentence. Offsets count from the start of the block."""
        faults: list[Fault] = []
        with noting(faults, checked.text, "the second pass"):
            placed = (self._place(block, checked, f) for f in self._shown(checked, counts))
            exact = (p for p in placed if p.text == p.prose or not RULES[p.code].literal)
            return [problem for problem in exact if not exemptions.cover(problem)]
        on_fault(faults[0])
        return []

    def _shown(self, checked: Checked, counts: Mapping[str, int]) -> Iterator[Remark]:
        if self._is_stray(checked, counts):
            return
        survey = Survey(counts, self.settings.start_comma, checked.unit.text, checked.start)
        for finding in checked.report.remarks:
            text = checked.text[finding.start : finding.end]
            if (
                finding.code in self.enabled
                and checked.unit.text.startswith(text, checked.start + finding.start)
                and (wanted := finding.in_view_of(survey))
                and (shown := care.weighed(wanted, counts))
            ):
                yield shown

    def _place(self, block: Block, checked: Checked, finding: Remark) -> Problem:
        unit, offset = checked.unit, checked.start
        low, high = offset + finding.start, offset + finding.end
        start, end = unit.source_range(low, high)
        rewritten = [unit.rewrite(low, high, suggestion) for suggestion in finding.suggestions]
        least = RULES[finding.code].safe
        is_sure = least is not None and finding.confidence >= least and not finding.is_contested
        return Problem(
            start,
            end,
            block.source[start:end],
            finding.code,
            self._severity(finding),
            finding.message,
            tuple(source for source in rewritten if source is not None),
            tuple(
                Related(*unit.source_range(offset + r.start, offset + r.end), r.message)
                for r in finding.related
            ),
            unit.text[low:high].replace(DIVISION, ""),
            round(finding.confidence, 2),
            not _LETTERS.search(checked.text, 0, finding.start),
            is_sure and checked.danish and bool(rewritten) and rewritten[0] is not None,
            excerpt_of(unit.text[offset : offset + len(checked.text)], finding.start, finding.end),
        )

    def _severity(self, finding: Remark) -> Severity:
        """A warning that corls is less sure of is information, unless the settings name one."""
        rule = RULES[finding.code]
        is_unsure = rule.severity == "warning" and finding.confidence < SURE
        default = "information" if is_unsure else rule.severity
        return self.settings.severity(finding.code, default) or default

    def _is_stray(self, checked: Checked, counts: Mapping[str, int]) -> bool:
        """Whether a sentence that hardly looks Danish stands in a document that mostly is not."""
        if self.settings.text_language == "da":
            return False
        if not checked.danish:
            return counts[_DANISH] < counts[_FOREIGN]
        words = _LETTERS.findall(fold(checked.text).lower())
        known = sum(map(self._is_danish, words))
        if known >= 2 and 2 * known > len(words):
            return False
        return counts[_FOREIGN] > 2 * counts[_DANISH] + 1

    def _is_danish(self, word: str) -> bool:
        return bool(self.pipeline.lexicon.forms(word))

    def _check_sentence(self, text: str, kind: UnitKind) -> Report:
        report = check_sentence(self.pipeline, text, kind, self.enabled, self._house_terms)
        return report if any(report) else _NOTHING

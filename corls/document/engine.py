"""Checking documents with one lexicon and one set of settings."""

import logging
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from corls.checks.candidate import Candidate, Failure, Related, Report, SentenceText, noting
from corls.checks.habits import Surroundings, as_shown, start_comma_style
from corls.checks.rules import RULES, SURE
from corls.document.exemptions import NONE, Exemptions
from corls.document.house_style import HOUSE_TERM, HouseStyle
from corls.document.mentions import Mentions
from corls.document.muting import is_muted
from corls.document.problem import Problem, excerpt_of, problem_from
from corls.document.reports import Reports
from corls.editing.edit import applied
from corls.files.cache import Cache
from corls.pipeline.prose import sentences_in
from corls.pipeline.sentence import Pipeline, Sentence
from corls.settings import Settings
from corls.settings.values import Severity, StartComma
from corls.text.prose import DIVISION, Block, Format, Unit
from corls.text.source import Source
from corls.text.tokens import fold

log = logging.getLogger(__name__)

_CACHED_SENTENCES = 32
_NOTHING = Report()
_LETTERS = re.compile(r"[^\W\d_]+")

# The evidence by which the second pass tells the language of the document.
_DANISH, _FOREIGN = "language:danish", "language:foreign"
_TELLING_LENGTH = 30

OnFailure = Callable[[Failure], None]


def _log_failure(failure: Failure) -> None:
    log.error("%s\n%s", failure.summary, failure.traceback)


class Checked(NamedTuple):
    """One sentence of a block, and what the checks say about it."""

    unit: Unit
    start: int
    text: str
    """As it was checked: a foreign quotation is blanked out."""
    danish: bool
    is_checked: bool
    """One that is not Danish is checked only where it may be badly spelt Danish."""
    report: Report = _NOTHING

    @property
    def sentence(self) -> SentenceText:
        return self.text, self.unit.kind

    @property
    def evidence(self) -> tuple[str, ...]:
        """The report's evidence, and the sentence's language."""
        if not self.danish:
            return (_FOREIGN,)
        return self.report.evidence + (_DANISH,) * (len(self.text) >= _TELLING_LENGTH)


class Outcome(NamedTuple):
    """Of checking a whole text."""

    problems: list[Problem]
    """In order."""
    start_comma: StartComma
    """The text's own habit, whatever the settings say."""


class Engine:
    def __init__(self, pipeline: Pipeline, settings: Settings, cache: Cache | None = None) -> None:
        """Without a cache, it has a small one of its own in memory."""
        self.pipeline = pipeline
        self.settings = settings
        self._cache = cache or Cache()
        self.reports = Reports(pipeline, settings, self._cache)
        self.enabled = self.reports.enabled
        self._house = HouseStyle(pipeline.morphology, settings)
        self.sentence = lru_cache(maxsize=_CACHED_SENTENCES)(pipeline.analyse)
        """The full analysis, which is large, of the few sentences that the writer looks at."""
        self.mentions = Mentions(pipeline, self.correction)

    def correction(self, sentence: Sentence, number: int) -> str | None:
        """What a word outside the lexicon is reported as a slip for, if it is."""
        token = sentence.tokens[number]
        [report] = self.reports.of([(sentence.text, "paragraph")])
        for one in report.selected:
            is_slip = one.code.startswith(("spelling", "run-on")) and RULES[one.code].finds_errors
            if is_slip and one.fix and one.limits == (token.start, token.end):
                return (
                    applied(sentence.text, one.fix, *one.limits) if one.confidence > 0.5 else None
                )
        return None

    def check(self, text: str, format: Format, exemptions: Exemptions = NONE) -> list[Problem]:
        """The problems of a whole text, in order."""
        return self.outcome(text, format, exemptions).problems

    def outcome(
        self,
        text: str,
        format: Format,
        exemptions: Exemptions = NONE,
        on_failure: OnFailure = _log_failure,
    ) -> Outcome:
        key, failures = self._key(text, format, exemptions), list[Failure]()
        if stored := self._cache.get(key):
            return Outcome([*map(problem_from, stored[0])], stored[1])
        outcome = self._check(Source(text, format), exemptions, failures.append)
        for failure in failures:
            on_failure(failure)
        if not failures:
            self._cache.put({key: outcome})
        return outcome

    def unchecked(self, text: str, format: Format, exemptions: Exemptions) -> list[SentenceText]:
        """The sentences that `outcome` would not find in the cache."""
        if self._cache.get(self._key(text, format, exemptions)):
            return []
        found = (one for block in Source(text, format).blocks for one in self.sentences_of(block))
        sentences = dict.fromkeys(one.sentence for one in found if one.is_checked)
        return [sentence for sentence in sentences if not self.reports.known(sentence)]

    def _key(self, text: str, format: Format, exemptions: Exemptions) -> str:
        settings = self.settings
        own = settings.checks, settings.start_comma, settings.text_language, settings.term_reasons
        exempt = [sorted(map(str, part)) for part in exemptions]
        return f"{self.reports.stamp} {(format, own, exempt)!r} {text}"

    def _check(self, source: Source, exemptions: Exemptions, on_failure: OnFailure) -> Outcome:
        blocks, counts = zip(source.starts, source.blocks, strict=True), Counter[str]()
        found = [(start, block, one) for start, block in blocks for one in self.sentences_of(block)]
        reports = iter(self.reports.of([one.sentence for *_, one in found if one.is_checked]))
        flagged: list[tuple[int, Block, Checked]] = []
        for start, block, one in found:
            checked = self.with_report(one, next(reports), on_failure) if one.is_checked else one
            counts.update(checked.evidence)
            if checked.report.selected:
                flagged.append((start, block, checked))
        problems = (
            problem.moved(start)
            for start, block, checked in flagged
            for problem in self.problems(block, checked, counts, exemptions, on_failure)
        )
        # A footnote is a unit of its own, so it is checked after the sentence that holds it.
        in_order = sorted(problems, key=lambda problem: problem.start)
        shown = [problem for problem in in_order if not is_muted(source, problem)]
        return Outcome(shown, start_comma_style(Surroundings(counts)))

    def sentences_of(self, block: Block) -> Iterable[Checked]:
        """As yet with no reports."""
        for unit in block.units:
            for sentence in sentences_in(unit, self.pipeline.lexicon):
                text = sentence.danish_text()
                if text is None and self.settings.text_language == "da":
                    text = sentence.text
                is_checked = bool(text) or sentence.is_doubtful
                yield Checked(unit, sentence.start, text or sentence.text, bool(text), is_checked)

    def with_report(
        self, checked: Checked, report: Report, on_failure: OnFailure = _log_failure
    ) -> Checked:
        for failure in report.failures:
            on_failure(failure)
        return checked._replace(report=report)

    def problems(
        self,
        block: Block,
        checked: Checked,
        counts: Mapping[str, int],
        exemptions: Exemptions,
        on_failure: OnFailure = _log_failure,
    ) -> list[Problem]:
        """The second pass for one sentence. Offsets count from the start of the block."""
        failures: list[Failure] = []
        with noting(failures, checked.text, "the second pass"):
            placed = (self._place(block, checked, f) for f in self._shown(checked, counts))
            exact = (p for p in placed if p.text == p.prose or not RULES[p.code].literal)
            return [problem for problem in exact if not exemptions.cover(problem)]
        on_failure(failures[0])
        return []

    def _shown(self, checked: Checked, counts: Mapping[str, int]) -> Iterator[Candidate]:
        if self._is_stray(checked, counts):
            return
        around = Surroundings(counts, self.settings.start_comma, checked.unit.text, checked.start)
        has_terms = HOUSE_TERM in self.enabled
        for found in checked.report.selected:
            if not (one := self._house.settled(found, checked.text) if has_terms else found):
                continue
            start, end = one.limits
            is_there = checked.unit.text.startswith(checked.text[start:end], checked.start + start)
            if one.code in self.enabled and is_there and (shown := as_shown(one, around)):
                yield shown

    def _place(self, block: Block, checked: Checked, one: Candidate) -> Problem:
        unit, offset, (first, last) = checked.unit, checked.start, one.limits
        low, high = offset + first, offset + last
        start, end = unit.source_range(low, high)
        fixes = filter(None, (one.fix, *one.others))
        suggestions = dict.fromkeys(applied(checked.text, fix, first, last) for fix in fixes)
        rewritten = [unit.rewrite(low, high, suggestion) for suggestion in suggestions]
        is_safe = RULES[one.code].safe and not one.needs_reading and checked.danish
        causes = [one.cause] if one.cause else []
        return Problem(
            start,
            end,
            block.source[start:end],
            one.code,
            self._severity(one),
            self._house.with_reason(one.message),
            tuple(source for source in rewritten if source is not None),
            tuple(Related(*unit.source_range(offset + a, offset + b), why) for a, b, why in causes),
            unit.text[low:high].replace(DIVISION, ""),
            round(one.confidence, 2),
            not _LETTERS.search(checked.text, 0, first),
            is_safe and bool(rewritten) and rewritten[0] is not None,
            excerpt_of(unit.text[offset : offset + len(checked.text)], first, last),
        )

    def _severity(self, one: Candidate) -> Severity:
        """A warning that corls is less sure of is information, unless the settings name one."""
        rule = RULES[one.code]
        is_unsure = rule.severity == "warning" and one.confidence < SURE
        default = "information" if is_unsure else rule.severity
        return self.settings.severity(one.code, default) or default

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

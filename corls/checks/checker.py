"""The one way in to the checks: propose, score, select."""

from collections.abc import Container, Iterable, Iterator, Sequence
from functools import cache
from importlib import import_module

from corls.checks.candidate import Candidate, Evidence, Failure, Report, SentenceText, noting
from corls.checks.context import Context, Proposer
from corls.checks.patterns import Patterns
from corls.checks.rivals import rivals_among
from corls.checks.rules import RULES, Rule
from corls.checks.selection import pooled, select
from corls.checks.shapes import Shapes
from corls.checks.spelling import proposer as spelling
from corls.checks.spelling.corrections import Corrections
from corls.checks.terms import Terms
from corls.common.errors import CorlsError
from corls.editing.edit import moved
from corls.networks.reader import Reader
from corls.pipeline.sentence import Pipeline
from corls.scoring.scorer import Scorer, shipped_scorer
from corls.settings import Depth


class Checker:
    """Threads may share one."""

    def __init__(
        self,
        pipeline: Pipeline,
        depth: Depth,
        enabled: Container[str] = RULES,
        house_terms: Iterable[tuple[str, str]] = (),
    ) -> None:
        self._pipeline, self._depth, self._enabled = pipeline, depth, enabled
        self.reader = Reader(pipeline.morphology, depth)
        self._corrections = Corrections(pipeline.morphology, self.reader.spellings.nearby)
        # An error is looked for also when its check is off, or a general rule would bring it back.
        rules = (rule for rule in RULES.values() if rule.code in enabled or not rule.advice)
        self.proposers = {name: one for r in rules for name, one in _proposers_of(r.code).items()}
        if house_terms:
            self.proposers["house-term"] = Terms("house-term", house_terms)

    def check(
        self, sentences: Sequence[SentenceText], scorer: Scorer | None = None
    ) -> list[Report]:
        """A sentence's report depends on nothing else that is checked. `scorer` is for fitting."""
        scorer = scorer or shipped_scorer(self._depth)
        failures: list[Failure] = []
        with noting(failures, sentences[0][0] if sentences else "", "the analysis"):
            return [self._report(context, scorer) for context in self.contexts(sentences)]
        if len(sentences) == 1:
            return [Report(failures=tuple(failures))]
        # Only the sentence that caused a failure is to lose its findings.
        return [report for one in sentences for report in self.check([one], scorer)]

    def contexts(self, sentences: Sequence[SentenceText]) -> Iterator[Context]:
        analysed = [self._pipeline.analyse(text) for text, _ in sentences]
        read = iter(self.reader.read(self.reader.first, [one for one in analysed if one.tokens]))
        for sentence, (_, kind) in zip(analysed, sentences, strict=True):
            shared = self._pipeline, self.reader, sentence, next(read) if sentence.tokens else None
            yield Context(*shared, kind, self._corrections, self._enabled)

    def proposed(self, context: Context, failures: list[Failure]) -> list[Candidate | Evidence]:
        found: list[Candidate | Evidence] = []
        for name, proposer in self.proposers.items() if context.sentence.tokens else ():
            try:
                found += list(proposer(context))
            except CorlsError:
                raise
            except Exception as error:  # As `noting` does, which is too slow for every rule.
                failures.append(Failure.of(context.sentence.text, f"the rule {name}", error))
        return found

    def _report(self, context: Context, scorer: Scorer) -> Report:
        failures: list[Failure] = []
        found = self.proposed(context, failures)
        evidence = tuple(one.key for one in found if isinstance(one, Evidence))
        scored = self._scored(context, found, scorer)
        scored = [one for one in scored if not self._is_flagged_too(context, one, scorer)]
        return Report(select(context, scored, scorer.shown), evidence, tuple(failures))

    def _scored(
        self, context: Context, found: Iterable[Candidate | Evidence], scorer: Scorer
    ) -> list[Candidate]:
        candidates = [one for one in found if isinstance(one, Candidate)]
        errors = (one for one in candidates if RULES[one.code].finds_errors)
        scored = [pooled(r.scored(context, scorer), scorer) for r in rivals_among(context, errors)]
        # Advice is a fact, and a hint has the chance that its word is misspelt after all.
        by_span = {one.span: one for one in scored if "misspelt" in one.features}
        return scored + [
            one if RULES[one.code].advice else spelling.as_hint(one, by_span.get(one.span))
            for one in candidates
            if not RULES[one.code].finds_errors
        ]

    def _is_flagged_too(self, context: Context, one: Candidate, scorer: Scorer) -> bool:
        """Whether a fix makes a word that the speller would report in its turn."""
        is_shown = one.confidence >= scorer.shown and RULES[one.code].finds_errors
        if not (one.fix and is_shown) or "misspelt" in one.features:
            return False
        if not (after := context.after(one.fix)):
            return False
        start, end = one.fix[0].start, moved(one.fix[-1].end, one.fix)
        tokens = enumerate(after.sentence.tokens)
        new = [at for at, token in tokens if token.start < end and start < token.end]
        read = after.pipeline, after.reader, after.sentence, None
        changed = Context(*read, context.kind, self._corrections, self._enabled)
        found = self._scored(changed, spelling.at_words(changed, new), scorer)
        errors = (c for c in found if RULES[c.code].finds_errors)
        return any(c.confidence >= scorer.shown or "unexplained" in c.features for c in errors)


@cache
def _proposers_of(code: str) -> dict[str, Proposer]:
    """The function that a rule names, and its patterns, shapes and terms."""
    rule: Rule = RULES[code]
    found: dict[str, Proposer] = {}
    if rule.function:
        module, _, name = rule.function.rpartition(".")
        found[rule.function] = getattr(import_module(f"corls.checks.{module}"), name)
    if rule.patterns:
        found[code] = Patterns(rule)
    if rule.shapes:
        found[f"{code} (shapes)"] = Shapes(rule)
    if rule.terms:
        found[f"{code} (terms)"] = Terms(code, rule.terms.items())
    return found

"""What a proposer is given."""

from collections.abc import Callable, Container, Iterable, Iterator
from functools import cached_property

from corls.checks.candidate import Candidate, Evidence, Related
from corls.checks.rules import RULES
from corls.checks.spelling.corrections import Corrections
from corls.common.messages import Message, message
from corls.editing.edit import Fix
from corls.networks.predictions import Action, Prediction, Predictions
from corls.networks.reader import Reader
from corls.pipeline.sentence import Pipeline, Sentence
from corls.scoring.trial import Trial
from corls.tagging.word import Word
from corls.text.prose import UnitKind


class Context(Trial):
    """Asking for `words` has the sentence tagged, so a rule first looks at what is cheaper."""

    def __init__(
        self,
        pipeline: Pipeline,
        reader: Reader,
        sentence: Sentence,
        read: Predictions | None,
        kind: UnitKind,
        corrections: Corrections,
        enabled: Container[str],
    ) -> None:
        super().__init__(pipeline, reader, sentence, read)
        self.kind, self.corrections, self.enabled = kind, corrections, enabled
        self.lexicon = pipeline.lexicon
        self.spellings = frozenset(token.form.lower() for token in sentence.tokens)
        """In lower case."""

    @property
    def words(self) -> tuple[Word, ...]:
        return self.sentence.words

    @cached_property
    def vocabulary(self) -> frozenset[str]:
        """The sentence's spellings, and every lemma that they can have."""
        cohorts = self.pipeline.morphology.cohorts(self.sentence.tokens)
        return self.spellings.union(reading.lemma for cohort in cohorts for reading in cohort)

    def predicted(self, *actions: Action) -> Iterator[Prediction]:
        """What the network proposes of these kinds."""
        return (one for one in self.predictions().edits if one.action in actions)

    def is_doubted(self, index: int) -> bool:
        """Whether the network has some doubt of a word, or of one beside it."""
        return any(abs(at - index) <= 1 for at in self.predictions().doubted)

    def propose(
        self,
        code: str,
        fix: Fix,
        key: str = "reason",
        at: int | None = None,
        **values: str | Message,
    ) -> Candidate:
        """A candidate with its rule's message `key`. The word `at` is its cause.

        Besides the given values, a message may use `word`, `right` and `cause`.
        """
        rule, edit = RULES[code], fix[0]
        written = self.sentence.text[edit.start : edit.end]
        values = {"word": " ".join(written.split()), "right": " ".join(edit.text.split())} | values
        if at is None:
            return Candidate(code, fix, rule.say(key, **values))
        token = self.words[at].token
        values.setdefault("cause", token.form)
        own = "cause" in rule.messages
        why = rule.say("cause", **values) if own else message("checks.cause", **values)
        return Candidate(
            code, fix, rule.say(key, **values), cause=Related(token.start, token.end, why)
        )

    def point_out(
        self, code: str, start: int, end: int, key: str = "reason", **values: str | Message
    ) -> Candidate:
        """A candidate with no fix, for the words from `start` to `end`."""
        span = self.words[start].token.start, self.words[end - 1].token.end
        values.setdefault("word", " ".join(self.sentence.text[slice(*span)].split()))
        return Candidate(code, (), RULES[code].say(key, **values), span=span)


Proposer = Callable[[Context], Iterable[Candidate | Evidence]]

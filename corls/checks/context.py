"""What a proposer is given."""

from collections.abc import Callable, Container, Iterable, Iterator
from functools import cached_property

from corls.checks.finding import Candidate, Evidence, Related
from corls.checks.rules import RULES
from corls.common.messages import Message, message
from corls.editing.edit import Fix
from corls.editing.trial import Trials
from corls.pipeline.sentence import Pipeline, Sentence
from corls.scoring.confidence import Scorer
from corls.scoring.model import model_of
from corls.scoring.opinion import Action, Suggestion
from corls.tagging.word import listed_lemma
from corls.text.prose import UnitKind


class Context:
    def __init__(
        self,
        sentence: Sentence,
        kind: UnitKind,
        pipeline: Pipeline,
        enabled: Container[str] = RULES,
    ) -> None:
        self.enabled = enabled
        self.sentence = sentence
        self.words = sentence.words
        self.kind = kind
        self.pipeline = pipeline
        self.lexicon = pipeline.lexicon
        self.trials = Trials(pipeline, sentence)
        self.scorer = Scorer(model_of(pipeline), sentence, self.trials)

    @cached_property
    def vocabulary(self) -> frozenset[str]:
        """The sentence's spellings in lower case, and its lemmas."""
        spellings = (word.token.form.lower() for word in self.words)
        return frozenset((*spellings, *map(listed_lemma, self.words)))

    def suggested(self, *actions: Action) -> Iterator[Suggestion]:
        """What the model proposes of these kinds."""
        return (one for one in self.scorer.opinion.suggestions if one.action in actions)

    def is_promising(self, code: str, index: int, weight: float = 0.0) -> bool:
        """Whether a change of a word may score well enough to be worth working out."""
        return self.scorer.is_promising(index, RULES[code].prior(weight))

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
        return Candidate(code, fix, rule.say(key, **values), Related(token.start, token.end, why))

    def point_out(
        self, code: str, start: int, end: int, key: str = "reason", **values: str | Message
    ) -> Candidate:
        """A candidate with no fix, for the words from `start` to `end`."""
        span = self.words[start].token.start, self.words[end - 1].token.end
        values.setdefault("word", " ".join(self.sentence.text[slice(*span)].split()))
        return Candidate(code, (), RULES[code].say(key, **values), span=span)


Proposer = Callable[[Context], Iterable[Candidate | Evidence]]

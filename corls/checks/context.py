"""What a proposer is given."""

from collections.abc import Callable, Iterable, Iterator

from corls.checks.finding import Candidate, Evidence, Related
from corls.checks.rules import RULES
from corls.common.messages import Message, message
from corls.editing.edit import Fix
from corls.editing.trial import Trials
from corls.pipeline.sentence import Pipeline, Sentence
from corls.scoring.confidence import Scorer
from corls.scoring.model import model_of
from corls.scoring.opinion import Action, Suggestion
from corls.text.prose import UnitKind


class Context:
    def __init__(self, sentence: Sentence, kind: UnitKind, pipeline: Pipeline) -> None:
        self.sentence = sentence
        self.words = sentence.words
        self.kind = kind
        self.pipeline = pipeline
        self.lexicon = pipeline.lexicon
        self.trials = Trials(pipeline, sentence)
        self.scorer = Scorer(model_of(pipeline), sentence, self.trials)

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


Proposer = Callable[[Context], Iterable[Candidate | Evidence]]

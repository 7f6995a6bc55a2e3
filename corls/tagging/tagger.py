"""From tokens to words with one chosen reading each."""

from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from corls.common.caching import CACHED_WORDS
from corls.morphology.reading import Reading
from corls.morphology.readings import Morphology
from corls.tagging.cg.engine import Cohort, Grammar, Removal
from corls.tagging.choices import ADDED, Choice, find_choices
from corls.tagging.constraints import cg_cohort, danish_grammar
from corls.tagging.features import EDGE, MARGIN, WordProfile
from corls.tagging.model import SCALE, Model, shipped_model
from corls.tagging.slots import choose_slot
from corls.tagging.statistics import Option, choose, only_option, options_of
from corls.tagging.ud import Convention, convention_for, ud_lemma
from corls.tagging.word import Word
from corls.text.tokens import Token, TokenKind

_HOPELESS = 10 * SCALE
"""A label that is this far behind out of context is dropped, which often spares both passes."""
_EDGES = [EDGE] * MARGIN


class TracedWord(NamedTuple):
    word: Word
    removals: tuple[tuple[Reading, str], ...]
    """Each other reading with what removed it: a rule, `STATISTICS`, `LEMMA` or `SLOT`."""


class _Outcome(NamedTuple):
    """What a choice comes to, before the words around have their say."""

    readings: Sequence[Reading]
    """Those that the rules left, of the likeliest lemma."""
    cohort: tuple[Reading, ...]
    lemma: str
    convention: Convention | None


class _WordType:
    """What is known about a word out of context, worked out as far as it has been needed."""

    __slots__ = ("cohort", "entry", "form", "options", "outcomes", "readings", "scored")

    def __init__(
        self, form: str, readings: tuple[Reading, ...], cohort: Cohort, entry: WordProfile
    ) -> None:
        self.form = form
        self.readings = readings
        self.cohort = cohort
        self.entry = entry
        self.scored: list[Option] = []
        self.options: dict[int, list[Option]] = {}
        """By the readings that the rules leave."""
        self.outcomes: dict[tuple[int, int], _Outcome] = {}
        """By the readings that the rules leave and the choice's number."""

    def narrow(self, left: int, model: Model, frequency: Callable[[str], float]) -> list[Option]:
        choices = self.entry.choices
        numbers = [0]
        if len(choices) > 1:
            # The bits of a choice's readings differ, so their sum is their union.
            numbers = [n for n, choice in enumerate(choices) if sum(choice.bits) & left]
            # The rules may leave only readings that the model has no label for.
            if all(choices[number].bits[0] == ADDED for number in numbers):
                numbers = list(range(len(choices)))
        options = [only_option(numbers[0])]
        if len(numbers) > 1:
            self.scored = self.scored or options_of(self.entry, model, frequency)
            options = [self.scored[number] for number in numbers]
            least = max(score for score, _, _ in options) - _HOPELESS
            options = [(score, n, columns) for score, n, columns in options if score > least]
        self.options[left] = options
        return options

    def settle(self, left: int, number: int) -> _Outcome:
        label, readings, bits, seen = self.entry.choices[number]
        cohort = self.readings + readings if bits[0] == ADDED else self.readings
        if len(readings) > 1:
            kept = [r for r, bit in zip(readings, bits, strict=True) if bit & left] or readings
            # The article `de` has the lemma `den`, and the pronoun the lemma `de`.
            either = label.kind == "determiner"
            readings = tuple([r for r in kept if either or r.lemma == kept[0].lemma])
            if all(reading.tag is readings[0].tag for reading in readings):
                readings = readings[:1]
        lemma = ud_lemma(self.form, label, readings[0], seen)
        outcome = _Outcome(readings, cohort, lemma, convention_for(self.entry.word, label, lemma))
        self.outcomes[left, number] = outcome
        return outcome


class Tagger:
    """Constraint Grammar removes readings, a model picks a label, and frequency a lemma.

    The shipped model and grammar are used unless others are given, and are read on first use.
    """

    def __init__(
        self, morphology: Morphology, model: Model | None = None, grammar: Grammar | None = None
    ) -> None:
        self._morphology = morphology
        self._given_model, self._given_grammar = model, grammar
        self._word_type = lru_cache(maxsize=CACHED_WORDS)(self._describe)

    @cached_property
    def _model(self) -> Model:
        return self._given_model or shipped_model()

    @cached_property
    def _grammar(self) -> Grammar:
        return self._given_grammar or danish_grammar()

    def tag(self, tokens: Sequence[Token]) -> tuple[Word, ...]:
        return self._tag(tokens, None)[0]

    def choices(self, tokens: Sequence[Token]) -> list[Choice]:
        """The model's choice for each token."""
        numbers = self._tag(tokens, None)[1]
        return [
            self._word_type(token.form, token.kind).entry.choices[number]
            for token, number in zip(tokens, numbers, strict=True)
        ]

    def trace(self, tokens: Sequence[Token]) -> list[TracedWord]:
        """What `tag` gives, with the cause of each other reading's removal."""
        removals: list[Removal] = []
        words, numbers = self._tag(tokens, removals)
        by_place: list[list[Removal]] = [[] for _ in words]
        for removal in removals:
            by_place[removal.place].append(removal)
        traced = []
        for word, number, ruled in zip(words, numbers, by_place, strict=True):
            choice = self._word_type(word.token.form, word.token.kind).entry.choices[number]
            causes = []
            for place, reading in enumerate(word.readings):
                if reading != word.reading:
                    rule = next((r.rule for r in ruled if r.readings >> place & 1), None)
                    causes.append((reading, str(rule or _later_cause(reading, word, choice))))
            traced.append(TracedWord(word, tuple(causes)))
        return traced

    def _tag(
        self, tokens: Sequence[Token], trace: list[Removal] | None
    ) -> tuple[tuple[Word, ...], list[int]]:
        word_type = self._word_type
        types = [word_type(token.form, token.kind) for token in tokens]
        lefts = self._grammar.run([t.cohort for t in types], trace)
        model, frequency = self._model, self._morphology.lexicon.frequency
        options = [
            t.options.get(n) or t.narrow(n, model, frequency)
            for t, n in zip(types, lefts, strict=True)
        ]
        entries = [*_EDGES, *[t.entry for t in types], *_EDGES]
        numbers, labels = choose(model, entries, options)
        lowered = [entry.word for entry in entries]
        words = []
        rows = zip(tokens, types, zip(lefts, numbers, strict=True), strict=True)
        for i, (token, type_, key) in enumerate(rows, MARGIN):
            readings, cohort, lemma, convention = type_.outcomes.get(key) or type_.settle(*key)
            reading = readings[0]
            if len(readings) > 1:
                reading = choose_slot(readings, lowered, labels, i)
            if convention:
                upos, feats = convention(lowered, labels, i)
            else:
                upos, feats = labels[i].upos, labels[i].feats
            words.append(Word(token, reading, cohort, upos, feats, lemma))
        return tuple(words), numbers

    def _describe(self, form: str, kind: TokenKind) -> _WordType:
        frequency = self._morphology.lexicon.frequency
        [readings] = self._morphology.cohorts([Token(form, form, 0, len(form), kind)])
        choices = find_choices(form, readings, self._model.seen(form.lower()), frequency)
        entry = WordProfile(form, choices, self._model.classes)
        cohort = cg_cohort(self._grammar, form, readings)
        return _WordType(form, readings, cohort, entry)


def _later_cause(reading: Reading, word: Word, choice: Choice) -> str:
    if reading not in choice.readings:
        return "STATISTICS"
    return (
        "SLOT"
        if reading.tag is not word.reading.tag and reading.lemma == word.reading.lemma
        else "LEMMA"
    )

"""From tokens to words with one chosen reading each."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from corls.morphology.readings import Cohort, Morphology
from corls.tagging.choices import ADDED, find_choices
from corls.tagging.features import EDGE, MARGIN, Entry
from corls.tagging.labels import Label
from corls.tagging.model import Model, shipped_model
from corls.tagging.slots import choose_slot
from corls.tagging.statistics import Option, choose, options_of
from corls.tagging.ud import convention_for, ud_lemma
from corls.tagging.word import Word
from corls.text.tokens import Token, TokenKind

_CACHED_WORDS = 30_000
_EDGES = [EDGE] * MARGIN


class _WordType(NamedTuple):
    cohort: Cohort
    entry: Entry
    options: list[Option]


class Tagger:
    def __init__(self, morphology: Morphology, model: Model | None = None) -> None:
        self._morphology = morphology
        self._model = model
        self._word_type = lru_cache(maxsize=_CACHED_WORDS)(self._describe)

    def tag(self, tokens: Sequence[Token]) -> tuple[Word, ...]:
        types = [self._word_type(token.form, token.kind) for token in tokens]
        entries = [*_EDGES, *[t.entry for t in types], *_EDGES]
        model = self._model or shipped_model()
        numbers, labels = choose(model, entries, [t.options for t in types])
        lowered = [entry.word for entry in entries]
        words = []
        for i, (token, (cohort, entry, _), number) in enumerate(
            zip(tokens, types, numbers, strict=True), MARGIN
        ):
            label, readings, bits, seen = entry.choices[number]
            reading = readings[0]
            if len(readings) > 1:
                reading = choose_slot(readings, entry.word, labels, i)
            elif bits[0] == ADDED:
                cohort = (*cohort, reading)
            lemma = ud_lemma(token.form, label, reading, seen)
            convention = convention_for(entry.word, label, lemma)
            upos, feats = (
                convention(lowered, labels, i) if convention else (label.upos, label.feats)
            )
            words.append(Word(token, reading, cohort, upos, feats, lemma))
        return tuple(words)

    def labels(self, tokens: Sequence[Token]) -> list[Label]:
        types = [self._word_type(token.form, token.kind) for token in tokens]
        entries = [*_EDGES, *[t.entry for t in types], *_EDGES]
        model = self._model or shipped_model()
        return choose(model, entries, [t.options for t in types])[1][MARGIN:-MARGIN]

    def _describe(self, form: str, kind: TokenKind) -> _WordType:
        model = self._model or shipped_model()
        frequency = self._morphology.lexicon.frequency
        [cohort] = self._morphology.cohorts([Token(form, form, 0, len(form), kind)])
        entry = Entry(form, find_choices(form, cohort, model.seen(form.lower()), frequency))
        return _WordType(cohort, entry, options_of(entry, model, frequency))

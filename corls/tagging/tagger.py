"""From tokens to words with one chosen reading each."""

from collections.abc import Sequence

from corls.morphology.readings import Morphology
from corls.tagging.word import Word
from corls.text.tokens import Token


class Tagger:
    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology

    def tag(self, tokens: Sequence[Token]) -> tuple[Word, ...]:
        cohorts = self._morphology.cohorts(tokens)
        return tuple(
            Word(token, readings[0], readings, "X", "_", readings[0].lemma)
            for token, readings in zip(tokens, cohorts, strict=True)
        )

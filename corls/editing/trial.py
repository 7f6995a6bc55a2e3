"""Analysing a sentence again with a fix."""

from corls.editing.edit import Fix, applied
from corls.pipeline.sentence import Pipeline, Sentence

_WORDS_TRIED = 700
"""What the trials of one sentence may come to, since each costs as much as the sentence did."""


class Trials:
    def __init__(self, pipeline: Pipeline, sentence: Sentence) -> None:
        self._pipeline = pipeline
        self._sentence = sentence
        self._done: dict[Fix, Sentence] = {(): sentence}

    def of(self, fix: Fix) -> Sentence | None:
        """The corrected sentence; None once the sentence has had its share of trials."""
        if fix not in self._done:
            if len(self._done) * len(self._sentence.words) > _WORDS_TRIED:
                return None
            self._done[fix] = self._pipeline.analyse(applied(self._sentence.text, fix))
        return self._done[fix]

    def aligned(self, fix: Fix) -> Sentence | None:
        """The same, if each word keeps its index."""
        corrected = self.of(fix)
        return (
            corrected if corrected and len(corrected.words) == len(self._sentence.words) else None
        )

    def gain(self, fix: Fix) -> float:
        """How much lighter a fix makes the parser's analysis; 0 if it was not tried."""
        corrected = self.of(fix)
        return self._sentence.analysis.weight - corrected.analysis.weight if corrected else 0.0

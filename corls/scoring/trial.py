"""A sentence with what the networks predict for it, and the same once a fix is made."""

from corls.editing.edit import Fix, applied
from corls.networks.predictions import Predictions
from corls.networks.reader import NetworkName, Reader
from corls.pipeline.sentence import Pipeline, Sentence

_WORDS_TRIED = 1200
"""What the trials of one sentence may come to, since each can cost as much as the sentence did."""


class Trial:
    """Nothing is tagged, parsed or read until it is asked for."""

    def __init__(
        self,
        pipeline: Pipeline,
        reader: Reader,
        sentence: Sentence,
        read: Predictions | None = None,
    ) -> None:
        self.pipeline, self.reader, self.sentence = pipeline, reader, sentence
        self._predictions = {reader.first: read} if read else {}
        self._tried: dict[Fix, Trial] = {}

    def predictions(self, name: NetworkName | None = None) -> Predictions:
        """By default those of the network that proposes."""
        name = name or self.reader.first
        if name not in self._predictions:
            [self._predictions[name]] = self.reader.read(name, [self.sentence])
        return self._predictions[name]

    def after(self, fix: Fix) -> "Trial | None":
        """None once the sentence has had its share of trials, or if no word is left."""
        if fix not in self._tried:
            if len(self._tried) * len(self.sentence.tokens) > _WORDS_TRIED:
                return None
            corrected = self.pipeline.analyse(applied(self.sentence.text, fix))
            self._tried[fix] = Trial(self.pipeline, self.reader, corrected)
        return self._tried[fix] if self._tried[fix].sentence.tokens else None

    def aligned(self, fix: Fix) -> Sentence | None:
        """The corrected sentence, if each word keeps its index."""
        after = self.after(fix)
        is_aligned = after and len(after.sentence.tokens) == len(self.sentence.tokens)
        return after.sentence if after and is_aligned else None

    def gain(self, fix: Fix) -> float:
        """How much lighter a fix makes the parser's analysis; 0 if it was not tried."""
        after = self.after(fix)
        return self.sentence.analysis.weight - after.sentence.analysis.weight if after else 0.0

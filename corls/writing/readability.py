"""LIX, the Scandinavian measure of how hard a text is to read."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from corls.lexicon.index import Lexicon
from corls.pipeline.prose import sentences_in
from corls.text.prose import Block
from corls.text.tokens import tokenize

_LONGEST_SHORT_WORD = 6
_LEVELS = ((55, "very-hard"), (45, "hard"), (35, "medium"), (25, "easy"), (0, "very-easy"))


@dataclass
class Readability:
    words: int = 0
    sentences: int = 0
    long_words: int = 0

    @property
    def lix(self) -> float:
        if not self.words:
            return 0.0
        return round(self.words / self.sentences + 100 * self.long_words / self.words, 1)

    @property
    def level(self) -> str:
        return next(name for least, name in _LEVELS if round(self.lix) >= least)

    def add(self, sentence: str) -> None:
        words = [token.form for token in tokenize(sentence) if token.kind in ("word", "number")]
        self.words += len(words)
        self.sentences += bool(words)
        self.long_words += sum(sum(map(str.isalpha, w)) > _LONGEST_SHORT_WORD for w in words)

    def fields(self) -> dict[str, float]:
        return {**vars(self), "lix": self.lix}


def danish_sentences(blocks: Iterable[Block], lexicon: Lexicon) -> Iterator[str]:
    for block in blocks:
        for unit in block.units:
            yield from filter(None, (one.danish_text() for one in sentences_in(unit, lexicon)))

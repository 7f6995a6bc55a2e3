"""The corpus, as sentences of numbered word types."""

import lzma
from array import array
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random

import numpy as np

from corls.scoring.pairs import Integers
from corls.text.sentences import split_sentences
from corls.text.tokens import tokenize

SHARES = {
    "folketinget": 66.0,
    "leipzig": 9.0,
    "wikipedia-leads": 4.0,
    "microsoft-docs": 6.5,
    "microsoft-dynamics": 9.0,
    "gnome-help": 0.6,
    "mozilla": 0.3,
    "tatoeba-more": 2.2,
    "den-frie-bibel": 0.8,
}
"""Each source's share of the training tokens. The small ones are read many times."""
STRICT_COMMAS = frozenset({"folketinget", "microsoft-docs", "microsoft-dynamics"})
"""The sources that can be trusted to have their start commas."""
STRICT_COMPOUNDS = frozenset({"folketinget", "wikipedia-leads", "tatoeba-more", "den-frie-bibel"})
LONGEST_SENTENCE = 64
_HELD_OUT = 200


class Source:
    def __init__(self, path: Path) -> None:
        self.name = path.name.removesuffix(".txt.xz")
        numbers: dict[str, int] = {}
        self._tokens, self._ends = array("i"), array("i", [0])
        for forms in _sentences(path):
            self._tokens.extend(numbers.setdefault(form, len(numbers)) for form in forms)
            self._ends.append(len(self._tokens))
        self._forms = list(numbers)

    @property
    def weight(self) -> float:
        """The weight by which sentences are drawn, so that tokens get their share."""
        return SHARES[self.name] * len(self._ends) / len(self._tokens)

    def counts(self) -> dict[str, int]:
        return {self._forms[number]: count for number, count in Counter(self._tokens).items()}

    def numbered(self, number_of: Callable[[str], int]) -> Integers:
        """All of its tokens, with a 0 after each sentence."""
        numbers = np.array([number_of(form) for form in self._forms], np.int64)
        return np.insert(numbers[np.array(self._tokens)], np.array(self._ends[1:]), 0)

    def draw(self, chance: Random, *, held_out: bool) -> list[str]:
        """A random sentence, of the few that training never sees or of the rest."""
        while True:
            number = chance.randrange(len(self._ends) - 1)
            if (number % _HELD_OUT == 0) == held_out:
                tokens = self._tokens[self._ends[number] : self._ends[number + 1]]
                return [self._forms[token] for token in tokens]


def _sentences(path: Path) -> Iterator[list[str]]:
    seen: set[int] = set()
    with lzma.open(path, "rt", encoding="utf-8") as lines:
        for line in lines:
            for start, end in split_sentences(line):
                if (key := hash(line[start:end])) not in seen:
                    seen.add(key)
                    forms = [token.form for token in tokenize(line[start:end])]
                    if 1 < len(forms) <= LONGEST_SENTENCE:
                        yield forms

"""The corpus, as sentences of numbered word types."""

import lzma
from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from random import Random

import numpy as np

from corls.scoring.counts import Integers
from corls.text.sentences import split_sentences
from corls.text.tokens import tokenize

SPOKEN, LAWS = "folketinget", "laws"
SHARES = {
    SPOKEN: 64.0,
    LAWS: 7.0,
    "leipzig": 8.5,
    "wikipedia-leads": 3.5,
    "microsoft-docs": 5.5,
    "microsoft-dynamics": 7.5,
    "gnome-help": 0.6,
    "mozilla": 0.3,
    "tatoeba-more": 2.2,
    "den-frie-bibel": 0.8,
}
"""Each source's share of the training tokens. The small ones are read many times."""
STRICT_COMMAS = frozenset({SPOKEN, "microsoft-docs", "microsoft-dynamics"})
"""The sources that can be trusted to have their start commas."""
STRICT_COMPOUNDS = frozenset({SPOKEN, LAWS, "wikipedia-leads", "tatoeba-more", "den-frie-bibel"})
LONGEST_SENTENCE = 64
_HELD_OUT = 200
_TRAINING_YEAR = "2025"
"""The later laws are left for the yardstick."""
_LEANING = 3
"""The sentence that is most like writing is drawn so many times as often as the mean."""


class Source:
    def __init__(self, data: Path, name: str) -> None:
        self.name = name
        numbers: dict[str, int] = {}
        self._tokens, self._ends = array("i"), array("i", [0])
        for forms in _sentences(_lines(data, name)):
            self._tokens.extend(numbers.setdefault(form, len(numbers)) for form in forms)
            self._ends.append(len(self._tokens))
        self._forms = list(numbers)
        self._ranking: Integers | None = None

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

    def lean_towards(self, others: Sequence["Source"]) -> None:
        """Draw those sentences oftener whose words are commoner in other sources than here."""
        theirs: Counter[str] = Counter()
        for other in others:
            theirs.update(other.counts())
        tokens, ends = np.array(self._tokens), np.array(self._ends)
        own = np.bincount(tokens) / len(tokens)
        wanted = np.array([theirs[form] for form in self._forms]) / theirs.total()
        gains = np.log((wanted + 1e-6) / (own + 1e-6))
        self._ranking = np.argsort(np.add.reduceat(gains[tokens], ends[:-1]) / np.diff(ends))

    def draw(self, chance: Random, *, held_out: bool) -> list[str]:
        """A random sentence, of the few that training never sees or of the rest."""
        while True:
            if self._ranking is None:
                number = chance.randrange(len(self._ends) - 1)
            else:
                number = self._ranking[int(len(self._ranking) * chance.betavariate(_LEANING, 1))]
            if (number % _HELD_OUT == 0) == held_out:
                tokens = self._tokens[self._ends[number] : self._ends[number + 1]]
                return [self._forms[token] for token in tokens]


def read_sources(data: Path) -> list[Source]:
    sources = {name: Source(data, name) for name in SHARES}
    sources[SPOKEN].lean_towards([source for name, source in sources.items() if name != SPOKEN])
    return list(sources.values())


def _lines(data: Path, name: str) -> Iterator[str]:
    if name == LAWS:
        laws = f"\n{(data / 'text/laws.txt').read_text('utf-8')}".split("\n# ")
        for law in laws:
            yield from law.splitlines()[1:] if law.startswith(_TRAINING_YEAR) else ()
    else:
        with lzma.open(data / f"corpus/{name}.txt.xz", "rt", encoding="utf-8") as lines:
            yield from lines


def _sentences(lines: Iterable[str]) -> Iterator[list[str]]:
    seen: set[int] = set()
    for line in lines:
        for start, end in split_sentences(line):
            if (key := hash(line[start:end])) not in seen:
                seen.add(key)
                forms = [token.form for token in tokenize(line[start:end])]
                if 1 < len(forms) <= LONGEST_SENTENCE:
                    yield forms

"""The corpus, as sentences of numbered word types."""

import lzma
import re
from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from random import Random
from typing import Literal

import numpy as np

from corls.common.data import data_path, data_table
from corls.networks.counts import Integers
from corls.text.sentences import split_sentences
from corls.text.tokens import tokenize
from grammar.training.corrections import licensed
from grammar.training.tagger.parole import UNLABELLED, read_parole

Commas = Literal["all", "required", "unsure"]
Reader = Literal["network", "encoder"]

SOURCES = data_table("grammar/training/corpus.toml")
SPOKEN, LAWS = "folketinget", "laws"
LONGEST_SENTENCE = 64
_HELD_OUT = 20
_TRAINING_YEAR = "2025"
"""The later laws are left for the yardstick."""
_LEANING = 3
"""The sentence that is most like writing is drawn so many times as often as the mean."""
_THINNED = {SPOKEN: 5, "laws-2007-2026": 12}
"""The encoder has time for little of these, so it takes one run of lines in so many."""
_RUN = 40
_LOOSE_SPACE = re.compile(r" (?=[,.:;?!)](?:\s|$))|(?<=\() ")


class Source:
    def __init__(self, data: Path, name: str, reader: Reader) -> None:
        self.name = name
        self.commas: Commas = SOURCES[name]["commas"]
        self.splits_compounds: bool = SOURCES[name].get("splits-compounds", False)
        self._share: float = SOURCES[name][reader]
        step = _THINNED.get(name, 1) if reader == "encoder" else 1
        lines = (line for n, line in enumerate(_lines(data, name)) if n // _RUN % step == 0)
        numbers: dict[str, int] = {}
        self._tokens, self._ends = array("i"), array("i", [0])
        # The scorer is fitted to the corrections, so the networks must not have read them.
        for forms in sentences_of(lines, without=(right for _, right in licensed(data))):
            self._tokens.extend(numbers.setdefault(form, len(numbers)) for form in forms)
            self._ends.append(len(self._tokens))
        self._forms = list(numbers)
        self._ranking: Integers | None = None

    @property
    def weight(self) -> float:
        """The weight by which sentences are drawn, so that tokens get their share."""
        return self._share * len(self._ends) / len(self._tokens)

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

    def draw(self, chance: Random, *, held_out: bool) -> tuple[list[str], list[str]]:
        """A random sentence, of the few that training never sees or of the rest, and the next."""
        count = len(self._ends) - 1
        while True:
            if self._ranking is None:
                number = chance.randrange(count)
            else:
                number = self._ranking[int(count * chance.betavariate(_LEANING, 1))]
            if (number % _HELD_OUT == 0) == held_out:
                has_next = number + 1 < count and (number + 1) % _HELD_OUT
                return self._sentence(number), self._sentence(number + 1) if has_next else []

    def held_out(self) -> list[list[str]]:
        return [self._sentence(number) for number in range(0, len(self._ends) - 1, _HELD_OUT)]

    def short_sentences(self, longest: int, *, held_out: bool) -> Iterator[list[str]]:
        for number in np.flatnonzero(np.diff(self._ends) <= longest).tolist():
            if (number % _HELD_OUT == 0) == held_out:
                yield self._sentence(number)

    def _sentence(self, number: int) -> list[str]:
        tokens = self._tokens[self._ends[number] : self._ends[number + 1]]
        return [self._forms[token] for token in tokens]


def read_sources(data: Path, reader: Reader) -> list[Source]:
    sources = {name: Source(data, name, reader) for name in SOURCES if reader in SOURCES[name]}
    sources[SPOKEN].lean_towards([source for name, source in sources.items() if name != SPOKEN])
    return list(sources.values())


def weighted_counts(sources: Sequence[Source]) -> Counter[str]:
    """Each form's count, with the small sources counted up, though less than they are read."""
    counts: Counter[str] = Counter()
    for source in sources:
        weight = 1 if source.name in (SPOKEN, LAWS) else 4
        for form, count in source.counts().items():
            counts[form] += weight * count
    return counts


def as_text(forms: Iterable[str]) -> str:
    """Tokens, spaced as a writer would."""
    return _LOOSE_SPACE.sub("", " ".join(forms))


def sentences_of(lines: Iterable[str], without: Iterable[str] = ()) -> Iterator[list[str]]:
    """The forms of each sentence, once."""
    seen = set(map(hash, without))
    for line in lines:
        for start, end in split_sentences(line):
            if (key := hash(line[start:end])) not in seen:
                seen.add(key)
                forms = [token.form for token in tokenize(line[start:end])]
                if 1 < len(forms) <= LONGEST_SENTENCE:
                    yield forms


def _lines(data: Path, name: str) -> Iterator[str]:
    if name == LAWS:
        laws = f"\n{(data / 'text/laws.txt').read_text('utf-8')}".split("\n# ")
        for law in laws:
            yield from law.splitlines()[1:] if law.startswith(_TRAINING_YEAR) else ()
    elif name == "parole":
        for sentence in read_parole(data / "tagged/parole.tsv"):
            if all(gold.label != UNLABELLED for gold in sentence):
                yield as_text(gold.form for gold in sentence)
    elif name == "model-written":
        for path in sorted(data_path("grammar/training/sentences").glob("*.txt")):
            yield from path.read_text("utf-8").splitlines()
    else:
        with lzma.open(data / f"corpus/{name}.txt.xz", "rt", encoding="utf-8") as lines:
            yield from lines

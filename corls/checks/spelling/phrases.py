"""Words and phrases that are right in Danish text without being Danish words."""

import gzip
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache

from corls.common.data import data_path, data_rows
from corls.tagging.word import Word


def foreign_frequency(word: str) -> float:
    """How common a word or name is abroad, chiefly in English, on the Zipf scale; 0 if rare."""
    return _frequencies().get(word.lower(), 0.0)


@cache
def _frequencies() -> dict[str, float]:
    packed = data_path("grammar/spelling/foreign-words.txt.gz").read_bytes()
    frequencies: dict[str, float] = {}
    for line in gzip.decompress(packed).decode().splitlines():
        zipf, *words = line.split()
        frequencies.update(dict.fromkeys(words, float(zipf)))
    return frequencies


class Phrases:
    """Idioms and foreign phrases: the lexicon's expressions, and those in `phrases.tsv`."""

    def __init__(self, expressions: Iterable[str]) -> None:
        self._by_word: defaultdict[str, list[tuple[int, list[str]]]] = defaultdict(list)
        listed = (row[0] for row in data_rows("grammar/spelling/phrases.tsv"))
        for phrase in (*expressions, *listed):
            words = phrase.lower().split()
            for place, word in enumerate(words):
                self._by_word[word.partition("-")[0]].append((place, words))

    def cover(self, words: Sequence[Word], index: int) -> bool:
        """Whether a word stands in a phrase. A phrase can begin a compound: `ad hoc-udvalg`."""
        for place, phrase in self._by_word.get(_opening(words[index]), ()):
            if place <= index:
                around = words[index - place : index - place + len(phrase)]
                if list(map(_opening, around)) == [word.partition("-")[0] for word in phrase]:
                    return True
        return False


def _opening(word: Word) -> str:
    return word.token.form.lower().partition("-")[0]

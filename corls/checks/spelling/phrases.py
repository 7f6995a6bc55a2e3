"""Phrases that are right in Danish text without being Danish words."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from corls.common.data import data_rows
from corls.tagging.word import Word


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

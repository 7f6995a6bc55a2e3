"""Finding the words that look or sound like a spelling.

Each word is filed twice: under the triphone that opens it, and under the trigram that follows its
first two letters. An error seldom spoils both, so a search reads a few small buckets and lets
rapidfuzz compare them. Common words have buckets of their own, for a quicker search among them.
"""

import sqlite3
import zlib
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from corls.data import data_path
from corls.lexicon.index import Lexicon
from corls.lexicon.sounds import RULES_FILE, sound

_LAYOUT = 1
VERSION = zlib.crc32(data_path(RULES_FILE).read_bytes(), _LAYOUT)
"""Changes with the table's layout and with the sound rules, since the table holds their keys."""

COMMON = 2.5
"""The Zipf frequency from which a word is common."""

_Bucket = tuple[list[str], list[str]]
_CACHED_BUCKETS = 3000
_LIMIT = 30


def build(connection: sqlite3.Connection, words: Iterable[tuple[str, float]]) -> None:
    """File the suggestible forms, given with their frequencies."""
    frequencies = dict(words)
    # A rare genitive is found through the form that it is made from.
    texts = [
        text
        for text, zipf in frequencies.items()
        if zipf >= COMMON or not (text[-1] in "s'" and text[:-1] in frequencies)
    ]
    buckets: defaultdict[str, list[str]] = defaultdict(list)
    for text, key in zip(texts, sound("\n".join(texts)).split("\n"), strict=True):
        tier = "c" if frequencies[text] >= COMMON else "r"
        buckets[f"{tier}{len(key)}#{key[:2]}"] += text, key
        buckets[f"{tier}{len(text)}:{text[2:5].lower()}"].append(text)
    connection.execute("create table nearby (bucket text primary key, words text)")
    connection.executemany(
        "insert into nearby values (?, ?)",
        ((name, "\n".join(bucket)) for name, bucket in sorted(buckets.items())),
    )


class Nearby:
    """Searches one lexicon, the writer's own words included."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._bucket = lru_cache(maxsize=_CACHED_BUCKETS)(self._read_bucket)
        self._own = list(lexicon.own_words)

    def words(self, word: str, *, edits: int = 2, common: bool = False) -> set[str]:
        """Words within so many edits of a lower-case spelling, in letters or in sounds."""
        from rapidfuzz.distance import OSA
        from rapidfuzz.process import extract

        key = sound(word)
        openings = {key[:2], key[:1] + key[2:3]}  # The second sound may be one too many.
        texts: list[str] = []
        keys: list[str] = []
        for tier in "c" if common else "cr":
            for opening in openings:
                for length in range(len(key) - edits, len(key) + edits + 1):
                    bucket = self._bucket(f"{tier}{length}#{opening}")
                    texts += bucket[0]
                    keys += bucket[1]
        heard = extract(key, keys, scorer=OSA.distance, score_cutoff=edits - 1, limit=_LIMIT)
        found = {texts[index] for _, _, index in heard}
        if edits > 1 and len(found) < _LIMIT // 3:
            heard = extract(key, keys, scorer=OSA.distance, score_cutoff=edits, limit=_LIMIT)
            found.update(texts[index] for _, _, index in heard)
        for tier in "c" if common else "cr":
            for shift, trigram in ((0, word[2:5]), (1, word[1:4]), (-1, word[3:6])):
                for slack in range(1 - edits, edits):
                    texts += self._bucket(f"{tier}{len(word) + shift + slack}:{trigram}")[0]
        texts += self._own
        seen = extract(word, texts, scorer=OSA.distance, score_cutoff=edits, limit=2 * _LIMIT)
        return found.union(text for text, _, _ in seen)

    def _read_bucket(self, name: str) -> _Bucket:
        rows = self._lexicon.query("select words from nearby where bucket = ?", (name,))
        lines = rows[0][0].split("\n") if rows else []
        return (lines[::2], lines[1::2]) if "#" in name[:4] else (lines, [])

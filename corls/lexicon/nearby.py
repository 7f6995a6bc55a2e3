"""Finding the words that look or sound like a spelling.

Each word is filed by its length under the triphone that opens it, the trigram that opens it, and
the trigram after its first two letters. An error seldom spoils all three, so a search reads a few
small buckets and lets rapidfuzz compare them. Common words have buckets of their own, for a
quicker search among them.
"""

import json
import sqlite3
import zlib
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from corls.common.data import data_path
from corls.lexicon.index import Lexicon
from corls.lexicon.sounds import RULES_FILE, sound

_LAYOUT = 3
VERSION = zlib.crc32(data_path(RULES_FILE).read_bytes(), _LAYOUT)
"""Changes with the table's layout and with the sound rules, since the table holds their keys."""

COMMON = 2.5
"""The Zipf frequency from which a word is common."""

_CACHED_BUCKETS = 8000
_LIMIT = 50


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
        buckets[f"{tier}{len(key)}#{_opening(key)}"] += text, key
        lower = text.lower()
        buckets[f"{tier}{len(text)}^{lower[:2]}"].append(text)
        buckets[f"{tier}{len(text)}:{lower[2:5]}"].append(text)
    connection.execute("create table nearby (bucket text primary key, words text)")
    connection.executemany(
        "insert into nearby values (?, ?)",
        ((name, "\n".join(bucket)) for name, bucket in sorted(buckets.items())),
    )


class Nearby:
    """Searches one lexicon, the writer's own words included."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        # A bucket is kept as one string, which takes a sixth of the memory of its words.
        self._common = lru_cache(maxsize=_CACHED_BUCKETS)(lambda name: self._read([f"c{name}"]))
        self._own = list(lexicon.own_words)

    def by_letters(self, word: str, *, edits: int = 2, common: bool = False) -> set[str]:
        """Words within so many edits of a spelling. A difference in case is an edit."""
        lower, size = word.lower(), len(word)
        names = [f"{length}^{lower[:2]}" for length in range(size - edits, size + edits + 1)]
        for shift, trigram in ((0, lower[2:5]), (1, lower[1:4]), (-1, lower[3:6])):
            names += (f"{size + shift + slack}:{trigram}" for slack in range(1 - edits, edits))
        if edits > 1:
            names += f"{size - 2}:{lower[4:7]}", f"{size + 2}:{lower[:3]}"
        texts = self._lines(names, common) + self._own
        return {texts[index] for index in _nearest(word, texts, edits)}

    def by_sound(self, word: str, *, edits: int = 2, common: bool = False) -> set[str]:
        """Words whose sounds are within so many edits of a spelling's."""
        key = sound(word)
        lengths = range(len(key) - edits, len(key) + edits + 1)
        lines = self._lines([f"{length}#{_opening(key)}" for length in lengths], common)
        return {lines[2 * index] for index in _nearest(key, lines[1::2], edits)}

    def homophones(self, word: str) -> set[str]:
        """Words with just the same sounds. This is quicker than `by_sound`."""
        key = sound(word)
        name = f"{len(key)}#{_opening(key)}"
        rows = self._lexicon.query(
            "select words from nearby where bucket in (?, ?) and instr(words, ?)",
            (f"c{name}", f"r{name}", f"\n{key}"),
        )
        lines = _split(words for (words,) in rows)
        return {text for text, heard in zip(lines[::2], lines[1::2], strict=True) if heard == key}

    def listed(self, spellings: Iterable[str]) -> list[str]:
        """Those of the spellings that are words, in one look-up."""
        rows = self._lexicon.query(
            "select distinct text from json_each(?) join forms on text = value",
            (json.dumps(list(spellings)),),
        )
        return [text for (text,) in rows]

    def _lines(self, names: list[str], common: bool) -> list[str]:
        """What some buckets hold. Those of rare words are too large to keep in memory."""
        buckets = [self._common(name) for name in names]
        return _split(buckets if common else [*buckets, self._read([f"r{n}" for n in names])])

    def _read(self, buckets: list[str]) -> str:
        marks = ",".join("?" * len(buckets))
        rows = self._lexicon.query(f"select words from nearby where bucket in ({marks})", buckets)
        return "\n".join(words for (words,) in rows)


def _split(buckets: Iterable[str]) -> list[str]:
    joined = "\n".join(filter(None, buckets))
    return joined.split("\n") if joined else []


def _opening(key: str) -> str:
    """The first two sounds, with neighbouring vowels taken as one."""
    return key[:2].replace("i", "e").replace("u", "o").replace("y", "ø")


def _nearest(text: str, others: list[str], edits: int) -> list[int]:
    from rapidfuzz.distance import OSA
    from rapidfuzz.process import extract

    found = extract(text, others, scorer=OSA.distance, score_cutoff=edits, limit=_LIMIT)
    return [index for _, _, index in found]

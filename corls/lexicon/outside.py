"""How common the words are that the lexicon lacks: in other languages, and in edited Danish."""

import gzip
from collections import defaultdict
from collections.abc import Mapping
from functools import cache

from corls.common.data import data_path

FOREIGN = "grammar/spelling/foreign-words.txt.gz"
UNLISTED = "lexicon/unlisted.txt.gz"


def foreign_frequency(word: str) -> float:
    """How common a word or name is abroad, chiefly in English, on the Zipf scale; 0 if rare."""
    return read_bands(FOREIGN).get(word.lower(), 0.0)


def unlisted_frequency(word: str) -> float:
    """The same in Danish text and name lists, for a word that is spelt exactly so."""
    return read_bands(UNLISTED).get(word, 0.0)


@cache
def read_bands(name: str) -> dict[str, float]:
    frequencies: dict[str, float] = {}
    for line in gzip.decompress(data_path(name).read_bytes()).decode().splitlines():
        zipf, *words = line.split()
        frequencies.update(dict.fromkeys(words, float(zipf)))
    return frequencies


def pack_bands(frequencies: Mapping[str, float]) -> bytes:
    """Each line is a Zipf frequency, to the nearest half, and the words that have it."""
    bands = defaultdict(list)
    for word, zipf in sorted(frequencies.items()):
        bands[round(2 * zipf) / 2].append(word)
    text = "".join(f"{zipf} {' '.join(words)}\n" for zipf, words in sorted(bands.items()))
    return gzip.compress(text.encode(), mtime=0)

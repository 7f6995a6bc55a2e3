"""How common words and names are in other languages."""

import gzip
from functools import cache

from corls.common.data import data_path


def foreign_frequency(word: str) -> float:
    """How common a word or name is abroad, chiefly in English, on the Zipf scale; 0 if rare."""
    return foreign_words().get(word.lower(), 0.0)


@cache
def foreign_words() -> dict[str, float]:
    packed = data_path("grammar/spelling/foreign-words.txt.gz").read_bytes()
    frequencies: dict[str, float] = {}
    for line in gzip.decompress(packed).decode().splitlines():
        zipf, *words = line.split()
        frequencies.update(dict.fromkeys(words, float(zipf)))
    return frequencies

"""How common the words are that the lexicon lacks: in other languages, and in edited Danish."""

import gzip
from array import array
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache

import numpy as np

from corls.common.data import data_path

FOREIGN = "grammar/models/foreign-words.txt.gz"
UNLISTED = "lexicon/unlisted.txt.gz"


def foreign_frequency(word: str) -> float:
    """How common a word or name is abroad, chiefly in English, on the Zipf scale; 0 if rare."""
    return _frequencies(FOREIGN).of(word.lower())


def unlisted_frequency(word: str) -> float:
    """The same in Danish text and name lists, for a word that is spelt exactly so."""
    return _frequencies(UNLISTED).of(word)


def read_bands(name: str) -> Iterator[tuple[float, list[str]]]:
    for line in gzip.decompress(data_path(name).read_bytes()).decode().splitlines():
        zipf, *words = line.split()
        yield float(zipf), words


class _Frequencies:
    """The words are kept as their 64-bit hashes, which takes 2 MB where a dictionary took 20."""

    def __init__(self, name: str) -> None:
        bands = [(np.fromiter(map(hash, ws), np.int64), zipf) for zipf, ws in read_bands(name)]
        hashes = np.concatenate([band for band, _ in bands])
        zipfs = np.concatenate([np.full(len(band), zipf, np.float32) for band, zipf in bands])
        order = hashes.argsort()
        self._hashes = array("q", hashes[order].tobytes())
        self._zipfs = array("f", zipfs[order].tobytes())

    def of(self, word: str) -> float:
        at = bisect_right(self._hashes, hash(word)) - 1
        return self._zipfs[at] if self._hashes[at] == hash(word) else 0.0


_frequencies = cache(_Frequencies)


def pack_bands(frequencies: Mapping[str, float]) -> bytes:
    """Each line is a Zipf frequency, to the nearest half, and the words that have it."""
    bands = defaultdict(list)
    for word, zipf in sorted(frequencies.items()):
        bands[round(2 * zipf) / 2].append(word)
    text = "".join(f"{zipf} {' '.join(words)}\n" for zipf, words in sorted(bands.items()))
    return gzip.compress(text.encode(), mtime=0)

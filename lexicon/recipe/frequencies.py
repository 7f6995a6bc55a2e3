"""Count words: `python -m lexicon.recipe.frequencies DATA`, where DATA is the reference data."""

import math
import re
import sys
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path

import wordfreq

from corls.common.data import data_path
from corls.lexicon.records import EMBEDDED, FREQUENCIES, read_embedded, write_lines
from lexicon.recipe.usage import corpus_counts

_WORD = re.compile(r"[^\W\d_]+(?:['-][^\W\d_]+)*")


def _count(text: str) -> Counter[str]:
    return Counter(_WORD.findall(text.lower()))


def _training_words(path: Path) -> Iterator[str]:
    training = False
    for line in path.read_text(encoding="utf-8").splitlines():
        if line.startswith("# ud_split"):
            training = line.split()[-1] in ("train", "extra")
        elif training and "\t" in line:
            yield line.split("\t")[0].replace("_", " ")


def _sources(data: Path) -> Iterator[tuple[float, Mapping[str, float]]]:
    """Each source with its weight. Balanced text counts most, and laws and subtitles least."""
    lowered: Counter[str] = Counter()
    for word, count in corpus_counts(data).items():
        lowered[word.lower()] += count
    yield 0.1, lowered
    yield 0.4, wordfreq.get_frequency_dict("da")
    yield 0.2, _count(" ".join(_training_words(data / "tagged/parole.tsv")))
    for weight, name in ((0.1, "europarl-tokenised"), (0.05, "tatoeba"), (0.05, "laws")):
        yield weight, _count((data / f"text/{name}.txt").read_text(encoding="utf-8"))
    rows = (data / "words/subtitle-frequencies.txt").read_text(encoding="utf-8").splitlines()
    yield 0.1, {word: int(count) for word, count in map(str.split, rows)}


def main(data: Path) -> None:
    shares: dict[str, float] = {}
    for weight, counts in _sources(data):
        total = math.fsum(counts.values())
        for word, count in counts.items():
            shares[word] = shares.get(word, 0.0) + weight * count / total
    listed = {
        slot.spell(record.lexeme.lemma).lower()
        for record in read_embedded(data_path(EMBEDDED))
        for slot in record.slots
    }
    lines = (f"{w}\t{math.log10(shares[w]) + 9:.1f}" for w in sorted(shares.keys() & listed))
    write_lines(data_path(FREQUENCIES), lines)


if __name__ == "__main__":
    main(Path(sys.argv[1]))

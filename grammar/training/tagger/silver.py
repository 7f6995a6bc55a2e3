"""Silver text: sentences of the untagged corpus, with the teacher's labels and trees."""

import lzma
from collections.abc import Iterable, Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

from corls.text.sentences import split_sentences
from corls.text.tokens import tokenize
from grammar.training.tagger.parole import Gold
from grammar.training.tagger.treebank import Row

TOKENS = {
    "leipzig": 360_000,
    "wikipedia-leads": 50_000,
    "tatoeba-more": 70_000,
    "microsoft-docs": 45_000,
    "gnome-help": 15_000,
    "folketinget": 60_000,
}
"""How many are drawn from each source."""
_LENGTHS = range(3, 50)
_LEAST_LOWER_CASE = 0.5
"""A sentence with a smaller share of plain words is a table, an address or a list of names."""


class Silver(NamedTuple):
    labels: list[Gold]
    tree: list[Row]


def drawn(corpus: Path, seed: int) -> list[list[str]]:
    """The sentences to label, in random order."""
    chance, sentences = Random(seed), []
    for name, wanted in TOKENS.items():
        with lzma.open(corpus / f"{name}.txt.xz", "rt", encoding="utf-8") as file:
            lines = list(dict.fromkeys(file))
        chance.shuffle(lines)
        for forms in _sentences(lines):
            sentences.append(forms)
            if (wanted := wanted - len(forms)) <= 0:
                break
    chance.shuffle(sentences)
    return sentences


def _sentences(lines: Iterable[str]) -> Iterator[list[str]]:
    for line in lines:
        for start, end in split_sentences(line):
            forms = [token.form for token in tokenize(line[start:end])]
            plain = sum(map(str.islower, forms))
            if len(forms) in _LENGTHS and plain >= _LEAST_LOWER_CASE * len(forms):
                yield forms


def write_silver(path: Path, sentences: Iterable[Silver]) -> None:
    """A line for each word, with its form, lemma, label, UPOS, head and relation."""
    with path.open("w", encoding="utf-8") as file:
        for sentence in sentences:
            for gold, row in zip(*sentence, strict=True):
                print(*gold, row.upos, row.head, row.relation, sep="\t", file=file)
            print(file=file)


def read_silver(path: Path) -> list[Silver]:
    sentences = []
    for block in path.read_text(encoding="utf-8").strip().split("\n\n"):
        cells = [line.split("\t") for line in block.split("\n")]
        tree = [Row(c[0], c[1], c[3], int(c[4]), c[5]) for c in cells]
        sentences.append(Silver([Gold(*c[:3]) for c in cells], tree))
    return sentences

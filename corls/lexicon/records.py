"""A lexeme with its paradigm and joints, as it goes into the index; and the embedded file."""

import lzma
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from corls.lexicon.entries import Lexeme
from corls.lexicon.paradigms import Slot, decode_slots, encode_slots

EMBEDDED = "lexicon/embedded.tsv.xz"
FREQUENCIES = "lexicon/frequencies.tsv.xz"


class Stem(NamedTuple):
    """A lexeme's spelling as the first part of a compound."""

    text: str
    """With the linking letter."""
    link: str
    attested: int = 0


class Record(NamedTuple):
    lexeme: Lexeme
    """Its key is given when the index is built."""
    slots: tuple[Slot, ...]
    """The first is the base form."""
    stems: tuple[Stem, ...] = ()


def write_embedded(path: Path, records: Iterable[Record]) -> None:
    """A row for each lexeme. A paradigm has a row of its own before its first use."""
    numbers: dict[tuple[Slot, ...], int] = {}
    lines = []
    for lexeme, slots, stems in records:
        if slots not in numbers:
            numbers[slots] = len(numbers)
            lines.append(encode_slots(slots))
        fields = (
            lexeme.lemma,
            lexeme.cor or "",
            f"{lexeme.paired:d}{lexeme.final:d}{lexeme.centrality}",
            " ".join(lexeme.types),
            str(numbers[slots]),
            *(f"{s.text.replace(lexeme.lemma, '~', 1)},{s.link},{s.attested}" for s in stems),
        )
        lines.append("\t".join(fields))
    write_lines(path, lines)


def read_embedded(path: Path) -> Iterator[Record]:
    paradigms: list[tuple[Slot, ...]] = []
    for line in read_lines(path):
        if "\t" not in line:
            paradigms.append(tuple(decode_slots(line)))
            continue
        lemma, cor, flags, types, number, *stems = line.split("\t")
        slots = paradigms[int(number)]
        lexeme = Lexeme(
            0, lemma, slots[0].tag.word_class, cor or None, "embedded",
            flags[0] == "1", int(flags[2]), tuple(types.split()), "", flags[1] == "1",
        )  # fmt: skip
        yield Record(lexeme, slots, tuple([_stem(stem, lemma) for stem in stems]))


def _stem(encoded: str, lemma: str) -> Stem:
    text, link, attested = encoded.rsplit(",", 2)
    return Stem(text.replace("~", lemma), link, int(attested))


def read_frequencies(path: Path) -> dict[str, float]:
    return {word: float(zipf) for word, zipf in (line.split("\t") for line in read_lines(path))}


def write_lines(path: Path, lines: Iterable[str]) -> None:
    path.write_bytes(lzma.compress("\n".join(lines).encode()))


def read_lines(path: Path) -> list[str]:
    return lzma.decompress(path.read_bytes()).decode().split("\n")

"""What is known of a word besides its forms: its sound, English glosses and synonyms.

The tables are shipped in small pieces, which are unpacked when a word in them is first asked for.
So they cost nothing at start-up, or when the index is built.
"""

import io
import zlib
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple, cast

from corls.common.data import data_path, data_rows
from corls.lexicon.tags import WordClass

if TYPE_CHECKING:
    from zipfile import ZipFile

DICTIONARY = "lexicon/dictionary.zip"
SYNONYM_WEIGHTS = "lexicon/synonym-weights.tsv"

Usage = Literal["", "slang", "informal", "derogatory", "jargon", "dated", "rare", "special"]
Kinship = Literal["main", "listed", ""]
"""Whether DanNet lists a synonym for the word's main sense, for another, or not at all."""

_PIECES = {"pronunciations": 256, "glosses": 32, "synonyms": 32}


class Synonym(NamedTuple):
    text: str
    usage: Usage
    """Empty for an ordinary word."""
    kinship: Kinship
    odds: float
    """The log odds that it can replace the word, before the sentence is known."""


def listed_sounds(text: str) -> list[str]:
    """In SAMPA. `hus-` asks for a first part and `-hus` for a last, where no rule gives them."""
    return [sound for (sounds,) in _rows("pronunciations", text) for sound in sounds.split("|")]


def glosses(lemma: str, word_class: WordClass) -> list[str]:
    """Wiktionary's senses in English. Those of homographs in one class are not told apart."""
    return [one for (senses,) in _rows("glosses", lemma, word_class) for one in senses.split("|")]


def synonyms(lemma: str, word_class: WordClass) -> list[Synonym]:
    """Words that may replace it in one of its senses, the likeliest first."""
    found = []
    for cell in (cell for row in _rows("synonyms", lemma, word_class) for cell in row):
        text, odds, kinship, usage, *_ = *cell.split("|"), "", ""
        found.append(Synonym(text, cast(Usage, usage), cast(Kinship, kinship), int(odds) / 10))
    return found


@cache
def synonym_weights() -> dict[str, dict[str, float]]:
    """By feature: for the `table`, and for each network that ranks synonyms in a sentence."""
    weights: dict[str, dict[str, float]] = {}
    for stage, feature, weight in data_rows(SYNONYM_WEIGHTS):
        weights.setdefault(stage, {})[feature] = float(weight)
    return weights


def write_tables(path: Path, tables: Mapping[str, Iterable[Sequence[str]]]) -> None:
    """The same rows give the same bytes."""
    from zipfile import ZIP_LZMA, ZipFile, ZipInfo

    pieces: defaultdict[str, list[str]] = defaultdict(list)
    for table, rows in tables.items():
        for row in rows:
            pieces[_piece_of(table, row[0])].append("\t".join(row) + "\n")
    with ZipFile(path, "w") as archive:
        for name, lines in sorted(pieces.items()):
            archive.writestr(ZipInfo(name), "".join(sorted(lines)), ZIP_LZMA)


def _piece_of(table: str, word: str) -> str:
    """Words that begin alike share a piece, and so pack well."""
    return f"{table}/{zlib.crc32(word[:4].encode(errors='replace')) % _PIECES[table]:03}.tsv"


def _rows(table: str, *key: str) -> list[list[str]]:
    """The other cells of the rows that begin with some cells."""
    start = "\n" + "\t".join(key) + "\t"
    _, *rows = _piece(_piece_of(table, key[0])).split(start)
    return [row.partition("\n")[0].split("\t") for row in rows]


@cache
def _piece(name: str) -> str:
    return "\n" + _archive().read(name).decode()


@cache
def _archive() -> "ZipFile":
    from zipfile import ZipFile

    # An open file could not be replaced by an upgrade on Windows.
    return ZipFile(io.BytesIO(data_path(DICTIONARY).read_bytes()))

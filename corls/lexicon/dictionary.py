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

from corls.common.data import data_path
from corls.lexicon.index import Lexicon
from corls.lexicon.tags import WordClass

if TYPE_CHECKING:
    from zipfile import ZipFile

DICTIONARY = "lexicon/dictionary.zip"

Usage = Literal["", "slang", "informal", "derogatory", "jargon", "dated", "rare", "special"]

_PIECES = {"pronunciations": 256, "glosses": 32, "synonyms": 32}


class Synonym(NamedTuple):
    text: str
    usage: Usage
    """Empty for an ordinary word."""
    is_close: bool
    """Whether it is known to share the word's main sense, as `retning` does not for `skole`."""


def listed_sounds(text: str) -> list[str]:
    """In SAMPA. `hus-` asks for a first part and `-hus` for a last, where no rule gives them."""
    return [sound for (sounds,) in _rows("pronunciations", text) for sound in sounds.split("|")]


def glosses(lemma: str, word_class: WordClass) -> list[str]:
    """Wiktionary's senses in English. Those of homographs in one class are not told apart."""
    return [one for (senses,) in _rows("glosses", lemma, word_class) for one in senses.split("|")]


def synonyms(lexicon: Lexicon, lemma: str, word_class: WordClass) -> list[Synonym]:
    """Ordinary words first, and of those the commonest."""
    rows = _rows("synonyms", lemma, word_class)
    found = (Synonym(text, cast(Usage, usage), close == "1") for text, usage, close in rows)
    return sorted(found, key=lambda one: (bool(one.usage), -_use(lexicon, one.text, word_class)))


def _use(lexicon: Lexicon, lemma: str, word_class: WordClass) -> float:
    """The frequency of `bo` is the verb's, so a word with several classes goes by another form."""
    forms = lexicon.forms(lemma)
    if all(form.tag.word_class == word_class for form in forms):
        return lexicon.frequency(lemma)
    own = {f.lexeme for f in forms if (f.lexeme.lemma, f.tag.word_class) == (lemma, word_class)}
    texts = {form.text for lexeme in own for form in lexicon.paradigm(lexeme)}
    alone = (t for t in texts if all(f.tag.word_class == word_class for f in lexicon.forms(t)))
    return max(map(lexicon.frequency, alone), default=0.0)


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

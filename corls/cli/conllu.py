"""Reading and writing CoNLL-U."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from corls.api.annotation import Annotated
from corls.cli.lines import lines_of
from corls.common.errors import CorlsError
from corls.linking.notation import MISC_KEYS, misc_fields

_COLUMNS = 10
_FORM, _MISC = 1, 9
_NO_SPACE = "SpaceAfter=No"
# A multi-word token's range, or an empty node.
_OTHER_ID = re.compile(r"\d+[-.]\d+")
_LONGEST_SENTENCE = 100_000
"""In lines, and in characters of a line. It bounds the memory for a file that is something else."""


class Tokenised(NamedTuple):
    """One sentence of the input."""

    lines: list[list[str]]
    """The columns of each line. A comment is one column."""

    def words(self) -> list[list[str]]:
        return [row for row in self.lines if row[0].isdigit()]

    def forms(self) -> list[str]:
        return [row[_FORM] for row in self.words()]

    def spaces(self) -> list[bool]:
        return [_NO_SPACE not in row[_MISC].split("|") for row in self.words()]


def read_sentences(pieces: Iterable[str], name: str) -> Iterator[Tokenised]:
    """A row needs only ID and FORM; the other columns may be left out."""
    lines: list[list[str]] = []
    count = 0
    for number, line in enumerate(lines_of(pieces, _LONGEST_SENTENCE), 1):
        if len(lines) > _LONGEST_SENTENCE or len(line) > _LONGEST_SENTENCE:
            raise CorlsError(f"{name}:{number}: the sentence or its line is too long for CoNLL-U")
        if not line.strip():
            if lines:
                yield Tokenised(lines)
            lines, count = [], 0
            continue
        if line.startswith("#"):
            lines.append([line.rstrip("\t")])
            continue
        row = [cell.strip() for cell in line.rstrip().split("\t")]
        if not 2 <= len(row) <= _COLUMNS or not row[_FORM]:
            raise CorlsError(f"{name}:{number}: expected CoNLL-U's 10 columns, parted by tabs")
        if not _OTHER_ID.fullmatch(row[0]):
            count += 1
            if row[0] != str(count):
                raise CorlsError(f"{name}:{number}: expected the ID {count}, not {row[0][:20]!r}")
        lines.append([cell or "_" for cell in row] + ["_"] * (_COLUMNS - len(row)))
    if lines:
        yield Tokenised(lines)


def document_heading(name: str, record: str = "") -> str:
    """The comments that open a file's or a record's sentences."""
    return f"# newdoc id = {_unspaced(name)}\n" + f"# record = {record}\n" * bool(record)


def write_sentence(annotated: Annotated) -> str:
    """A sentence of raw text, without its `sent_id`."""
    annotated = annotated._replace(texts=[*map(_unspaced, annotated.texts)])
    kept = [[] if space else [_NO_SPACE] for space in annotated.spaces()]
    return "".join([f"# text = {annotated.text()}\n", *_rows(annotated, kept), "\n"])


def fill_sentence(given: Tokenised, annotated: Annotated | None) -> str:
    """The sentence with its comments, tokens and own MISC, and with our analysis in the rest."""
    kept = [
        [f for f in row[_MISC].split("|") if f != "_" and f.partition("=")[0] not in MISC_KEYS]
        for row in given.words()
    ]
    rows = iter(_rows(annotated, kept) if annotated else ())
    lines = (next(rows) if row[0].isdigit() else "\t".join(row) + "\n" for row in given.lines)
    return "".join(lines) + "\n"


def _rows(annotated: Annotated, kept: list[list[str]]) -> Iterator[str]:
    columns = (annotated.texts, annotated.lemmas(), annotated.tree, annotated.links(), kept)
    words = zip(annotated.sentence.words, *columns, strict=True)
    for number, (word, text, lemma, (head, deprel, upos), link, own) in enumerate(words, 1):
        misc = "|".join(misc_fields(link) + own) or "_"
        yield (
            f"{number}\t{text}\t{_unspaced(lemma)}\t{upos}\t{word.reading.tag.name}\t{word.feats}"
            f"\t{head}\t{deprel}\t_\t{misc}\n"
        )


def _unspaced(text: str) -> str:
    """UD allows no space in a Danish word, and the treebank writes `for_eksempel`."""
    return "_".join(text.split()) or "_"

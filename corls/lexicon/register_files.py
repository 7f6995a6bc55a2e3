"""Reading the official register's four kinds of file. A row that does not fit is named by line."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from corls.common.errors import CorlsError
from corls.lexicon.entries import Lexeme, Provenance, Sense
from corls.lexicon.paradigms import Slot, change
from corls.lexicon.tags import TAGS, WORD_CLASSES, Tag, WordClass
from corls.text.decoding import MEGABYTE, stream_text
from corls.text.tokens import fold

SIZE_LIMIT = 500 * MEGABYTE

_BEGINNINGS = {
    "COR.SEM-id": "COR.SEM",
    "COR.SEM.": "COR.SEM",
    "COR.EXT.": "COR.EXT",
    "COR.SOEGEHJAELP.": "COR.SOEGEHJAELP",
    "COR.": "COR",
}
_FORM_ID = re.compile(r"(COR\.\d{5}|COR\.EXT\.\d{6})\.(\d{3})\.(\d{2})", re.ASCII)
_LEMMA_ID = re.compile(r"COR\.\d{5}|COR\.EXT\.\d{6}", re.ASCII)
_SEM_COLUMNS = (
    "COR.SEM-id", "COR-basis-id", "COR.EXT-id", "overbegreb-tekst", "relaterede-ord",
    "ontologisk-type", "centralitet",
)  # fmt: skip
# Releases up to 1.02 mark the norm with 1 and 0.
_SUGGESTIBLE = {"N": True, "K": True, "U": False, "1": True, "0": False}
_TAG_BY_CODE = {tag.code: tag for tag in TAGS.values() if tag.code}


class _BadRowError(Exception):
    pass


@dataclass
class Register:
    """What the files say, before it is merged with the embedded lexicon."""

    lexemes: dict[tuple[str, WordClass], tuple[Lexeme, list[Slot]]] = field(default_factory=dict)
    senses: list[tuple[str, Sense]] = field(default_factory=list)
    corrections: list[tuple[str, str]] = field(default_factory=list)
    uncoded: int = 0
    """Rows with an inflection that this release does not know. Their ids stop at the lemma."""
    _slots: dict[Slot, Slot] = field(default_factory=dict)
    _columns: list[str] = field(default_factory=list)

    def read(self, path: Path) -> None:
        add: Callable[[list[str]], None] = {
            "COR": self._add_form,
            "COR.EXT": self._add_extension,
            "COR.SEM": self._add_sense,
            "COR.SOEGEHJAELP": self._add_correction,
        }[kind_of(path)]
        for number, row in _rows(path):
            try:
                add(row)
            except _BadRowError as error:
                raise CorlsError(f"{path}, line {number}: {error}") from None

    def _add_form(self, row: list[str]) -> None:
        id, lemma, gloss, tag, text, norm = _exactly(row, 6)
        if norm not in _SUGGESTIBLE:
            raise _BadRowError(f"the norm is {norm!r}, not N, K or U")
        self._add(id, lemma, gloss, tag, text, _SUGGESTIBLE[norm], "register")

    def _add_extension(self, row: list[str]) -> None:
        id, lemma, gloss, _, _, _, tag, text = _exactly(row, 8)
        self._add(id, lemma, gloss, tag, text, True, "extension")

    def _add(
        self,
        id: str,
        lemma: str,
        gloss: str,
        name: str,
        text: str,
        normed: bool,
        source: Provenance,
    ) -> None:
        match = _FORM_ID.fullmatch(id)
        if match is None or ("EXT" in id) != (source == "extension"):
            raise _BadRowError(f"{id!r} is not the id of a form in this file")
        if not lemma or not text:
            raise _BadRowError("the lemma or the form is empty")
        cor, code, variant = match[1], int(match[2]), int(match[3])
        tag = _tag(name, code)
        coded = tag.code == code
        self.uncoded += not coded
        key = (cor, tag.word_class)
        if key not in self.lexemes:
            self.lexemes[key] = Lexeme(0, fold(lemma), tag.word_class, cor, source, gloss=gloss), []
        lexeme, slots = self.lexemes[key]
        slot = Slot(tag, *change(lexeme.lemma, fold(text)), variant, normed, coded)
        slots.append(self._slots.setdefault(slot, slot))

    def _add_sense(self, row: list[str]) -> None:
        if not self._columns:
            if missing := [name for name in _SEM_COLUMNS if name not in row]:
                raise _BadRowError(f"the header lacks the column {missing[0]}")
            self._columns = row
            return
        cells = dict(zip(self._columns, _exactly(row, len(self._columns)), strict=True))
        id, basis, extension, hypernym, related, types, rank = (cells[n] for n in _SEM_COLUMNS)
        if not id.startswith("COR.SEM.") or not re.fullmatch("[0-9]?", rank):
            raise _BadRowError(f"{id!r} with the centrality {rank!r} is not a sense")
        kinds = tuple(dict.fromkeys(re.findall(r"\w+", types)))
        sense = Sense(id, hypernym, tuple(filter(None, related.split("|"))), kinds, int(rank or 0))
        self.senses += ((cor, sense) for cor in _LEMMA_ID.findall(f"{basis} {extension}"))

    def _add_correction(self, row: list[str]) -> None:
        id, lemma, _, wrong = _exactly(row, 4)
        if not id.startswith("COR.SOEGEHJAELP.") or not lemma or not wrong:
            raise _BadRowError("expected an id of COR.SOEGEHJAELP, a lemma, a tag and a form")
        self.corrections.append((fold(wrong), fold(lemma)))


def kind_of(path: Path) -> str:
    """Which of the register's files this is. Its first row tells, whatever it is called."""
    for number, row in _rows(path):
        for beginning, kind in _BEGINNINGS.items():
            if row[0].startswith(beginning):
                return kind
        raise CorlsError(f"{path}, line {number}: not a file of COR, whose rows begin with an id")
    raise CorlsError(f"{path} is empty")


def _rows(path: Path) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(_lines(path), 1):
        if line.strip():
            yield number, [cell.strip() for cell in line.split("\t")]


def _lines(path: Path) -> Iterator[str]:
    pending = ""
    for piece in stream_text(path, SIZE_LIMIT):
        # A CR at the end of a piece may be half of a CRLF, so it waits for the next.
        *lines, pending = re.split(r"\r\n|\n|\r(?!\Z)", pending + piece)
        yield from lines
        if len(pending) > MEGABYTE:
            raise CorlsError(f"{path} has a line too long to be a row of COR")
    yield pending


def _exactly(row: list[str], width: int) -> list[str]:
    if len(row) < width or any(row[width:]):
        raise _BadRowError(f"expected {width} columns separated by tabs, found {len(row)}")
    return row[:width]


def _tag(name: str, code: int) -> Tag:
    """A newer release may add inflections to a known word class; anything else is an error."""
    named, numbered = TAGS.get(name), _TAG_BY_CODE.get(code)
    if named and numbered and named is not numbered:
        raise _BadRowError(f"the tag {name!r} does not go with the code {code:03}")
    word_class = WORD_CLASSES.get(name.partition(".")[0])
    if word_class is None:
        raise _BadRowError(f"{name!r} is not one of COR's tags")
    if numbered and numbered.word_class == word_class:
        return numbered
    return named or TAGS["andet"]

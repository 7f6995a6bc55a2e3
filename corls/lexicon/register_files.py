"""Reading the official register's four kinds of file. A row that does not fit is counted."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice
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
_FORM_ID = re.compile(r"(COR\.\d{5,6}|COR\.EXT\.\d{6})\.((\d{3})\.(\d{2,3}))", re.ASCII)
_LEMMA_ID = re.compile(r"COR\.\d{5,6}|COR\.EXT\.\d{6}", re.ASCII)
_SEM_COLUMNS = (
    "COR.SEM-id", "COR-basis-id", "COR.EXT-id", "overbegreb-tekst", "relaterede-ord",
    "ontologisk-type", "centralitet",
)  # fmt: skip
# Releases up to 1.02 mark the norm with 1 and 0.
_SUGGESTIBLE = {"N": True, "K": True, "U": False, "1": True, "0": False}
# Names from releases up to 1.02, and from the files that are as old.
_OLD_NAMES = {"kolon": "iflerord", "fsubj": "formsubj", "infinitivens": "infmærke"}
_ROWS_TO_TELL_KIND = 20
_LINES_NAMED = 3
_SKIPPED = "skipped"
_OTHER_CODE = "kept with a code that COR 1.5 does not give the tag"
_UNKNOWN_TAG = "kept with an unknown tag"
_UNKNOWN_NORM = "kept with an unknown norm, and so never suggested"
_TAG_BY_CODE = {tag.code: tag for tag in TAGS.values() if tag.code}


class _BadRowError(Exception):
    pass


@dataclass
class Register:
    """What the files say, before it is merged with the embedded lexicon."""

    lexemes: dict[tuple[str, WordClass], tuple[Lexeme, list[Slot]]] = field(default_factory=dict)
    senses: list[tuple[str, Sense]] = field(default_factory=list)
    corrections: list[tuple[str, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    """How many rows of each file were skipped or odd, and where the first of them are."""
    _slots: dict[Slot, Slot] = field(default_factory=dict)
    _columns: list[str] = field(default_factory=list)

    def read(self, path: Path, name: str = "") -> None:
        """Refuses a file in which most rows do not fit. `name` is what the notes call it."""
        add: Callable[[list[str]], str] = {
            "COR": self._add_form,
            "COR.EXT": self._add_extension,
            "COR.SEM": self._add_sense,
            "COR.SOEGEHJAELP": self._add_correction,
        }[kind_of(path)]
        counts: Counter[str] = Counter()
        places: dict[str, list[str]] = {}
        for number, row in _rows(path):
            try:
                oddity, cause = add(row), ""
            except _BadRowError as error:
                oddity, cause = _SKIPPED, f": {error}"
            counts[oddity] += 1
            if oddity and counts[oddity] <= _LINES_NAMED:
                places.setdefault(oddity, []).append(f"line {number}{cause}")
        if 2 * counts[_SKIPPED] > counts.total():
            raise CorlsError(
                f"{path}, {places[_SKIPPED][0]}; "
                f"{counts[_SKIPPED]:,} of its {counts.total():,} rows cannot be read"
            )
        for oddity, lines in places.items():
            rows = f"{counts[oddity]:,} row{'s' * (counts[oddity] > 1)}"
            more = "; …" * (counts[oddity] > len(lines))
            self.notes.append(f"{name or path.name}: {rows} {oddity} ({'; '.join(lines)}{more})")

    def _add_form(self, row: list[str]) -> str:
        """Like the other three, it returns what is odd about a row that it keeps, if anything."""
        id, lemma, gloss, tag, text, norm = _exactly(row, 6)
        oddity = self._add(id, lemma, gloss, tag, text, _SUGGESTIBLE.get(norm, False), "register")
        return oddity if norm in _SUGGESTIBLE else _UNKNOWN_NORM

    def _add_extension(self, row: list[str]) -> str:
        id, lemma, gloss, _, _, _, tag, text = _exactly(row, 8)
        return self._add(id, lemma, gloss, tag, text, True, "extension")

    def _add(
        self,
        id: str,
        lemma: str,
        gloss: str,
        name: str,
        text: str,
        normed: bool,
        source: Provenance,
    ) -> str:
        match = _FORM_ID.fullmatch(id)
        if match is None or ("EXT" in id) != (source == "extension"):
            raise _BadRowError(f"{id!r} is not the id of a form in this file")
        if not lemma or not text:
            raise _BadRowError("the lemma or the form is empty")
        cor, end, code, variant = match[1], match[2], int(match[3]), int(match[4])
        tag, is_known = _tag(name, code)
        key = (cor, tag.word_class)
        if key not in self.lexemes:
            self.lexemes[key] = Lexeme(0, fold(lemma), tag.word_class, cor, source, gloss=gloss), []
        lexeme, slots = self.lexemes[key]
        is_usual = tag.code == code and len(match[4]) == 2 and code and variant
        published = "" if is_usual else end
        slot = Slot(tag, *change(lexeme.lemma, fold(text)), variant, normed, True, published)
        slots.append(self._slots.setdefault(slot, slot))
        return _UNKNOWN_TAG if not is_known else _OTHER_CODE if tag.code != code else ""

    def _add_sense(self, row: list[str]) -> str:
        if not self._columns:
            if missing := [name for name in _SEM_COLUMNS if name not in row]:
                raise _BadRowError(f"the header lacks the column {missing[0]}")
            self._columns = row
            return ""
        cells = dict(zip(self._columns, _exactly(row, len(self._columns)), strict=True))
        id, basis, extension, hypernym, related, types, rank = (cells[n] for n in _SEM_COLUMNS)
        if not id.startswith("COR.SEM.") or not re.fullmatch("([0-9]([|;][0-9])*)?", rank):
            raise _BadRowError(f"{id!r} with the centrality {rank!r} is not a sense")
        kinds = tuple(dict.fromkeys(re.findall(r"\w+", types)))
        centrality = max(map(int, rank[::2]), default=0)
        sense = Sense(id, hypernym, tuple(filter(None, related.split("|"))), kinds, centrality)
        self.senses += ((cor, sense) for cor in _LEMMA_ID.findall(f"{basis} {extension}"))
        return ""

    def _add_correction(self, row: list[str]) -> str:
        id, lemma, _, wrong = _exactly(row, 4)
        if not id.startswith("COR.SOEGEHJAELP.") or not lemma or not wrong:
            raise _BadRowError("expected an id of COR.SOEGEHJAELP, a lemma, a tag and a form")
        self.corrections.append((fold(wrong), fold(lemma)))
        return ""


def kind_of(path: Path) -> str:
    """Which of the register's files this is. Its first rows tell, whatever it is called."""
    first = list(islice(_rows(path), _ROWS_TO_TELL_KIND))
    if not first:
        raise CorlsError(f"{path} is empty")
    kinds = Counter(
        next(kind for beginning, kind in _BEGINNINGS.items() if row[0].startswith(beginning))
        for _, row in first
        if row[0].startswith("COR.")
    )
    if not kinds:
        raise CorlsError(
            f"{path}, line {first[0][0]}: not a file of COR, whose rows begin with an id"
        )
    return kinds.most_common(1)[0][0]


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


@lru_cache(maxsize=1000)
def _tag(name: str, code: int) -> tuple[Tag, bool]:
    """A row's tag, and whether we know it. Codes differ between files, so the name decides."""
    first, dot, rest = name.partition(".")
    first = _OLD_NAMES.get(first, first)
    if first not in WORD_CLASSES:
        raise _BadRowError(f"{name!r} is not one of COR's tags")
    name = first + dot + rest
    if name in TAGS:
        return TAGS[name], True
    # An older file may say less: `talord` for `talord.kard`.
    numbered = _TAG_BY_CODE.get(code)
    if numbered and numbered.name.startswith(name + "."):
        return numbered, True
    return TAGS["andet"], False

"""Writing the SQLite index."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import sqlite_utils

from corls.lexicon import nearby
from corls.lexicon.entries import Sense
from corls.lexicon.paradigms import Slot, encode_slots
from corls.lexicon.records import Record

# Most tables are only ever searched by their first column, so they are stored in that order.
_SCHEMA = """
create table facts (name text primary key, value text);
create table paradigms (number integer primary key, slots text);
create table lexemes (key integer primary key, lemma text, word_class text, cor text,
    provenance text, paired integer, centrality integer, types text, gloss text, final integer,
    paradigm integer);
create table forms (text text, lexeme integer, primary key (text, lexeme)) without rowid;
create table joints (text text, lexeme integer, link text, slot integer, attested integer,
    primary key (text, lexeme)) without rowid;
create table expressions (text text primary key) without rowid;
create table frequencies (word text primary key, zipf real) without rowid;
create table senses (cor text, id text, hypernym text, related text, types text,
    centrality integer, primary key (cor, id)) without rowid;
create table corrections (wrong text, lemma text, primary key (wrong, lemma)) without rowid;
"""


_FUNCTION_WORDS = {
    "article", "pronoun", "preposition", "conjunction", "infinitive-marker", "formal-subject",
}  # fmt: skip


@dataclass
class Contents:
    """All that one index holds."""

    records: list[Record]
    frequencies: Mapping[str, float]
    facts: dict[str, str]
    senses: list[tuple[str, Sense]] = field(default_factory=list)
    corrections: list[tuple[str, str]] = field(default_factory=list)


def write_index(path: Path, contents: Contents, progress: Callable[[float], None]) -> None:
    """Write a new index. The file is private until it is whole, so it needs no journal."""
    # Keys follow this order, and look-ups give forms in the order of their keys.
    records = sorted(contents.records, key=_rank)
    with closing(sqlite_utils.Database(path)) as db:
        db.executescript("pragma journal_mode = off; pragma synchronous = off;" + _SCHEMA)
        db.execute("pragma cache_size = -32000")
        _write_lexemes(db, records)
        progress(0.2)
        offered = _write_forms(db, records, lambda done: progress(0.2 + 0.45 * done))
        _insert(db, "frequencies", 2, contents.frequencies.items())
        _insert(db, "corrections", 2, contents.corrections)
        senses = (
            (cor, s.id, s.hypernym, "|".join(s.related), " ".join(s.types), s.centrality)
            for cor, s in contents.senses
        )
        _insert(db, "senses", 6, senses)
        progress(0.7)
        frequency = contents.frequencies.get
        nearby.build(db.conn, ((word, frequency(word.lower(), 0.0)) for word in offered))
        progress(0.95)
        db.table("lexemes").create_index(["cor"])
        counts = {
            "lexemes": len(records),
            "forms": db.table("forms").count,
            "ids": len({record.lexeme.cor for record in records} - {None}),
        }
        _insert(db, "facts", 2, (contents.facts | counts).items())
        db.conn.commit()


def _rank(record: Record) -> tuple[bool, bool, int]:
    lexeme = record.lexeme
    return lexeme.cor is None, lexeme.word_class not in _FUNCTION_WORDS, -lexeme.centrality


def _insert(
    db: sqlite_utils.Database, table: str, width: int, rows: Iterable[Sequence[Any]]
) -> None:
    """Several times faster than `Table.insert_all`, which inspects every value."""
    if not db.conn.in_transaction:
        db.conn.execute("begin")
    db.conn.executemany(f"insert or ignore into {table} values ({','.join('?' * width)})", rows)


def _write_lexemes(db: sqlite_utils.Database, records: list[Record]) -> None:
    numbers: dict[tuple[Slot, ...], int] = {}
    lexemes, joints = [], []
    for key, (x, slots, stems) in enumerate(records, 1):
        number = numbers.setdefault(slots, len(numbers))
        lexemes.append(
            (key, x.lemma, x.word_class, x.cor, x.provenance, x.paired, x.centrality,
             " ".join(x.types), x.gloss, x.final, number)
        )  # fmt: skip
        for text, link, attested in stems:
            joints.append((text, key, link, _slot_of_stem(text, x.lemma, slots), attested))
    _insert(db, "lexemes", 11, lexemes)
    _insert(db, "joints", 5, joints)
    _insert(db, "paradigms", 2, ((n, encode_slots(slots)) for slots, n in numbers.items()))


def _slot_of_stem(stem: str, lemma: str, slots: tuple[Slot, ...]) -> int:
    """The compounding form with this spelling, else the base form."""
    for position in range(len(slots) - 1, 0, -1):
        slot = slots[position]
        if not slot.tag.compounding:
            break
        if slot.spell(lemma).rstrip("-") == stem.rstrip("-"):
            return position
    return 0


def _write_forms(
    db: sqlite_utils.Database, records: list[Record], progress: Callable[[float], None]
) -> Iterable[str]:
    """Returns the spellings that may be suggested."""
    offered: dict[str, None] = {}
    step = 10_000
    for first in range(0, len(records), step):
        rows = []
        for key, (lexeme, slots, _) in enumerate(records[first : first + step], first + 1):
            lemma, previous = lexeme.lemma, None
            size = len(lemma)
            for tag, cut, ending, _, suggestible, _, _ in slots:
                text = lemma[: size - cut] + ending
                if text != previous:
                    rows.append((text, key))
                    previous = text
                if suggestible and not tag.compounding:
                    offered[text] = None
        _insert(db, "forms", 2, rows)
        progress(first / len(records))
    db.execute("insert or ignore into expressions select text from forms where instr(text, ' ')")
    return offered

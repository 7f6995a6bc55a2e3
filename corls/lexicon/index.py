"""Look-ups in the SQLite index."""

import os
import sqlite3
import threading
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path, PurePath
from typing import Any
from urllib.parse import quote

from corls.common.caching import CACHED_WORDS
from corls.common.errors import CorlsError
from corls.lexicon.entries import Form, Joint, Lexeme, Sense
from corls.lexicon.paradigms import Slot, decode_slots
from corls.lexicon.regular import regular_forms

_LEXEME = (
    "l.key, l.lemma, l.word_class, l.cor, l.provenance, l.paired, l.centrality, l.types, "
    "l.gloss, l.final, l.paradigm"
)
_LONGEST_FIRST_PART = 40


class DamagedIndexError(CorlsError):
    """The index could not be read. `open_lexicon(rebuild=True)` makes a new one."""


def sqlite_uri(path: PurePath) -> str:
    """SQLite refuses a host in a URI, so the server of a UNC path goes into the path."""
    return "file://" + quote(os.fsencode(("/" * (path.drive[1:] == ":")) + path.as_posix()), "/:")


@dataclass
class OwnWords:
    """What the writer's lists add. Their lexemes have negative keys."""

    forms: list[Form] = field(default_factory=list)
    joints: list[Joint] = field(default_factory=list)
    regular: dict[str, Lexeme] = field(default_factory=dict)
    """Those without a model, which take any regular ending."""
    vouched: set[str] = field(default_factory=set)
    """Those that the index has already."""


class Lexicon:
    """A read-only view of one index, and of the writer's own words. Threads may share it."""

    def __init__(self, path: Path, own: OwnWords | None = None) -> None:
        self.path = path
        self.own = own or OwnWords()
        self._own_forms: dict[str, tuple[Form, ...]] = {}
        self._own_paradigms: dict[int, tuple[Form, ...]] = {}
        for form in self.own.forms:
            key = form.lexeme.key
            self._own_forms[form.text] = (*self._own_forms.get(form.text, ()), form)
            self._own_paradigms[key] = (*self._own_paradigms.get(key, ()), form)
        self._own_joints: dict[str, list[Joint]] = {}
        for joint in self.own.joints:
            self._own_joints.setdefault(joint.text + joint.link, []).append(joint)
        try:
            # An index is replaced, never changed, so SQLite may skip its locks.
            self._db = sqlite3.connect(
                f"{sqlite_uri(path.absolute())}?mode=ro&immutable=1",
                uri=True,
                check_same_thread=False,
            )
        except sqlite3.Error as error:
            raise DamagedIndexError(f"cannot open the index {path}: {error}") from error
        self._lock = threading.Lock()
        self.facts: dict[str, str] = dict(self.query("select name, value from facts"))
        """What the index was built from, and how much it holds."""
        self.query("pragma cache_size = -3000")
        self._slots = lru_cache(maxsize=None)(self._read_slots)
        self.forms = lru_cache(maxsize=CACHED_WORDS)(self._find_forms)
        """The forms spelt exactly so, those of central words first."""
        self.frequency = lru_cache(maxsize=CACHED_WORDS)(self._find_frequency)
        """On the Zipf scale, whatever the case: 3 is once in a million words, and 0 is unseen."""

    def is_own(self, text: str) -> bool:
        """Whether a word is in the writer's lists, also if its place gives it a capital."""
        spellings = (text, text[:1].lower() + text[1:])
        forms = (form for one in spellings for form in self.forms(one))
        return any(f.lexeme.key < 0 for f in forms) or not self.own.vouched.isdisjoint(spellings)

    @property
    def own_words(self) -> Iterable[str]:
        return self._own_forms.keys()

    def query(self, sql: str, parameters: Sequence[object] = ()) -> list[Any]:
        """Rows of the index, for the modules of this package."""
        try:
            with self._lock:  # sqlite3's cache of statements is not safe for threads.
                return self._db.execute(sql, parameters).fetchall()
        except UnicodeEncodeError:
            return []  # No word holds a lone surrogate.
        except sqlite3.DatabaseError as error:
            raise DamagedIndexError(
                f"the index {self.path} is damaged ({error}); delete it, and corls builds a new one"
            ) from error

    def lists(self, text: str) -> bool:
        """Whether a form is spelt exactly so. For guesses, which would only crowd the cache."""
        listed = self.query("select 1 from forms where text = ? limit 1", (text,))
        return bool(listed) or text in self._own_forms

    def is_in_cor(self, text: str) -> bool:
        """Whether one of COR's words has a form that is spelt exactly so."""
        return any(form.lexeme.cor for form in self.forms(text))

    def is_normed(self, text: str) -> bool:
        """The same, for a form that may be suggested."""
        return any(form.lexeme.cor and form.suggestible for form in self.forms(text))

    def paradigm(self, lexeme: Lexeme) -> tuple[Form, ...]:
        """Every form of a lexeme, in the order of COR's codes."""
        if lexeme.key < 0:
            return self._own_paradigms.get(lexeme.key, ())
        [(number,)] = self.query("select paradigm from lexemes where key = ?", (lexeme.key,))
        return tuple(slot.form(lexeme) for slot in self._slots(number)[0])

    def lexemes_numbered(self, cor: str) -> tuple[Lexeme, ...]:
        """The lexemes with a COR number such as `COR.40150`."""
        rows = self.query(f"select {_LEXEME} from lexemes l where cor = ?", (cor,))
        return tuple(map(_lexeme, rows))

    def first_parts(self, word: str) -> list[Joint]:
        """Every way in which `word` begins with a first part and its link, longest first."""
        ends = range(min(len(word), _LONGEST_FIRST_PART), 0, -1)
        return self._joints_spelt([word[:end] for end in ends])

    def _joints_spelt(self, starts: Sequence[str]) -> list[Joint]:
        rows = self.query(
            f"select {_LEXEME}, j.text, j.link, j.slot, j.attested from joints j "
            f"join lexemes l on l.key = j.lexeme where j.text in ({','.join('?' * len(starts))})",
            starts,
        )
        joints = [joint for start in starts for joint in self._own_joints.get(start, ())]
        for *row, text, link, slot, attested in rows:
            form = self._slots(row[-1])[0][slot].form(_lexeme(row))
            joints.append(Joint(text.removesuffix(link), link, form, attested))
        joints.sort(key=lambda joint: (-len(joint.text) - len(joint.link), -joint.attested))
        return joints

    def as_first_part(self, text: str) -> list[Joint]:
        """The ways in which all of a text is a first part and its link, the most used first."""
        return self._joints_spelt([text])

    def joints(self, lexeme: Lexeme) -> list[Joint]:
        """A lexeme's spellings as a first part, the most used first."""
        if lexeme.key < 0:
            return [joint for joint in self.own.joints if joint.form.lexeme.key == lexeme.key]
        rows = self.query(
            "select text, link, slot, attested from joints "
            "where text between ?1 and ?1 || 'ÿ' and lexeme = ?2 order by attested desc",
            (lexeme.lemma[0], lexeme.key),
        )
        forms = self.paradigm(lexeme)
        return [Joint(text.removesuffix(link), link, forms[at], n) for text, link, at, n in rows]

    def expressions(self) -> list[str]:
        """Every form that is written with a space, such as `i hvert fald`."""
        return [text for (text,) in self.query("select text from expressions")]

    def senses(self, lexeme: Lexeme) -> tuple[Sense, ...]:
        """COR.SEM's senses; none unless the official register is installed."""
        rows = self.query(
            "select id, hypernym, related, types, centrality from senses where cor = ? order by id",
            (lexeme.cor,),
        )
        return tuple(
            Sense(id, hypernym, tuple(filter(None, related.split("|"))), tuple(types.split()), rank)
            for id, hypernym, related, types, rank in rows
        )

    def corrections(self, wrong: str) -> list[str]:
        """The lemmas that COR.SOEGEHJAELP gives for a spelling; none unless it is installed."""
        rows = self.query("select distinct lemma from corrections where wrong = ?", (wrong,))
        return [lemma for (lemma,) in rows]

    def _find_forms(self, text: str) -> tuple[Form, ...]:
        rows = self.query(
            f"select {_LEXEME} from forms f join lexemes l on l.key = f.lexeme where f.text = ?",
            (text,),
        )
        found = []
        for row in rows:
            lexeme = _lexeme(row)
            for cut, endings in self._slots(row[-1])[1].items():
                stem = lexeme.lemma[: len(lexeme.lemma) - cut]
                if text.startswith(stem):
                    for s in endings.get(text[len(stem) :], ()):
                        found.append(Form(text, s.tag, lexeme, *s[3:]))
        found += self._own_forms.get(text, ())
        return tuple(found or regular_forms(text, self.own.regular))

    def _find_frequency(self, word: str) -> float:
        rows = self.query("select zipf from frequencies where word = ?", (word.lower(),))
        return float(rows[0][0]) if rows else 0.0

    def _read_slots(self, number: int) -> tuple[list[Slot], dict[int, dict[str, list[Slot]]]]:
        [(encoded,)] = self.query("select slots from paradigms where number = ?", (number,))
        slots = decode_slots(encoded)
        by_ending: dict[int, dict[str, list[Slot]]] = {}
        for slot in slots:
            by_ending.setdefault(slot.cut, {}).setdefault(slot.ending, []).append(slot)
        return slots, by_ending


def _lexeme(row: Sequence[Any]) -> Lexeme:
    key, lemma, word_class, cor, provenance, paired, centrality, types, gloss, final, _ = row
    return Lexeme(
        key, lemma, word_class, cor, provenance, bool(paired), centrality,
        tuple(types.split()), gloss, bool(final),
    )  # fmt: skip

"""A cache of results, on disk or in memory. Whatever happens to its file costs only time.

A value is filed under a hash of what it was worked out from, and is scrambled with a second hash of
the same. So the file tells nothing of a text to one who does not have that text.
"""

import hashlib
import json
import os
import sqlite3
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from corls.common.data import data_path
from corls.common.errors import CorlsError
from corls.common.home import cache_folder

LIMIT_ON_DISK, LIMIT_IN_MEMORY = 100_000_000, 12_000_000
"""In bytes. Past the limit, the older half goes."""
_PAGE = 4096
_WAIT_SECONDS = 0.2
_LIBRARIES = ("chardet", "numpy", "onnxruntime", "pyromark", "rapidfuzz", "sentencepiece", "yaml")


class Cache:
    """Threads and processes may share one. Values are what JSON can hold."""

    def __init__(self, path: Path | None = None, limit: int = LIMIT_IN_MEMORY) -> None:
        self._path, self._limit = path, limit
        self._lock = threading.Lock()
        self._db: sqlite3.Connection | None = None

    def get(self, source: str) -> Any:
        """What was stored for this source, or None."""
        key, secret = _hashes(source)
        with self._lock, self._mending():
            for (value,) in self._open().execute("select value from results where key = ?", (key,)):
                plain = _scrambled(value, secret)
                if plain[:8] == _checksum(plain[8:]):
                    return json.loads(plain[8:])
        return None

    def put(self, values: Mapping[str, object]) -> None:
        rows = []
        for source, value in values.items():
            key, secret = _hashes(source)
            plain = json.dumps(value, separators=(",", ":")).encode()
            rows.append((key, _scrambled(_checksum(plain) + plain, secret)))
        with self._lock, self._mending(), self._open() as db:
            db.executemany("insert or replace into results values (?, ?)", rows)
            [(pages,)] = db.execute("pragma page_count")
            [(free,)] = db.execute("pragma freelist_count")
            if (pages - free) * _PAGE > self._limit:
                db.execute("delete from results where rowid <= (select avg(rowid) from results)")

    def _open(self) -> sqlite3.Connection:
        if self._db is None:
            if self._path:
                self._path.parent.mkdir(0o700, parents=True, exist_ok=True)
                self._path.touch(0o600)  # SQLite gives its other files the same mode.
            db = sqlite3.connect(self._path or ":memory:", _WAIT_SECONDS, check_same_thread=False)
            self._db = db
            db.executescript(
                f"pragma page_size = {_PAGE}; pragma journal_mode = wal; pragma synchronous = off;"
                "create table if not exists results (key blob primary key, value blob)"
            )
        return self._db

    @contextmanager
    def _mending(self) -> Iterator[None]:
        """A busy file is passed over. A damaged one is deleted, and memory takes its place."""
        try:
            yield
        except (sqlite3.Error, OSError, TypeError) as error:
            code = getattr(error, "sqlite_errorcode", 0) & 0xFF
            if self._db:
                self._db.close()
            self._db, path = None, self._path
            if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
                return
            self._path, self._limit = None, LIMIT_IN_MEMORY
            for suffix in ("", "-wal", "-shm") if path else ():
                with suppress(OSError):
                    os.remove(f"{path}{suffix}")


def users_cache() -> Cache:
    """The one that the server and the commands share."""
    try:
        return _opened(cache_folder() / "results" / "results.sqlite")
    except CorlsError:
        return Cache()


@cache
def _opened(path: Path) -> Cache:
    return Cache(path, LIMIT_ON_DISK)


@cache
def program_stamp() -> str:
    """Changes with any file of corls or of its data, and with the libraries that shape a result."""
    files = [spec.origin for name in _LIBRARIES if (spec := find_spec(name)) and spec.origin]
    for top in {Path(__file__).parents[1], data_path("grammar"), data_path("lexicon")}:
        for folder, inner, names in os.walk(top):
            inner[:] = set(inner) - {"__pycache__", "_data", "training"}
            files += (os.path.join(folder, name) for name in names)
    stamps = [
        (file, status.st_size, status.st_mtime_ns) for file in files for status in [os.stat(file)]
    ]
    return hashlib.blake2b(repr((sys.version, sorted(stamps))).encode(), digest_size=16).hexdigest()


def _hashes(source: str) -> tuple[bytes, bytes]:
    digest = hashlib.blake2b(source.encode(errors="surrogatepass"), digest_size=48).digest()
    return digest[:16], digest[16:]


def _checksum(data: bytes) -> bytes:
    return hashlib.blake2b(data, digest_size=8).digest()


def _scrambled(data: bytes, secret: bytes) -> bytes:
    """Doing it twice gives the data back."""
    mask = hashlib.shake_256(secret).digest(len(data))
    return (int.from_bytes(data) ^ int.from_bytes(mask)).to_bytes(len(data))

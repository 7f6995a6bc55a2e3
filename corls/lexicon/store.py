"""Finding the index, and building it when it is missing."""

import os
import sqlite3
import time
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path

from corls.data import data_path
from corls.errors import CorlsError
from corls.home import cache_folder
from corls.lexicon import nearby
from corls.lexicon.index import DamagedIndexError, Lexicon
from corls.lexicon.records import EMBEDDED, FREQUENCIES, read_embedded, read_frequencies

FORMAT = 1

Progress = Callable[[float], None]


def open_lexicon(progress: Progress | None = None, *, rebuild: bool = False) -> Lexicon:
    """The lexicon in use. `progress` is called with 0 to 1 only if the index has to be built."""
    path = index_path()
    if not rebuild and path.exists():
        with suppress(DamagedIndexError):
            return Lexicon(path)
    build_index(path, progress or (lambda done: None))
    return Lexicon(path)


def stamp() -> str:
    return index_path().name


def index_path() -> Path:
    return cache_folder() / f"index-{FORMAT}-{_embedded_sum()}.sqlite"


@cache
def _embedded_sum() -> str:
    data = b"".join(data_path(name).read_bytes() for name in (EMBEDDED, FREQUENCIES))
    return f"{zlib.crc32(data + str(nearby.VERSION).encode()):08x}"


def build_index(path: Path, progress: Progress) -> None:
    from corls.lexicon.building import Contents, write_index

    progress(0.0)
    contents = Contents(
        list(read_embedded(data_path(EMBEDDED))),
        read_frequencies(data_path(FREQUENCIES)),
        {"name": "embedded", "register": ""},
    )
    temporary = path.with_suffix(f".{os.getpid()}-{time.monotonic_ns()}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_index(temporary, contents, progress)
        os.replace(temporary, path)
    except (OSError, sqlite3.Error) as error:
        raise CorlsError(f"cannot write the index in {path.parent}: {error}") from error
    finally:
        with suppress(OSError):
            temporary.unlink()
    progress(1.0)

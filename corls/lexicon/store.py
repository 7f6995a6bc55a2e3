"""Finding the index, and building it when it is missing.

An index is named after all that it is made from. So a new release or register never changes a file
that a running server reads, and a name that exists is a whole index.
"""

import gc
import os
import sqlite3
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

from corls.common.data import data_path
from corls.common.errors import CorlsError
from corls.common.home import cache_folder
from corls.lexicon import nearby
from corls.lexicon.index import DamagedIndexError, Lexicon
from corls.lexicon.manifest import Manifest, manifest_path, read_manifest
from corls.lexicon.records import EMBEDDED, FREQUENCIES, read_embedded, read_frequencies

FORMAT = 1
# An editor's private copy of corls may be another release than the one on PATH, with its own index.
_INDEXES_KEPT = 3

Progress = Callable[[float], None]


def open_lexicon(progress: Progress | None = None, *, rebuild: bool = False) -> Lexicon:
    """The lexicon in use. `progress` is called with 0 to 1 only if the index has to be built."""
    if not rebuild and (lexicon := _open(read_manifest())):
        return lexicon
    progress = progress or (lambda done: None)
    progress(0.0)
    with writing():
        # Another process may have done the work while this one waited.
        manifest = read_manifest()
        lexicon = None if rebuild else _open(manifest)
        if lexicon is None:
            for file in manifest.values():
                if not file.path.exists():
                    raise CorlsError(
                        f"the copy of {file.name} is gone from {file.path.parent}; "
                        "import it again, or run `corls lexicon reset`"
                    )
            build_index(manifest, progress, {})
            lexicon = Lexicon(index_path(manifest))
    progress(1.0)
    return lexicon


def stamp() -> object:
    """Changes when another index should be opened."""
    try:
        return manifest_path().read_bytes()
    except OSError:
        return None


def index_path(manifest: Manifest) -> Path:
    sums = " ".join(file.sha256 for _, file in sorted(manifest.items()))
    return (
        cache_folder() / f"index-{FORMAT}-{zlib.crc32(sums.encode(), _embedded_sum()):08x}.sqlite"
    )


@contextmanager
def writing() -> Iterator[None]:
    """Lets one process at a time build or import. The lock ends when the process does."""
    from filelock import FileLock

    folder = cache_folder()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with FileLock(folder / "index.lock"):
            yield
    except (OSError, sqlite3.Error) as error:
        raise CorlsError(
            f"cannot store the lexicon in {folder}: {error}. CORLS_HOME can name another folder"
        ) from error


def build_index(manifest: Manifest, progress: Progress, given: Mapping[str, Path]) -> None:
    """Index the embedded lexicon with the manifest's files. Call it inside `writing`.

    `given` has, by kind, the files of which there is no copy yet.
    """
    files = {given.get(kind, file.path): file.name for kind, file in sorted(manifest.items())}
    path = index_path(manifest)
    temporary = path.with_name("index.tmp")
    temporary.unlink(missing_ok=True)
    # Millions of small values and no cycles: collecting would take a third of the time.
    collecting = gc.isenabled()
    gc.disable()
    try:
        _write(temporary, files, progress)
        with temporary.open("rb+") as file:
            os.fsync(file.fileno())
        temporary.replace(path)
    finally:
        if collecting:
            gc.enable()
        temporary.unlink(missing_ok=True)
    others = sorted(set(path.parent.glob("index-*.sqlite")) - {path}, key=os.path.getmtime)
    for old in others[: 1 - _INDEXES_KEPT]:
        with suppress(OSError):
            old.unlink()


def _write(path: Path, files: Mapping[Path, str], progress: Progress) -> None:
    from corls.lexicon.building import Contents, write_index
    from corls.lexicon.merging import merge
    from corls.lexicon.register_files import Register

    reading = 0.4 if files else 0.1
    register = Register()
    for done, (file, name) in enumerate(files.items(), 1):
        register.read(file, name)
        progress(reading * done / (len(files) + 1))
    records = list(read_embedded(data_path(EMBEDDED)))
    if files:
        records = merge(records, register)
    names = ", ".join(files.values())
    facts = {"name": "register" if files else "embedded", "register": names}
    contents = Contents(
        records,
        read_frequencies(data_path(FREQUENCIES)),
        facts | {"notes": "\n".join(register.notes)},
        register.senses,
        register.corrections,
    )
    del register, records
    write_index(path, contents, lambda done: progress(reading + (1 - reading) * done))


def _open(manifest: Manifest) -> Lexicon | None:
    """A wheel carries the embedded lexicon's index. One that was built here mends that."""
    built = index_path(manifest)
    for path in (built, data_path(built.name)):
        with suppress(DamagedIndexError):
            return Lexicon(path)
    return None


@cache
def _embedded_sum() -> int:
    data = b"".join(data_path(name).read_bytes() for name in (EMBEDDED, FREQUENCIES))
    return zlib.crc32(data, nearby.VERSION)

"""The findings that a workspace's writers have dismissed: `corls-dismissed.txt`.

An entry names a finding by its file, its code and the words around it, and not by its line, so that
edits elsewhere leave it standing. The lines are kept sorted, so that two writers seldom clash.
"""

import os
import re
import unicodedata
from bisect import insort
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from corls.common.errors import CorlsError
from corls.common.messages import Message, message
from corls.document.problem import Problem
from corls.files.lists import change_lines, read_lines

FILE_NAME = "corls-dismissed.txt"

_VERSION = 1
_HEADING = (
    f"# corls-dismissed, version {_VERSION}. On each line: file, check and ⟦finding⟧, with tabs."
)
_VERSION_LINE = re.compile(r"# corls-dismissed, version (\d{1,9})")
_ENTRY = re.compile(r"([^\t]+)\t([a-z]+(?:-[a-z]+)*)\t([^\t]*⟦[^\t]*⟧[^\t]*?)\s*")
_MERGE_MARKER = re.compile(r"([<=>|])\1{6}(?: |$)")
_UNSAFE = re.compile(r"^#|[%\x00-\x1f\x7f\x85\u2028\u2029\ud800-\udfff]")

Key = tuple[str, str]
"""A finding's code and its excerpt."""


class Entry(NamedTuple):
    name: str
    """Of the document, from the folder of the file of dismissals."""
    code: str
    excerpt: str

    def __str__(self) -> str:
        return "\t".join(self)


def key_of(problem: Problem) -> Key:
    return problem.code, problem.excerpt


def files_above(document: Path) -> list[Path]:
    """Every place where a file of dismissals would count, nearest first."""
    return [folder / FILE_NAME for folder in Path(os.path.abspath(document)).parents]


def file_for(document: Path, root: Path) -> Path:
    """Where a dismissal is stored: in the nearest file that exists, or else at the root."""
    return next(filter(os.path.exists, files_above(document)), root / FILE_NAME)


def name_in(file: Path, document: Path) -> str:
    relative = Path(os.path.abspath(document)).relative_to(file.parent).as_posix()
    name = unicodedata.normalize("NFC", relative)
    return _UNSAFE.sub(lambda unsafe: f"%{ord(unsafe[0]):02X}", name)


def read_entries(file: Path) -> tuple[list[Entry], list[Message]]:
    """The entries, and a message for each line that is none. Both sides of a merge count."""
    try:
        lines = read_lines(file)
    except OSError as error:
        cause = error.strerror or str(error)
        return [], [message("dismissals.unreadable", path=str(file), cause=cause)]
    entries, problems = [], []
    for number, line in enumerate(lines, 1):
        if entry := _entry(line):
            entries.append(entry)
        elif _is_newer(line):
            problems.append(message("dismissals.newer", path=str(file), line=number))
        elif line.strip() and not line.startswith("#"):
            fault = "merge" if _MERGE_MARKER.match(line) else "bad-line"
            problems.append(message(f"dismissals.{fault}", path=str(file), line=number))
    return entries, problems


class Dismissals:
    """Reads each file once, and again when it has changed."""

    def __init__(self) -> None:
        self._files: dict[Path, tuple[object, dict[str, set[Key]], list[Message]]] = {}

    def of(self, document: Path) -> tuple[frozenset[Key], list[Message]]:
        keys: set[Key] = set()
        problems: list[Message] = []
        for file in files_above(document):
            try:
                status = os.stat(file)
            except (OSError, ValueError):
                continue
            stamp = status.st_mtime_ns, status.st_size, status.st_ino
            if file not in self._files or self._files[file][0] != stamp:
                entries, faults = read_entries(file)
                self._files[file] = stamp, {}, faults
                for entry in entries:
                    self._files[file][1].setdefault(entry.name, set()).add(entry[1:])
            _, by_name, faults = self._files[file]
            keys |= by_name.get(name_in(file, document), set())
            problems += faults
        return frozenset(keys), problems


def dismiss(file: Path, entries: Iterable[Entry]) -> bool:
    """Add entries. Every line that is there stays, also a damaged one."""

    def add(lines: list[str]) -> list[str]:
        if any(map(_is_newer, lines)):
            raise CorlsError(f"cannot change {file}: a newer corls wrote it")
        new = set(entries).difference(map(_entry, lines))
        if not new:
            return lines
        first = next((at for at, line in enumerate(lines) if not line.startswith("#")), len(lines))
        body = lines[first:]
        for line in sorted(map(str, new)):
            insort(body, line)
        return [*(lines[:first] or [_HEADING]), *body]

    return change_lines(file, add)


def restore(file: Path, *entries: Entry) -> bool:
    gone = set(entries)
    return change_lines(file, lambda lines: [line for line in lines if _entry(line) not in gone])


def replace(document: Path, root: Path, new: Iterable[Key], old: Iterable[Key] = ()) -> Path:
    """Dismiss findings of one document, in place of others. Returns the file that has them."""
    file = file_for(document, root)
    name = name_in(file, document)
    dismiss(file, (Entry(name, *key) for key in new))
    if gone := [Entry(name, *key) for key in old]:
        restore(file, *gone)
    return file


def move(old: Path, new: Path) -> None:
    """Let the entries of a document, or of those in a folder, follow it to its new name."""
    for file in filter(os.path.exists, set(files_above(old)).intersection(files_above(new))):
        before, after = name_in(file, old), name_in(file, new)
        moved = [e for e in read_entries(file)[0] if f"{e.name}/".startswith(f"{before}/")]
        if moved and before != after:
            dismiss(file, (e._replace(name=after + e.name[len(before) :]) for e in moved))
            restore(file, *moved)


def _entry(line: str) -> Entry | None:
    found = None if line.startswith("#") else _ENTRY.fullmatch(unicodedata.normalize("NFC", line))
    return Entry(*found.groups()) if found else None


def _is_newer(line: str) -> bool:
    found = _VERSION_LINE.match(line)
    return found is not None and int(found[1]) > _VERSION

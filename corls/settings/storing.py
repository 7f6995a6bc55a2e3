"""Changing a file under a lock, so that it is always whole and keeps its mode and its encoding."""

import os
import re
import stat
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from corls.common.errors import CorlsError
from corls.common.home import config_folder
from corls.text.decoding import MEGABYTE, SIZE_LIMIT, Encoding, detect_encoding

_LOCK_SECONDS = 10


def change_file(path: Path, edit: Callable[[bytes], bytes], within: Path | None = None) -> bool:
    """Returns whether it changed. A missing file reads as empty. See `leads_outside`."""
    if leads_outside(path, within):
        raise CorlsError(f"cannot change {path}: it is a link that leads out of the workspace")
    target = Path(os.path.realpath(path))  # A file that is a link stays one.
    with _locked(target, path):
        data = _bytes_of(target)
        edited = edit(data)
        if edited != data:
            _replace(target, edited)
        return edited != data


def remove_file(path: Path) -> None:
    if os.path.lexists(path):
        with _locked(path, path):
            path.unlink(missing_ok=True)


def leads_outside(path: Path, within: Path | None = None) -> bool:
    """Whether it is, or links to, a file outside a folder, by default its own.

    Whoever made a repository chose its links, so they must not get at the user's other files. The
    user's own settings and lists may lead anywhere.
    """
    if Path(os.path.abspath(path)).is_relative_to(os.path.abspath(config_folder())):
        return False
    target, folder = Path(os.path.realpath(path)), os.path.realpath(within or path.parent)
    return not target.is_relative_to(folder) or ".git" in target.relative_to(folder).parts


@contextmanager
def _locked(target: Path, name: Path) -> Iterator[None]:
    """The system's own lock, which ends with its holder."""
    from filelock import FileLock, Timeout

    lock = _beside(target, "lock")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(lock, timeout=_LOCK_SECONDS):
            try:
                yield
            finally:
                # It must not litter a workspace. On Windows the library removes it afterwards.
                with suppress(OSError):
                    lock.unlink()
    except Timeout as error:
        raise CorlsError(f"cannot change {name}: another program holds its lock") from error
    except OSError as error:
        raise CorlsError(f"cannot change {name}: {error.strerror or error}") from error


def read_lines(path: Path) -> list[str]:
    """The lines of a list; none if it is missing. Raises `OSError`."""
    return _decoded(_bytes_of(path))[0]


def change_lines(path: Path, edit: Callable[[list[str]], list[str]]) -> bool:
    """Every byte of the lines that stay is kept."""

    def edit_bytes(data: bytes) -> bytes:
        lines, ending, encoding = _decoded(data)
        if (edited := edit(lines)) == lines:
            return data
        text = "".join(line + ending for line in edited)
        return encoding.mark + text.encode(encoding.codec, encoding.errors)

    return change_file(path, edit_bytes)


def _decoded(data: bytes) -> tuple[list[str], str, Encoding]:
    encoding = detect_encoding(data)
    if not encoding.is_wide:
        # New lines are written as UTF-8, which holds any letter.
        encoding = encoding._replace(codec="utf-8")
    try:
        text = data.removeprefix(encoding.mark).decode(encoding.codec, encoding.errors)
    except UnicodeError as error:
        raise OSError(f"not valid {encoding.codec}") from error
    lines = re.split("\r\n|\n|\r", text)
    ending = "\r\n" if "\r\n" in text else "\n"
    return (lines if lines[-1] else lines[:-1]), ending, encoding


def _bytes_of(path: Path) -> bytes:
    try:
        status = path.stat()
    except FileNotFoundError:
        return b""
    if not stat.S_ISREG(status.st_mode):
        raise OSError("it is not a regular file")
    if status.st_size > SIZE_LIMIT:
        raise OSError(f"it is larger than {SIZE_LIMIT // MEGABYTE} MB")
    with path.open("rb") as file:
        # The system's own files claim to be empty, and may never end.
        return file.read() if status.st_size else b""


def _beside(target: Path, suffix: str) -> Path:
    # A long name leaves no room for more letters.
    return target.with_name(f".{target.name[-50:]}.{suffix}")


def _replace(target: Path, data: bytes) -> None:
    if target.exists() and not (os.access(target, os.W_OK) and target.stat().st_mode & 0o222):
        raise PermissionError("it is read-only")
    draft = _beside(target, "new")
    draft.unlink(missing_ok=True)
    try:
        with draft.open("xb") as file:
            if target.exists():
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)

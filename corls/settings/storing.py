"""Changing a file under a lock, so that it is always whole and keeps its mode and its encoding."""

import os
import re
import stat
from collections.abc import Callable
from pathlib import Path

from corls.common.errors import CorlsError
from corls.text.decoding import Encoding, detect_encoding

_LOCK_SECONDS = 10


def change_file(path: Path, edit: Callable[[bytes], bytes]) -> bool:
    """Returns whether it changed. A missing file reads as empty."""
    from filelock import SoftFileLock, Timeout

    target = Path(os.path.realpath(path))  # A file that is a link stays one.
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        # This kind of lock leaves no file in the workspace, and is broken if its holder dies.
        with SoftFileLock(_beside(target, "lock"), timeout=_LOCK_SECONDS):
            data = _bytes_of(target)
            edited = edit(data)
            if edited != data:
                _replace(target, edited)
            return edited != data
    except Timeout as error:
        raise CorlsError(f"cannot change {path}: another program holds its lock") from error
    except OSError as error:
        raise CorlsError(f"cannot change {path}: {error.strerror or error}") from error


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
        if not stat.S_ISREG(path.stat().st_mode):
            raise OSError("it is not a regular file")
        return path.read_bytes()
    except FileNotFoundError:
        return b""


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

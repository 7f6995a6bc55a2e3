"""Changing a file under a lock, so that it is always whole and keeps all but its text."""

import os
import shutil
import stat
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from corls.common.errors import CorlsError
from corls.common.home import config_folder
from corls.text.decoding import MEGABYTE, SIZE_LIMIT

_LOCK_SECONDS = 10


def change_file(path: Path, edit: Callable[[bytes], bytes], within: Path | None = None) -> bool:
    """Returns whether it changed. A missing file reads as empty. See `leads_outside`."""
    if leads_outside(path, within):
        raise CorlsError(f"cannot change {path}: it is a link that leads out of the workspace")
    target = Path(os.path.realpath(path))  # A file that is a link stays one.
    with _locked(target, path):
        data = bytes_of(target)
        edited = edit(data)
        if edited != data:
            _replace(target, edited, is_document=within is not None)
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


def bytes_of(path: Path) -> bytes:
    """A missing file has none. Raises `OSError`."""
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


def is_read_only(path: Path) -> bool:
    return path.exists() and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222)


def _replace(target: Path, data: bytes, *, is_document: bool) -> None:
    if is_read_only(target):
        raise PermissionError("it is read-only")
    draft = _beside(target, "new")
    draft.unlink(missing_ok=True)
    try:
        with draft.open("xb") as file:
            is_alike = not target.exists() or _make_alike(draft, target, is_document)
            _write(file, data)
        if is_alike:
            draft.replace(target)
            return
        own = target.open("r+b")
    except BaseException:
        draft.unlink(missing_ok=True)
        raise
    # Only the file itself has its other names and its owner. The draft stays if this fails.
    with own:
        _write(own, data)
    draft.unlink()


def _write(file: BinaryIO, data: bytes) -> None:
    file.write(data)
    file.truncate()
    file.flush()
    os.fsync(file.fileno())


def _make_alike(draft: Path, target: Path, is_document: bool) -> bool:
    """Whether the draft could be given all that the target has, so that it can take its place."""
    status = target.stat()
    try:
        draft.chmod(stat.S_IMODE(status.st_mode))
        if hasattr(os, "chown"):
            os.chown(draft, status.st_uid, status.st_gid)
        shutil.copystat(target, draft)
        # Only on Linux can Python see the tags and access lists that a document may have.
        is_known = hasattr(os, "listxattr")
        is_alike = _attributes(draft) == _attributes(target) if is_known else not is_document
    except OSError:
        return False
    return is_alike and status.st_nlink == 1


def _attributes(path: Path) -> dict[str, bytes]:
    return {name: os.getxattr(path, name) for name in os.listxattr(path)}

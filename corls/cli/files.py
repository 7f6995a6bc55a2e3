"""The files named on the command line."""

import argparse
import io
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, NamedTuple

from corls.common.errors import CorlsError
from corls.text.decoding import (
    MEGABYTE,
    SIZE_LIMIT,
    TooLargeError,
    chunks_of,
    decode_stream,
    read_bytes,
    stream_text,
)
from corls.text.formats import format_of, format_of_script, is_known, is_packed
from corls.text.prose import Format

STDIN = "-"
_LONGEST_SHEBANG = 128


class Input(NamedTuple):
    """A file or standard input."""

    path: str
    name: str
    """What it is called in the output. It gives the format and the settings."""
    limit: int | None

    @property
    def format(self) -> Format:
        return format_of(os.path.abspath(self.name)) or self._script_format() or "text"

    @property
    def is_known(self) -> bool:
        """Whether it is not just read as plain text for want of a better format."""
        return self.name == STDIN or is_known(self.name) or self.format != "text"

    def _script_format(self) -> Format | None:
        # Anything but a regular file can be read only once.
        if self.path == STDIN or not os.path.isfile(self.path):
            return None
        try:
            with open(self.path, encoding="utf-8", errors="replace") as file:
                return format_of_script(file.readline(_LONGEST_SHEBANG))
        except OSError:
            return None

    @property
    def is_read_only(self) -> bool:
        """Whether its text is not the file's own characters, so that no fix can be written."""
        return is_packed(self.name)

    def size(self) -> int | None:
        """In bytes, if that is known before it is read."""
        try:
            status = os.stat(0 if self.path == STDIN else self.path)
        except OSError:
            return 0
        return status.st_size if stat.S_ISREG(status.st_mode) else None

    def pieces(self) -> Iterator[str]:
        with self._limited() as limit:
            if self.is_read_only:
                yield _read_packed(self.path, self.name, limit)
            else:
                yield from stream_input(self.path, limit)

    def data(self) -> bytes:
        with self._limited() as limit:
            if self.path == STDIN:
                return b"".join(chunks_of(_standard_input(), "standard input", limit))
            return read_bytes(Path(self.path), limit)

    @contextmanager
    def _limited(self) -> Iterator[int | None]:
        try:
            # A pipe of plain text is a corpus, and is held whole only to be fixed.
            yield None if self.path == STDIN and self.format == "text" else self.limit
        except TooLargeError as error:
            raise CorlsError(f"{error}; --max-size 0 lifts the limit") from error


def add_input_arguments(parser: argparse.ArgumentParser) -> None:
    """The options that `input_of` reads."""
    parser.add_argument(
        "--stdin-filename",
        metavar="NAME",
        help="treat standard input as this file, for its format and its settings",
    )
    parser.add_argument(
        "--max-size",
        type=count,
        default=SIZE_LIMIT // MEGABYTE,
        metavar="MB",
        help="refuse a larger file; 0 for no limit (default: %(default)s)",
    )


def input_of(path: str, arguments: argparse.Namespace) -> Input:
    name = (arguments.stdin_filename or STDIN) if path == STDIN else path
    return Input(path, name, arguments.max_size * MEGABYTE or None)


def count(text: str) -> int:
    """The type of an option that takes a whole number from 0."""
    if not (text.isascii() and text.isdigit()):
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 0")
    return int(text)


def read_input(path: str | Path) -> str:
    """The text of a file, or of standard input for `-`."""
    if is_packed(str(path)):
        return _read_packed(str(path), str(path), SIZE_LIMIT)
    return "".join(stream_input(path, SIZE_LIMIT))


def stream_input(path: str | Path, limit: int | None = None) -> Iterator[str]:
    """The same in pieces, which may end anywhere."""
    if str(path) != STDIN:
        return stream_text(Path(path), limit)
    return decode_stream(_standard_input(), "standard input", limit)


def _standard_input() -> BinaryIO:
    if sys.stdin is None:
        raise CorlsError("cannot read standard input: it is closed")
    return sys.stdin.buffer


def _read_packed(path: str, name: str, limit: int | None) -> str:
    from corls.text.office import read_office

    try:
        if path != STDIN:
            with open(path, "rb") as file:
                return read_office(file, name, limit)
        data = _standard_input().read(-1 if limit is None else limit + 1)
    except OSError as error:
        raise CorlsError(f"cannot read {name}: {error.strerror or error}") from error
    if limit is not None and len(data) > limit:
        raise TooLargeError(name, limit)
    return read_office(io.BytesIO(data), name, limit)

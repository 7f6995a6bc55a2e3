"""The files named on the command line."""

import argparse
import os
import stat
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from corls.common.errors import CorlsError
from corls.text.decoding import MEGABYTE, SIZE_LIMIT, TooLargeError, decode_stream, stream_text
from corls.text.formats import format_of, is_packed
from corls.text.prose import Format

STDIN = "-"


class Input(NamedTuple):
    """A file or standard input."""

    path: str
    name: str
    """What it is called in the output. It gives the format and the settings."""
    limit: int | None

    @property
    def format(self) -> Format:
        return format_of(self.name) or "text"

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
        # A pipe of plain text is a corpus, and is never held whole.
        limit = None if self.path == STDIN and self.format == "text" else self.limit
        try:
            yield from stream_input(self.path, limit)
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
    return "".join(stream_input(path, SIZE_LIMIT))


def stream_input(path: str | Path, limit: int | None = None) -> Iterator[str]:
    """The same in pieces, which may end anywhere."""
    if str(path) != STDIN:
        return stream_text(Path(path), limit)
    if sys.stdin is None:
        raise CorlsError("cannot read standard input: it is closed")
    return decode_stream(sys.stdin.buffer, "standard input", limit)

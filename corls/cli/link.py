"""`corls link`: ids for another parser's output. Every other byte is written as it was read."""

import argparse
import codecs
import io
import sys
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from corls.cli.files import STDIN
from corls.cli.session import open_index
from corls.common.errors import CorlsError
from corls.linking.annotations import add_ids
from corls.linking.foreign import ForeignLinker
from corls.linking.tag_filter import TagFilter
from corls.morphology.readings import Morphology
from corls.text.decoding import HEAD, chunks_of, detect_encoding, read_text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", metavar="PATH", help="CoNLL-U or CG output, or - for stdin")
    parser.add_argument(
        "--filter", type=Path, metavar="FILE", help="rows to add to the built-in tag filter"
    )


def run(arguments: argparse.Namespace) -> int:
    tag_filter = TagFilter()
    if arguments.filter:
        tag_filter.extend(read_text(arguments.filter), str(arguments.filter))
    name = "standard input" if arguments.path == STDIN else arguments.path
    with _open(arguments.path) as file:
        sample = file.read(HEAD)
        # A byte order mark is read as a character, and so written again.
        encoding = detect_encoding(sample, name)
        codec, errors = encoding.codec, encoding.errors
        chunks = chain([sample], chunks_of(file, name))
        linker = ForeignLinker(Morphology(open_index()))
        try:
            lines = _lines(codecs.iterdecode(chunks, codec, errors))
            for line in add_ids(lines, name, linker, tag_filter):
                sys.stdout.buffer.write(line.encode(codec, errors))
        except UnicodeError as error:
            raise CorlsError(f"{name} is not valid {codec}: {error}") from error
    return 0


def _open(path: str) -> AbstractContextManager[BinaryIO]:
    if path == STDIN:
        return nullcontext(sys.stdin.buffer)
    try:
        return Path(path).open("rb")
    except OSError as error:
        raise CorlsError(f"cannot read {path}: {error.strerror or error}") from error


def _lines(pieces: Iterable[str]) -> Iterator[str]:
    """Lines with their ends. Only CR and LF end a line; U+2028 may be a token."""
    pending: list[str] = []
    for piece in pieces:
        pending.append(piece)
        if "\n" in piece or "\r" in piece:
            *whole, rest = io.StringIO("".join(pending), newline="")
            yield from whole
            pending = [rest]
    yield from io.StringIO("".join(pending), newline="")

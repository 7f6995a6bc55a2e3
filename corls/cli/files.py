"""The files named on the command line."""

import sys
from collections.abc import Iterator
from pathlib import Path

from corls.text.decoding import SIZE_LIMIT, decode_stream, stream_text

STDIN = "-"


def read_input(path: str | Path) -> str:
    """The text of a file, or of standard input for `-`."""
    return "".join(stream_input(path, SIZE_LIMIT))


def stream_input(path: str | Path, limit: int | None = None) -> Iterator[str]:
    """The same in pieces, which may end anywhere."""
    if str(path) == STDIN:
        return decode_stream(sys.stdin.buffer, "standard input", limit)
    return stream_text(Path(path), limit)

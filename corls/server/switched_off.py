"""The files that the writer has switched checking off for. Each has a small file of its own."""

import os
from pathlib import Path

from corls.files.names import file_about
from corls.files.storing import change_file, remove_file


def mark_of(uri: str) -> Path:
    """The document is switched off while this file exists."""
    return file_about(uri, "switched-off")


def is_switched_off(uri: str) -> bool:
    return os.path.exists(mark_of(uri))


def switch(uri: str, *, on: bool) -> None:
    if on:
        remove_file(mark_of(uri))
    else:
        note = f"# Version 1. Checking is off in {uri!a}\n".encode("ascii")
        change_file(mark_of(uri), lambda _: note)

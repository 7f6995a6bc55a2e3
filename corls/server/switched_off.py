"""The files that the writer has switched checking off for. Each has a small file of its own."""

import os
from pathlib import Path

from corls.settings.names import files_about
from corls.settings.storing import change_file, remove_file


def marks_of(uri: str) -> list[Path]:
    """The document is switched off while one of these files exists."""
    return files_about(uri, "switched-off")


def is_switched_off(uri: str) -> bool:
    return any(map(os.path.exists, marks_of(uri)))


def switch(uri: str, *, on: bool) -> None:
    if on:
        for mark in marks_of(uri):
            remove_file(mark)
    else:
        note = f"# Version 1. Checking is off in {uri!a}\n".encode("ascii")
        change_file(marks_of(uri)[0], lambda _: note)

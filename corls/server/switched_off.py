"""The files that the writer has switched checking off for.

Each has a small file of its own, so that two editors never write to the same one.
"""

from pathlib import Path

from corls.common.errors import CorlsError
from corls.common.home import config_folder
from corls.lexicon.word_lists import ignored_list


def mark_of(uri: str) -> Path:
    """The file that exists while the document is switched off."""
    return config_folder() / "switched-off" / ignored_list(uri).name


def switch(uri: str, *, on: bool) -> None:
    mark = mark_of(uri)
    try:
        if on:
            mark.unlink(missing_ok=True)
        else:
            mark.parent.mkdir(parents=True, exist_ok=True)
            mark.write_text(f"# Version 1. Checking is off in {uri!a}\n", encoding="ascii")
    except OSError as error:
        raise CorlsError(f"cannot change {mark}: {error.strerror or error}") from error

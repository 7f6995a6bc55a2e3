"""What is stored about a file follows it when it, or its folder, gets another name."""

import os

from corls.lexicon.word_lists import ignore_in_file, ignored_in_file, ignored_list
from corls.server.buffer import path_of
from corls.server.switched_off import mark_of, switch


def follow_rename(old: str, new: str) -> None:
    """Both are URIs, and the file has the new one already."""
    path = path_of(new)
    if ignored_list(old) == ignored_list(new):
        return
    _follow(old, new)
    for folder, _, names in os.walk(path) if path else ():
        for name in names:
            rest = (path / folder / name).as_uri().removeprefix(path.as_uri()) if path else ""
            _follow(old + rest, new + rest)


def _follow(old: str, new: str) -> None:
    if words := ignored_in_file(old):
        for word in sorted(words):
            ignore_in_file(new, word)
        ignored_list(old).unlink()
    if mark_of(old).exists():
        switch(new, on=False)
        switch(old, on=True)

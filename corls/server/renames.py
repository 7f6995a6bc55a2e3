"""What is stored about a file follows it when it, or its folder, gets another name."""

import os
from pathlib import Path

from corls.document import dismissals
from corls.files.storing import remove_file
from corls.lexicon.word_lists import ignore_in_file, ignored_in_file, ignored_list
from corls.server.buffer import path_of
from corls.server.switched_off import is_switched_off, switch


def follow_rename(old: str, new: str) -> None:
    """Both are URIs, and the file has the new one already."""
    _follow(old, new)
    before, after = path_of(old), path_of(new)
    if not (before and after):
        return
    dismissals.move(before, after)
    for folder, _, names in os.walk(after):
        for name in names:
            rest = Path(folder, name).as_uri().removeprefix(after.as_uri())
            _follow(old + rest, new + rest)


def _follow(old: str, new: str) -> None:
    if ignored_list(old) == ignored_list(new):
        return
    if words := ignored_in_file(old):
        for word in sorted(words):
            ignore_in_file(new, word)
        remove_file(ignored_list(old))
    if is_switched_off(old):
        switch(new, on=False)
        switch(old, on=True)

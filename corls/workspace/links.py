"""The headings that a workspace's files link to."""

import os
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from corls.common.errors import CorlsError
from corls.text.decoding import read_text
from corls.text.formats import format_of, may_have_links
from corls.text.links import linked_names
from corls.workspace.folders import files_in


def linked_in(root: Path) -> frozenset[str]:
    """Also the files that are not checked count, as their links would break all the same."""
    names: set[str] = set()
    for path in files_in(str(root), may_have_links, hidden=True):
        with suppress(OSError, CorlsError):
            if isinstance(path, str):
                status = os.stat(path)
                names |= _linked_from(path, (status.st_mtime_ns, status.st_size))
    return frozenset(names)


@lru_cache(maxsize=20_000)
def _linked_from(path: str, stamp: object) -> set[str]:
    return linked_names(read_text(Path(path)), format_of(path) or "text")

"""The patterns of files to leave unchecked."""

import re
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from corls.settings.files import absolute

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec


class Patterns(NamedTuple):
    """Lines as in a `.gitignore` that stands in `folder`. Without a folder they apply anywhere."""

    folder: Path | None
    lines: tuple[str, ...]

    def verdict(self, path: Path, is_folder: bool = False) -> bool | None:
        """Whether an absolute path is ignored, or None if no line speaks of it."""
        base = self.folder or Path(path.anchor)
        if path == base or not path.is_relative_to(base):
            return None
        name = path.relative_to(base).as_posix() + "/" * is_folder
        return _compiled(self.lines).check_file(name).include


def is_ignored(layers: tuple[Patterns, ...], path: Path, is_folder: bool = False) -> bool:
    """The last layer that speaks of the path decides."""
    for patterns in reversed(layers):
        verdict = patterns.verdict(absolute(path), is_folder)
        if verdict is not None:
            return verdict
    return False


def is_pattern(line: str) -> bool:
    """Whether a line is valid in a `.gitignore`."""
    try:
        _compiled((line,))
    except (ValueError, re.error):
        return False
    return True


@lru_cache(maxsize=256)
def _compiled(lines: tuple[str, ...]) -> "GitIgnoreSpec":
    from pathspec import GitIgnoreSpec

    return GitIgnoreSpec.from_lines(lines)

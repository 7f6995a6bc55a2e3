"""An index and settings, in a form that can be sent to another process and opened there."""

import os
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from corls.common.messages import Message
from corls.files.cache import users_cache
from corls.lexicon.index import Lexicon
from corls.lexicon.own_words import with_own_words
from corls.pipeline.sentence import Pipeline
from corls.pipeline.workspace import own_word_lists
from corls.settings import Settings

if TYPE_CHECKING:
    from corls.document.engine import Engine


class _Words(NamedTuple):
    """All that a pipeline depends on."""

    index_path: Path
    lists: tuple[Path, ...]
    versions: tuple[tuple[int, int] | None, ...]


class Setup(NamedTuple):
    """Equal set-ups in one process share their pipeline, and so its caches."""

    words: _Words
    settings: Settings
    uses_disk: bool = False
    """Whether results are kept in the user's cache, and not only in memory."""

    @classmethod
    def of(cls, index: Path, settings: Settings) -> "Setup":
        lists = own_word_lists(settings)
        return cls(_Words(index, lists, tuple(map(_version, (index, *lists)))), settings)

    def word_list_problems(self) -> list[Message]:
        return _lexicon(self.words)[1]

    def pipeline(self) -> Pipeline:
        return _pipeline(self.words)

    def engine(self) -> "Engine":
        return _engine(self)


def _version(path: Path) -> tuple[int, int] | None:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


@lru_cache(maxsize=2)
def _lexicon(words: _Words) -> tuple[Lexicon, list[Message]]:
    return with_own_words(Lexicon(words.index_path), words.lists)


@lru_cache(maxsize=2)
def _pipeline(words: _Words) -> Pipeline:
    return Pipeline(_lexicon(words)[0])


@lru_cache(maxsize=2)
def _engine(setup: Setup) -> "Engine":
    from corls.document.engine import Engine  # Annotating needs none of the checks.

    return Engine(setup.pipeline(), setup.settings, users_cache() if setup.uses_disk else None)

"""What the writers have said is not to be reported."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from corls.document.dismissals import FILE_NAME, Key, key_of
from corls.document.problem import Problem
from corls.lexicon.word_lists import user_list, workspace_list
from corls.settings import Settings
from corls.text.tokens import fold


class Exemptions(NamedTuple):
    """Those of one document."""

    words: frozenset[str] = frozenset()
    dismissed: frozenset[Key] = frozenset()

    @classmethod
    def of(cls, words: Iterable[str], dismissed: frozenset[Key] = frozenset()) -> "Exemptions":
        return cls(frozenset(fold(word).lower() for word in words), dismissed)

    def cover(self, problem: Problem) -> bool:
        is_spelling = bool(self.words) and problem.code.startswith("spelling")
        is_ignored = is_spelling and fold(problem.prose).lower() in self.words
        return is_ignored or key_of(problem) in self.dismissed


NONE = Exemptions()


def is_own_file(path: Path, settings: Settings) -> bool:
    """Whether it is a word list or the dismissed findings, which are full of errors on purpose."""
    lists = (user_list(), workspace_list(path.parent), *settings.word_lists)
    return path in lists or path.name == FILE_NAME

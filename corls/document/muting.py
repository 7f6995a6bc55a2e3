"""What a document itself silences: by `corls: off` comments, and by its identifiers."""

from functools import cache, partial
from itertools import takewhile

from corls.checks.rules import RULES
from corls.document.problem import Problem, overlaps
from corls.settings.values import covers
from corls.text.source import Concerns, Source


def is_muted(source: Source, problem: Problem, offset: int = 0) -> bool:
    """`offset` is where the problem's own offsets count from."""
    is_about_a_word = problem.code.startswith(("spelling", "capital"))
    if source.has_names and is_about_a_word and source.is_name(problem.prose):
        return True
    return overlaps(
        source.muted(_concerning(problem.code)), offset + problem.start, offset + problem.end
    )


@cache
def _concerning(code: str) -> Concerns:
    return partial(_concerns, code)


def _concerns(code: str, words: tuple[str, ...]) -> bool:
    """The names come first. Any other word begins the writer's reason."""
    names = list(takewhile(lambda word: any(covers(word, known) for known in RULES), words))
    return not names or any(covers(name, code) for name in names)

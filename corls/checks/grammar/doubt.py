"""Signs that the analysis around a place cannot be trusted."""

from collections.abc import Sequence

from corls.checks.grammar.words import is_unknown
from corls.syntax.analysis import Analysis
from corls.tagging.word import Word


def is_murky(words: Sequence[Word], index: int) -> bool:
    """Whether a misspelt or foreign word near a place may have misled the parser."""
    near = words[max(0, index - 2) : index + 2]
    return any(is_unknown(word) and word.token.form.islower() for word in near)


def is_broken(analysis: Analysis, start: int, end: int) -> bool:
    """Whether some of these words needed an error rule or fit nowhere."""
    return any(start <= phrase.start < end for phrase in analysis.fragments) or any(
        start <= mistake.word < end for mistake in analysis.mistakes
    )

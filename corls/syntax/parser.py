"""From words to analyses of the sentence."""

from collections.abc import Sequence
from typing import NamedTuple

from corls.tagging.word import Word


class Analysis(NamedTuple):
    weight: float


def parse(words: Sequence[Word], *, every: bool = False) -> tuple[Analysis, ...]:
    """The lightest analysis, or with `every` all that are as well-formed, best first. Never empty."""
    return (Analysis(0),)

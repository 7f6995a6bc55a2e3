"""From the words of a sentence to their COR ids."""

from collections.abc import Sequence
from typing import NamedTuple

from corls.lexicon.entries import Form
from corls.morphology.reading import Part
from corls.morphology.readings import Morphology
from corls.tagging.word import Word


class Link(NamedTuple):
    """What one token is linked to."""

    form: Form | None = None
    """The word's own entry. Its `id` is None for a word outside COR."""
    parts: tuple[Part, ...] = ()
    """The top split of a compound, also of one that has an id of its own."""
    rivals: tuple[Form, ...] = ()
    """Homographs that could not be ruled out. If there are any, `form` is in doubt."""
    expression: Form | None = None
    """The multi-word expression that the token is part of."""


class Linker:
    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology

    def link(self, words: Sequence[Word]) -> tuple[Link, ...]:
        split = self._morphology.compounds.split
        return tuple(Link(w.reading.form, split(w.token.form, w.reading)) for w in words)

"""Readings for a word that neither the lexicon nor compounding explains."""

from corls.lexicon.tags import TAGS
from corls.morphology.reading import Reading


def guess(word: str) -> tuple[Reading, ...]:
    return (Reading(word, TAGS["prop" if word[:1].isupper() else "sb.fk.sg.ubest"], "guess"),)

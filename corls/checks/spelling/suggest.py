"""What the writer meant."""

from collections.abc import Sequence
from functools import lru_cache

from corls.lexicon.nearby import Nearby
from corls.lexicon.sounds import sound
from corls.morphology.generation import match_case
from corls.sentence import Pipeline
from corls.tagging.word import Word


@lru_cache(maxsize=4)
def _nearby(pipeline: Pipeline) -> Nearby:
    return Nearby(pipeline.lexicon)


def suggestions(pipeline: Pipeline, word: str) -> tuple[str, ...]:
    from rapidfuzz.distance import OSA

    lower = word.lower()

    def cost(text: str) -> tuple[float, str]:
        edits = OSA.distance(lower, text) + OSA.distance(sound(lower), sound(text))
        return 1.5 * edits - pipeline.lexicon.frequency(text), text

    ranked = sorted(_nearby(pipeline).words(lower), key=cost)
    return tuple(match_case(word, text) for text in ranked[:5])


def likely_correction(pipeline: Pipeline, words: Sequence[Word], index: int) -> str | None:
    """What a misspelt word most likely stands for; None if it is right, or nothing is likely."""
    word = words[index]
    if word.reading.origin != "guess" or not word.token.form.islower():
        return None
    return next(iter(suggestions(pipeline, word.token.form)), None)

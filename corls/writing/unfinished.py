"""Whether a word that is being typed can still come right."""

from corls.lexicon.beginnings import can_become_a_word
from corls.morphology.readings import Morphology

_SHORTEST_LONG_PART = 6
"""The lexicon knows which of the shorter words begin compounds."""
_SHORTEST_COMPOUND = 10
"""Many a shorter misspelling happens to be two words."""


def can_come_right(morphology: Morphology, before: str, after: str) -> bool:
    """With more letters between the two, or none. Any long noun can begin a new compound."""
    lexicon, start = morphology.lexicon, before.lower().rpartition("-")[2]
    return can_become_a_word(lexicon, before, after) or any(
        _is_first_part(morphology, start[:at]) and can_become_a_word(lexicon, start[at:], after)
        for at in range(len(start), _SHORTEST_LONG_PART - 1, -1)
    )


def _is_first_part(morphology: Morphology, text: str) -> bool:
    origins = ("lexicon", "compound") if len(text) >= _SHORTEST_COMPOUND else ("lexicon",)
    return any(
        reading.origin in origins and reading.tag.word_class == "noun" and reading.lemma == stem
        for stem in {text, text.removesuffix("s")}
        for reading in morphology.readings(stem)
    )

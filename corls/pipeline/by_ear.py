"""Telling badly spelt Danish from Norwegian and Swedish, which it is easily taken for."""

from typing import Literal

from corls.lexicon.index import Lexicon
from corls.lexicon.nearby import Nearby
from corls.text.language.danish import words_of_a_neighbour
from corls.text.language.evidence import is_used_by_neighbours

Likeness = Literal["foreign", "doubtful", "danish"]

_EVERYDAY = 4.0
_SHARE_UNEXPLAINED = 0.15


def likeness(sentence: str, lexicon: Lexicon) -> Likeness:
    """Of a sentence that has too few Danish spellings to pass for Danish.

    It is doubtful if it reads as Danish by ear, and Danish if no neighbour spells so either.
    """
    words = words_of_a_neighbour(sentence, lambda word: bool(lexicon.forms(word)))
    nearby = Nearby(lexicon)
    unlisted = [word for word in words if not lexicon.forms(word)]
    heard = [word for word in unlisted if _sounds_danish(lexicon, nearby, word)]
    if not heard or len(unlisted) - len(heard) > _SHARE_UNEXPLAINED * len(words):
        return "foreign"
    is_framed = 2 * len(unlisted) <= len(words) + 1
    return "danish" if is_framed and not all(map(is_used_by_neighbours, heard)) else "doubtful"


def _sounds_danish(lexicon: Lexicon, nearby: Nearby, word: str) -> bool:
    near = nearby.by_sound(word, edits=1, common=True) | nearby.by_letters(
        word, edits=1, common=True
    )
    return any(lexicon.frequency(text) >= _EVERYDAY for text in near)

"""Telling a name that the lexicon lacks from an error in a word or name that it has."""

import re
from collections.abc import Sequence

from corls.checks.spelling.corrections import Correction
from corls.lexicon.index import Lexicon
from corls.lexicon.outside import foreign_frequency, unlisted_frequency
from corls.tagging.word import Word

LONG_NAME = 8
"""From this length, a name is seldom near another by chance."""
RESPELT = 2.3
"""The cost of spelling the same sounds in another way."""

_KNOWN_ABROAD = 3.0
_ONE_SLIP = 3.0
_SURNAME = re.compile(r"(?:s[eo]n|g(?:aa|å)rd|berg|mann?|rup|[qk]vist)s?$")
_OPENERS = frozenset(":.!?\"'»«„“”‘([-–—•*")


def is_initial(words: Sequence[Word], index: int) -> bool:
    """Whether a word stands where any word would have a capital."""
    if index == 0 or words[index].token.form.isupper():
        return True
    before = words[index - 1].token
    return before.form in _OPENERS or (index == 1 and before.kind != "word")


def is_in_a_name(words: Sequence[Word], index: int) -> bool:
    """Beside another name it is a part of that name, and names vary freely."""
    return any(
        0 <= other < len(words)
        and words[other].token.form.istitle()
        and any(r.tag.word_class == "name" or r.origin == "guess" for r in words[other].readings)
        and (words[other].reading.tag.word_class == "name" or not is_initial(words, other))
        for other in (index - 1, index + 1)
    )


def is_in_use(word: str) -> bool:
    """Whether the name lists or edited text have it, also in the genitive."""
    return any(map(unlisted_frequency, (word, word.removesuffix("s"))))


def is_known_abroad(word: str) -> bool:
    spellings = (word, word.removesuffix("s")) if len(word) > 4 else (word,)
    return max(map(foreign_frequency, spellings)) >= _KNOWN_ABROAD


def beats_name(lexicon: Lexicon, word: str, candidate: Correction, initial: bool) -> bool:
    """Whether an error in the candidate is likelier than a new name, on the Zipf scale."""
    # The longer a name is, the less likely it is to be near a word by chance.
    as_name = max(1.5 - 0.5 * (len(word) - 6), -0.5) + bool(foreign_frequency(word))
    if candidate.invented:
        return candidate.cost <= _ONE_SLIP
    if candidate.text.islower():
        as_name = as_name - 2.0 if initial else max(as_name, 0.5)
    elif lexicon.is_in_cor(candidate.text):
        # The norm spells these places, while people spell their names as they like.
        if candidate.cost <= RESPELT and len(word) > 5:
            return True
        as_name -= 1.0
    elif len(word) >= LONG_NAME and not _SURNAME.search(word):
        known = lexicon.frequency(candidate.text) or foreign_frequency(candidate.text)
        return bool(known) and candidate.cost <= _ONE_SLIP and not foreign_frequency(word)
    else:
        as_name = max(as_name, 0.0) + 1.0
    return candidate.frequency - candidate.cost > as_name

"""The known words and loans at the two ends of a spelling that is no regular compound.

The rest may be another word (`governanceordning`), or a part that is misspelt.
"""

import re
from typing import NamedTuple

from corls.lexicon.index import Lexicon
from corls.lexicon.outside import foreign_frequency

_SHORTEST_PART, _SHORTEST_LOAN = 3, 4
_ENDING = re.compile(r"['-]?(?:e?[nrt]|e?rne|ene|e?de|ende|e)?s?")
_LONGEST_ENDING = 6
_COMMON_LOAN = 3.0
"""A rarer English word is found by chance in too many typos."""
_INFLECTED = 1.0
"""What a Danish ending takes from a loan's Zipf frequency."""


class Edges(NamedTuple):
    """Each start has its linking letter. Danish words are listed longest first."""

    first_parts: list[str]
    starts: list[str]
    """Words and names that are not known as first parts."""
    ends: list[str]
    loan_starts: dict[str, float]
    loan_ends: dict[str, float]
    """With their frequencies abroad."""


def first_parts(lexicon: Lexicon, word: str) -> list[str]:
    starts = dict.fromkeys(joint.text + joint.link for joint in lexicon.first_parts(word))
    return [start for start in starts if 2 <= len(start) <= len(word) - _SHORTEST_PART]


def edges_of(lexicon: Lexicon, word: str) -> Edges:
    found = Edges(first_parts(lexicon, word), [], [], {}, {})
    for cut in range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1):
        start, end = word[:cut], word[cut:]
        stems = {start, start.removesuffix("s")}
        if any(lexicon.lists(stem) or lexicon.lists(stem.capitalize()) for stem in stems):
            found.starts.insert(0, start)
        elif zipf := _loan(lexicon, start):
            found.loan_starts[start] = zipf
        if lexicon.lists(end):
            found.ends.append(end)
        elif zipf := inflected_loan(lexicon, end):
            found.loan_ends[end] = zipf
    return found


def inflected_loan(lexicon: Lexicon, word: str) -> float:
    """How common an English word is, as it stands or less for a Danish ending; or 0."""
    found = [_loan(lexicon, word)]
    for cut in range(max(_SHORTEST_LOAN, len(word) - _LONGEST_ENDING), len(word)):
        if _ENDING.fullmatch(word, cut):
            stem = word[:cut]
            stems = (stem, stem[:-1]) if stem[-1] == stem[-2] else (stem,)
            found += [_loan(lexicon, one) - _INFLECTED for one in stems]
    return max(found)


def _loan(lexicon: Lexicon, stem: str) -> float:
    """A word that Danish has is no loan here, or any wrong ending on it would pass."""
    zipf = foreign_frequency(stem) if len(stem) >= _SHORTEST_LOAN else 0.0
    return zipf if zipf >= _COMMON_LOAN and not lexicon.lists(stem) else 0.0

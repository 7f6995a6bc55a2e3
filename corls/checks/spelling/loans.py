"""English words in Danish text: as they are, with Danish endings, and in compounds."""

import re

from corls.checks.spelling.corrections import Correction
from corls.lexicon.index import Lexicon
from corls.lexicon.outside import foreign_frequency, unlisted_frequency
from corls.morphology.readings import Morphology

_ENDING = re.compile(r"['-]?(?:e?[nrt]|e?rne|ene|e?de|ende|e)?s?")
_SHORTEST_STEM = 4
_LONGEST_ENDING = 6
_COMMON = 3.5
"""A rarer English word is found by chance in too many typos."""
# What it takes from a loan's Zipf frequency.
_INFLECTED, _COMPOUNDED = 1.0, 1.5
_FAR_LIKELIER = 0.3
_LONG, _EVERYDAY = 7, 4.5
_RESPELT, _MISHEARD = 1.5, 2.6


def beats_loan(lexicon: Lexicon, word: str, candidate: Correction) -> bool:
    """Whether an error in a Danish word is far likelier than the foreign word that is spelt so."""
    abroad = foreign_frequency(word)
    if candidate.kind == "abbreviation":
        return unlisted_frequency(word) > 2
    if candidate.kind == "capital":
        is_normed = lexicon.is_in_cor(candidate.text)
        return len(word) > _SHORTEST_STEM and (is_normed or candidate.frequency >= _EVERYDAY)
    # An everyday word in its English spelling: `success`.
    if len(word) >= _LONG and candidate.cost <= _RESPELT and candidate.frequency >= _EVERYDAY:
        return True
    # A word that is rare abroad is hardly borrowed where Danish has it: `yogurt`.
    is_headword = any(
        f.lexeme.cor and f.lexeme.lemma == f.text for f in lexicon.forms(candidate.text)
    )
    is_rare = abroad <= _COMMON + 0.5 * is_headword
    if is_rare and len(word) >= _LONG - 1 and candidate.cost <= _MISHEARD:
        return True
    margin = _FAR_LIKELIER if abroad >= _COMMON else -1.0 * (len(word) > _SHORTEST_STEM)
    return candidate.frequency - candidate.cost > abroad + margin


def loan_frequency(morphology: Morphology, word: str) -> float:
    """How common the loan is that a word is made from, less for what was done to it; or 0."""
    if whole := _inflected(morphology, word):
        return whole
    found = [0.0]
    for cut in range(3, len(word) - _SHORTEST_STEM + 1):
        first, last = word[:cut], word[cut:]
        loans = [_loan(morphology, first), _inflected(morphology, last)]
        if all(
            loan or morphology.lexicon.lists(part)
            for loan, part in zip(loans, (first, last), strict=True)
        ):
            found.append(min(filter(None, loans), default=0) - _COMPOUNDED)
    return max(found)


def _inflected(morphology: Morphology, word: str) -> float:
    found = [_loan(morphology, word) and foreign_frequency(word)]
    for cut in range(max(_SHORTEST_STEM, len(word) - _LONGEST_ENDING), len(word)):
        if _ENDING.fullmatch(word, cut):
            stem = word[:cut]
            stems = (stem, stem[:-1]) if stem[-1] == stem[-2] else (stem,)
            found += [_loan(morphology, one) - _INFLECTED for one in stems]
    return max(found)


def _loan(morphology: Morphology, stem: str) -> float:
    """A word that Danish has is no loan here, or any wrong ending on it would pass."""
    zipf = foreign_frequency(stem)
    is_loan = zipf >= _COMMON and len(stem) >= _SHORTEST_STEM and not morphology.lexicon.lists(stem)
    return zipf if is_loan else 0.0

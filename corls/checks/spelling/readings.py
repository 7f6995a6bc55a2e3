"""What else a word that the lexicon lacks may be, if no slip: a name, a loan or a coinage."""

import re
from collections.abc import Sequence
from functools import cache

from corls.common.data import data_rows
from corls.lexicon.index import Lexicon
from corls.lexicon.outside import foreign_frequency, unlisted_frequency
from corls.morphology.edges import edges_of, inflected_loan
from corls.morphology.readings import Morphology
from corls.tagging.word import Word, is_name_like, low

_LEARNED = re.compile(
    r".{5,}(?:ere[rst]?|erede|erende|ering|iske?|ion|itet|ator|ium|iet|ase|ose|grafi|logi|met(?:er|re)"
    r"|[ae]l(?:le|e|t)?|[iø][vs][et]?|ær[et]?|[iy][dn]|[ae]n[st])(?:e[nrt]|erne|ne)?s?"
)
_PREFIX = re.compile("(?:re|ny|på)(?=.{6})")
_SURNAME = re.compile(r"(?:s[eo]n|g(?:aa|å)rd|berg|mann?|rup|[qk]vist)s?$")
_FOREIGN_LETTERS = re.compile("c|ph|th|rh|x|z|qu|ou|ü")
_DANISH_LETTERS = re.compile("[a-zæøåé]+")
_LONG_PART = 5
_HINTS = {
    "name": ("name",),
    "foreign": ("abroad", "loan", "loan-part"),
    "new": ("in-use", "derived", "learned", "two-words", "long-end"),
}
"""Each reading, and the features that make it possible."""


def word_features(morphology: Morphology, word: str) -> dict[str, float]:
    """Out of context. Frequencies are in thirds of the Zipf scale."""
    lexicon, lower = morphology.lexicon, word.lower()
    edges, stems = edges_of(lexicon, lower), (word, word.removesuffix("s"))
    starts = dict.fromkeys((*edges.first_parts, *edges.starts), 0.0) | edges.loan_starts
    ends = dict.fromkeys(edges.ends, 0.0) | edges.loan_ends
    halves = [(start, lower[len(start) :]) for start in starts if lower[len(start) :] in ends]
    cost = morphology.compounds.cost(lower)
    return {
        "abroad": max(map(foreign_frequency, stems)) / 3,
        "in-use": max(map(unlisted_frequency, (*stems, lower))) / 3,
        "loan": max(inflected_loan(lexicon, lower), 0) / 3,
        "loan-part": max((max(starts[a], ends[b]) for a, b in halves), default=0) / 3,
        "two-words": max((min(len(a), len(b), 7) - 3 for a, b in halves), default=0) / 2,
        "joined": bool(halves or (lexicon.lists(lower[-2:]) and lexicon.as_first_part(lower[:-2]))),
        "long-end": any(len(end) >= _LONG_PART for end in edges.ends),
        "derived": _is_derived(lexicon, lower),
        "learned": _LEARNED.fullmatch(lower) is not None,
        "surname": word.istitle() and _SURNAME.search(word) is not None,
        "compound": cost is not None,
        "compound-cost": ((cost or 6) - 6) / 2,
        "foreign-letters": min(foreign_letters(lower), 2),
        "other-letters": not _DANISH_LETTERS.fullmatch(lower),
        "length": (min(len(word), 16) - 8) / 4,
        "tiny": len(word) < 4,
    }


def place_features(words: Sequence[Word], index: int) -> dict[str, float]:
    beside = [at for at in (index - 1, index + 1) if low(words, at).isalpha()]
    unlisted = [at for at in beside if words[at].readings[0].origin != "lexicon"]
    is_capital = words[index].token.form[0].isupper()
    return {
        "capital": is_capital,
        "in-a-name": is_capital and any(is_name_like(words, at) for at in beside),
        "beside-foreign": any(foreign_frequency(low(words, at)) >= 3.5 for at in unlisted),
        "before-stop": low(words, index + 1) == "." and index + 2 < len(words),
        "alone": not beside,
    }


def foreign_letters(word: str) -> int:
    """How many it has of those that Danish usually replaces in loans."""
    return len(_FOREIGN_LETTERS.findall(word))


def likeliest_reading(features: dict[str, float], is_name: bool) -> str | None:
    """`name`, `foreign` or `new`; None if nothing explains the word."""
    known = features | {"name": is_name}
    return next((key for key, names in _HINTS.items() if any(map(known.get, names))), None)


def _is_derived(lexicon: Lexicon, word: str) -> bool:
    """Whether a productive affix makes it from a known word: `upræcished`, `shopperen`."""
    if (found := _PREFIX.match(word)) and lexicon.lists(word[found.end() :]):
        return True
    return any(
        form.tag.name in tags
        for ending, base_ending, tags in _derivations()
        if (found := ending.search(word, 4))
        for form in lexicon.forms(word[: found.start()] + base_ending)
    )


@cache
def _derivations() -> list[tuple[re.Pattern[str], str, list[str]]]:
    return [
        (re.compile(f"(?:{ending})s?$"), base.replace("0", ""), tags.split("|"))
        for ending, base, tags in data_rows("grammar/spelling/derivations.tsv")
    ]

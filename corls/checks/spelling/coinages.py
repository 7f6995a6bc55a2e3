"""Words that are plainly made from other words, in ways that compound analysis does not allow."""

import re
from functools import cache

from corls.checks.spelling.foreign import foreign_frequency
from corls.data import data_rows
from corls.lexicon.index import Lexicon
from corls.morphology.readings import Morphology

_SHORTEST_PART = 4
_COMMON_LOAN = 3.0
_PREFIX = re.compile("(?:re|de|ny|på|af|ud|op|om|ko|bi|u)(?=.{6})")


def is_derived(lexicon: Lexicon, word: str) -> bool:
    """Whether a productive ending makes it from a known word: `upræcished`, `shopperen`."""
    for ending, base_ending, tags in _derivations():
        if (found := ending.search(word)) and found.start() >= _SHORTEST_PART:
            base = word[: found.start()] + base_ending
            if any(form.tag.name in tags for form in lexicon.forms(base)):
                return True
    return False


def is_loose_compound(morphology: Morphology, word: str) -> bool:
    """Whether it is two words of any kind, names and loans included: `governanceordning`."""
    lexicon = morphology.lexicon

    def is_word(text: str) -> bool:
        return bool(lexicon.forms(text)) or foreign_frequency(text) >= _COMMON_LOAN

    if (found := _PREFIX.match(word)) and lexicon.forms(word[found.end() :]):
        return True
    for cut in range(_SHORTEST_PART - 1, len(word) - _SHORTEST_PART + 1):
        left, right = word[:cut], word[cut:]
        if is_word(right) or is_derived(lexicon, right):
            for start in {left, left.removesuffix("s")}:
                if len(start) < _SHORTEST_PART:
                    if any(form.lexeme.centrality for form in lexicon.forms(start)):
                        return True
                elif (
                    is_word(start)
                    or lexicon.forms(start.capitalize())
                    or (len(start) > 7 and morphology.compounds.analyses(start))
                ):
                    return True
    return False


@cache
def _derivations() -> list[tuple[re.Pattern[str], str, list[str]]]:
    return [
        (re.compile(f"(?:{ending})s?$"), base.replace("0", ""), tags.split("|"))
        for ending, base, tags in data_rows("grammar/spelling/derivations.tsv")
    ]

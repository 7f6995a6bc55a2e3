"""Words that are plainly made from other words, in ways that compound analysis does not allow."""

import re
from functools import cache

from corls.common.data import data_rows
from corls.lexicon.index import Lexicon
from corls.lexicon.outside import foreign_frequency
from corls.morphology.readings import Morphology

_SHORTEST_PART = 4
_COMMON_LOAN = 3.0
_LEARNED = re.compile(
    r".{4,}(?:ere[rst]?|erede|erende|ering|iske?|ion|itet|ator|ium|iet|ase|ose|grafi|logi|met(?:er|re)"
    r"|[ae]l(?:le|e|t)?|[iø][vs][et]?|ær[et]?|[iy][dn]|[ae]n[st])(?:e[nrt]|erne|ne)?s?"
)
_SHORTEST_LEARNED, _SHORTEST_TAIL = 8, 5
_PREFIX = re.compile("(?:re|ny|på)(?=.{6})")


def is_derived(lexicon: Lexicon, word: str) -> bool:
    """Whether a productive affix makes it from a known word: `upræcished`, `shopperen`."""
    if (found := _PREFIX.match(word)) and lexicon.forms(word[found.end() :]):
        return True
    for ending, base_ending, tags in _derivations():
        if (found := ending.search(word)) and found.start() >= _SHORTEST_PART:
            base = word[: found.start()] + base_ending
            if any(form.tag.name in tags for form in lexicon.forms(base)):
                return True
    return False


def is_learned(lexicon: Lexicon, word: str) -> bool:
    """Whether it looks like a term: it has a Latin or Greek suffix, or ends in a known word."""
    tails = (word[cut:] for cut in range(3, len(word) - _SHORTEST_TAIL + 1))
    is_formed = _LEARNED.fullmatch(word) or any(map(lexicon.lists, tails))
    return len(word) >= _SHORTEST_LEARNED and bool(is_formed)


def is_loose_compound(morphology: Morphology, word: str) -> bool:
    """Whether it is two words of any kind, names and loans included: `governanceordning`."""
    lexicon = morphology.lexicon

    def is_word(text: str) -> bool:
        if len(text) < _SHORTEST_PART:
            # Short words turn up by chance, so only the central ones count.
            return any(
                form.lexeme.centrality and form.tag.word_class == "noun"
                for form in lexicon.forms(text)
            )
        return bool(lexicon.forms(text)) or foreign_frequency(text) >= _COMMON_LOAN

    def is_start(text: str) -> bool:
        if len(text) >= _SHORTEST_PART and lexicon.forms(text.capitalize()):
            return True
        return is_word(text) or (len(text) > 7 and bool(morphology.compounds.analyses(text)))

    for cut in range(3, len(word) - 2):
        left, right = word[:cut], word[cut:]
        ends_well = is_word(right) or is_derived(lexicon, right)
        if ends_well and any(map(is_start, {left, left.removesuffix("s")})):
            return True
    return False


@cache
def _derivations() -> list[tuple[re.Pattern[str], str, list[str]]]:
    return [
        (re.compile(f"(?:{ending})s?$"), base.replace("0", ""), tags.split("|"))
        for ending, base, tags in data_rows("grammar/spelling/derivations.tsv")
    ]

"""The word lists of `grammar/words.toml` and `grammar/syntax/`."""

from functools import cache
from typing import NamedTuple

from corls.common.data import data_rows
from corls.common.word_sets import word_table
from corls.syntax.agreement import slots_named
from corls.syntax.features import WORD_CLASSES, bits
from corls.syntax.phrase import ANY, COMMON, NEUTER, PLURAL

_SLOTS = {"Common": COMMON, "Neuter": NEUTER, "Plural": PLURAL}


class Listed(NamedTuple):
    """One use of a function word or a fixed expression."""

    rest: tuple[str, ...]
    """The words after the first."""
    symbol: int
    weight: float
    upos: frozenset[str]
    slots: int


class Determiner(NamedTuple):
    slots: int
    symbol: int
    """What it is when it stands alone."""
    weight: float


class Vocabulary(NamedTuple):
    verbs: dict[str, int]
    nouns: dict[str, int]
    adverbs: dict[str, int]
    adjectives: dict[str, int]
    function_words: dict[str, list[Listed]]
    determiners: dict[str, Determiner]


@cache
def vocabulary() -> Vocabulary:
    function_words: dict[str, list[Listed]] = {}
    for words, symbol, weight, *upos in data_rows("grammar/syntax/function-words.tsv"):
        names = symbol.split()
        slots = _SLOTS[names.pop()] if names[-1] in _SLOTS else ANY
        tags = frozenset(" ".join(upos).split())
        for expression in words.split("|"):
            first, *rest = expression.split()
            use = Listed(tuple(rest), bits(" ".join(names)), float(weight), tags, slots)
            function_words.setdefault(first, []).append(use)
    determiners = {}
    for words, allowed, weight, *features in data_rows("grammar/syntax/determiners.tsv"):
        alone = bits(" ".join(("NP Pron Noun", *features)))
        for word in words.split("|"):
            determiners[word] = Determiner(slots_named(allowed), alone, float(weight))
    verbs, nouns, adverbs, adjectives = map(_classes, WORD_CLASSES)
    return Vocabulary(verbs, nouns, adverbs, adjectives, function_words, determiners)


def _classes(section: str) -> dict[str, int]:
    found: dict[str, int] = {}
    for name, words in word_table()[section].items():
        bit = bits(name)
        for word in words.split():
            found[word] = found.get(word, 0) | bit
    return found

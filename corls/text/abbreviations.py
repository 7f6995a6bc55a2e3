"""Abbreviations, and the other word lists of `grammar/tokens.toml`."""

import re
from functools import cache
from typing import Literal

from corls.common.data import data_table

AbbreviationKind = Literal["leading", "closing", "either", "words"]
"""The list that an abbreviation stands in, which says when it ends a sentence."""

_KINDS: tuple[AbbreviationKind, ...] = ("leading", "closing", "either", "words")
_SHORT_PARTS = re.compile(r"(?:[^\W\d_]{1,2}\.-?)+[^\W\d_]\.|[^\W\d_]\.[^\W\d_]{2}\.(?<!\.dk\.)")
_DOTTED = re.compile(r"(?:[^\W\d_]+\.-?){2,}")


@cache
def token_lists() -> dict[str, frozenset[str]]:
    return {
        name: frozenset(words.split()) for name, words in data_table("grammar/tokens.toml").items()
    }


@cache
def _listed() -> dict[str, AbbreviationKind]:
    return {word: kind for kind in _KINDS for word in token_lists()[kind]}


def abbreviation_kind(word: str) -> AbbreviationKind | None:
    """What kind of abbreviation a word with its full stop is, if it is one."""
    listed = _listed()
    if kind := listed.get(word):
        return kind
    if len(word) == 2 and word[0].isalpha():
        # A letter may be an initial, but `i`, `ø` and `å` are words.
        return "words" if word[0] in "iøå" else "either"
    if kind := listed.get(word[0].lower() + word[1:]):
        # With a capital, `Kr.` is more likely part of a name than the end of a price.
        return "either" if kind == "closing" else kind
    if word.count(".") > 1 and _DOTTED.fullmatch(word):
        first = word.partition(".")[0].lower()
        is_degree = first in token_lists()["degrees"] and not word.endswith(".dk.")
        if is_degree or _SHORT_PARTS.fullmatch(word):
            return "either"
    if word.isupper() and word.lower() in listed:
        return "words"
    # A compound such as `CVR-nr.` ends as its last part does.
    tail = word.rpartition("-")[2]
    if len(word) > len(tail) > 2 and listed.get(tail, "words") != "words":
        return "either"
    return None

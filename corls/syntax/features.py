"""Categories, features and flags as bits, and the weights."""

from functools import cache
from typing import Any

from corls.common.data import data_rows, data_table
from corls.common.word_sets import word_table

CATEGORIES = (
    "NP", "AP", "ADV", "PP", "P", "FIN", "IMP", "INF", "PART", "AT", "SUB", "REL", "DER", "CC",
    "INTJ", "BREAK", "OTHER", "AND-NP", "AND-AP", "AND-PP", "AND-ADV", "END",
)  # fmt: skip

WORD_CLASSES = ("verb", "noun", "adverb", "adjective")
"""The sections of `grammar/words.toml` whose sets are features to the parser."""

CATEGORY = (1 << len(CATEGORIES)) - 1
"""The bits of a symbol that hold its category. The others are its features."""


def bits(names: str) -> int:
    """The bits of some names. A phrase's feature `Obj` and a clause's flag `obj` share one.

    Raises `ValueError` for a name that the grammar does not declare.
    """
    found = 0
    for name in names.split():
        bit = _declared().get(name if name in CATEGORIES else name.lower())
        if bit is None:
            raise ValueError(
                f"unknown name {name}: it is no category, no class in grammar/words.toml, "
                "and not in grammar/syntax/features.tsv"
            )
        found |= bit
    return found


def name_of(bit: int) -> str:
    return next(name for name, value in _declared().items() if value == bit)


@cache
def _declared() -> dict[str, int]:
    features = [
        name for _, names in data_rows("grammar/syntax/features.tsv") for name in names.split()
    ]
    classes = [name for section in WORD_CLASSES for name in word_table()[section]]
    names = dict.fromkeys((*CATEGORIES, *map(str.lower, features + classes)))
    return {name: 1 << number for number, name in enumerate(names)}


@cache
def table(name: str) -> dict[str, Any]:
    """One of the TOML files in `grammar/syntax/`."""
    return data_table(f"grammar/syntax/{name}.toml")


def weights(section: str) -> dict[str, float]:
    found: dict[str, float] = table("weights")[section]
    return found

"""Categories, features and flags as bits, and the weights."""

from functools import cache
from itertools import count
from typing import Any

from corls.common.data import data_table

CATEGORIES = (
    "NP", "AP", "ADV", "PP", "P", "FIN", "IMP", "INF", "PART", "AT", "SUB", "REL", "DER", "CC",
    "INTJ", "BREAK", "OTHER", "AND-NP", "AND-AP", "AND-PP", "AND-ADV", "END",
)  # fmt: skip
_bits = {name: 1 << number for number, name in enumerate(CATEGORIES)}
_free = count(len(CATEGORIES))

CATEGORY = (1 << len(CATEGORIES)) - 1
"""The bits of a symbol that hold its category. The others are its features."""


def bits(names: str) -> int:
    """The bits of some names. A phrase's feature `Obj` and a clause's flag `obj` share one."""
    found = 0
    for name in names.split():
        key = name if name in CATEGORIES else name.lower()
        found |= _bits.get(key) or _bits.setdefault(key, 1 << next(_free))
    return found


def name_of(bit: int) -> str:
    return next(name for name, value in _bits.items() if value == bit)


@cache
def table(name: str) -> dict[str, Any]:
    """One of the TOML files in `grammar/syntax/`."""
    return data_table(f"grammar/syntax/{name}.toml")


def weights(section: str) -> dict[str, float]:
    found: dict[str, float] = table("weights")[section]
    return found

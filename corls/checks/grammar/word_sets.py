"""The sets of words that rules and patterns name. They are data in `grammar/usage/words.toml`."""

from functools import cache

from corls.common.data import data_table


@cache
def word_set(name: str) -> frozenset[str]:
    return frozenset(data_table("grammar/usage/words.toml")[name].split())

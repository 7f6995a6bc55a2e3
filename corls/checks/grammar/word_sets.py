"""The sets of words that rules and patterns name. They are data in `grammar/usage/words.toml`."""

import tomllib
from functools import cache

from corls.data import data_path


@cache
def _sets() -> dict[str, str]:
    return tomllib.loads(data_path("grammar/usage/words.toml").read_text(encoding="utf-8"))


@cache
def word_set(name: str) -> frozenset[str]:
    return frozenset(_sets()[name].split())

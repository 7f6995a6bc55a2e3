"""The named sets of words in `grammar/words.toml`."""

from functools import cache

from corls.common.data import data_table


def word_table() -> dict[str, dict[str, str]]:
    return data_table("grammar/words.toml")


@cache
def word_set(name: str) -> frozenset[str]:
    """`verb.modal`, or by its name alone one of `[sets]`."""
    section, _, key = name.rpartition(".")
    return frozenset(word_table()[section or "sets"][key].split())

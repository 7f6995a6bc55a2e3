"""Finding and reading the data that corls ships: the `lexicon/` and `grammar/` folders."""

import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).parents[1]


def data_path(name: str) -> Path:
    """The path of a shipped file such as `grammar/idioms.tsv`, in a wheel or in a checkout."""
    installed = _PACKAGE / "_data"
    return (installed if installed.is_dir() else _PACKAGE.parent) / name


def data_rows(name: str) -> Iterator[list[str]]:
    """The rows of a shipped tab-separated file, without blank lines and `#` comment lines."""
    with data_path(name).open(encoding="utf-8") as lines:
        for line in lines:
            if line.strip() and not line.startswith("#"):
                yield line.rstrip("\n").split("\t")


@cache
def data_table(name: str) -> dict[str, Any]:
    """A shipped TOML file, parsed once. Callers share the result, and must not change it."""
    return tomllib.loads(data_path(name).read_text(encoding="utf-8"))

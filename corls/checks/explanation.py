"""A rule's explanation, with some of its examples, as Markdown."""

import re
import tomllib
from typing import Any

from corls.common.data import data_path
from corls.common.messages import Language, message

_SHOWN = 4
_KINDS = ("wrong", "right")
_MARK = re.compile("⟦(.*?)→(.*?)⟧")
_SPECIAL = re.compile(r"[\\`*_<\[\]|]")
_LINK = re.compile(r"\[([^\]]+)\]\([^)]+\)")


def description(code: str) -> dict[str, Any]:
    """All of a rule's file."""
    return tomllib.loads(data_path(f"grammar/rules/{code}.toml").read_text("utf-8"))


def explanation(code: str, language: Language) -> str:
    """A page by itself. The docs are not installed, so links to them are plain text here."""
    entry = description(code)
    about = _LINK.sub(r"\1", entry["om" if language == "da" else "about"].strip())
    advice = message("checks.switching", code=code).text(language)
    heading = f"# {entry['title'][language]} (`{code}`)\n"
    return "\n".join((heading, f"{about}\n", *examples(entry, language), f"{advice}\n"))


def examples(entry: dict[str, Any], language: Language) -> list[str]:
    """A list for each kind of example."""
    return [
        f"{message(f'checks.{kind}').text(language)}:\n\n"
        + "".join(f"- {_shown(example)}\n" for example in given[:_SHOWN])
        for kind in _KINDS
        if (given := entry["examples"].get(kind))
    ]


def _shown(example: str) -> str:
    def marked(mark: re.Match[str]) -> str:
        wrong, right = mark[1], mark[2]
        if wrong == right:
            return f"**{wrong}**"
        return " ".join(filter(None, (wrong and f"~~{wrong}~~", right and f"**{right}**")))

    return _MARK.sub(marked, _SPECIAL.sub(r"\\\g<0>", " ".join(example.split())))

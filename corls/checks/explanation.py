"""A rule's explanation for a writer: the norm, the test from school, and some errors mended."""

import re
import tomllib
from typing import Any

from corls.checks.rules import RULES
from corls.common.data import data_path
from corls.common.messages import Language, message

_SHOWN = 4
_MARK = re.compile("⟦(.*?)→(.*?)⟧")
_SPECIAL = re.compile(r"[\\`*_<\[\]|]")
_LINK = re.compile(r"\[((?:`[^`]*`|[^\]`])+)\]\([^)]+\)")
_CODE = re.compile(r"(``|`) ?(.+?) ?\1")


def description(code: str) -> dict[str, Any]:
    """All of a rule's file."""
    return tomllib.loads(data_path(f"grammar/rules/{code}.toml").read_text("utf-8"))


def paragraphs(code: str, language: Language) -> list[str]:
    """The norm and its test, as Markdown. The docs are not installed, so no link leads to them."""
    rule = RULES[code]
    texts = [_LINK.sub(r"\1", rule.om if language == "da" else rule.about)]
    if rule.test:
        texts.append(message("checks.test", test=rule.test[language]).text(language))
    return [" ".join(text.split()) for text in texts]


def explanation(code: str, language: Language) -> str:
    """A page of Markdown."""
    heading = f"# {RULES[code].title[language]} (`{code}`)"
    wrong = example_list(description(code), "wrong", message("checks.examples").text(language))
    advice = message("checks.switching", code=code).text(language)
    return "\n\n".join((heading, *paragraphs(code, language), wrong.rstrip(), advice)) + "\n"


def plain_explanation(code: str, language: Language) -> str:
    """The same as plain text, with each paragraph and each example on one line."""
    quoted = r"»\2«" if language == "da" else r"“\2”"
    pairs = []
    for example in _examples(description(code), "wrong"):
        wrong, right = (" ".join(_MARK.sub(side, example).split()) for side in (r"\1", r"\2"))
        pairs.append(f"    {wrong}" if wrong == right else f"    {wrong}\n  → {right}")
    parts = (
        f"{RULES[code].title[language]} ({code})",
        *(_CODE.sub(quoted, text) for text in paragraphs(code, language)),
        f"{message('checks.examples').text(language)}:",
        *pairs,
        _CODE.sub(quoted, message("checks.switching", code=code).text(language)),
    )
    return "\n\n".join(parts) + "\n"


def example_list(entry: dict[str, Any], kind: str, heading: str) -> str:
    """The first examples of a kind, as Markdown."""
    return f"{heading}:\n\n" + "".join(f"- {_shown(one)}\n" for one in _examples(entry, kind))


def _examples(entry: dict[str, Any], kind: str) -> list[str]:
    return [" ".join(example.split()) for example in entry["examples"][kind][:_SHOWN]]


def _shown(example: str) -> str:
    def marked(mark: re.Match[str]) -> str:
        wrong, right = mark[1], mark[2]
        if wrong == right:
            return f"**{wrong}**"
        return " ".join(filter(None, (wrong and f"~~{wrong}~~", right and f"**{right}**")))

    return _MARK.sub(marked, _SPECIAL.sub(r"\\\g<0>", example))

"""Writes docs/checks.md from the rules in this folder: `python -m grammar.rules.page`."""

import re
import tomllib
from pathlib import Path
from typing import Any

from corls.checks.rules import RULES, SURE

FOLDER = Path(__file__).parent
PAGE = FOLDER.parent.parent / "docs" / "checks.md"

_SHOWN = 4
_LEADS = {
    "wrong": "Found",
    "right": "Left alone",
    "missed": "Not found",
    "mistaken": "Reported, though right",
}
_MARK = re.compile("⟦(.*?)→(.*?)⟧")
_SPECIAL = re.compile(r"[\\`*_<\[\]|]")
_OPENING = f"""\
# Checks

Each finding has one of the codes below. A code, or a prefix such as `agreement`, can be switched
off or given another severity in `corls.toml`; see [settings](settings.md).

```toml
[checks]
agreement-predicative = "information"
comma = false
```

One error gives one finding, and where two corrections are plausible both are offered. Each finding
has a [confidence](model.md#confidence). A warning under {SURE} is shown as information, unless the
settings give its code a severity.

This page is made from [the rules' files](rules.md), and shows the first few of their examples.
"""


def descriptions() -> dict[str, dict[str, Any]]:
    """Each rule's file with its examples, in alphabetical order."""
    texts = {code: (FOLDER / f"{code}.toml").read_text("utf-8") for code in sorted(RULES)}
    return {code: tomllib.loads(text) for code, text in texts.items()}


def page() -> str:
    described = descriptions()
    rows = [
        f"| [`{code}`](#{code}) | {entry['title']['en']} | {entry['title']['da']} "
        f"| {'off' if RULES[code].off else RULES[code].severity} |\n"
        for code, entry in described.items()
    ]
    overview = "| Code | Finds | In Danish | Default |\n|---|---|---|---|\n" + "".join(rows)
    sections = [_section(code, entry) for code, entry in described.items()]
    return "\n".join([_OPENING, overview, *sections])


def _section(code: str, entry: dict[str, Any]) -> str:
    parts = [f"## {code}\n", entry["about"].strip() + "\n"]
    if "off" in entry:
        parts.append(f"Off by default. {entry['off'].strip()}\n")
    for key, lead in _LEADS.items():
        if examples := entry["examples"].get(key):
            parts.append(f"{lead}:\n\n" + "".join(f"- {_shown(e)}\n" for e in examples[:_SHOWN]))
    return "\n".join(parts)


def _shown(example: str) -> str:
    def marked(mark: re.Match[str]) -> str:
        wrong, right = mark[1], mark[2]
        if wrong == right:
            return f"**{wrong}**"
        return " ".join(filter(None, (wrong and f"~~{wrong}~~", right and f"**{right}**")))

    return _MARK.sub(marked, _SPECIAL.sub(r"\\\g<0>", " ".join(example.split())))


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")

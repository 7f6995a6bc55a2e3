"""Writes docs/checks.md from the descriptions in this folder: `python -m grammar.checks.page`."""

import re
import tomllib
from pathlib import Path
from typing import Any

from corls.checks.rules import RULES

FOLDER = Path(__file__).parent
PAGE = FOLDER.parent.parent / "docs" / "checks.md"

_SHOWN = 4
_MARK = re.compile("⟦(.*?)→(.*?)⟧")
_SPECIAL = re.compile(r"[\\`*_<\[\]|]")
_OPENING = """\
# Checks

Each finding has one of the codes below. A code, or a prefix such as `agreement`, can be switched
off or given another severity in `corls.toml`; see [settings](settings.md).

```toml
[checks]
agreement-predicative = "information"
comma = false
```

One error gives one finding. Where two corrections are plausible both are offered, and where the
analysis is unsure nothing is said.
"""
_CLOSING = """\
## Adding a check

A rule is one module under `corls/checks/`, listed in `registry.py`. Its messages are in
`grammar/messages/`, and each of its codes has a table in a file in `grammar/checks/`. The tests run
every example there. This page shows the first few; write it again with
`python -m grammar.checks.page`.

| Key | Holds |
|---|---|
| `title` | A name in Danish (`da`) and English (`en`) |
| `about` | What the check finds and what it leaves alone, in Markdown |
| `off` | Why the check is off by default, if it is |
| `wrong` | Sentences with each error and its first suggestion marked: `Vi har ⟦en→et⟧ hus.` |
| `right` | Sentences that must give no finding |
| `headings` | The same, checked as a heading, a list item and a table cell |
| `missed` | Errors that are not found yet, marked as in `wrong`; the tests expect them to fail |
| `start-comma` | The setting that the examples need, if not `auto` |
"""


def descriptions() -> dict[str, dict[str, Any]]:
    """The table of each code, in alphabetical order."""
    found: dict[str, dict[str, Any]] = {}
    for path in FOLDER.glob("*.toml"):
        found |= tomllib.loads(path.read_text(encoding="utf-8"))
    return dict(sorted(found.items()))


def page() -> str:
    described = descriptions()
    rows = [
        f"| [`{code}`](#{code}) | {entry['title']['en']} | {entry['title']['da']} "
        f"| {RULES[code].severity if RULES[code].enabled else 'off'} |\n"
        for code, entry in described.items()
    ]
    overview = "| Code | Finds | In Danish | Default |\n|---|---|---|---|\n" + "".join(rows)
    sections = [_section(code, entry) for code, entry in described.items()]
    return "\n".join([_OPENING, overview, *sections, _CLOSING])


def _section(code: str, entry: dict[str, Any]) -> str:
    parts = [f"## {code}\n", entry["about"].strip() + "\n"]
    if "off" in entry:
        parts.append(f"Off by default. {entry['off'].strip()}\n")
    for key, lead in (("wrong", "Found"), ("right", "Left alone"), ("missed", "Not found")):
        if examples := entry.get(key):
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

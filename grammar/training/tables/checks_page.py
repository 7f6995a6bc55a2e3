"""Write docs/checks.md from the rules' files."""

from pathlib import Path
from typing import Any

from corls.checks.explanation import description, example_list
from corls.checks.rules import RULES, SURE
from grammar.training.job import Job

PAGE = Path(__file__).parents[3] / "docs" / "checks.md"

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
has a [confidence](internals/model.md#confidence). A warning under {SURE} is shown as information,
unless the settings give its code a severity.

This page is made from [the rules' files](internals/rules.md), and shows a few of their examples.
`corls explain CODE` explains one check in the terminal, in Danish or English.
"""


def descriptions() -> dict[str, dict[str, Any]]:
    """Each rule's file with its examples, in alphabetical order."""
    return {code: description(code) for code in sorted(RULES)}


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
    if "test" in entry:
        parts.append(f"Test it yourself: {entry['test']['en'].strip()}\n")
    if "limits" in entry:
        parts.append(entry["limits"].strip() + "\n")
    if "off" in entry:
        parts.append(f"Off by default. {entry['off'].strip()}\n")
    if RULES[code].safe:
        parts.append("Where corls is sure enough, its fix is [safe](fixing.md#safe-fixes).\n")
    for kind, heading in (("wrong", "Found"), ("right", "Left alone")):
        parts += [example_list(entry, kind, heading)] if entry["examples"].get(kind) else []
    return "\n".join(parts)


def run(_: Job) -> None:
    PAGE.write_text(page(), encoding="utf-8")

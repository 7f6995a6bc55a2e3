"""The rules: one file each in `grammar/rules/`, named after its code (docs/internals/rules.md)."""

import tomllib
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from corls.checks.finding import Severity
from corls.common.data import data_path
from corls.common.errors import CorlsError
from corls.common.messages import Message, filled
from corls.scoring.prior import Prior, signal_weights

SURE = 0.9
"""The confidence from which a finding can be a warning."""
_EXAMPLES = "\n[examples]\n"


@dataclass(frozen=True)
class Rule:
    code: str
    title: dict[str, str]
    about: str
    om: str
    """The same in Danish."""
    function: str | None = None
    """`module.name` under `corls.checks`. Rules that share one have it run once."""
    patterns: list[dict[str, Any]] = field(default_factory=list)
    shapes: list[dict[str, Any]] = field(default_factory=list)
    terms: dict[str, str] = field(default_factory=dict)
    messages: dict[str, dict[str, str]] = field(default_factory=dict)
    severity: Severity = "warning"
    off: str | None = None
    """Why it is off by default, if it is."""
    general: bool = False
    """It gives way to any other rule that proposes the same fix."""
    advice: bool = False
    """What it finds is no error, so it gives way to every error and hides none."""
    literal: bool = False
    """It is shown only where the source has the very characters of the prose."""
    weight: float = 0.0
    judged: bool = True
    signals: dict[str, float] = field(default_factory=dict)
    threshold: float = 0.6
    safe: float | None = None
    """The confidence from which its first suggestion may be applied unread, if there is one."""

    def prior(self, weight: float = 0.0) -> Prior:
        """For a candidate that adds this to the rule's own weight."""
        return Prior(self.weight + weight, self._signals)

    @cached_property
    def _signals(self) -> dict[str, float]:
        return {**(signal_weights() if self.judged else {}), **self.signals}

    def say(self, key: str = "reason", /, **values: str | Message) -> Message:
        return filled(self.messages[key], values)


def read_rule(path: Path) -> Rule:
    # The examples are for the tests and the docs, and would double the time that this takes.
    text = path.read_text(encoding="utf-8").partition(_EXAMPLES)[0]
    try:
        return Rule(path.stem, **tomllib.loads(text))
    except (TypeError, tomllib.TOMLDecodeError) as error:
        raise CorlsError(f"{path}: {error}") from error


RULES: dict[str, Rule] = {
    path.stem: read_rule(path) for path in sorted(data_path("grammar/rules").glob("*.toml"))
}

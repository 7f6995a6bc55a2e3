"""The rules: one file each in `grammar/rules/`, named after its code (docs/internals/rules.md)."""

import tomllib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, get_args

from corls.common.data import data_path
from corls.common.errors import CorlsError
from corls.common.messages import Message, filled
from corls.settings.values import Severity

SURE = 0.9
"""The confidence from which a finding can be a warning."""
Strength = Literal["", "conclusive", "telling", "doubtful", "unlikely"]
"""What a match says by itself. The scorer fits a weight to each."""
_EXAMPLES = "\n[examples]\n"


@dataclass(frozen=True)
class Rule:
    code: str
    title: dict[str, str]
    about: str
    om: str
    """The same in Danish."""
    limits: str = ""
    """Where the check keeps quiet. It is for the manual, and no part of an explanation."""
    test: dict[str, str] = field(default_factory=dict)
    """How a writer can tell what is right, as it is taught at school, in each language."""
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
    judged: bool = True
    """False for an error that the networks never learnt, so that only the norm decides."""
    strength: Strength = ""
    """For its patterns and shapes that name none."""
    safe: bool = False
    """Its first suggestion may be applied unread, where the scorer is sure enough of it."""

    @property
    def finds_errors(self) -> bool:
        """Advice and hints are not scored."""
        return not self.advice and self.severity != "hint"

    @property
    def vagueness(self) -> tuple[bool, bool]:
        """A pattern names the very words, so it knows more than a function does."""
        return self.general, not (self.patterns or self.shapes or self.terms)

    def features(self, source: str, strength: Strength | None) -> dict[str, float]:
        """Those of a match of one of its patterns or shapes."""
        strength = self.strength if strength is None else strength
        if strength not in get_args(Strength):
            raise ValueError(f"{strength} is no strength")
        return dict.fromkeys(filter(None, (f"match:{source}", strength)), 1.0)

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

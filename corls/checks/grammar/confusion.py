"""Words that sound alike, where the context decides. They are data in `grammar/usage/`."""

from functools import partial

from corls.checks.grammar.patterns import findings_of
from corls.checks.rule import Check, Rule

_CODES = (
    "confusion-og-at",
    "confusion-nogen-nogle",
    "confusion-ligge-laegge",
    "confusion-ad-af",
    "confusion-word",
    "capital-i",
)

RULE = Rule(tuple(map(Check, _CODES)), partial(findings_of, name="confusions"))

"""The one place where rules are registered."""

from importlib import import_module

from corls.checks.rule import Check, Rule

# Modules under `corls.checks` that define `RULE`. Where findings overlap, the earlier rule wins.
_MODULES: tuple[str, ...] = (
    "grammar.run_on",
    "grammar.genitive",
    "grammar.repetition",
    "grammar.split_up",
    "spelling.rule",
    "grammar.confusion",
    "grammar.ene_ende",
    "grammar.governed_verb",
    "grammar.present_tense",
    "grammar.finite_verb",
    "grammar.noun_phrase",
    "grammar.predicative",
    "grammar.pronoun_case",
    "grammar.word_order",
    "grammar.capital",
    "grammar.comma_before_men",
    "grammar.comma_after_clause",
    "grammar.comma_main_clauses",
    "grammar.comma_infinitive",
    "grammar.comma_start",
)

RULES: tuple[Rule, ...] = tuple(import_module(f"corls.checks.{name}").RULE for name in _MODULES)
CHECKS: dict[str, Check] = {check.code: check for rule in RULES for check in rule.checks}

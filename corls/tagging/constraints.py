"""The Danish Constraint Grammar, and how it sees corls's readings."""

from collections.abc import Sequence
from functools import cache

from corls.common.data import data_path
from corls.lexicon.tags import Tag
from corls.morphology.reading import Origin, Reading
from corls.tagging.cg.engine import Cohort, Grammar
from corls.tagging.cg.rules import parse_rules

RULE_FILE = "grammar/disambiguation.cg3"


@cache
def danish_grammar() -> Grammar:
    path = data_path(RULE_FILE)
    return Grammar(parse_rules(path.read_text(encoding="utf-8"), str(path)))


def cg_tags(form: str, reading: Reading) -> tuple[str, ...]:
    """The parts of COR's tag, then what else the rules may know about the reading."""
    return _tags(reading.tag, reading.origin, form[:1].isupper())


@cache
def _tags(tag: Tag, origin: Origin, capital: bool) -> tuple[str, ...]:
    unlisted = origin in ("compound", "guess")
    return (*tag.name.split("."), *[f"<{origin}>"] * unlisted, *["<cap>"] * capital)


def cg_cohort(grammar: Grammar, form: str, readings: Sequence[Reading]) -> Cohort:
    return grammar.cohort(form, [(r.lemma, cg_tags(form, r)) for r in readings])

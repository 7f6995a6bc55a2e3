"""The Danish rules against the examples that stand above them."""

import re

import pytest

from corls.common.data import data_path
from corls.tagging.constraints import RULE_FILE, cg_cohort, danish_grammar
from corls.text.tokens import tokenize

LINES = data_path(RULE_FILE).read_text(encoding="utf-8").split("\n")


@pytest.mark.parametrize("rule", danish_grammar().rules, ids=lambda rule: rule.name)
def test_a_rule_applies_to_its_example(pipeline, rule):
    marked, tag = re.fullmatch(r"# (.*\[.*) → (\S+)", LINES[rule.line - 2]).groups()
    tokens = tokenize(re.sub(r"[][]", "", marked))
    place = [token.start for token in tokens].index(marked.index("["))
    readings = pipeline.morphology.cohorts(tokens)
    grammar = danish_grammar()
    trace = []

    left = grammar.run(
        [cg_cohort(grammar, t.form, r) for t, r in zip(tokens, readings, strict=True)], trace
    )

    assert rule in [removal.rule for removal in trace if removal.place == place]
    assert tag in [r.tag.name for n, r in enumerate(readings[place]) if left[place] >> n & 1]


def test_rules_have_names_of_their_own():
    names = [rule.name for rule in danish_grammar().rules]
    assert all(names)
    assert len(set(names)) == len(names)

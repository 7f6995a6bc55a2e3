"""Fitting the schema's weights to trees."""

import pytest

from corls.common.data import data_path
from corls.syntax.automaton import Automaton
from corls.syntax.parser import analysis_of, searched
from corls.syntax.schema import SCHEMA_FILE, read_schema
from corls.syntax.search import path_to
from corls.text.tokens import make_token
from grammar.training.tagger import claims
from grammar.training.tagger.fit_schema import fit, without_commas
from grammar.training.tagger.treebank import Row

STAYS = "Hun/PRON/2/nsubj bliver/VERB/0/root ,/PUNCT/6/punct hvis/SCONJ/6/mark du/PRON/6/nsubj"
STAYS += " laver/VERB/2/advcl mad/NOUN/6/obj ./PUNCT/2/punct"
OBJECT_FIRST = "Bogen/NOUN/2/obj læser/VERB/0/root pigen/NOUN/2/nsubj ./PUNCT/2/punct"


def tree(text):
    cells = (word.split("/") for word in text.split())
    return [Row(f, f, upos, int(head), rel, upos == "VERB") for f, upos, head, rel in cells]


def words_of(pipeline, rows):
    return pipeline.tagger.tag([make_token(row.form) for row in rows])


def claimed(pipeline, rows, lines):
    words = words_of(pipeline, rows)
    [result] = searched(Automaton(read_schema("\n".join(lines))), words)
    analysis = analysis_of(words, result.weight, [path_to(result.last)], [result])
    return claims.of_fields(analysis, rows)


@pytest.fixture
def lines():
    return data_path(SCHEMA_FILE).read_text("utf-8").split("\n")


def test_fields_and_a_tree_make_the_same_claims_with_and_without_commas(pipeline, lines):
    rows = tree(STAYS)
    assert claims.of_tree(rows) == {
        ("subject", 0, 0), ("finite", 1, 0),
        ("subject", 4, 0), ("finite", 5, 0), ("object", 6, 0), ("clause", 5, 6),
    }  # fmt: skip
    for variant in (rows, without_commas(rows)):
        assert claimed(pipeline, variant, lines) == claims.of_tree(variant)


def test_enough_trees_overturn_a_preference_and_leave_the_error_rules(pipeline, lines):
    rows = tree(OBJECT_FIRST)
    wanted = claims.of_tree(rows)
    assert claimed(pipeline, rows, lines) != wanted
    fitted = fit(lines, [(words_of(pipeline, rows), rows)] * 300)
    assert claimed(pipeline, rows, fitted) == wanted
    changed = [old for old, new in zip(lines, fitted, strict=True) if old != new]
    assert not any("error=" in line or line.startswith("#") for line in changed)

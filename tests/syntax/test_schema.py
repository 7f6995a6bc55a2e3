"""The grammar's data: a slip in it is named, not passed over."""

import re

import pytest

from corls.common.data import data_path
from corls.common.errors import CorlsError
from corls.syntax.features import bits, table
from corls.syntax.schema import read_schema


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a NP front:subject 0", "line 1: a step needs ->"),
        ("\na XP -> . 0", "line 2: unknown name XP"),
        ("a NP -> . front:boss 0", "unknown name boss"),
        ("a <b> -> . 0", "unknown name b"),
        ("a NP -> b 0", "no step leaves b"),
        ("a NP -> . heavy", "line 1"),
        ("a NP late -> . 0", "nothing sets the flag late"),
        ("a NP Prnoun -> . 0", "line 1: unknown name Prnoun"),
        ("a NP -> . +sujb 0", "line 1: unknown name sujb"),
    ],
)
def test_a_slip_is_named(text, cause):
    with pytest.raises(CorlsError, match=re.escape(cause)):
        read_schema(text)


def test_a_misspelt_feature_gets_no_bit():
    assert bits("Modal Obj") == bits("modal") | bits("obj")
    with pytest.raises(ValueError, match=r"unknown name Modla: .*features\.tsv"):
        bits("Obj Modla")


def test_every_semantic_feature_is_in_the_hierarchy():
    data = table("semantics")
    known = {"entity", *" ".join(data["hierarchy"].values()).split()}
    used = {*data["types"], *data["nouns"], *data["endings"]}
    used |= {key.split()[1] for key in data["frames"]}
    used |= {name for senses in data["prepositions"].values() for name in " ".join(senses).split()}
    assert used <= known


def test_no_step_stands_twice():
    lines = data_path("grammar/syntax/schema.txt").read_text(encoding="utf-8").splitlines()
    steps = [" ".join(line.split()) for line in lines if "->" in line]
    assert len(steps) == len(set(steps))

"""The Constraint Grammar engine, and its reports of mistakes in a rule file."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.tagging.cg.engine import Grammar
from corls.tagging.cg.rules import RuleFileError, parse_rules


def run(rules, sentence):
    """A sentence such as `a/b c` is two cohorts, the first with the readings a and b."""
    grammar = Grammar(parse_rules(f"SECTION\n{rules}", "rules"))
    cohorts = [word.split("/") for word in sentence.split()]
    left = grammar.run([grammar.cohort("w", [("x", [tag]) for tag in c]) for c in cohorts])
    return " ".join(
        "/".join(tag for n, tag in enumerate(cohort) if bits >> n & 1)
        for cohort, bits in zip(cohorts, left, strict=True)
    )


@pytest.mark.parametrize(
    ("rules", "before", "after"),
    [
        ("SELECT (a) IF (1 (c)) ;", "a/b c/d a/b", "a c/d a/b"),
        ("REMOVE (a) IF (1C (c)) ;", "a/b c/d a/b c", "a/b c/d b c"),
        ("REMOVE (a) ; REMOVE (b) ;", "a/b a", "b a"),
        ("REMOVE (a) IF (-1 (>>>)) ;", "a/b a/b", "b a/b"),
        ("REMOVE (a) IF (NOT 1 (*)) ;", "a/b a/b", "a/b b"),
        ("REMOVE (a) IF (*1 (c) BARRIER (d)) ;", "a/b d/e a/b e c", "a/b d/e b e c"),
        ("REMOVE (a) IF (*1 (c) CBARRIER (d)) ;", "a/b d/e c", "b d/e c"),
        ("REMOVE (a) IF (*1 (c) LINK 1 (d)) ;", "a/b c c d", "a/b c c d"),
        ("REMOVE (a) IF (**1 (c) LINK 1 (d)) ;", "a/b c c d", "b c c d"),
        ("REMOVE (a) IF (NEGATE 1 (c) LINK 1 (d)) ;", "a/b c d a/b c", "a/b c d b c"),
        ("REMOVE (*) - (a) OR (a) + (b) ;", "a/b/c", "a"),
        ("REMOVE (a) IF (1C (b)) ;", "a/b a/b b", "b b b"),
        ("REMOVE (a) IF (1C (c)) ; REMOVE (d) ; SECTION REMOVE (b) ;", "a/b c/d", "b c"),
    ],
)
def test_rules(rules, before, after):
    assert run(rules, before) == after


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("SECTION\n\nREMOVE Verb ;", "3: the set Verb is not defined"),
        ("LIST A = a ;\nLIST A = b ;", "2: the set A is already defined"),
        ("LIST A = a\nLIST B = b ;", "2: expected a tag, found 'LIST'"),
        ("SECTION\nREMOVE (a)\n  IF (one (b)) ;", "3: expected a position"),
        ("SECTION\nREMOVE (a) IF (1 (b) ;", r"2: expected '\)', found ';'"),
        ("SECTION\nREMOVE (a)", "2: expected ';', found the end of the file"),
        ("# A comment\nREMOVE (a) ;", "2: a rule must come after SECTION"),
        ("SECTION\nMAP (@subject) (a) ;", "2: expected LIST, SET, SECTION, SELECT or REMOVE"),
        ('LIST A = "<.*>"r ;', "1: expected a tag"),
        ("SECTION\nREMOVE (a) IF (1 (b) BARRIER (c)) ;", "2: only a scan can have a barrier"),
        ("SECTION\nREMOVE (a) IF (NOT 1C (b)) ;", "2: NOT cannot go with C"),
    ],
)
def test_a_mistake_is_reported_with_its_line(text, error):
    with pytest.raises(RuleFileError, match=f"^da.cg3:{error}"):
        parse_rules(text, "da.cg3")


PIECES = 'LIST SET A = ; ( ) SELECT REMOVE IF NOT NEGATE LINK BARRIER *1 -1C OR + (a) "b" " \n'


@given(st.lists(st.sampled_from(PIECES.split(" ")), max_size=12))
def test_any_text_is_run_or_refused_with_a_line(pieces):
    try:
        result = run("REMOVE (a) " + " ".join(pieces), "a/b c")
    except RuleFileError as error:
        assert str(error).split(":")[1].isdigit()
    else:
        assert result in ("a/b c", "a c", "b c")

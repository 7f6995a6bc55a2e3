"""The prover, on the laws of the Lambek calculus and on the sequents of the CLINK paper."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.morphology.lambek import Complex, parse_category, prove, show_category
from corls.morphology.morphs import joined, templates
from corls.morphology.terms import parse_term, reduce, show_term

GLUE = (r"X\Y/Y", "λab.b(a)")
HUS, MUS = ("120", "43962"), ("110", "74798")


def derived(*morphs):
    proofs = prove(tuple(parse_category(cat) for cat, _ in morphs))
    terms = [parse_term(sem) for _, sem in morphs]
    return {(show_category(p.category), show_term(p.meaning(terms))) for p in proofs}


def provable(antecedent, goal):
    return bool(prove(tuple(map(parse_category, antecedent.split())), parse_category(goal)))


@pytest.mark.parametrize(
    ("antecedent", "goal"),
    [
        ("a", "a"),
        ("a/b b", "a"),
        (r"b b\a", "a"),
        (r"601 601\602", "602"),
        ("a/b b/c", "a/c"),
        (r"c\b b\a", r"c\a"),
        ("a", r"b/(a\b)"),
        ("a b", "a*b"),
        ("(a/b)*b", "a"),
        (r"(a\b)/c", r"a\(b/c)"),
        ("a/(b*c)", "(a/c)/b"),
    ],
)
def test_theorems(antecedent, goal):
    assert provable(antecedent, goal)


@pytest.mark.parametrize(
    ("antecedent", "goal"),
    [
        ("a", "b"),
        ("b a/b", "a"),
        (r"b\a b", "a"),
        ("a b", "b*a"),
        ("a", "a*a"),
        ("a b", "a"),
        (r"b/(a\b)", "a"),
        ("a/(b/b)", "a"),
    ],
)
def test_order_and_number_matter(antecedent, goal):
    assert not provable(antecedent, goal)


def test_figure_1():
    assert derived(("X/X", "λa.a(02858)"), MUS) == {("110", "74798(02858)")}
    assert derived(HUS, GLUE, MUS) == {("110", "74798(43962)")}
    assert derived(MUS, GLUE, HUS) == {("120", "43962(74798)")}


def test_the_plural_projects_as_the_singular_does():
    assert derived(("112", "74798"), GLUE, HUS) == derived(MUS, GLUE, HUS)


def test_three_parts_have_two_projections():
    assert derived(HUS, GLUE, MUS, GLUE, HUS) == {
        ("120", "43962(74798(43962))"),
        ("120", "(43962(74798))(43962)"),
    }


def test_parts_without_glue_have_no_proof():
    assert derived(HUS, MUS) == set()


def test_an_affix_takes_only_its_own_categories():
    [u] = templates().prefixes["u"]
    [hed] = templates().suffixes["hed"]
    assert (joined(u.cat, "", "301"), joined(u.cat, "", "203")) == ("301", None)
    assert (joined("300", "", hed.cat), joined("120", "", hed.cat)) == ("110", None)


def test_a_template_says_what_may_follow_it():
    [cyber] = templates().prefixes["cyber"]
    assert (cyber.text_out, show_category(cyber.cat), cyber.phon) == ("A", "X/X", "/sAJbC/")
    assert [template.text_out for template in templates().marks["."]] == ["P?", "P?"]


def test_reduction_captures_no_variable():
    reduced = reduce(parse_term("(λab.a)(b)(c)"), {})
    assert reduced == "b"


@pytest.mark.parametrize("text", ["", "λa.", "f(a", "[a]", "a b", "f()"])
def test_malformed_terms_are_refused(text):
    with pytest.raises(ValueError, match="malformed"):
        parse_term(text)


categories = st.recursive(
    st.sampled_from("abc"),
    lambda inner: st.builds(Complex, inner, st.sampled_from("/\\*"), inner),
    max_leaves=4,
)


@given(categories, categories)
def test_application_holds_for_any_categories(a, b):
    assert parse_category(show_category(a)) == a
    assert prove((Complex(a, "/", b), b), a)
    assert prove((b, Complex(b, "\\", a)), a)

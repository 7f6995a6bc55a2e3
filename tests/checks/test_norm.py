"""The norm of 2024. Nothing here may depend on the networks' weights."""

import random

import pytest

from corls.checks.spelling import norm
from grammar.training.corrections import read_rows
from tests.checks.outcomes import DEPTHS
from tests.support import shared

SPELLING = ("spelling", "run-on")


@pytest.fixture(scope="module")
def headwords():
    lines = shared("data/cor/headwords.tsv").read_text("utf-8").splitlines()[1:]
    rows = (line.split("\t") for line in lines)
    # An affix is no word alone.
    return sorted({row[1] for row in rows if row[2] not in ("præfiks", "suffiks")})


def test_the_lexicon_lists_every_headword(lexicon, headwords):
    listed = {text for (text,) in lexicon.query("select text from forms")}
    assert len(headwords) > 60_000
    assert set(headwords) <= listed


def test_the_speller_knows_each_piece_of_a_headword_that_is_no_single_word(pipeline, headwords):
    unknown = set()
    for headword in (one for one in headwords if not one.isalpha()):
        words = pipeline.analyse(f"Vi skrev {headword} her.").words
        for index, word in enumerate(words):
            is_unknown = word.token.kind == "word" and word.readings[0].origin == "guess"
            if is_unknown and not norm.is_no_word(word.token.form):
                unknown |= set() if norm.is_right(pipeline.morphology, words, index) else {headword}
    assert unknown == set()


def test_no_form_of_a_headword_is_reported_as_unknown(findings, lexicon, headwords):
    chance = random.Random(1)
    for headword in chance.sample(headwords, 150):
        lexeme = lexicon.forms(headword)[0].lexeme
        form = chance.choice([f.text for f in lexicon.paradigm(lexeme) if not f.tag.compounding])
        found = findings(f"Der stod {form} på sedlen.", depth="quick")
        # A listed word may still be the wrong one for its place, which these two checks say.
        codes = {one.code for one in found} - {"spelling-rare", "run-on"}
        assert not any(code.startswith(SPELLING) for code in codes), form


@pytest.mark.parametrize(
    "word", ["immerhen", "catalaner", "catalanerne", "hipstere", "hipsters", "ekstremen", "coaches"]
)
def test_a_form_that_the_norm_may_have_gained_is_listed(lexicon, word):
    assert lexicon.is_in_cor(word)


def test_a_form_that_is_only_tolerated_is_never_suggested(lexicon):
    assert lexicon.forms("hobbies")
    assert not lexicon.is_normed("hobbies")
    assert lexicon.forms("januaren") == ()


@pytest.mark.parametrize("depth", DEPTHS)
def test_the_reference_cases_of_the_norm(assert_fixes, depth):
    rows = [*read_rows(shared("cases/misreads.tsv")), *read_rows(shared("cases/untouched.tsv"))]
    ours = [row[2] for row in rows if row[0] in ("norm-2024", "adverb-t-2024", "ordinal", "norm")]
    assert len(ours) >= 6
    for marked in ours:
        assert_fixes(marked, depth=depth)

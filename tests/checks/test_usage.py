"""Commas, split-ups, confusions and word order, beyond the examples in grammar/rules/."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.text.tokens import OPAQUE

WITH = (
    "Jeg tror, at han kommer. Vi ved, at hun går. Hun spurgte, om vi kom. De siger, at det sner. "
)
WITHOUT = WITH.replace(",", "")


def test_the_start_comma_follows_the_document(assert_fixes):
    assert_fixes(WITH + "Han ⟦mener→mener,⟧ at vi tager fejl.", "comma-start-missing")
    assert_fixes(WITHOUT + "Han ⟦mener,→mener⟧ at vi tager fejl.", "comma-start-extra")


def test_many_breaks_of_the_habit_need_a_clearer_majority(findings):
    assert len(findings(" ".join([WITH] * 16 + [WITHOUT] * 4))) == 16
    assert findings(" ".join([WITH] * 20 + [WITHOUT] * 5)) == []


def test_a_document_without_a_clear_habit_is_left_alone(findings):
    assert findings(WITH + WITHOUT) == []
    assert findings("Jeg tror, at han kommer. Han mener at vi tager fejl.") == []


def test_the_setting_overrules_the_document(findings):
    assert [f.code for f in findings(WITH, start_comma="never")] == ["comma-start-extra"] * 4
    assert [f.code for f in findings(WITHOUT, start_comma="always")] == ["comma-start-missing"] * 4


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Vi prøver og nå toget.", "prøver"),
        ("Vi ved, at hvis det regner bliver vi hjemme.", "hvis"),
        ("Hun spurgte, om han kom ikke.", "om"),
    ],
)
def test_the_word_that_explains_an_error_is_related(likeliest, text, cause):
    place = likeliest(text).cause
    assert text[place.start : place.end] == cause


@pytest.mark.parametrize(
    "text",
    [
        f"Kør {OPAQUE} {OPAQUE} igen.",
        f"Filen {OPAQUE} ligger i {OPAQUE} mappen.",
        f"{OPAQUE} er navnet på filen.",
        f"Sæt {OPAQUE} i {OPAQUE}, hvis du vil.",
    ],
)
def test_code_and_maths_raise_nothing(findings, text):
    assert findings(text) == []


def test_a_comma_without_a_space_leaves_one(assert_fixes):
    assert_fixes("Hun glæder sig ⟦til,→til ⟧at rejse.")


WORDS = """, , . ? " ( ) - og at men i I af nogen der som hvis om det han vi er har kom ikke til for
ligger lægger en et salgs chef FN hus huset Jens Peter's imorgen rejse prøver så 12"""


@given(st.lists(st.sampled_from([*WORDS.split(), OPAQUE]), min_size=1, max_size=12))
def test_any_words_give_findings_that_change_their_own_range(findings, words):
    text = " ".join(words)
    for finding in findings(text):
        assert 0 <= finding.start < finding.end <= len(text)
        assert finding.text not in finding.suggestions

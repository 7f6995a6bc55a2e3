import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.lexicon.nearby import Nearby
from corls.lexicon.sounds import sound


@pytest.fixture(scope="module")
def nearby(lexicon):
    return Nearby(lexicon)


@pytest.mark.parametrize(
    "spellings",
    [
        "chance sjanse",
        "hvid vid",
        "station stasjon",
        "mand man",
        "lærer lære",
        "niveau nivo",
        "zone sone",
    ],
)
def test_spellings_that_sound_alike_share_a_key(spellings):
    assert len(set(map(sound, spellings.split()))) == 1


def test_different_words_have_different_keys():
    words = ["hus", "mus", "has", "hul", "sjal", "sal", "lærer", "lurer"]
    assert len(set(map(sound, words))) == len(words)


@given(st.lists(st.text("acdeghijnrstvæ-", max_size=7), min_size=1))
def test_many_words_at_once_sound_as_they_do_alone(words):
    assert sound("\n".join(words)).split("\n") == list(map(sound, words))


@given(
    st.sampled_from(["politiet", "kartoffel", "hjælpsom", "ørkenvandringerne"]),
    st.integers(0, 7),
    st.sampled_from(["", "j", "å"]),
    st.integers(0, 1),
)
def test_a_word_is_found_after_any_one_edit(nearby, word, place, put, cut):
    assert word in nearby.by_letters(word[:place] + put + word[place + cut :], edits=1)


def test_a_word_is_found_by_sound_alone(nearby):
    assert "chauffør" in nearby.by_sound("sjåfør")
    assert "chauffør" not in nearby.by_letters("sjåfør")

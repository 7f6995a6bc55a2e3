import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.morphology.guessing import guess


@pytest.mark.parametrize(
    ("word", "lemma", "tag"),
    [
        ("zorfningerne", "zorfning", "sb.fk.pl.best"),
        ("zorfelsen", "zorfelse", "sb.fk.sg.best"),
        ("zorfede", "zorfe", "vb.præt.akt"),
        ("zorfiske", "zorfisk", "adj.sg.best"),
        ("zorfligt", "zorflig", "adj.sg.ubest.itk"),
        ("zrf'erne", "zrf", "sb.fk.pl.best"),
        ("1980'erne", "1980'er", "sb.fk.pl.best"),
        ("Zorf", "Zorf", "prop"),
        ("Zorfs'", "Zorfs", "prop.gen"),
        ("ZRF's", "ZRF", "prop.gen"),
    ],
)
def test_the_likeliest_reading(word, lemma, tag):
    first = guess(word)[0]
    assert (first.lemma, first.tag.name) == (lemma, tag)


@given(st.text("aesnrtA'-0", min_size=1, max_size=7))
def test_every_word_has_a_guess_with_a_lemma_and_no_entry(word):
    readings = guess(word)
    assert readings
    assert all(r.lemma and r.origin == "guess" and r.form is None for r in readings)

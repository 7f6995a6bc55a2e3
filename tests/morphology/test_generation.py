import pytest

from corls.lexicon.tags import TAGS
from corls.morphology.generation import inflect, match_case


@pytest.mark.parametrize(
    ("word", "tag", "form"),
    [
        ("barnet", "sb.itk.pl.ubest", "børn"),
        ("gik", "vb.perf.part", "gået"),
        ("ladcykelværkstedet", "sb.itk.pl.best", "ladcykelværkstederne"),
        ("FN-resolution", "sb.fk.sg.best", "FN-resolutionen"),
    ],
)
def test_a_word_is_given_other_features(pipeline, word, tag, form):
    reading = pipeline.morphology.readings(word)[0]
    assert inflect(pipeline.lexicon, reading, TAGS[tag])[0] == form


def test_nothing_is_generated_from_a_guess(pipeline):
    reading = pipeline.morphology.readings("qzxvb")[0]
    assert inflect(pipeline.lexicon, reading, TAGS["sb.fk.sg.best"]) == []


@pytest.mark.parametrize(("written", "result"), [("en", "et"), ("En", "Et"), ("EN", "ET")])
def test_the_writers_case_is_kept(written, result):
    assert match_case(written, "et") == result

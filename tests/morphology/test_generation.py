import pytest

from corls.lexicon.tags import TAGS
from corls.morphology.generation import inflections, match_case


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
    assert (TAGS[tag], form) in inflections(pipeline.lexicon, reading)


def test_nothing_is_generated_from_a_guess(pipeline):
    reading = pipeline.morphology.readings("qzxvb")[0]
    assert inflections(pipeline.lexicon, reading) == []


@pytest.mark.parametrize(("written", "result"), [("en", "et"), ("En", "Et"), ("EN", "ET")])
def test_the_writers_case_is_kept(written, result):
    assert match_case(written, "et") == result

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.common.data import data_path
from corls.common.errors import CorlsError
from corls.editing.edit import applied
from corls.scoring.model import ContextModel, model_of
from corls.scoring.network import Network
from corls.scoring.opinion import Opinion

FILES = [data_path(f"grammar/models/{name}.npz") for name in ("network", "word-pairs")]


def test_the_model_is_small_and_holds_no_pickle():
    assert sum(path.stat().st_size for path in FILES) < 15e6
    for path in FILES:
        with np.load(path, allow_pickle=False) as stored:
            assert all(stored[name].dtype != object for name in stored.files)


def test_weights_for_other_actions_are_refused(tmp_path):
    with np.load(FILES[0]) as stored:
        np.savez(tmp_path / "other.npz", format=stored["format"], actions=stored["actions"][:-1])
    with pytest.raises(CorlsError, match="another version"):
        Network(tmp_path / "other.npz")


def test_a_result_does_not_depend_on_what_was_read_before(pipeline):
    forms = ("Vi", "har", "en", "hus", ",", "som", "er", "gammelt", ".")
    used = ContextModel(pipeline.morphology)
    for other in (forms[::-1], forms * 5, ("hus",)):
        used.read(other)
    fresh = ContextModel(pipeline.morphology)
    assert all(map(np.array_equal, used.read(forms)[1], fresh.read(forms)[1]))


def test_a_word_is_likelier_among_its_usual_neighbours(pipeline):
    association = model_of(pipeline).association
    assert association("i", "morgen", "tidlig") > 0 > association("i", "skal", "hus")


@given(st.text("aeiknrst Åø,.-'1\ufffc\ud7ff", min_size=1, max_size=40))
def test_any_text_gives_edits_that_change_it_and_chances_from_0_to_1(pipeline, text):
    sentence = pipeline.analyse(text)
    if sentence.words:
        opinion = Opinion(model_of(pipeline), sentence)
        for one in opinion.suggestions + opinion.commas(0.05):
            assert applied(text, [one.edit]) != text
            assert 0 < one.chance <= opinion.chance_of(one.edit) + 1e-6 <= 1 + 1e-6

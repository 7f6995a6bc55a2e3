import shutil

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.common.data import data_path
from corls.common.errors import CorlsError
from corls.editing.edit import applied
from corls.networks import runtime, small
from corls.networks.pieces import MOST_PIECES
from corls.networks.predictions import words_to_read
from corls.networks.reader import Reader

NAMES = ("encoder", "small")


@pytest.fixture(scope="module")
def reader(pipeline):
    return Reader(pipeline.morphology, "thorough")


@pytest.fixture
def words(pipeline):
    return lambda text: words_to_read(pipeline.analyse(text))


def test_each_file_fits_in_a_repository_and_holds_no_pickle():
    for path in data_path("grammar/models").iterdir():
        assert path.stat().st_size < 90e6
        if path.suffix == ".npz":
            with np.load(path, allow_pickle=False) as stored:
                assert all(stored[name].dtype != object for name in stored.files)


@pytest.mark.parametrize("name", ["network.onnx", "network.npz", "word-pairs.npz"])
@pytest.mark.parametrize("harm", ["missing", "cut short", "one byte changed"])
def test_a_file_that_cannot_be_used_is_named_in_one_line(tmp_path, monkeypatch, name, harm):
    (folder := tmp_path / "grammar/models").mkdir(parents=True)
    for own in ("network.onnx", "network.npz", "word-pairs.npz"):
        shutil.copyfile(data_path(f"grammar/models/{own}"), folder / own)
    data = bytearray((folder / name).read_bytes())
    data[len(data) // 2] ^= 1
    (folder / name).write_bytes(data[:1000] if harm == "cut short" else data)
    if harm == "missing":
        (folder / name).unlink()
    monkeypatch.setattr(runtime, "data_path", tmp_path.joinpath)
    state = "missing" if harm == "missing" else "damaged"
    with pytest.raises(CorlsError, match=f"^the model file .*{name} is {state}; install corls"):
        small.Weights()


@pytest.mark.parametrize("name", NAMES)
def test_a_result_does_not_depend_on_what_else_is_read(reader, words, name):
    texts = ["Hus", "Vi har en hus, som er gammelt.", "Vi går, og de løber " * 9, "Ja, tak."] * 3
    network, sentences = reader.networks[name], list(map(words, texts))
    for together, sentence in zip(network.read(sentences), sentences, strict=True):
        assert all(map(np.array_equal, together, network.read([sentence])[0]))


@pytest.mark.parametrize("name", NAMES)
def test_an_error_is_seen_anywhere_in_a_very_long_sentence(reader, words, name):
    right, wrong = "vi købte et hus, og ", "vi købte en hus, og "
    for before in (0, 17, 18, 19, 59):
        sentence = words(f"Ja, {right * before}{wrong}{right * (59 - before)}så gik vi.")
        [outputs] = reader.networks[name].read([sentence])
        assert len(outputs.words) == len(sentence) > 2 * MOST_PIECES
        assert outputs.words[:, 0].argmin() in (5 * before + 3, 5 * before + 4)


def test_a_word_is_likelier_among_its_usual_neighbours(reader):
    association = reader.small.association
    assert association("i", "morgen", "tidlig") > 0 > association("i", "skal", "hus")


@pytest.mark.parametrize("name", NAMES)
@given(text=st.text("aeiknrst Åø,.-'1\ufffc\ud7ff\ud800漢", min_size=1, max_size=40))
def test_any_text_gives_edits_that_change_it_and_chances_from_0_to_1(pipeline, reader, name, text):
    if (sentence := pipeline.analyse(text)).tokens:
        [predictions] = reader.read(name, [sentence])
        for one in predictions.edits + predictions.commas():
            assert applied(text, [one.edit]) != text
            assert 0 < one.chance <= predictions.chance_of(one.edit) + 1e-6 <= 1 + 1e-6

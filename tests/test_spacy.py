"""The spaCy component, on a blank Danish pipeline."""

import subprocess
import sys

import pytest

spacy = pytest.importorskip("spacy", reason="needs the `interop` extra")


@pytest.fixture
def nlp(home, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pipeline = spacy.blank("da")
    pipeline.add_pipe("corls")
    return pipeline


def test_spacy_finds_it_by_its_entry_point_alone(home, tmp_path):
    code = "import spacy; n = spacy.blank('da'); n.add_pipe('corls'); print(n('Katten')[0]._.cor)"
    out = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True)
    assert out.strip() == "COR.40150.111.01"


def test_each_token_gets_its_id_and_whitespace_none(nlp):
    doc = nlp("Katten  åd musen.\n\nHavvindmøller står stille")
    assert [token._.cor for token in doc[:6]] == [
        "COR.40150.111.01", None, "COR.38929.206.01", "COR.74798.111.01", None, None,
    ]  # fmt: skip
    assert doc[6]._.cor_parts == ("COR.59371.129.01", "COR.88335.112.01")
    assert len(nlp("")) == 0


def test_the_pipelines_own_sentences_are_used(nlp):
    def id_of_en(starts):
        doc = spacy.tokens.Doc(nlp.vocab, ["Vi", "har", "en", "dør"], sent_starts=starts)
        return nlp(doc)[2]._.cor

    article = id_of_en([True, False, False, False])
    assert article == "COR.00831" != id_of_en([True, False, False, True])


def test_a_saved_pipeline_loads_again(nlp, tmp_path):
    nlp.to_disk(tmp_path / "saved")
    assert spacy.load(tmp_path / "saved")("Katten sover.")[0]._.cor == "COR.40150.111.01"

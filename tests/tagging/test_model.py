"""The model's file, and the command that trains it."""

import os
import subprocess
import sys

import pytest

from corls.common.errors import CorlsError
from corls.tagging.labels import label_named
from corls.tagging.model import Model, encode_model, read_model
from corls.tagging.tagger import Tagger
from corls.text.tokens import tokenize
from grammar.training.tagger.train import trained

TRAIN = """
import sys
from pathlib import Path
from grammar.training.tagger.train import trained
Path(sys.argv[1]).write_bytes(trained(Path("parole.tsv")))
"""

STORED = encode_model(
    ["preposition", "SP"],
    {"kr.": {"NCCPU==I": "krone"}, "i": {"SP": "i"}},
    {"a": [(1, -127), (2, 5)], "b": [(1, 20), (2, 127)]},
    [["i", "på"], [], ["kr."]],
)


def test_weights_add_up_by_column():
    model = Model(STORED)
    nothing, totals = model.totals([]), model.totals(["a", "b", "a", "unknown"])
    columns = model.columns(label_named("SP"))
    assert [totals[column] - nothing[column] for column in columns] == [-234, 0, 137]


def test_the_vocabulary_is_kept():
    assert [Model(STORED).seen(word) for word in ("kr.", "i", "x")] == [
        {"NCCPU==I": "krone"},
        {"SP": "i"},
        {},
    ]
    assert Model(STORED).classes == {"i": 1, "på": 1, "kr.": 3}


@pytest.mark.parametrize("stored", [b"", STORED[:-9], STORED.replace(b"tagger 2", b"tagger 3")])
def test_a_damaged_file_is_named(tmp_path, stored):
    (tmp_path / "model.bin").write_bytes(stored)
    with pytest.raises(CorlsError, match=r"cannot read the tagger's model .*model\.bin"):
        read_model(tmp_path / "model.bin")


def corpus(split, *sentences):
    rows = ("\n".join(word.replace("/", "\t") for word in text.split()) for text in sentences)
    return "".join(f"# ud_split = {split}\n{text}\n\n" for text in rows) * 40


def test_training_is_repeatable_and_leaves_out_the_development_set(tmp_path, home, pipeline):
    text = corpus(
        "train",
        "Hun/hun/PP3CSN-NU løber/løbe/VADR=----A- ././XP",
        "En/en/PI-CSU--U løber/løber/NCCSU==I faldt/falde/VADA=----A- ././XP",
    )
    (tmp_path / "parole.tsv").write_text(text + corpus("dev", "ost/ost/NCCSU==I"), encoding="utf-8")
    for seed in "12":
        command = [sys.executable, "-c", TRAIN, seed]
        subprocess.run(command, cwd=tmp_path, env=os.environ | {"PYTHONHASHSEED": seed}, check=True)

    model = read_model(tmp_path / "1")
    tagger = Tagger(pipeline.morphology, model)
    assert (tmp_path / "1").read_bytes() == (tmp_path / "2").read_bytes()
    assert model.seen("faldt") and not model.seen("ost")
    assert tagger.tag(tokenize("En løber faldt."))[1].upos == "NOUN"


def test_silver_text_teaches_the_model_but_adds_nothing_to_its_vocabulary(tmp_path, home, pipeline):
    parole = corpus("train", "Hun/hun/PP3CSN-NU løber/løbe/VADR=----A- ././XP")
    (tmp_path / "parole.tsv").write_text(parole, encoding="utf-8")
    rows = (
        "Min min PO1CSUSNU DET 2 det",
        "maler maler NCCSU==I NOUN 0 root",
        ". . XP PUNCT 2 punct",
    )
    silver = ("\n".join(rows).replace(" ", "\t") + "\n\n") * 80
    (tmp_path / "silver.tsv").write_text(silver, encoding="utf-8")
    found = []
    for labelled in (None, tmp_path / "silver.tsv"):
        (tmp_path / "model").write_bytes(trained(tmp_path / "parole.tsv", silver=labelled))
        model = read_model(tmp_path / "model")
        found.append(Tagger(pipeline.morphology, model).tag(tokenize("Min maler."))[1].upos)
    assert found == ["VERB", "NOUN"]
    assert not model.seen("maler")

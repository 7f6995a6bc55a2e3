"""The networks in PyTorch and as they are shipped say the same, and training moves them."""

from collections import Counter
from itertools import islice
from random import Random

import numpy as np
import pytest

from corls.common.data import data_path
from corls.networks import encoder, runtime
from corls.networks.counts import COUNT_FEATURES
from corls.networks.features import describe, links_of, rows_of
from corls.networks.pieces import Vocabulary
from corls.networks.predictions import words_to_read
from corls.networks.small import SmallNetwork, Weights
from grammar.training.corpus import Source
from grammar.training.seeding.slips import Slips

torch = pytest.importorskip("torch", reason="needs the `train` extra")
pytest.importorskip("onnx", reason="needs the `train` extra")

from grammar.training.encoder import export as encoder_export  # noqa: E402
from grammar.training.encoder.batches import Batches, Prepared  # noqa: E402
from grammar.training.graphs import OUTPUTS  # noqa: E402
from grammar.training.network import export as small_export  # noqa: E402
from grammar.training.network.batches import Group  # noqa: E402
from grammar.training.network.learner import WIDTH, Learner  # noqa: E402
from grammar.training.scorer.regression import NO_FIX, Case, Row, fit  # noqa: E402

MODELS = data_path("grammar/models")
TEXT = "Vi har købt en hus på landet men der er ingen bibloteker i nærheden, siger hun."


def assert_agree(logits, outputs, tolerance):
    words, gaps, commas = (part.softmax(1).numpy() for part in logits.split(OUTPUTS, 1))
    for own, shipped in zip((words, gaps, commas[:, 1]), outputs, strict=False):
        assert np.abs(own - shipped).max() < tolerance
    assert 1 - words[:, 0].min() > 0.5


@pytest.fixture
def words(pipeline):
    return words_to_read(pipeline.analyse(TEXT))


@torch.no_grad()
def test_the_small_network_agrees_with_pytorch(pipeline, words):
    weights = Weights()
    learner = Learner(len(weights.names), np.zeros((len(weights.words) + 1, WIDTH), np.float32))
    small_export.adopt(learner, weights.names, MODELS)
    described = [describe(form, pipeline.morphology, weights.words) for form, _ in words]
    counted = weights.counts.features(np.array([weights.words.get(d.word, 0) for d in described]))
    rows = [
        [
            *rows_of(own, weights.rows),
            weights.rows.get(link, 0),
            *counts + weights.rows[COUNT_FEATURES[0]],
        ]
        for own, link, counts in zip(
            described, links_of(words, pipeline.lexicon), counted, strict=True
        )
    ]
    group = Group(len(words), np.concatenate(rows), np.array(list(map(len, rows))), None)
    logits = learner.output(learner.hidden(learner.states([group])).relu())
    assert_agree(logits, SmallNetwork(pipeline.morphology).read([words])[0], 1e-4)


@pytest.fixture(scope="module")
def shipped(pipeline):
    learner, state = encoder_export.shipped(MODELS)
    return learner, state, Vocabulary(state["pieces"], state["names"], pipeline.morphology)


@pytest.fixture(scope="module")
def batch(pipeline, shipped, tmp_path_factory):
    """Seeded from the model-written sentences, which need no reference data."""
    (data := tmp_path_factory.mktemp("data") / "errors").mkdir()
    for name in ("linuxbog-edits.tsv", "debian-www-edits.tsv"):
        (data / name).touch()
    source = Source(data.parent, "model-written", "encoder")
    counts = Counter(source.counts()) + Counter(f"A{number}" for number in range(200))
    batches = Batches(Prepared([source], counts), shipped[2], Slips(pipeline.morphology), "test")
    return batches.batch(list(islice(batches.groups(), 2)))


@torch.no_grad()
def test_the_encoder_agrees_with_pytorch_also_when_it_is_exported_again(
    pipeline, shipped, batch, words, tmp_path, monkeypatch
):
    learner, state, vocabulary = shipped
    inputs = vocabulary.inputs(words)
    logits = learner.actions(learner(inputs, [(1, len(inputs.pieces))])[0])
    assert_agree(logits, encoder.Encoder(pipeline.morphology).read([words])[0], 0.15)
    (folder := tmp_path / "grammar/models").mkdir(parents=True)
    encoder_export.export(learner, state, batch, folder)
    monkeypatch.setattr(runtime, "data_path", tmp_path.joinpath)
    again = encoder.Encoder(pipeline.morphology, encoder.Weights())
    assert_agree(logits, again.read([words])[0], 0.2)


def test_every_loss_of_the_encoder_reaches_its_layers(shipped, batch):
    losses = shipped[0].losses(batch)
    losses.sum().backward()
    assert losses.isfinite().all()
    assert (losses[:3] > 0).all()
    assert [layer.inner.up.grad is not None for layer in shipped[0].layers[1:3]] == [
        False,
        True,
    ]


def test_a_fitted_stage_is_calibrated_and_ranks_rivals():
    from corls.scoring.scorer import chances, log_odds

    chance, labels, cases = Random(1), ("judged", "kind:other"), []
    for _ in range(3000):
        signs = [chance.uniform(-2, 2) for _ in range(2)]
        shares = chances([2 * sign - 1 for sign in signs])
        [answer] = chance.choices([0, 1, NO_FIX], [*shares, 1 - sum(shares)])
        rows = [Row(labels, {"bias": 1, "sign": sign}) for sign in signs]
        cases.append(Case(rows, answer, 1.0, 0.0, False))
    weights = fit(cases)
    for sign in (-1, 0, 1):
        assert log_odds(weights, labels, {"bias": 1, "sign": sign}) == pytest.approx(
            2 * sign - 1, abs=0.3
        )

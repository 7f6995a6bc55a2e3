"""The encoder as the files that corls ships, and back."""

from collections.abc import Mapping
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import torch

from corls.common.data import data_path
from corls.lexicon.store import open_lexicon
from corls.morphology.readings import Morphology
from corls.networks.pieces import Vocabulary
from corls.networks.runtime import Floats, lines_of
from grammar.training.encoder.batches import Batch, Batches, prepare
from grammar.training.encoder.learner import CHECKPOINT, FROZEN_LAYERS, HEADS, WIDTH, Learner, load
from grammar.training.graphs import Graph, in_bytes, largest_of, read_constants, save_tables
from grammar.training.job import Job
from grammar.training.seeding.slips import Slips

_IN_TABLES = ("meant_features", "missing")
_CALIBRATION_GROUPS = 32
_MOST_EMBEDDED = 8
"""The embeddings lose next to nothing by so coarse a rounding."""


def run(job: Job) -> None:
    learner, state = load(job.scratch(CHECKPOINT))
    morphology = Morphology(open_lexicon())
    vocabulary = Vocabulary(state["pieces"], state["names"], morphology)
    batches = Batches(prepare(job), vocabulary, Slips(morphology), "calibration")
    sample = batches.batch(list(islice(batches.groups(), _CALIBRATION_GROUPS)))
    export(learner, state, sample, data_path("grammar/models"))


def export(learner: Learner, state: Mapping[str, Any], sample: Batch, folder: Path) -> None:
    """`sample` shows what each product's inputs are like."""
    writer = _Writer(learner, learner.inputs_of_products(sample))
    writer.graph.save(path := folder / "encoder.onnx", *writer.whole(len(learner.layers)))
    arrays = in_bytes("embeddings", writer.given["embeddings"], _MOST_EMBEDDED)
    for name in _IN_TABLES:
        arrays |= in_bytes(f"{name}.weight", writer.given[f"{name}.weight"], 127)
        arrays[f"{name}.bias"] = writer.given[f"{name}.bias"]
    save_tables(path, state["names"], arrays | {"pieces": np.frombuffer(state["pieces"], np.uint8)})


def shipped(folder: Path) -> tuple[Learner, dict[str, Any]]:
    """As `load` gives them, from exported weights."""
    with np.load(folder / "encoder.npz", allow_pickle=False) as stored:
        given = read_constants(folder / "encoder.onnx") | dict(stored)
    for name in ("embeddings", *(f"{name}.weight" for name in _IN_TABLES)):
        given[name] = given[name] * given[f"{name}.scale"]
    for name in [name.removesuffix(".shrink") for name in given if name.endswith(".shrink")]:
        whole, scale = given[f"{name}.weight"].T, given[f"{name}.scale"][:, None]
        given[f"{name}.weight"] = whole * scale * given[f"{name}.shrink"]
    names = lines_of(given["names"])
    layers = sum(name.endswith(".outer.bias") for name in given)
    learner = Learner(len(given["embeddings"]), len(names), layers)
    merged = [name for name in learner.state_dict() if not name.endswith((".down", ".up"))]
    learner.load_state_dict({name: torch.tensor(given[name]) for name in merged}, strict=False)
    return learner, {"pieces": given["pieces"].tobytes(), "names": names, "words": 0, "steps": 0}


class _Writer:
    """Writes the steps of `Learner.forward`, for one sentence."""

    def __init__(self, learner: Learner, inputs: Mapping[str, Floats]) -> None:
        self.given: dict[str, Floats] = {k: v.numpy() for k, v in learner.state_dict().items()}
        for name, one in learner.adapted().items():
            self.given[f"{name}.weight"] = one.merged().numpy()
        self.graph = Graph({"pieces": np.float32, "features": np.int64, "places": np.int64})
        self._inputs = inputs

    def whole(self, layers: int) -> tuple[str, str]:
        """The logits of the actions, and the states."""
        add = self.graph.add
        positions = add("Slice", self._weight("positions"), [0], add("Shape", "pieces", end=1))
        states = self._norm("first_norm", add("Add", "pieces", positions))
        rows = add("Gather", self._weight("features.weight"), "features")
        features = add("ReduceSum", rows, [1], keepdims=0)
        for layer in range(layers):
            if layer == FROZEN_LAYERS:
                states = add("Add", states, self._linear("known", features))
            states = self._layer(f"layers.{layer}", states)
        read = add("Flatten", add("Gather", states, "places"))
        known = add("Flatten", add("Gather", features, self.graph.cut("places", 1, 3, 1)))
        hidden = add("Gelu", self._product("hidden", add("Concat", read, known, axis=1)))
        query = self._product("meant", self.graph.cut(read, 0, 2 * WIDTH, 1))
        return self._linear("actions", hidden), add("Concat", query, hidden, axis=1)

    def _layer(self, name: str, states: str) -> str:
        add, size = self.graph.add, WIDTH // HEADS
        parts = self._product(f"{name}.queries_keys_values", states)
        parts = add("Transpose", add("Reshape", parts, [-1, 3, HEADS, size]), perm=[1, 2, 0, 3])
        queries, keys, values = (add("Gather", parts, number) for number in range(3))
        scores = add("MatMul", queries, add("Transpose", keys, perm=[0, 2, 1]))
        mixed = add("MatMul", add("Softmax", add("Mul", scores, size**-0.5)), values)
        mixed = add("Reshape", add("Transpose", mixed, perm=[1, 0, 2]), [-1, WIDTH])
        states = add("Add", states, self._product(f"{name}.attended", mixed))
        states = self._norm(f"{name}.attention_norm", states)
        inner = add("Gelu", self._product(f"{name}.inner", states))
        return self._norm(f"{name}.norm", add("Add", states, self._product(f"{name}.outer", inner)))

    def _product(self, name: str, value: str) -> str:
        matrix, inputs = self.given[f"{name}.weight"], self._inputs[name]
        value = self.graph.product(name, value, matrix, largest_of(inputs), inputs.T @ inputs)
        return self._biased(name, value)

    def _linear(self, name: str, value: str) -> str:
        matrix = self._weight(f"{name}.weight")
        return self._biased(name, self.graph.add("Gemm", value, matrix, transB=1))

    def _biased(self, name: str, value: str) -> str:
        bias = f"{name}.bias"
        return self.graph.add("Add", value, self._weight(bias)) if bias in self.given else value

    def _norm(self, name: str, value: str) -> str:
        parts = self._weight(f"{name}.weight"), self._weight(f"{name}.bias")
        return self.graph.add("LayerNormalization", value, *parts)

    def _weight(self, name: str) -> str:
        return self.graph.constant(self.given[name], name)

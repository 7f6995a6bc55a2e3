"""The small network as the files that corls ships, and back."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch

from corls.networks.runtime import Floats, lines_of
from grammar.training.graphs import Graph, in_bytes, read_constants, save_tables
from grammar.training.network.learner import LAYERS, UNITS, Learner

_IN_TABLES = ("word_bias", "meant.weight", "meant.bias", "missing.weight", "missing.bias")
_GATES = [0, 3, 1, 2]
"""PyTorch has an LSTM's gates in the order in, forget, cell, out; ONNX has them in this one."""
_MOST_EMBEDDED = 31
_FAR = 1 << 30


def export(learner: Learner, names: Sequence[str], folder: Path) -> None:
    given: dict[str, Floats] = {k: v.detach().numpy() for k, v in learner.state_dict().items()}
    # The first row stands for no feature, but is moved by the choice among words.
    given["table"] = given["table"] * (np.arange(len(given["table"])) > 0)[:, None]
    graph = Graph({"words": np.float32, "lengths": np.int32})

    def weight(name: str) -> str:
        """Under its own name, so that `adopt` finds it. The runtime rearranges it as it loads."""
        return graph.constant(given[name], name)

    def linear(name: str, value: str) -> str:
        matrix = graph.add("Transpose", weight(f"{name}.weight"))
        return graph.add("Add", graph.add("MatMul", value, matrix), weight(f"{name}.bias"))

    def both_ways(layer: int, name: str) -> str:
        ways = [weight(f"layers.{layer}.{name}_l0{suffix}") for suffix in ("", "_reverse")]
        gates = graph.add("Reshape", graph.add("Concat", *ways, axis=0), [2, 4, UNITS, -1])
        shape = [2, 4 * UNITS] + [-1] * name.startswith("weight")
        return graph.add("Reshape", graph.add("Gather", gates, _GATES, axis=1), shape)

    def shifted(value: str, by: int) -> str:
        """Each word's neighbour, or zeros."""
        padded = graph.add("Pad", value, [1, 0, 0, 1, 0, 0])
        return graph.cut(padded, 1 + by, by - 1 or _FAR, 0)

    window = graph.add("Concat", shifted("words", -1), "words", shifted("words", 1), axis=2)
    states = graph.add("Add", "words", linear("mixed", graph.add("Relu", linear("window", window))))
    for layer in range(LAYERS):
        matrices = both_ways(layer, "weight_ih"), both_ways(layer, "weight_hh")
        bias = graph.add("Concat", both_ways(layer, "bias_ih"), both_ways(layer, "bias_hh"), axis=1)
        read = graph.add(
            "LSTM", states, *matrices, bias, "lengths", direction="bidirectional", hidden_size=UNITS
        )
        read = graph.add("Reshape", graph.add("Transpose", read, perm=[0, 2, 1, 3]), [0, 0, -1])
        states = graph.add("Add", states, read) if layer else read
    states = graph.add("Concat", states, shifted(states, 1), axis=2)
    logits = linear("output", graph.add("Relu", linear("hidden", states)))
    graph.save(path := folder / "network.onnx", logits, states)
    save_tables(
        path,
        names,
        in_bytes("table", given["table"], _MOST_EMBEDDED) | {k: given[k] for k in _IN_TABLES},
    )


@torch.no_grad()
def adopt(learner: Learner, names: Sequence[str], folder: Path) -> None:
    """Start from exported weights. A feature that they lack starts by adding nothing."""
    with np.load(folder / "network.npz", allow_pickle=False) as stored:
        given = read_constants(folder / "network.onnx") | dict(stored)
    given["table"] = given["table"] * given["table.scale"]
    rows = {name: row for row, name in enumerate(lines_of(given["names"]))}
    for name, own in learner.state_dict().items():
        theirs = torch.tensor(given[name])
        if name in ("table", "word_bias"):
            old = torch.tensor([rows.get(feature, -1) for feature in names[: len(own)]])
            known = (old >= 0) & (old < len(theirs))
            own[known] = theirs[old[known]]
            if name == "table":
                own[~known] = 0
        else:
            own.copy_(theirs)

"""The network of the model of context: a bidirectional LSTM, computed with numpy.

It reads one sentence at a time, so a result never depends on what else is being checked.
"""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from corls.common.errors import CorlsError
from corls.scoring.actions import GAP_ACTIONS, WORD_ACTIONS

Floats = NDArray[np.float32]

_FORMAT = 1
_ACTIONS = (*WORD_ACTIONS, *GAP_ACTIONS)


def save_weights(path: Path, names: Sequence[str], arrays: Mapping[str, Floats]) -> None:
    """A matrix is stored as bytes with a scale for each row. Nothing is pickled."""
    stored: dict[str, NDArray[np.generic]] = {
        "format": np.array(_FORMAT),
        "names": _encode(names),
        "actions": _encode(_ACTIONS),
    }
    for name, array in arrays.items():
        stored[name] = array
        if array.ndim == 2:
            scale = np.maximum(np.abs(array).max(1, keepdims=True), 1e-8) / 127
            stored[name], stored[f"{name}.scale"] = np.rint(array / scale).astype(np.int8), scale
    np.savez(path, allow_pickle=False, **stored)


def _encode(names: Sequence[str]) -> NDArray[np.uint8]:
    return np.frombuffer("\n".join(names).encode(), np.uint8)


class Outputs(NamedTuple):
    """A row for each word. The first three are probabilities."""

    words: Floats
    gaps: Floats
    commas: Floats
    states: Floats


class Linear(NamedTuple):
    weight: Floats
    bias: Floats

    def __call__(self, inputs: Floats) -> Floats:
        return inputs @ self.weight + self.bias


class _Layer:
    """Both directions of one LSTM layer, which take their steps together."""

    def __init__(self, directions: Sequence[Linear], states: Sequence[Floats]) -> None:
        units = len(states[0])
        # A sigmoid is a scaled tanh, so one call serves all four gates: in, forget, cell and out.
        halves = np.repeat(np.array([0.5, 0.5, 1, 0.5], np.float32), units)
        self._directions = [Linear(d.weight * halves, d.bias * halves) for d in directions]
        self._recurrent = np.stack(states) * halves
        self._scale, self._shift = halves, 1 - halves

    def __call__(self, inputs: Floats) -> Floats:
        forward, backward = self._directions
        steps = np.stack((forward(inputs), backward(inputs)[::-1]), 1)[:, :, None]
        units = self._recurrent.shape[1]
        states = np.zeros((len(inputs) + 1, 2, 1, units), np.float32)
        cell = np.zeros_like(states[0])
        gates = np.empty_like(steps[0])
        admit, keep, news, emit = (gates[..., n * units : (n + 1) * units] for n in range(4))
        for step, previous, state in zip(steps, states, states[1:], strict=False):
            np.matmul(previous, self._recurrent, out=gates)
            gates += step
            np.tanh(gates, out=gates)
            gates *= self._scale
            gates += self._shift
            cell *= keep
            cell += admit * news
            np.multiply(np.tanh(cell), emit, out=state)
        return np.concatenate((states[1:, 0, 0], states[:0:-1, 1, 0]), 1)


class Network:
    def __init__(self, path: Path) -> None:
        with np.load(path, allow_pickle=False) as stored:
            if stored["format"] != _FORMAT or not np.array_equal(
                stored["actions"], _encode(_ACTIONS)
            ):
                raise CorlsError(f"{path} was made for another version of corls")

            def matrix(name: str) -> Floats:
                return np.ascontiguousarray((stored[name] * stored[f"{name}.scale"]).T)

            def linear(name: str) -> Linear:
                return Linear(matrix(f"{name}.weight"), stored[f"{name}.bias"])

            self.names: list[str] = stored["names"].tobytes().decode().split("\n")
            """The feature of each row: the empty name, the words, and then the rest."""
            self._table, self._scales = stored["table"], stored["table.scale"]
            self._word_bias = stored["word_bias"]
            self.words = self.names[1 : len(self._word_bias)]
            self._layers = [
                _Layer(
                    [linear(f"{number}.{way}") for way in ("forward", "backward")],
                    [matrix(f"{number}.{way}.state") for way in ("forward", "backward")],
                )
                for number in range(sum(name.endswith("forward.bias") for name in stored.files))
            ]
            self._window, self._mixed = linear("window"), linear("mixed")
            self._hidden, self._output = linear("hidden"), linear("output")
            self._queries = {name: linear(name) for name in ("meant", "missing")}

    def embed(self, rows: Sequence[int] | NDArray[np.int64]) -> Floats:
        """One vector for each row."""
        vectors: Floats = self._table[rows] * self._scales[rows]
        return vectors

    def run(self, inputs: Floats) -> Outputs:
        edge = np.zeros_like(inputs[:1])
        padded = np.concatenate((edge, inputs, edge))
        window = np.concatenate((padded[:-2], inputs, padded[2:]), 1)
        states = self._layers[0](inputs + self._mixed(np.maximum(self._window(window), 0)))
        for layer in self._layers[1:]:
            states = states + layer(states)
        following = np.concatenate((states[1:], np.zeros_like(states[:1])))
        states = np.concatenate((states, following), 1)
        scores = self._output(np.maximum(self._hidden(states), 0))
        words, gaps, commas = np.split(scores, [len(WORD_ACTIONS), len(_ACTIONS)], 1)
        return Outputs(softmax(words), softmax(gaps), softmax(commas)[:, 1], states)

    def choice(self, rows: Sequence[int]) -> Linear:
        """Some words to choose among, by their rows."""
        return Linear(self.embed(list(rows)).T, self._word_bias[list(rows)])

    def word_scores(self, state: Floats, question: str, choice: Linear) -> Floats:
        """The logit of each word as the one `meant` at a place, or `missing` after it."""
        return choice(self._queries[question](state))


def softmax(scores: Floats) -> Floats:
    powers = np.exp(scores - scores.max(-1, keepdims=True))
    shares: Floats = powers / powers.sum(-1, keepdims=True)
    return shares

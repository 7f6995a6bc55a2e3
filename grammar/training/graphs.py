"""Writing a network as an ONNX graph, and the tables that go with it."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, count
from pathlib import Path
from typing import Any

import numpy as np
import onnx
from numpy.typing import NDArray
from onnx import helper, numpy_helper

from corls.networks.actions import ACTIONS, GAP_ACTIONS, WORD_ACTIONS
from corls.networks.runtime import Floats, checksum_of
from grammar.training.rounding import rounded

OUTPUTS = (len(WORD_ACTIONS), len(GAP_ACTIONS), 2)
"""The sizes of what a network chooses among: the word's action, the gap's, and the comma."""
_MICROSOFT = ("Gelu", "MatMulIntegerToFloat")
"""Operators of onnxruntime's own."""
_MOST_WEIGHT, _MOST_SHIPPED_WEIGHT = 63, 28
"""Processors without VNNI overflow on more than the first, and the second fits in the wheel."""
_MOST_INPUT, _ZERO = 127, 128


class Graph:
    def __init__(self, inputs: Mapping[str, type[np.generic]]) -> None:
        self._inputs = inputs
        self._nodes: list[Any] = []
        self._constants: list[Any] = []
        self._numbers = count()

    def constant(self, value: Any, name: str = "") -> str:
        name = name or f"constant{next(self._numbers)}"
        array = np.asarray(value)
        array = array.astype(np.float32) if array.dtype == np.float64 else array
        self._constants.append(numpy_helper.from_array(array, name))
        return name

    def add(self, operator: str, *inputs: Any, **attributes: Any) -> str:
        """An input is the name of a value, or else a constant."""
        names = [one if isinstance(one, str) else self.constant(one) for one in inputs]
        output, domain = f"value{next(self._numbers)}", "com.microsoft" * (operator in _MICROSOFT)
        self._nodes.append(helper.make_node(operator, names, [output], domain=domain, **attributes))
        return output

    def cut(self, value: str, start: int, end: int, axis: int) -> str:
        return self.add("Slice", value, [start], [end], [axis])

    def product(
        self, name: str, value: str, matrix: Floats, largest: Floats, gram: Floats | None = None
    ) -> str:
        """`value @ matrix.T`, worked in whole numbers.

        Each row of the value gets its own scale. `largest` tells how large its columns get: a few,
        which XLM-RoBERTa makes far larger than the rest, are brought down and their weights up.
        With a `gram`, as `rounded` takes it, the weights can do with one bit less.
        """
        add, constant = self.add, self.constant
        shrink = np.sqrt((np.abs(matrix).max(0) + 1e-6) / (largest + 1e-2))
        if gram is None:
            whole, scale = rounded(matrix / shrink, _MOST_WEIGHT)
        else:
            shrunk = gram * np.outer(shrink, shrink)
            whole, scale = rounded(matrix / shrink, _MOST_SHIPPED_WEIGHT, shrunk)
        value = add("Mul", value, constant(shrink, f"{name}.shrink"))
        peaks = add("Max", add("ReduceMax", add("Abs", value), axes=[1]), 1e-20)
        steps = add("Mul", peaks, 1 / _MOST_INPUT)
        value = add("QuantizeLinear", add("Div", value, steps), 1.0, np.uint8(_ZERO))
        weights = constant(whole.T, f"{name}.weight")
        scales = constant(scale[:, 0], f"{name}.scale")
        value = add("MatMulIntegerToFloat", value, weights, 1.0, scales, np.uint8(_ZERO))
        return add("Mul", value, steps)

    def save(self, path: Path, logits: str, states: str) -> None:
        """With the outputs of `corls.networks.runtime.Outputs`."""
        ends = list(accumulate(OUTPUTS))
        words, gaps, commas = (
            self.add("Softmax", self.cut(logits, end - size, end, -1), axis=-1)
            for size, end in zip(OUTPUTS, ends, strict=True)
        )
        outputs = words, gaps, self.add("Gather", commas, 1, axis=-1), states
        path.write_bytes(self.model(*outputs))

    def model(self, *outputs: str) -> bytes:
        graph = helper.make_graph(
            self._nodes,
            "network",
            [_typed(name, kind) for name, kind in self._inputs.items()],
            [_typed(name, np.float32) for name in outputs],
            self._constants,
        )
        sets = [helper.make_opsetid("", 17), helper.make_opsetid("com.microsoft", 1)]
        return bytes(helper.make_model(graph, opset_imports=sets, ir_version=8).SerializeToString())


def largest_of(inputs: Floats) -> Floats:
    """How large each column gets, the very largest rows aside."""
    largest: Floats = np.quantile(np.abs(inputs), 0.995, 0, method="lower")
    return largest


def _typed(name: str, kind: type[np.generic]) -> Any:
    number = helper.np_dtype_to_tensor_dtype(np.dtype(kind))
    return helper.make_tensor_value_info(name, number, None)


def in_bytes(name: str, matrix: Floats, most: int) -> dict[str, NDArray[Any]]:
    """A table, as the runtime looks for it."""
    return dict(zip((name, f"{name}.scale"), rounded(matrix, most), strict=True))


def save_tables(graph: Path, names: Sequence[str], arrays: Mapping[str, NDArray[Any]]) -> None:
    """Beside a graph, whose checksum they hold. `names` has the feature of each row."""
    texts = {"names": names, "actions": ACTIONS}
    stored = {k: np.frombuffer("\n".join(lines).encode(), np.uint8) for k, lines in texts.items()}
    checksum = np.array(checksum_of(str(graph)))
    np.savez(graph.with_suffix(".npz"), allow_pickle=False, checksum=checksum, **stored, **arrays)


def read_constants(path: Path) -> dict[str, NDArray[Any]]:
    return {one.name: numpy_helper.to_array(one) for one in onnx.load(path).graph.initializer}

"""Linear layers whose pretrained matrix stays as it is, beside a thin pair that learns (LoRA).

A matrix that does not change needs no gradient, and can be multiplied in whole numbers both ways.
That more than doubles the words that one core reads in an hour.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import onnxruntime
import torch
from torch import Tensor, nn

from corls.networks.runtime import Floats
from grammar.training.graphs import Graph

RANK = 32
Product = Callable[[Tensor], Tensor]


def _in_whole_numbers(matrix: Floats, largest: Floats) -> Product:
    graph, options = Graph({"rows": np.float32}), onnxruntime.SessionOptions()
    options.intra_op_num_threads, options.enable_cpu_mem_arena = 1, False
    model = graph.model(graph.product("matrix", "rows", matrix, largest))
    session = onnxruntime.InferenceSession(model, options)
    return lambda rows: torch.from_numpy(session.run(None, {"rows": rows.detach().numpy()})[0])


class _Hastened(torch.autograd.Function):
    @staticmethod
    def forward(context: Any, rows: Tensor, down: Tensor, up: Tensor, both: Any) -> Tensor:
        thin = rows @ down.T
        context.save_for_backward(rows, thin, down, up)
        context.back = both[1]
        return both[0](rows).addmm_(thin, up.T)

    @staticmethod
    def backward(context: Any, slopes: Tensor) -> tuple[Tensor, Tensor, Tensor, None]:
        rows, thin, down, up = context.saved_tensors
        thin_slopes = slopes @ up
        of_rows = context.back(slopes.contiguous()).addmm_(thin_slopes, down)
        return of_rows, thin_slopes.T @ rows, (thin.T @ slopes).T, None


class Adapted(nn.Linear):
    def __init__(self, inputs: int, outputs: int) -> None:
        super().__init__(inputs, outputs)
        self.weight.requires_grad_(False)
        self.down = nn.Parameter(torch.empty(RANK, inputs).uniform_(-1, 1) * inputs**-0.5)
        self.up = nn.Parameter(torch.zeros(outputs, RANK))
        self._products: tuple[Product, Product] | None = None

    def hasten(self, largest: Floats) -> None:
        """Work in whole numbers from now on. `largest` is as for `Graph.product`."""
        matrix = self.weight.numpy()
        alike = np.ones(len(matrix), np.float32)
        self._products = _in_whole_numbers(matrix, largest), _in_whole_numbers(matrix.T, alike)

    @torch.no_grad()
    def merged(self) -> Tensor:
        return self.weight + self.up @ self.down

    def forward(self, rows: Tensor) -> Tensor:
        if self._products is None:
            return super().forward(rows) + rows @ self.down.T @ self.up.T
        return _Hastened.apply(rows, self.down, self.up, self._products).add_(self.bias)

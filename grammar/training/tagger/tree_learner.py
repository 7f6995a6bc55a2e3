"""The model of trees in PyTorch, for training. `corls.syntax.trees.network` runs it."""

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn

from corls.syntax.trees.network import LARGEST
from grammar.training.tagger.learning import TreeScorer

WIDTH, UNITS = 128, 128
_DROPOUT = 0.2
_HIDDEN_WORDS, _HIDDEN_OTHERS = 0.2, 0.1


class Learner(TreeScorer):
    def __init__(self, vectors: NDArray[np.float32], names: int, relations: int) -> None:
        super().__init__(WIDTH, UNITS, relations, _DROPOUT)
        self.table = nn.Embedding(names, WIDTH, padding_idx=0)
        self.table.weight.data *= 0.1
        self.vectors = torch.from_numpy(vectors)
        self.projection = nn.Linear(vectors.shape[1], WIDTH, bias=False)
        self.projection.weight.data *= 3

    def forward(self, names: Tensor, vectors: Tensor, heads: Tensor) -> tuple[Tensor, ...]:
        if self.training:
            chances = torch.tensor([_HIDDEN_WORDS] * 2 + [_HIDDEN_OTHERS] * (names.shape[2] - 2))
            names = names * (torch.rand(names.shape) > chances)
            vectors = vectors * (torch.rand(vectors.shape) > _HIDDEN_OTHERS)
        states = self.table(names).sum(2) + self.projection(self.vectors[vectors])
        return self.score(self.read(states.clamp(-LARGEST, LARGEST)), heads)

    def arrays(self) -> dict[str, NDArray[np.float32]]:
        """By the names that the network reads."""
        found = {"table": self.table.weight, "vectors": self.vectors}
        found["projection"] = self.projection.weight
        for name in ("roles", "pairing", "distances", "labels"):
            found[name], found[f"{name}.bias"] = getattr(self, name).parameters()
        for number, layer in enumerate(self.layers):
            forward, backward = layer.all_weights
            found[f"{number}.input"] = torch.cat((forward[0], backward[0]))
            found[f"{number}.input.bias"] = torch.cat([w[2] + w[3] for w in (forward, backward)])
            found[f"{number}.forward"], found[f"{number}.backward"] = forward[1], backward[1]
        return {name: array.detach().numpy() for name, array in found.items()}

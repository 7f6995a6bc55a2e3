"""The model of trees in PyTorch, for training. `corls.syntax.trees.network` runs it."""

import math
import random
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn
from torch.nn import functional

from corls.syntax.trees.network import FARTHEST, LARGEST

WIDTH, UNITS, LAYERS, ARC, LABEL = 128, 128, 2, 128, 128
DROPOUT = 0.3
_HIDDEN_WORDS, _HIDDEN_OTHERS = 0.3, 0.1
_TOKENS_IN_BATCH = 450
_RATE = 4e-3
IGNORED = -100


class Example(NamedTuple):
    """A sentence, with the root in the first place."""

    names: list[list[int]]
    vectors: list[int]
    heads: list[int]
    relations: list[int]
    classes: list[int]


class Learner(nn.Module):
    def __init__(
        self, names: int, vectors: NDArray[np.float32], relations: int, classes: int
    ) -> None:
        super().__init__()
        self.table = nn.Embedding(names, WIDTH, padding_idx=0)
        self.table.weight.data *= 0.1
        self.vectors = torch.from_numpy(vectors)
        self.projection = nn.Linear(vectors.shape[1], WIDTH, bias=False)
        self.projection.weight.data *= 3
        self.layers = nn.ModuleList(
            nn.LSTM(2 * UNITS if n else WIDTH, UNITS, batch_first=True, bidirectional=True)
            for n in range(LAYERS)
        )
        self.roles = nn.Linear(2 * UNITS, 2 * ARC + 2 * LABEL)
        self.pairing = nn.Linear(ARC, ARC)
        nn.init.zeros_(self.pairing.weight)
        self.distances = nn.Linear(ARC, 2 * FARTHEST + 1)
        self.labels = nn.Linear(LABEL, relations + classes)
        self.relations = relations

    def forward(self, names: Tensor, vectors: Tensor, heads: Tensor) -> tuple[Tensor, ...]:
        """The scores of each head, and of relations and classes given the right heads."""
        if self.training:
            chances = torch.tensor([_HIDDEN_WORDS] * 2 + [_HIDDEN_OTHERS] * (names.shape[2] - 2))
            names = names * (torch.rand(names.shape) > chances)
            vectors = vectors * (torch.rand(vectors.shape) > _HIDDEN_OTHERS)
        states = self.table(names).sum(2) + self.projection(self.vectors[vectors])
        states = states.clamp(-LARGEST, LARGEST)
        for layer in self.layers:
            states = layer(self._thin(states))[0]
        child, head, own, above = self.roles(self._thin(states)).split([ARC, ARC, LABEL, LABEL], 2)
        child, head = (self._thin(role.clamp(0, LARGEST)) for role in (child, head))
        places = torch.arange(names.shape[1])
        offsets = (places - places[:, None]).clamp(-FARTHEST, FARTHEST) + FARTHEST
        arcs = self.pairing(child) @ head.transpose(1, 2)
        arcs = arcs + self.distances(child).gather(2, offsets.expand(len(names), -1, -1))
        above = above.gather(1, heads.clamp(min=0)[:, :, None].expand_as(above))
        labels = self.labels(self._thin((own + above).clamp(0, LARGEST))).float()
        return arcs.float(), labels[:, :, : self.relations], labels[:, :, self.relations :]

    def _thin(self, states: Tensor) -> Tensor:
        """Dropout, with one mask for a whole sentence."""
        mask = states.new_ones(len(states), 1, states.shape[2])
        return states * functional.dropout(mask, DROPOUT, self.training)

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


def fit(
    make: Callable[[], Learner], examples: Sequence[Example], epochs: int, seed: int
) -> Learner:
    torch.manual_seed(seed)
    torch.set_num_threads(1)
    chance, learner = random.Random(seed), make()
    optimiser = torch.optim.AdamW(
        learner.parameters(), _RATE, (0.9, 0.95), weight_decay=0.05, fused=True
    )
    for epoch in range(epochs):
        batches, total = _batches(examples, chance), 0.0
        for step, batch in enumerate(batches):
            done = (epoch + step / len(batches)) / epochs
            optimiser.param_groups[0]["lr"] = _RATE * min(50 * done + 0.02, 1, 1.6 * (1 - done))
            names, vectors, *gold = (torch.tensor(column) for column in zip(*batch, strict=True))
            with torch.autocast("cpu", torch.bfloat16):
                scores = learner(names, vectors, gold[0])
            losses = [
                functional.cross_entropy(
                    found.flatten(0, 1), right.flatten(), reduction="sum", label_smoothing=0.02
                )
                for found, right in zip(scores, gold, strict=True)
            ]
            loss = torch.stack(losses).sum()
            optimiser.zero_grad()
            (loss / _TOKENS_IN_BATCH).backward()
            nn.utils.clip_grad_norm_(learner.parameters(), 2.0)
            optimiser.step()
            total += loss.item() / _TOKENS_IN_BATCH
        print(f"epoch {epoch + 1}: loss {total / len(batches):.3f}", flush=True)
    learner.eval()
    return learner


def _batches(examples: Sequence[Example], chance: random.Random) -> list[list[Example]]:
    """Each of sentences of one length, so that nothing is padded."""
    by_length: dict[int, list[Example]] = {}
    for example in chance.sample(examples, len(examples)):
        by_length.setdefault(len(example.heads), []).append(example)
    batches = []
    for length, alike in by_length.items():
        number = math.ceil(len(alike) * length / _TOKENS_IN_BATCH)
        batches += [alike[start::number] for start in range(number)]
    return chance.sample(batches, len(batches))

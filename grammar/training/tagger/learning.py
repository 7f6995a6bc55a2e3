"""What the teacher and the model of trees share in PyTorch: scoring trees, and being fitted."""

import math
from collections.abc import Callable, Sequence
from random import Random
from typing import Any, NamedTuple, TypeVar

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn
from torch.nn import functional

from corls.syntax.trees.network import CLASSES, FARTHEST, LARGEST
from grammar.training.tagger.treebank import Row

IGNORED = -100
_LAYERS = 2
_TOKENS_IN_BATCH = 450
_TURNS = 3


class Example(NamedTuple):
    """A sentence. Each array has a row for the root, and then one for each word."""

    inputs: tuple[NDArray[Any], ...]
    targets: tuple[NDArray[np.int64], ...]
    """Heads, relations and classes, and whatever else the model scores."""


def tree_targets(rows: Sequence[Row], relations: Sequence[str]) -> tuple[NDArray[np.int64], ...]:
    """Punctuation is attached by rule, so it teaches nothing."""
    targets = np.full((3, len(rows) + 1), IGNORED)
    for place, row in enumerate(rows, 1):
        if row.relation != "punct":
            targets[:, place] = row.head, relations.index(row.relation), CLASSES.index(row.upos)
    return tuple(targets)


class TreeScorer(nn.Module):
    """A bidirectional LSTM, and the scores of heads, relations and word classes above it."""

    def __init__(self, width: int, units: int, relations: int, dropout: float) -> None:
        super().__init__()
        self.layers = nn.ModuleList(
            nn.LSTM(2 * units if n else width, units, batch_first=True, bidirectional=True)
            for n in range(_LAYERS)
        )
        self.roles = nn.Linear(2 * units, 4 * units)
        self.pairing = nn.Linear(units, units)
        nn.init.zeros_(self.pairing.weight)
        self.distances = nn.Linear(units, 2 * FARTHEST + 1)
        self.labels = nn.Linear(units, relations + len(CLASSES))
        self._relations, self._dropout = relations, dropout

    def read(self, states: Tensor) -> Tensor:
        for layer in self.layers:
            states = layer(self.thin(states))[0]
        return self.thin(states)

    def score(self, states: Tensor, heads: Tensor) -> tuple[Tensor, ...]:
        """The scores of each head, and of relations and classes given `heads`."""
        child, head, own, above = self.roles(states).chunk(4, 2)
        child, head = (self.thin(role.clamp(0, LARGEST)) for role in (child, head))
        places = torch.arange(states.shape[1])
        offsets = (places - places[:, None]).clamp(-FARTHEST, FARTHEST) + FARTHEST
        arcs = self.pairing(child) @ head.transpose(1, 2)
        arcs = arcs + self.distances(child).gather(2, offsets.expand(len(states), -1, -1))
        above = above.gather(1, heads.clamp(min=0)[:, :, None].expand_as(above))
        labels = self.labels(self.thin((own + above).clamp(0, LARGEST)))
        return arcs, labels[:, :, : self._relations], labels[:, :, self._relations :]

    def thin(self, states: Tensor) -> Tensor:
        """Dropout, with one mask for a whole sentence."""
        mask = states.new_ones(len(states), 1, states.shape[2])
        return states * functional.dropout(mask, self._dropout, self.training)


Scorer = TypeVar("Scorer", bound=TreeScorer)


def schedule(always: list[Example], in_turn: list[Example], epochs: int) -> list[list[Example]]:
    """Each epoch has the gold trees, and a share of the many other sentences."""
    return [always + in_turn[epoch % _TURNS :: _TURNS] for epoch in range(epochs)]


def fit(
    make: Callable[[], Scorer], epochs: Sequence[Sequence[Example]], rate: float, seed: int
) -> Scorer:
    """The model is called with a batch's inputs and its right heads."""
    torch.manual_seed(seed)
    chance, model = Random(seed), make()
    optimiser = torch.optim.AdamW(
        model.parameters(), rate, (0.9, 0.95), weight_decay=0.05, fused=True
    )
    for epoch, examples in enumerate(epochs):
        groups, total = batches([len(e.inputs[0]) for e in examples], chance), 0.0
        for step, group in enumerate(groups):
            done = (epoch + step / len(groups)) / len(epochs)
            optimiser.param_groups[0]["lr"] = rate * min(50 * done + 0.02, 1, 1.6 * (1 - done))
            targets = stacked([examples[number].targets for number in group])
            scores = model(*stacked([examples[number].inputs for number in group]), targets[0])
            loss = torch.stack(list(map(_loss, scores, targets))).sum() / _TOKENS_IN_BATCH
            optimiser.zero_grad()
            loss.backward()
            nn.utils.clip_grad_norm_(model.parameters(), 2.0)
            optimiser.step()
            total += loss.item()
        print(f"epoch {epoch + 1}: loss {total / len(groups):.3f}", flush=True)
    model.eval()
    return model


def _loss(scores: Tensor, right: Tensor) -> Tensor:
    return functional.cross_entropy(
        scores.flatten(0, 1), right.flatten(), reduction="sum", label_smoothing=0.02
    )


def stacked(sentences: Sequence[tuple[NDArray[Any], ...]]) -> list[Tensor]:
    return [torch.from_numpy(np.stack(arrays)) for arrays in zip(*sentences, strict=True)]


def batches(lengths: Sequence[int], chance: Random) -> list[list[int]]:
    """The numbers of sentences of one length in each, so that nothing is padded."""
    by_length: dict[int, list[int]] = {}
    for number in chance.sample(range(len(lengths)), len(lengths)):
        by_length.setdefault(lengths[number], []).append(number)
    found = []
    for length, alike in by_length.items():
        parts = min(math.ceil(len(alike) * length / _TOKENS_IN_BATCH), len(alike))
        found += [alike[start::parts] for start in range(parts)]
    return chance.sample(found, len(found))

"""The network in PyTorch. `corls/scoring/network.py` computes the same from the exported weights."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch
from batches import IGNORED, Group
from torch import Tensor, nn
from torch.nn import functional
from vocabulary import WORDS

from corls.scoring.actions import GAP_ACTIONS, WORD_ACTIONS
from corls.scoring.network import save_weights

WIDTH, UNITS, LAYERS, HIDDEN = 128, 160, 3, 256
_OUTPUTS = (len(WORD_ACTIONS), len(GAP_ACTIONS), 2)
_CHOICE_WEIGHT = 0.4


class Learner(nn.Module):
    def __init__(self, features: int) -> None:
        super().__init__()
        self.table = nn.Parameter(torch.randn(features, WIDTH) * 0.1)
        self.word_bias = nn.Parameter(-torch.log(torch.arange(WORDS + 1) + 5.0))
        self.layers = nn.ModuleList(
            nn.LSTM(2 * UNITS if layer else WIDTH, UNITS, bidirectional=True)
            for layer in range(LAYERS)
        )
        self.hidden = nn.Linear(4 * UNITS, HIDDEN)
        self.output = nn.Linear(HIDDEN, sum(_OUTPUTS))
        self.meant = nn.Linear(4 * UNITS, WIDTH)
        self.missing = nn.Linear(4 * UNITS, WIDTH)
        with torch.no_grad():
            self.table[0] = 0
            for offset in (0, _OUTPUTS[0], _OUTPUTS[0] + _OUTPUTS[1]):
                self.output.bias[offset] = 5  # Most words are right.

    def states(self, groups: Sequence[Group]) -> Tensor:
        """For each token, its own state beside that of the next."""
        rows = torch.from_numpy(np.concatenate([group.rows for group in groups])).long()
        sizes = torch.from_numpy(np.concatenate([group.sizes for group in groups])).long()
        offsets = sizes.cumsum(0) - sizes
        weights = (rows != 0).float()
        embedded = functional.embedding_bag(
            rows, self.table, offsets, mode="sum", per_sample_weights=weights
        )
        found = []
        for group, part in zip(groups, embedded.split([len(g.sizes) for g in groups]), strict=True):
            states = part.view(-1, group.length, WIDTH).transpose(0, 1).bfloat16()
            for number, layer in enumerate(self.layers):
                states = layer(states)[0] + (states if number else 0)
            following = functional.pad(states[1:], (0, 0, 0, 0, 0, 1))
            found.append(torch.cat((states, following), 2).transpose(0, 1).flatten(0, 1))
        return torch.cat(found)

    def losses(self, groups: Sequence[Group]) -> Tensor:
        """By token: of the word's action, the gap's, the comma, the word meant, the word missing."""
        answers = torch.from_numpy(np.concatenate([group.answers for group in groups])).long().T
        with torch.autocast("cpu", torch.bfloat16):
            states = self.states(groups)
            logits = self.output(self.hidden(states).relu()).float().split(_OUTPUTS, 1)
            meant, missing = answers[3] != IGNORED, answers[4] != IGNORED
            queries = torch.cat((self.meant(states[meant]), self.missing(states[missing])))
            words = functional.linear(queries, self.table[: WORDS + 1], self.word_bias).float()
        losses = [
            functional.cross_entropy(scores, answer, reduction="sum")
            for scores, answer in zip(logits, answers, strict=False)
        ]
        chosen = torch.cat((answers[3][meant], answers[4][missing]))
        losses.append(_CHOICE_WEIGHT * functional.cross_entropy(words, chosen, reduction="sum"))
        return torch.stack(losses) / len(states)

    def export(self, names: Sequence[str], path: Path) -> None:
        given = {name: value.detach().numpy() for name, value in self.state_dict().items()}
        arrays = {name: array for name, array in given.items() if not name.startswith("layers")}
        for layer in range(LAYERS):
            for name, suffix in (("forward", ""), ("backward", "_reverse")):
                inner, outer, bias, more = (
                    given[f"layers.{layer}.{part}_l0{suffix}"]
                    for part in ("weight_hh", "weight_ih", "bias_hh", "bias_ih")
                )
                arrays[f"{layer}.{name}.state"] = inner
                arrays[f"{layer}.{name}.weight"] = outer
                arrays[f"{layer}.{name}.bias"] = bias + more
        save_weights(path, names, arrays)

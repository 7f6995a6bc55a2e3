"""The small network in PyTorch."""

import math
from collections.abc import Sequence

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from corls.networks.runtime import Floats
from grammar.training.graphs import OUTPUTS
from grammar.training.network.batches import Group
from grammar.training.network.vocabulary import WORDS
from grammar.training.seeding.lessons import IGNORED

WIDTH, UNITS, LAYERS, HIDDEN = 128, 128, 2, 224
_CHOICE_WEIGHT = 0.4
_ALWAYS_RIVALS, _DRAWN_RIVALS = 1000, 2000


class Learner(nn.Module):
    def __init__(self, features: int, first_vectors: Floats) -> None:
        super().__init__()
        self.table = nn.Parameter(torch.randn(features, WIDTH) * 0.1)
        self.word_bias = nn.Parameter(-torch.log(torch.arange(WORDS + 1) + 5.0))
        self.window = nn.Linear(3 * WIDTH, HIDDEN)
        self.mixed = nn.Linear(HIDDEN, WIDTH)
        self.layers = nn.ModuleList(
            nn.LSTM(2 * UNITS if layer else WIDTH, UNITS, bidirectional=True)
            for layer in range(LAYERS)
        )
        self.hidden = nn.Linear(4 * UNITS, HIDDEN)
        self.output = nn.Linear(HIDDEN, sum(OUTPUTS))
        self.meant = nn.Linear(4 * UNITS, WIDTH)
        self.missing = nn.Linear(4 * UNITS, WIDTH)
        with torch.no_grad():
            self.table[: WORDS + 1] = 0.2 * torch.from_numpy(first_vectors)
            self.table[0] = 0
            for offset in (0, OUTPUTS[0], OUTPUTS[0] + OUTPUTS[1]):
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
            states = part.view(-1, group.length, WIDTH).transpose(0, 1)
            padded = functional.pad(states, (0, 0, 0, 0, 1, 1))
            window = torch.cat((padded[:-2], states, padded[2:]), 2)
            states = states + self.mixed(self.window(window).relu())
            for number, layer in enumerate(self.layers):
                states = layer(states)[0] + (states if number else 0)
            following = functional.pad(states[1:], (0, 0, 0, 0, 0, 1))
            found.append(torch.cat((states, following), 2).transpose(0, 1).flatten(0, 1))
        return torch.cat(found)

    def losses(self, groups: Sequence[Group]) -> Tensor:
        """By token: of the word's action, the gap's, the comma, and the choice of a word."""
        answers = torch.from_numpy(np.concatenate([group.answers for group in groups])).long().T
        states = self.states(groups)
        logits = self.output(self.hidden(states).relu()).split(OUTPUTS, 1)
        meant, missing = answers[3] != IGNORED, answers[4] != IGNORED
        queries = torch.cat((self.meant(states[meant]), self.missing(states[missing])))
        losses = [
            functional.cross_entropy(scores, answer, reduction="sum")
            for scores, answer in zip(logits, answers, strict=False)
        ]
        chosen = torch.cat((answers[3][meant], answers[4][missing]))
        losses.append(_CHOICE_WEIGHT * self._choice_loss(queries, chosen))
        return torch.stack(losses) / len(states)

    def _choice_loss(self, queries: Tensor, chosen: Tensor) -> Tensor:
        """Cross entropy over all words, where a sample of the rarer ones stands for them all."""
        drawn = torch.randint(_ALWAYS_RIVALS, WORDS + 1, (_DRAWN_RIVALS,))
        rivals = torch.cat((torch.arange(_ALWAYS_RIVALS), drawn))
        rows = torch.cat((chosen, rivals))
        right, wrong = self.table[rows].split([len(chosen), len(rivals)])
        stands_for = math.log((WORDS - _ALWAYS_RIVALS) / _DRAWN_RIVALS) * (rivals >= _ALWAYS_RIVALS)
        scores = functional.linear(queries, wrong, self.word_bias[rivals] + stands_for)
        scores = scores.masked_fill(chosen[:, None] == rivals, -math.inf)
        own = (queries * right).sum(1) + self.word_bias[chosen]
        return (torch.logaddexp(scores.logsumexp(1), own) - own).sum()

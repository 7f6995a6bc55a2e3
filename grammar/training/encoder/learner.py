"""The encoder in PyTorch: the lower layers of XLM-RoBERTa, and a head that reads each word."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from corls.networks.counts import Integers
from corls.networks.pieces import Inputs
from corls.networks.runtime import Floats
from grammar.training.encoder.adapters import Adapted
from grammar.training.encoder.batches import Batch
from grammar.training.graphs import OUTPUTS, largest_of
from grammar.training.seeding.lessons import IGNORED

WIDTH, HEADS, INNER, POSITIONS = 768, 12, 3072, 128
LAYERS, FROZEN_LAYERS = 10, 2
FEATURE_WIDTH, HIDDEN = 96, 512
CHECKPOINT = "encoder.pt"
_FIRST_POSITION = 2
_CHOICE_WEIGHT = 0.35
_PRETRAINED_NAMES = {
    "attended": ["attention.output.dense"],
    "attention_norm": ["attention.output.LayerNorm"],
    "queries_keys_values": [f"attention.self.{part}" for part in ("query", "key", "value")],
    "inner": ["intermediate.dense"],
    "outer": ["output.dense"],
    "norm": ["output.LayerNorm"],
}


class Layer(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.queries_keys_values = Adapted(WIDTH, 3 * WIDTH)
        self.attended, self.attention_norm = Adapted(WIDTH, WIDTH), nn.LayerNorm(WIDTH)
        self.inner, self.outer = Adapted(WIDTH, INNER), Adapted(INNER, WIDTH)
        self.norm = nn.LayerNorm(WIDTH)

    def forward(self, states: Tensor, masks: Sequence[Tensor]) -> Tensor:
        """`masks` has, for each group of sentences, what to add to the scores of its keys."""
        mixed, parts = [], self.queries_keys_values(states).split([m.numel() for m in masks])
        for part, mask in zip(parts, masks, strict=True):
            part = part.view(len(mask), -1, 3, HEADS, WIDTH // HEADS).permute(2, 0, 3, 1, 4)
            queries, keys, values = part.unbind()
            scores = queries @ keys.transpose(2, 3) * (WIDTH // HEADS) ** -0.5 + mask
            mixed.append((scores.softmax(3) @ values).transpose(1, 2).reshape(-1, WIDTH))
        states = self.attention_norm(states + self.attended(torch.cat(mixed)))
        return self.norm(states + self.outer(functional.gelu(self.inner(states))))


class Learner(nn.Module):
    def __init__(self, pieces: int, features: int, layers: int = LAYERS) -> None:
        super().__init__()
        self.embeddings = nn.Parameter(torch.randn(pieces, WIDTH) * 0.1, requires_grad=False)
        self.positions = nn.Parameter(torch.randn(POSITIONS, WIDTH) * 0.1, requires_grad=False)
        self.first_norm = nn.LayerNorm(WIDTH).requires_grad_(False)
        self.layers = nn.ModuleList(Layer() for _ in range(layers))
        self.layers[:FROZEN_LAYERS].requires_grad_(False)
        self.features = nn.EmbeddingBag(features, FEATURE_WIDTH, mode="sum", padding_idx=0)
        self.known = nn.Linear(FEATURE_WIDTH, WIDTH, bias=False)
        """What the lexicon knows is added to the pieces' states after the frozen layers."""
        self.hidden = nn.Linear(3 * WIDTH + 2 * FEATURE_WIDTH, HIDDEN)
        self.actions = nn.Linear(HIDDEN, sum(OUTPUTS))
        self.meant = nn.Linear(2 * WIDTH, WIDTH, bias=False)
        self.meant_features = nn.Linear(HIDDEN, features)
        self.missing = nn.Linear(HIDDEN, features)
        with torch.no_grad():
            self.features.weight.mul_(0.15)
            self.known.weight.mul_(0.1)
            self.meant.weight.copy_(torch.eye(WIDTH).repeat(1, 2) * 0.05)
            self.meant_features.weight.mul_(0.1)
            for offset in (0, OUTPUTS[0], OUTPUTS[0] + OUTPUTS[1]):
                self.actions.bias[offset] = 5  # Most words are right.

    @torch.no_grad()
    def adopt(self, pretrained: Mapping[str, Tensor], rows: Integers) -> None:
        def given(name: str) -> Tensor:
            return pretrained[f"roberta.{name}"]

        self.embeddings.copy_(given("embeddings.word_embeddings.weight")[rows])
        positions = given("embeddings.position_embeddings.weight")[_FIRST_POSITION:][:POSITIONS]
        self.positions.copy_(positions + given("embeddings.token_type_embeddings.weight"))
        for name, own in self.first_norm.named_parameters():
            own.copy_(given(f"embeddings.LayerNorm.{name}"))
        for name, own in self.layers.named_parameters():
            layer, part, kind = name.split(".")
            if kind in ("weight", "bias"):
                names = (f"encoder.layer.{layer}.{one}.{kind}" for one in _PRETRAINED_NAMES[part])
                own.copy_(torch.cat([given(theirs) for theirs in names]))

    @torch.no_grad()
    def inputs_of_products(self, sample: Batch) -> dict[str, Floats]:
        found: dict[str, Floats] = {}
        names = {one: name for name, one in self.named_modules() if isinstance(one, nn.Linear)}

        def note(module: nn.Module, inputs: Sequence[Tensor]) -> None:
            found[names[module]] = inputs[0].numpy()

        hooks = [module.register_forward_pre_hook(note) for module in names]
        self.meant(self(sample.inputs, sample.shapes)[1])
        for hook in hooks:
            hook.remove()
        return found

    def adapted(self) -> dict[str, Adapted]:
        return {name: one for name, one in self.named_modules() if isinstance(one, Adapted)}

    def hasten(self, sample: Batch) -> None:
        inputs = self.inputs_of_products(sample)
        for name, one in self.adapted().items():
            one.hasten(largest_of(inputs[name]))

    def forward(self, inputs: Inputs, shapes: Sequence[tuple[int, int]]) -> tuple[Tensor, Tensor]:
        """For each word, the head's hidden units, and the states of its first and last piece."""
        pieces, rows, places = map(torch.from_numpy, inputs)
        positions = np.concatenate([np.tile(np.arange(length), n) for n, length in shapes])
        states = self.first_norm(self.embeddings[pieces] + self.positions[positions])
        padding = ((pieces < 0) * -1e4).split([count * length for count, length in shapes])
        masks = [part.view(n, 1, 1, -1) for part, (n, _) in zip(padding, shapes, strict=True)]
        features = self.features(rows)
        for number, layer in enumerate(self.layers):
            if number == FROZEN_LAYERS:
                states = states + self.known(features)
            states = layer(states, masks)
        read = states.index_select(0, places.flatten()).view(len(places), -1)
        known = features.index_select(0, places[:, 1:].flatten()).view(len(places), -1)
        return functional.gelu(self.hidden(torch.cat((read, known), 1))), read[:, : 2 * WIDTH]

    def losses(self, batch: Batch) -> Tensor:
        """By word: of its action, the gap's, the comma, the missing word and the word meant."""
        hidden, own = self(batch.inputs, batch.shapes)
        answers = torch.from_numpy(batch.answers).T
        losses = [
            functional.cross_entropy(scores, answer, reduction="sum")
            for scores, answer in zip(self.actions(hidden).split(OUTPUTS, 1), answers, strict=False)
        ]
        lacking = answers[3] != IGNORED
        missing = self.missing(hidden[lacking])
        losses.append(
            _CHOICE_WEIGHT * functional.cross_entropy(missing, answers[3][lacking], reduction="sum")
        )
        pieces, shares, features = map(torch.from_numpy, batch.choices)
        bags, weights = (pieces.flatten(0, 1), self.embeddings), shares.flatten(0, 1)
        vectors = functional.embedding_bag(*bags, mode="sum", per_sample_weights=weights)
        vectors = vectors.view(*pieces.shape[:2], WIDTH)
        scores = (vectors * self.meant(own[batch.replaced])[:, None]).sum(2)
        by_feature = self.meant_features(hidden[batch.replaced])
        by_feature = by_feature.gather(1, features.flatten(1)).view(features.shape)
        scores = scores + (by_feature * (features > 0)).sum(2)
        losses.append(_CHOICE_WEIGHT * -scores.log_softmax(1)[:, 0].sum())
        return torch.stack(losses) / len(hidden)


def load(path: Path) -> tuple[Learner, dict[str, Any]]:
    """The learner, and the rest of a checkpoint."""
    state = torch.load(path, mmap=True)
    weights = state.pop("weights")
    learner = Learner(len(weights["embeddings"]), len(state["names"]))
    learner.load_state_dict(weights)
    return learner, state

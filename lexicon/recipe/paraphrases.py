"""A pretrained model that gives texts of like meaning like vectors, in Danish and in English."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import torch
from huggingface_hub import hf_hub_download
from numpy.typing import NDArray
from safetensors.torch import load_file
from sentencepiece import SentencePieceProcessor
from torch import Tensor
from torch.nn import functional

MODEL = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
_WIDTH, _HEADS, _LAYERS = 384, 12, 12
_START, _END, _UNKNOWN = 0, 2, 3
_BATCH = 128


class Paraphrases:
    def __init__(self) -> None:
        self._weights = load_file(hf_hub_download(MODEL, "model.safetensors"))
        self._cutter = SentencePieceProcessor(hf_hub_download(MODEL, "sentencepiece.bpe.model"))

    def vectors(self, texts: Sequence[str]) -> NDArray[np.float32]:
        # Texts of one length need no padding.
        by_length = defaultdict(list)
        for number, text in enumerate(texts):
            rows = [piece + 1 if piece else _UNKNOWN for piece in self._cutter.encode(text)]
            by_length[len(rows)].append((number, [_START, *rows, _END]))
        found = np.zeros((len(texts), _WIDTH), np.float32)
        for group in by_length.values():
            for start in range(0, len(group), _BATCH):
                numbers, pieces = zip(*group[start : start + _BATCH], strict=True)
                found[list(numbers)] = self._states(torch.tensor(pieces)).mean(1).numpy()
        return found

    def _states(self, pieces: Tensor) -> Tensor:
        words, places, kinds = (
            self._weights[f"embeddings.{name}_embeddings.weight"]
            for name in ("word", "position", "token_type")
        )
        states = self._norm("embeddings", words[pieces] + places[: pieces.shape[1]] + kinds[0])
        for name in (f"encoder.layer.{number}" for number in range(_LAYERS)):
            parts = (
                self._linear(f"{name}.attention.self.{part}", states)
                for part in ("query", "key", "value")
            )
            heads = (part.unflatten(2, (_HEADS, -1)).transpose(1, 2) for part in parts)
            mixed = functional.scaled_dot_product_attention(*heads).transpose(1, 2).flatten(2)
            attended = self._linear(f"{name}.attention.output.dense", mixed)
            states = self._norm(f"{name}.attention.output", states + attended)
            inner = functional.gelu(self._linear(f"{name}.intermediate.dense", states))
            outer = self._linear(f"{name}.output.dense", inner)
            states = self._norm(f"{name}.output", states + outer)
        return states

    def _linear(self, name: str, states: Tensor) -> Tensor:
        return functional.linear(states, *self._weight_and_bias(name))

    def _norm(self, name: str, states: Tensor) -> Tensor:
        given = self._weight_and_bias(f"{name}.LayerNorm")
        return functional.layer_norm(states, (_WIDTH,), *given, eps=1e-12)

    def _weight_and_bias(self, name: str) -> tuple[Tensor, Tensor]:
        return self._weights[f"{name}.weight"], self._weights[f"{name}.bias"]

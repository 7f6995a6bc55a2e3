"""Each word in its sentence as XLM-RoBERTa reads it. Only the teacher sees this."""

import hashlib
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray
from transformers import AutoModel, AutoTokenizer

MODEL = "FacebookAI/xlm-roberta-base"
_LAYERS = (4, 8)
"""Word classes and trees are clearest in the middle of its twelve, so the rest are not run."""
_SENTENCES_IN_BATCH = 32

States = NDArray[np.float16]


class Encoder:
    """Reading is slow, so what has been read is kept in a folder."""

    def __init__(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self._folder = folder
        self._tokenizer = AutoTokenizer.from_pretrained(MODEL)
        self._model = AutoModel.from_pretrained(MODEL, num_hidden_layers=max(_LAYERS)).eval()

    def states(self, sentences: Sequence[Sequence[str]]) -> list[States]:
        """For each sentence, a row for each word."""
        text = "\n".join("\t".join(forms) for forms in sentences)
        path = self._folder / f"{hashlib.sha256(text.encode()).hexdigest()[:16]}.npy"
        if not path.exists():
            draft = path.with_suffix(".draft.npy")
            np.save(draft, np.concatenate(self._read(sentences)))
            draft.replace(path)
        return np.split(np.load(path), np.cumsum([len(forms) for forms in sentences])[:-1])

    def _read(self, sentences: Sequence[Sequence[str]]) -> list[States]:
        pieces = self._tokenizer([list(forms) for forms in sentences], is_split_into_words=True)
        order = sorted(range(len(sentences)), key=lambda n: len(pieces["input_ids"][n]))
        found: dict[int, States] = {}
        for start in range(0, len(order), _SENTENCES_IN_BATCH):
            batch = order[start : start + _SENTENCES_IN_BATCH]
            inputs = self._tokenizer.pad(
                {"input_ids": [pieces["input_ids"][n] for n in batch]}, return_tensors="pt"
            )
            with torch.inference_mode():
                layers = self._model(**inputs, output_hidden_states=True).hidden_states
            states = torch.cat([layers[n] for n in _LAYERS], 2).numpy()
            for number, rows in zip(batch, states, strict=True):
                found[number] = _by_word(rows, pieces.word_ids(number), len(sentences[number]))
        return [found[number] for number in range(len(sentences))]


def _by_word(rows: NDArray[np.float32], owners: Sequence[int | None], words: int) -> States:
    """The mean over each word's pieces."""
    belongs = np.array([[owner == word for owner in owners] for word in range(words)], np.float32)
    means = belongs @ rows[: len(owners)] / belongs.sum(1, keepdims=True).clip(min=1)
    halved: States = means.astype(np.float16)
    return halved

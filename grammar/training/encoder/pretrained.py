"""XLM-RoBERTa's weights, and its vocabulary cut down to the pieces that Danish text uses."""

from collections import Counter
from pathlib import Path

import numpy as np
from huggingface_hub import hf_hub_download
from safetensors.torch import load_file
from sentencepiece import SentencePieceProcessor
from sentencepiece.sentencepiece_model_pb2 import ModelProto
from torch import Tensor

from corls.lexicon.outside import FOREIGN, read_bands
from corls.networks.counts import Integers
from corls.networks.pieces import spaced

MODEL = "FacebookAI/xlm-roberta-base"
_PIECES = 22_000
_SPECIAL_ROWS = (3, 0, 2)
"""The embeddings' rows for SentencePiece's first three: unknown, start and end."""
_LAST_LATIN_LETTER = "ſ"
_OTHER_LETTERS = "αβγδεθλμπστφωΔΣΩ–—‘’“”„…‰€→≤≥≈−√∞•"
_COMMON_LOAN = 3.5


def weights() -> dict[str, Tensor]:
    return dict(load_file(hf_hub_download(MODEL, "model.safetensors")))


def pruned_pieces(counts: Counter[str]) -> tuple[bytes, Integers]:
    """A SentencePiece model, and for each of its pieces the row in the pretrained embeddings."""
    model = ModelProto.FromString(
        Path(hf_hub_download(MODEL, "sentencepiece.bpe.model")).read_bytes()
    )
    # Tokens are cut one by one, and `spaced` gives each its space.
    model.normalizer_spec.add_dummy_prefix = False
    model.normalizer_spec.remove_extra_whitespaces = False
    model.normalizer_spec.precompiled_charsmap = b""
    cutter = SentencePieceProcessor(model_proto=model.SerializeToString())
    loans = [word for zipf, words in read_bands(FOREIGN) if zipf >= _COMMON_LOAN for word in words]
    uses: Counter[int] = Counter()
    for form, count in (counts + Counter(dict.fromkeys(loans, 8))).items():
        for piece in cutter.encode(spaced(form)):
            uses[piece] += count
    kept = set(range(len(_SPECIAL_ROWS)))
    for number, piece in enumerate(model.pieces):
        letter = piece.piece.removeprefix("▁") or piece.piece
        if len(letter) == 1 and (letter <= _LAST_LATIN_LETTER or letter in _OTHER_LETTERS + "▁"):
            kept.add(number)
    for number, _ in uses.most_common():
        if len(kept) < _PIECES:
            kept.add(number)
    numbers = sorted(kept)
    pieces = [model.pieces[number] for number in numbers]
    del model.pieces[:]
    model.pieces.extend(pieces)
    rows = np.array([*_SPECIAL_ROWS, *(number + 1 for number in numbers[len(_SPECIAL_ROWS) :])])
    return model.SerializeToString(), rows

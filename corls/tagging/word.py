"""A token after disambiguation."""

from typing import Literal, NamedTuple

from corls.morphology.reading import Reading
from corls.text.tokens import Token

Upos = Literal[
    "ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM",
    "PART", "PRON", "PROPN", "PUNCT", "SCONJ", "SYM", "VERB", "X",
]  # fmt: skip


class Word(NamedTuple):
    token: Token
    reading: Reading
    """The chosen reading."""
    readings: tuple[Reading, ...]
    """Every reading, the removed ones too: a check must not let the tagger explain errors away."""
    upos: Upos
    feats: str
    """As in UD Danish-DDT's FEATS column, for output. Code reads the reading's tag instead."""
    lemma: str
    """As in UD Danish-DDT, which now and then differs from COR."""

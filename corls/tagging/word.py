"""A token after disambiguation, and what is often asked about one."""

from collections.abc import Sequence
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


def low(words: Sequence[Word], index: int) -> str:
    """A word in lower case; empty outside the sentence."""
    return words[index].token.form.lower() if 0 <= index < len(words) else ""


def is_unknown(word: Word) -> bool:
    """Whether its readings are only guessed: it is misspelt, foreign or a rare name."""
    return word.reading.origin == "guess"


def is_plain(word: Word) -> bool:
    """Whether it is a known word, and so neither a guess nor a number, a mark or code."""
    return word.token.kind == "word" and word.reading.origin != "guess"


def _opens(words: Sequence[Word], index: int) -> bool:
    """Whether a word stands where a sentence or a quotation may begin with a capital."""
    return index == 0 or (words[index - 1].token.kind != "word" and low(words, index - 1) != ",")


def is_name_like(words: Sequence[Word], index: int) -> bool:
    """Whether a word has a capital that its place does not explain, in text that is not all so."""
    form = words[index].token.form
    if form.isupper():
        return any(w.token.form.islower() for w in words[max(0, index - 2) : index + 3])
    return form[:1].isupper() and not _opens(words, index)


def listed_lemma(word: Word) -> str:
    """Its lemma, also where only its capital made the tagger guess at a name."""
    return (word.readings[0] if word.reading.origin == "guess" else word.reading).lemma

"""What rules ask about a single word."""

from collections.abc import Sequence

from corls.tagging.word import Word


def low(words: Sequence[Word], index: int) -> str:
    """A word in lower case; empty outside the sentence."""
    return words[index].token.form.lower() if 0 <= index < len(words) else ""


def is_unknown(word: Word) -> bool:
    """Whether its readings are only guessed: it is misspelt, foreign or a rare name."""
    return word.reading.origin == "guess"


def is_plain(word: Word) -> bool:
    """Whether it is a known word, and so neither a guess nor a number, a mark or code."""
    return word.token.kind == "word" and word.reading.origin != "guess"


def opens(words: Sequence[Word], index: int) -> bool:
    """Whether a word stands where a sentence or a quotation may begin with a capital."""
    return index == 0 or (words[index - 1].token.kind != "word" and low(words, index - 1) != ",")


def is_name_like(words: Sequence[Word], index: int) -> bool:
    """Whether a word has a capital that its place does not explain, in text that is not all so."""
    form = words[index].token.form
    if form.isupper():
        return any(w.token.form.islower() for w in words[max(0, index - 2) : index + 3])
    return form[:1].isupper() and not opens(words, index)

"""The tokens of a sentence."""

import re
import unicodedata
from typing import Literal, NamedTuple

OPAQUE = "\ufffc"
"""Stands in the prose for inline code, maths or a macro: a token that agrees with anything."""

TokenKind = Literal["word", "number", "punctuation", "symbol", "address", "opaque"]


class Token(NamedTuple):
    """A stretch of a sentence. Offsets count code points from the start of the sentence."""

    text: str
    form: str
    """The text folded for look-up: NFC, straight apostrophes, no soft hyphens. Case is kept."""
    start: int
    end: int
    kind: TokenKind


def make_token(text: str, start: int = 0) -> Token:
    """A token whose limits are already known, as in CoNLL-U."""
    form = unicodedata.normalize("NFC", text).replace("\u00ad", "").replace("’", "'")
    kind: TokenKind = "punctuation"
    if text == OPAQUE:
        kind = "opaque"
    elif any(c.isalpha() for c in text):
        kind = "word"
    elif any(c.isdigit() for c in text):
        kind = "number"
    return Token(text, form, start, start + len(text), kind)


def tokenize(sentence: str) -> tuple[Token, ...]:
    """Abbreviations and ordinals keep their full stop; hyphenated words are one token."""
    pattern = r"\w+(?:[-'’]\w+)*|\S"
    return tuple(make_token(m.group(), m.start()) for m in re.finditer(pattern, sentence))

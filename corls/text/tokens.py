"""The tokens of a sentence."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from corls.common.caching import CACHED_WORDS
from corls.text.abbreviations import abbreviation_kind, token_lists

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


_INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"
_APOSTROPHES = "'’‘´ʼ`"
_FOLDED = str.maketrans(
    dict.fromkeys(_INVISIBLE, "")
    | dict.fromkeys(_APOSTROPHES, "'")
    | {"\u2010": "-", "\u2011": "-", "ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"}
)

# A chunk is what stands between spaces. Most are a plain word, which needs no more work.
_CHUNK = re.compile(
    r"([A-Za-zÀ-ÖØ-öø-ÿ][a-zß-öø-ÿ]*+)(?=,?(?!\S))"
    r"|\S+(?:(?<=\d)[\u00a0\u2009\u202f]\d{3}(?!\d)\S*)*"
)
_LONGEST_CHUNK = 300
"""A longer chunk is data, not prose, and becomes one token."""

_LETTERS = rf"[\w{OPAQUE}][\w{OPAQUE}\u0300-\u036f{_INVISIBLE}]*"
_JOINER = (
    rf"\.?[-\u2010\u2011{_APOSTROPHES}]|[.@&=/\\]|::|\*+|\+(?=\S*@)"
    r"|(?<=\d)(?:[,:\u00a0\u2009\u202f]|\.?–)(?=\d)"
)
_TO_THE_END = rf"[^<>\"“”„»«]*[^<>\"“”„»«.,:;!?…)\]}}{_APOSTROPHES}]"
_EMOJI = r"[\u2190-\u2bff\U0001f000-\U0001faff][\ufe0f\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]*"
_PIECE = re.compile(
    rf"""
    (?P<address>
        (?:[A-Za-z][A-Za-z+]*://|www\.|mailto:|doi:|urn:|[A-Z]:[\\/]){_TO_THE_END}
      | (?<![-\w.)%{OPAQUE}])(?:~?/|\.\.?[/\\]|\\|\*?\.(?=[a-z]))(?=[^\W\d]|[.\\]\w){_TO_THE_END}
      | (?<![\w.,!?-])(?:[@#$](?=[^\W\d])|--(?=[a-z])|-(?=[a-zA-Z]\b))\w+(?:[-.'’@=/]\w+)*
      | \w+(?:\.\w+)*\((?:[a-zæøå-]{{0,6}})\)\w*     # a call, or an ending that may be left out
      | \([^\W\d]+-?\)-?[^\W\d]+
      | :[a-z_]+:
    )
    | (?P<symbol>
        [:;]-?[()DP](?!\w)(?<!\w..)
      | [\U0001f1e6-\U0001f1ff]{{2}} | [\d#*]\ufe0f?\u20e3 | {_EMOJI}(?:\u200d{_EMOJI})*
      | §+ | [-=]+>
    )
    | (?P<joined>
        (?:(?<![^(])[-−+](?=\d))? {_LETTERS}(?:(?:{_JOINER}){_LETTERS})*
        (?:(?<=\d)[,.]-(?!\w) | (?<=[A-Z])(?:\+\+|\#))?
    )
    | (?P<invisible>\x1b\[[\d;]*m | [{_INVISIBLE}\ufe0f\x00-\x1f\x7f])  # and colour codes
    | \.{{2,}} | -+ | .
    """,
    re.VERBOSE | re.DOTALL,
)
_NUMBER = re.compile(r"[-−+]?[\d¼-¾⅐-⅞][-–\d¼-¾⅐-⅞.,:/\s]*")
_ORDINAL = re.compile(r"(?:\d{1,3}\.?[-–/])?\d{1,3}(?:\.000)?")
_IDENTIFIER = re.compile(
    r"""[_@=\\*+#]|::|://|^www\.|^[a-z]{2,}[A-Z][a-zA-Z]+$|^v\d+\.\d
    |^(?=[a-zA-Z\d-]{7})[-\d]*[a-zA-Z]+-?\d[-\d]*[a-zA-Z]+-?\d""",
    re.VERBOSE,
)
_INNER_STOP = re.compile(r"\.(?![-'’])(?:(?<!\d\.)|(?!\d))")
_PATH = re.compile(r"[a-z\d-]+(?:/[a-z\d-]+){2,}|.*[^\W\d]\.[a-z]{2}.*|(?:.*/)?[^\W\d](?:/.*)?")
_MISSING_SPACE = re.compile(r"[a-zæøå]{2,}\.[A-ZÆØÅ][a-zæøå]*|\d+\.[^\W\d]{3,}")
_NO_MORE_WORDS = re.compile(rf"[^\w{OPAQUE}]{{0,20}}\Z")
# Where the sentence's last full stop is also that of an ordinal or of `min.`.
_SHARED_STOP = re.compile(r"(?:\b(?:den|d\.)\s\d\d?|\d\smin)\.\Z")
_SYMBOLS = frozenset("%‰§&#@*†")


def fold(text: str) -> str:
    """The text as it is looked up."""
    return unicodedata.normalize("NFC", text.translate(_FOLDED))


def make_token(text: str, start: int = 0) -> Token:
    """A token whose limits are already known, as in CoNLL-U."""
    form = fold(text) or text
    return Token(text, form, start, start + len(text), _kind(form))


def tokenize(sentence: str) -> tuple[Token, ...]:
    """Abbreviations and ordinals keep their full stop; hyphenated words are one token."""
    tokens: list[Token] = []
    quoted = False
    for chunk in _CHUNK.finditer(sentence):
        text = chunk[0]
        start, end = chunk.span()
        if chunk.lastindex:
            tokens.append(Token(text, text, start, end, "word"))
        elif len(text) > _LONGEST_CHUNK:
            form = fold(text) or text
            tokens.append(Token(text, form, start, end, "word" if form.isalpha() else "address"))
        else:
            last = "." in text and _ends_sentence(sentence, end)
            pieces, quoted = _split_chunk(text, not tokens, last, quoted)
            for text, form, first, end, kind in pieces:
                tokens.append(Token(text, form, start + first, start + end, kind))
    return tuple(tokens)


def _ends_sentence(sentence: str, end: int) -> bool:
    return bool(_NO_MORE_WORDS.match(sentence, end)) and not _SHARED_STOP.search(
        sentence, max(0, end - 8), end
    )


@lru_cache(maxsize=CACHED_WORDS // 2)
def _split_chunk(
    chunk: str, first: bool, last: bool, quoted: bool
) -> tuple[tuple[Token, ...], bool]:
    """The tokens of a chunk, and whether a single quotation mark is open after it."""
    tokens: list[Token] = []
    position = 0
    while piece := _PIECE.match(chunk, position):
        start, position = piece.span()
        text, group = piece[0], piece.lastgroup
        if group == "joined":
            *before, token = _split_joined(text, start)
            tokens += before
            position += _tail(token, chunk[position:], last, quoted)
            start = token.start
            # The hyphen of `bilsalg og -køb`; at the start of a sentence it marks speech.
            if start == 1 and chunk[0] == "-" and not first and token.form[0].islower():
                start = tokens.pop().start
            if (start, position) != (token.start, token.end):
                token = make_token(chunk[start:position], start)
            tokens.append(token)
        elif group == "address":
            if text.count("(") > text.count(")") and chunk.startswith(")", position):
                position += 1
            text = chunk[start:position]
            tokens.append(Token(text, fold(text), start, position, "address"))
        elif group == "symbol":
            tokens.append(Token(text, text, start, position, "symbol"))
        elif group != "invisible":
            if text in _APOSTROPHES:
                opens = not any(token.kind != "punctuation" for token in tokens)
                quoted = opens and chunk[position : position + 1].isalpha()
            tokens.append(make_token(text, start))
    return tuple(tokens), quoted


def _tail(token: Token, rest: str, last: bool, quoted: bool) -> int:
    """How many of the characters after a word or a number belong to it."""
    form, mark = token.form, rest[:1]
    if not mark or token.kind == "address":
        return 0
    if mark == ".":
        inside = not last or rest.startswith((".,", ".;", ".:", ".?", ".!", ".)."))
        if token.kind == "number":
            return int(inside and rest[1:2] != "." and bool(_ORDINAL.fullmatch(form)))
        kind = abbreviation_kind(f"{form}.")
        if kind == "words" or len(form) == 1:
            return int(kind is not None and inside and rest[1:2] != ".")
        return int(kind is not None and not rest.startswith("..."))
    if mark in "-\u2010\u2011":
        return int(rest[1:2] in ("", ",", "/", ")"))
    if mark in _APOSTROPHES and not quoted and token.kind == "word":
        return int(form[-1] in "sxzSXZ" or f"{form.lower()}'" in token_lists()["elisions"])
    return 0


def _split_joined(text: str, start: int) -> Iterator[Token]:
    """Part the words that only a slash or a forgotten space holds together."""
    token = make_token(text, start)
    if token.kind in ("number", "punctuation") or _IDENTIFIER.search(token.form):
        yield token
    elif "/" in text:
        if _is_slashed_word(token.form) or _PATH.fullmatch(token.form):
            yield token
            return
        for part in re.split("(/)", text):
            yield from [make_token(part, start)] if part == "/" else _split_joined(part, start)
            start += len(part)
    elif token.kind == "address" and (cut := _missing_space(text)):
        head = text[:cut]
        if head[0].isdigit() or abbreviation_kind(head):
            yield make_token(head, start)
        else:
            yield make_token(head[:-1], start)
            yield make_token(".", start + cut - 1)
        yield make_token(text[cut:], start + cut)
    else:
        yield token


def _missing_space(text: str) -> int:
    """Where the space is missing in `ca.100`, `8.maj` or `slut.Så`; else 0."""
    if _MISSING_SPACE.fullmatch(text):
        return text.index(".") + 1
    for stop in reversed([found.end() for found in re.finditer(r"\.", text[:12])]):
        kind = abbreviation_kind(text[:stop])
        if kind and stop > 2 and (text[stop].isdigit() or text[stop:].istitle()):
            return stop
    return 0


def _kind(form: str) -> TokenKind:
    if form.isalpha() and form[1:].islower():
        return "word"
    if OPAQUE in form:
        return "opaque"
    if _NUMBER.fullmatch(form):
        return "number"
    if not any(map(str.isalnum, form)):
        first = form[:1] or " "
        is_symbol = first in _SYMBOLS or unicodedata.category(first).startswith("S")
        return "symbol" if is_symbol else "punctuation"
    if _IDENTIFIER.search(form):
        return "address"
    if "/" in form:
        return "word" if _is_slashed_word(form) else "address"
    if _INNER_STOP.search(form.rstrip(".")) and not _is_abbreviated(form):
        return "address"
    return "word" if any(map(str.isalpha, form)) else "symbol"


def _is_slashed_word(form: str) -> bool:
    """Like `A/S`, `I/S-kontrakt` and `4/5-personers`."""
    head = re.split("[-']", form)[0]
    is_known = head.rstrip(".") in token_lists()["slashed"] or _NUMBER.fullmatch(head)
    return bool(is_known) and "/" not in form[len(head) :]


def _is_abbreviated(form: str) -> bool:
    """An abbreviation, also without its last full stop or with an ending, as in `ph.d.'er`."""
    stem = re.sub(r"\.(?:[-'][^.]*|s)?\Z", "", form)
    return any(abbreviation_kind(f"{word}.") for word in (stem, stem.rpartition("-")[2]) if word)

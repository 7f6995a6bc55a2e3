"""What each word says about the language that it stands in.

A word weighs for or against each of the other languages by how much more frequent it is there
than in Danish. No one word weighs enough to silence Danish around it, since it may be a typo.
"""

import lzma
import re
from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from corls.common.caching import CACHED_WORDS
from corls.common.data import data_path
from corls.text.tokens import fold

ENGLISH, GERMAN, SWEDISH, NORWEGIAN = LANGUAGES = range(4)

# Weights are differences on the Zipf scale: 1 is ten times as frequent.
_HEAVIEST = 3.0
TELLING = 1.0
DECISIVE = 3.0
_COMMON = 4.5
USED = 3.0
_RAREST = 2.0
"""A Zipf frequency below this is noise."""
_ZIPF = {b"%d" % figure: max(figure / 10, _RAREST) for figure in range(100)}

# Spellings that give away a word which is too rare for the table, or rule its language out.
_TYPICAL = (
    re.compile(r"^(?:th|wh|sh)|(?:ed|ly|tions|ness|ous|able|ght)$"),
    re.compile(r"[äöüß]|sch|(?:ung|ungen|keit|lich|ieren|iert)$"),
    re.compile(r"[äö]|ck|(?:arna|orna|erna|ade|ande|ats|eras|erar)$"),
    re.compile(r"sjon|kj|gj|øy|het(?:en|er)?$|^(?:opp|inn|ut|av)"),
)
_ANY_TYPICAL = re.compile("|".join(pattern.pattern for pattern in _TYPICAL))
_IMPOSSIBLE = (re.compile("[æøå]"), re.compile("[æøå]"), re.compile("[æø]"), re.compile("[äö]"))

_LETTERS = r"[^\W\d_]++(?:[\u00ad\u2060\u0300-\u036f]++[^\W\d_]*+)*+"
# Not the pieces of an address or an identifier, which are English also in Danish text.
_WORD = re.compile(
    r"(?<![\w@#/\\\u00ad\u2060\u0300-\u036f])(?<!\w[.'’])"
    rf"{_LETTERS}(?:['’]{_LETTERS})?(?![\w@/\\]|[.:][\w/])"
)
LONGEST_WORD = 40
_CHUNK = re.compile(r"\S{1,80}")


class Weighed(NamedTuple):
    start: int
    end: int
    listed: bool
    """Whether the Danish lexicon has it."""
    may_be_name: bool
    weights: tuple[float, ...]
    """For each language: above 0 speaks for it, and below 0 for Danish."""


def is_english(word: str) -> bool:
    """Whether it is in use in English, and more so than in Danish."""
    danish, english, *_ = frequencies_of(word) or (0, 0)
    return english >= USED and english > danish


def is_common(word: str) -> bool:
    """Whether it is a frequent word in Danish or in English."""
    return max(frequencies_of(word)[: 1 + GERMAN], default=0) >= USED + TELLING / 2


def is_used_by_neighbours(word: str) -> bool:
    return max(frequencies_of(word)[1 + SWEDISH :], default=0) >= USED


@cache
def _rows() -> list[bytes]:
    table = lzma.decompress(data_path("grammar/models/languages.tsv.xz").read_bytes())
    return table.splitlines()[1:]


def frequencies_of(word: str) -> list[float]:
    """In Danish and then in the other languages; none for a rare word."""
    # The rows are sorted, and searching them spares start-up the making of a dictionary.
    rows, key = _rows(), f"{word.replace('ß', 'ss')}\t".encode()
    index = bisect_left(rows, key)
    if index == len(rows) or not rows[index].startswith(key):
        return []
    return list(map(_ZIPF.__getitem__, rows[index].split()[1:]))


def weighed_words(
    prose: str, start: int, end: int, is_danish: Callable[[str], bool]
) -> list[Weighed]:
    words: list[Weighed] = []
    for match in _WORD.finditer(prose, start, end):
        text = match[0]
        form = (text if text.isalpha() else fold(text)).lower()
        listed = is_danish(form)
        weights = _weights(form[:LONGEST_WORD], listed)
        if text == "i":
            weights = (-TELLING, *weights[1:])  # English writes it with a capital.
        words.append(Weighed(*match.span(), listed, bool(words) and text[0].isupper(), weights))
    return words


@lru_cache(maxsize=CACHED_WORDS // 2)
def _weights(word: str, listed: bool) -> tuple[float, ...]:
    if len(word) == 1 and word != "å":
        return (0, 0, 0, 0)  # As in `§ 8 a`.
    frequencies = frequencies_of(word)
    if not frequencies:
        if listed:
            return (-2, -1, -0.7, -0.3)
        return tuple(
            -2 if impossible.search(word) else TELLING if typical.search(word) else 0
            for typical, impossible in zip(_TYPICAL, _IMPOSSIBLE, strict=True)
        )
    danish, *others = frequencies
    if not listed:
        # The counts of Danish include foreign quotations, which the lexicon does not.
        danish -= 0.7 if danish > _RAREST else 0.5
    # The neighbours share many of the rarer Danish words, which their counts may just lack.
    lightest = -_HEAVIEST if danish >= _COMMON else -TELLING
    english, *neighbours = (min(other - danish, _HEAVIEST) for other in others)
    return (max(english, -_HEAVIEST), *(max(weight, lightest) for weight in neighbours))


def balance(words: Sequence[Weighed], language: int) -> tuple[float, float]:
    """The weight for a language, and for Danish. Names occur in any language, so count little."""
    foreign = danish = 0.0
    for word in words:
        weight = word.weights[language]
        if word.may_be_name:
            weight /= 3 if weight > 0 else 8
        if weight > 0:
            foreign += weight
        else:
            danish -= weight
    return foreign, danish


def cues_of(prose: str) -> str:
    """A quick look at a text: a letter for each word, and a stop after each sentence."""
    return "".join(map(_cue, _CHUNK.findall(prose)))


@lru_cache(maxsize=CACHED_WORDS)
def _cue(chunk: str) -> str:
    """A letter for each word: `d` Danish, `f` foreign, `n` doubtful or a name, `-` neither."""
    if chunk.isalpha():
        return _word_cue(chunk)
    cues = "".join(_word_cue(fold(word)) for word in _WORD.findall(chunk))
    return cues + "." * chunk.endswith((".", "!", "?"))


@lru_cache(maxsize=CACHED_WORDS)
def _word_cue(word: str) -> str:
    form = word.lower()
    if len(form) == 1 and form != "å":
        return "-"
    if not (frequencies := frequencies_of(form)):
        return "n" if _ANY_TYPICAL.search(form) else "-"
    danish, english = frequencies[:2]
    lead = max(frequencies) - danish
    if word != form:
        return "n" if lead >= TELLING else "-"
    return "f" if lead >= 1.5 else "n" if lead >= TELLING else "d" if danish - english >= 2 else "-"

"""Splitting prose into sentences."""

import re
from collections.abc import Iterator

from corls.text.abbreviations import abbreviation_kind, token_lists
from corls.text.tokens import OPAQUE, fold

LONGEST_SENTENCE = 2000
"""In characters. A longer sentence is cut, so that the work for one edit is bounded."""

_OPENERS = "\"'“”„‘’‚»«›‹([*_"
_QUOTES = '"“”»«'
_OPENING = rf"(?:[-–—•]\s?|[{re.escape(_OPENERS)}]|\.\.\.\s?){{0,4}}"
# Where a sentence may end: after a mark and what closes after it, at a line break, or at a space
# before a capital. The rest is a look at the next word.
_CANDIDATE = re.compile(
    rf"""(?P<mark>[.!?…:\n ]
        (?: (?<=[.!?…])(?<![.!?…]{{2}})[.!?…]*+ | (?<=[:\n]) | (?<=\w\ )(?=[-"A-ZÆØÅ]) ))
    (?: (?<=\s) | (?P<closers>["'“”‘’»«›‹)\]*_{OPAQUE}]*+(?:\s["”](?!\S))?)(?=\s) )
    (?=(?P<space>\s{{0,200}}+)(?P<opening>{_OPENING})
       (?P<next>[\w\u0300-\u036f\u00ad-]{{1,30}}|\S)(?P<goes_on>,?\s[a-zæøå])?)""",
    re.VERBOSE,
)
# These have a capital also inside a sentence: the polite pronouns, and a name.
_ALWAYS_CAPITAL = ("I", "De", "Dem", "Deres", "Hans")
_HEADLINE = re.compile(r"\s*(?:[^\sa-zæøå]+ +[^a-zæøå]*[A-ZÆØÅ]{2}|[A-ZÆØÅ]{6,})")
_LOOK_BACK = 60
_NUMBER = re.compile(r"(?:\d{1,3}\.?[-–/])?(\d{1,3})")
# Abbreviations are cut before these endings, so a word that has one is whole.
_INFLECTED = re.compile(r"[a-zæøå]{2,}(?:e|e[nrt]|es|e[nrt]s|ing|hed|igt?|sk|ion)")
_PLACES_TO_CUT = (re.compile(r"(?s).*[.;:!?]\s"), re.compile(r"(?s).*,\s"), re.compile(r"(?s).*\s"))
_SPACE = re.compile(r"\s")
_TEXT = re.compile(r"\S")


def split_sentences(prose: str) -> list[tuple[int, int]]:
    """The start and end of each sentence of one unit, without the white space around it."""
    spans: list[tuple[int, int]] = []
    start = 0
    for candidate in _CANDIDATE.finditer(prose):
        before = prose[max(start, candidate.start() - _LOOK_BACK) : candidate.start()]
        if _is_boundary(before, candidate):
            spans += _bounded(prose, start, candidate.end())
            start = candidate.end()
    spans += _bounded(prose, start, len(prose))
    return spans


def _is_boundary(before: str, candidate: re.Match[str]) -> bool:
    mark, following = candidate["mark"], candidate["next"]
    words = before.rsplit(None, 2)
    if not words:
        return False
    is_starter = fold(following).lower() in token_lists()["starters"]
    is_capital = following[0].isupper()
    if mark.isspace():
        return following.istitle() and _lacks_full_stop(before, candidate, is_starter)
    if mark == ":":
        return is_capital and "\n" in candidate["space"]
    if following[0] in ",;:.!?)":
        return False
    if mark != ".":
        if candidate["closers"].endswith(")") and before.endswith("("):
            return False
        if mark[0] in "!?" and not candidate["closers"]:
            return not following[0].islower() or (is_starter and not candidate["opening"])
        return is_capital
    word = "" if before[-1].isspace() else fold(words[-1]).lstrip(_OPENERS + "-–")
    if number := _NUMBER.fullmatch(word):
        previous = words[-2].lower().lstrip(_OPENERS) if len(words) > 1 else ""
        return _ends_after_number(int(number[1]), previous, following, is_starter)
    kind = abbreviation_kind(f"{word.rpartition('/')[2]}.")
    if kind == "leading":
        return is_capital and is_starter and bool(candidate["closers"])
    if kind == "either":
        return is_capital and is_starter
    previous = words[-2] if len(words) > 1 else ""
    if kind == "words" and following[0].islower():
        return _opens_with_subject(word, candidate) and previous[-1:].isalpha()
    if kind is not None:
        return is_capital or (kind == "closing" and following == "§" and "\n" in candidate["space"])
    if following[0].islower():
        # A forgotten capital, unless the word may be an abbreviation that is not listed.
        is_whole = _INFLECTED.fullmatch(word) or (is_starter and len(word) > 2 and word.isalnum())
        if candidate["closers"]:
            is_quoted = candidate["closers"][-1] in _QUOTES and word.isalpha()
            return is_quoted and _opens_with_subject(word, candidate)
        return bool(is_whole) and not candidate["opening"]
    return True


def _opens_with_subject(word: str, candidate: re.Match[str]) -> bool:
    """Whether a small word after `word` and its full stop shows that a capital was forgotten."""
    following, sets = candidate["next"], token_lists()
    if candidate["opening"] or not candidate["goes_on"]:
        return False
    is_article = following in sets["articles"] and f"{word}." not in sets["before-articles"]
    return is_article or following in sets["pronouns"]


def _lacks_full_stop(before: str, candidate: re.Match[str], is_starter: bool) -> bool:
    """Whether a capital begins a sentence after a headline or a line of a list."""
    previous, following = before.split()[-1], candidate["next"]
    if _HEADLINE.fullmatch(before):
        return is_starter or bool(candidate["goes_on"])
    if not is_starter or previous.lower() in token_lists()["starters"] or previous[-1] in ",;-–.":
        return False
    if following in _ALWAYS_CAPITAL:
        return False
    may_be_title = following.lower() in token_lists()["titles"]
    if candidate["mark"] == "\n":
        return bool(candidate["goes_on"]) or not may_be_title
    # As in `romanen Den lange rejse` and `vælg Om os`.
    names = previous.endswith(("en", "et", "ne")) or previous.lower() in token_lists()["naming"]
    return bool(candidate["goes_on"]) and not (names and (candidate["opening"] or may_be_title))


def _ends_after_number(number: int, previous: str, following: str, is_starter: bool) -> bool:
    """Whether a small number and its full stop end the sentence, instead of being an ordinal."""
    if following == "§":
        return True
    if not following[0].isupper():
        return False
    if is_starter or previous in token_lists()["labels"]:
        return True
    return number > 12 and previous not in ("", "d.", "den", "det", "sin", "sit")


def _bounded(prose: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    """The stretch without white space around it, in pieces if it is too long."""
    while (text := _TEXT.search(prose, start, end)) is not None:
        start = text.start()
        cut = end if end - start <= LONGEST_SENTENCE else _place_to_cut(prose, start, end)
        yield start, start + len(prose[start:cut].rstrip())
        start = cut


def _place_to_cut(prose: str, start: int, end: int) -> int:
    limit = start + LONGEST_SENTENCE
    for pattern in _PLACES_TO_CUT:
        if place := pattern.match(prose, start + LONGEST_SENTENCE // 2, limit):
            return place.end()
    space = _SPACE.search(prose, limit, end)
    return space.start() if space else end

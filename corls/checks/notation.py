"""The notation of a rule's patterns, which docs/internals/rules.md describes."""

import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple, get_args

from corls.common.word_sets import word_set
from corls.lexicon.tags import TAGS, Tag
from corls.pipeline.sentence import Sentence
from corls.syntax.analysis import Function
from corls.syntax.places import place_of
from corls.tagging.word import is_unknown, listed_lemma
from corls.text.tokens import Token

Test = Callable[[Sentence, int], bool]

_ITEM = re.compile(r"(cause:)?(\{[^{}]*\}|[^\s{}]+?)([?*]?)(?=\s|$)")
_TEST = re.compile(r"(\w+)(!?=)(\S+)")
_MOST_REPEATS = 12


class Item(NamedTuple):
    test: Test
    words: frozenset[str]
    """All the words that it can match, if it names them."""
    needs: frozenset[str]
    """The same, or its lemmas: a sentence that it matches has one of these."""
    fewest: int
    most: int
    is_cause: bool


class Pattern(NamedTuple):
    before: tuple[Item, ...]
    """Nearest first, as are those after."""
    target: tuple[Item, ...]
    after: tuple[Item, ...]

    @property
    def needs(self) -> list[frozenset[str]]:
        items = self.target + self.before + self.after
        return [item.needs for item in items if item.needs and item.fewest]

    def causes(self, sentence: Sentence, start: int) -> list[int] | None:
        """The words marked as the cause, if the pattern matches with its target from `start`."""
        after = _match(self.target + self.after, sentence, start, 1)
        before = None if after is None else _match(self.before, sentence, start - 1, -1)
        return None if before is None or after is None else before + after


def parse_pattern(text: str) -> Pattern:
    """Raises `ValueError` with the cause."""
    parts = re.fullmatch(r"([^\[\]]*)\[([^\[\]]+)\]([^\[\]]*)", text)
    if parts is None:
        raise ValueError("the words to change must stand in one pair of square brackets")
    before, target, after = map(_items, parts.groups())
    if any(item.most != item.fewest for item in target):
        raise ValueError("? and * cannot stand inside the square brackets")
    return Pattern(before[::-1], target, after)


def _items(text: str) -> tuple[Item, ...]:
    if rest := _ITEM.sub("", text).strip():
        raise ValueError(f"cannot read {rest}")
    return tuple(_item(*parts) for parts in _ITEM.findall(text))


def _item(cause: str, body: str, repeat: str) -> Item:
    fewest, most = {"": (1, 1), "?": (0, 1), "*": (0, _MOST_REPEATS)}[repeat]
    if body in _PLACES:
        return Item(_PLACES[body], frozenset(), frozenset(), fewest, most, False)
    parts = body[1:-1].split() if body[0] == "{" else [f"word={body}"]
    tests = [_test(part) for part in parts]

    def test(sentence: Sentence, at: int) -> bool:
        return 0 <= at < len(sentence.tokens) and all(one(sentence, at) for one in tests)

    def named(key: str) -> frozenset[str]:
        return next((_words(p.removeprefix(key)) for p in parts if p.startswith(key)), frozenset())

    words = named("word=")
    return Item(test, words, words or named("lemma="), fewest, most, bool(cause))


def _is_break(sentence: Sentence, at: int) -> bool:
    return not 0 <= at < len(sentence.tokens) or sentence.tokens[at].kind == "punctuation"


def _is_edge(sentence: Sentence, at: int) -> bool:
    return not 0 <= at < len(sentence.tokens)


_PLACES = {"BREAK": _is_break, "EDGE": _is_edge}
_SHAPES: dict[str, Callable[[Token], bool]] = {
    "small": lambda token: token.kind == "word" and token.form.islower(),
    "capital": lambda token: token.kind == "word" and token.form[0].isupper(),
    "title": lambda token: token.kind == "word" and token.form.istitle(),
    "number": lambda token: token.kind == "number",
    "mark": lambda token: token.kind == "punctuation",
}


def _test(text: str) -> Test:
    parts = _TEST.fullmatch(text)
    if parts is None:
        raise ValueError(f"{text} is not of the form key=value")
    test = _positive(parts[1], parts[3])
    return test if parts[2] == "=" else lambda sentence, at: not test(sentence, at)


def _positive(key: str, value: str) -> Test:
    if key in ("word", "lemma"):
        words = _words(value)
        if key == "word":
            return lambda s, at: s.tokens[at].form.lower() in words
        return lambda s, at: listed_lemma(s.words[at]) in words
    if key in ("is", "can"):
        tags = frozenset(tag for one in value.split("|") for tag in _tags(one))
        if key == "is":
            return lambda s, at: s.words[at].reading.tag in tags and not is_unknown(s.words[at])
        return lambda s, at: any(
            r.tag in tags and r.origin != "guess" for r in s.words[at].readings
        )
    if key == "function":
        functions = set(value.split("|"))
        if unknown := functions - set(get_args(Function)):
            raise ValueError(f"{min(unknown)} is no function")
        return lambda s, at: bool((p := place_of(s.analysis, at)) and p.function in functions)
    if key == "shape":
        if unknown := set(value.split("|")) - set(_SHAPES):
            raise ValueError(f"{min(unknown)} is no shape")
        shapes = [_SHAPES[name] for name in value.split("|")]
        return lambda s, at: any(shape(s.tokens[at]) for shape in shapes)
    raise ValueError(f"{key} is no test; there are word, lemma, is, can, function and shape")


def _words(value: str) -> frozenset[str]:
    words: set[str] = set()
    for one in value.split("|"):
        try:
            words |= word_set(one[1:]) if one.startswith("@") else {one}
        except KeyError:
            raise ValueError(f"grammar/words.toml has no set {one[1:]}") from None
    return frozenset(words)


@cache
def _tags(features: str) -> list[Tag]:
    """The tags that have all the features of `noun+plural`."""
    wanted = set(features.split("+"))
    if tags := [tag for tag in TAGS.values() if wanted <= tag.features]:
        return tags
    raise ValueError(f"no word is {features}")


def _match(items: Sequence[Item], sentence: Sentence, at: int, step: int) -> list[int] | None:
    """The causes, if the items match from `at` in the direction of `step`."""
    if not items:
        return []
    item = items[0]
    for count in range(item.most + 1):
        rest = _match(items[1:], sentence, at, step) if count >= item.fewest else None
        if rest is not None:
            return [at - step, *rest] if item.is_cause and count else rest
        if count == item.most or not item.test(sentence, at):
            break
        at += step
    return None

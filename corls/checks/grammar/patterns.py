"""Tables of words in context, with their corrections. docs/patterns.md has the notation."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import islice
from typing import NamedTuple, get_args

from corls.checks.finding import Finding, Survey
from corls.checks.grammar.spans import related, span_gain
from corls.checks.grammar.word_sets import word_set
from corls.checks.grammar.words import is_name_like
from corls.checks.rule import Context
from corls.common.data import data_rows
from corls.common.errors import CorlsError
from corls.common.messages import message
from corls.lexicon.tags import TAGS
from corls.morphology.generation import match_case
from corls.tagging.word import Upos, Word

Test = Callable[[Word | None], bool]
"""None stands for the edge of the sentence."""

_REPEATS = {"?": 1, "*": 4, "**": 40}
_MOST_MATCHES = 12
_LEAVE = "-"


class Item(NamedTuple):
    test: Test
    fewest: int
    most: int
    explains: bool


class Pattern(NamedTuple):
    before: tuple[Item, ...]
    """Nearest first, as are those after."""
    rest: tuple[str, ...]
    """The further words of what is replaced."""
    after: tuple[Item, ...]
    right: tuple[str, ...]
    """Empty for an exception."""
    code: str
    reason: str
    gain: float | None
    guard: tuple[int, Test] | None
    """The test of one neighbour, by its offset. It turns most words away before any matching."""


def _tags(prefix: str) -> frozenset[object]:
    """The tags that have all the parts of `sb.pl`."""
    parts = set(prefix.split("."))
    if tags := frozenset(tag for name, tag in TAGS.items() if parts <= set(name.split("."))):
        return tags
    raise ValueError(f"no tag has {prefix}")


def _simple(text: str) -> Test:
    if text[0] == "#":
        return lambda w: w is None or w.token.kind == "punctuation"
    if text == "^":
        return lambda w: w is None or (w.token.kind == "punctuation" and w.token.form not in ",)")
    if text == "QUESTION":
        return lambda w: w is not None and w.token.form == "?"
    if text[0] == "<":
        name = text[1:-1]
        lemmas = word_set(name[1:]) if name[0] == "@" else {name}
        return lambda w: w is not None and w.reading.lemma in lemmas
    if text[0] in ":~=":
        tags = _tags(text[1:])
        if text[0] == ":":
            return lambda w: w is not None and w.reading.tag in tags and w.reading.origin != "guess"
        some = any if text[0] == "~" else all
        return lambda w: (
            w is not None and some(r.tag in tags and r.origin != "guess" for r in w.readings)
        )
    if text not in get_args(Upos):
        raise ValueError(f"{text} is no word class")
    return lambda w: w is not None and w.upos == text


def _choice(text: str) -> Test:
    forms: set[str] = set()
    tests = []
    for one in text.removeprefix("!").split("|"):
        if one[0] == "@":
            forms |= word_set(one[1:])
        elif one[0] in "#^<:~=" or one.isupper():
            tests.append(_simple(one))
        else:
            forms.add(one)
    wanted = text[0] != "!"

    def test(word: Word | None) -> bool:
        if word is not None and word.token.form.lower() in forms:
            return wanted
        for other in tests:
            if other(word):
                return wanted
        return not wanted

    return test


def _item(text: str) -> Item:
    bare = text.rstrip("*?")
    fewest, most = (1, 1) if bare == text else (0, _REPEATS[text[len(bare) :]])
    tests = [_choice(part) for part in bare.removeprefix("+").split("&")]
    test = tests[0] if len(tests) == 1 else lambda word: all(one(word) for one in tests)
    return Item(test, fewest, most, text[0] == "+")


def compile_row(row: Sequence[str]) -> Iterator[tuple[str, Pattern]]:
    """A row's patterns, each with the first word that it replaces."""
    text, right, code, reason, gain = (*row, "", "", "")[:5]
    left, _, tail = text.partition("[")
    target, _, following = tail.partition("]")
    before = tuple(map(_item, reversed(left.split())))
    after = tuple(map(_item, following.split()))
    wrongs = target.split("|")
    rights = [_LEAVE] * len(wrongs) if right == _LEAVE else right.split("|")
    for wrong, meant in zip(wrongs, rights, strict=True):
        first, *rest = wrong.split()
        offered = () if meant == _LEAVE else tuple(meant.split("/"))
        least = float(gain) if gain else None
        sides = ((-1, before), (1 + len(rest), after))
        guard = next(((at, side[0].test) for at, side in sides if side and side[0].fewest), None)
        yield first, Pattern(before, tuple(rest), after, offered, code, reason, least, guard)


@cache
def table(name: str) -> dict[str, list[Pattern]]:
    found: dict[str, list[Pattern]] = {}
    for row in data_rows(f"grammar/usage/{name}.tsv"):
        try:
            for first, pattern in compile_row(row):
                found.setdefault(first, []).append(pattern)
        except (ValueError, KeyError, IndexError) as error:
            raise CorlsError(f"grammar/usage/{name}.tsv: {row[0]}: {error}") from error
    return found


def _match(items: Sequence[Item], words: Sequence[Word], at: int, step: int) -> list[int] | None:
    """The explaining words, if the items match from `at` in the direction of `step`."""
    causes: list[int] = []
    for number, (test, fewest, most, explains) in enumerate(items):
        if not fewest:
            for _ in range(most + 1):
                rest = _match(items[number + 1 :], words, at, step)
                if rest is not None:
                    return causes + rest
                if not (0 <= at < len(words) and test(words[at])):
                    break
                at += step
            return None
        word = words[at] if 0 <= at < len(words) else None
        if not test(word):
            return None
        if explains and word:
            causes.append(at)
        at += step
    return causes


def _matches(words: Sequence[Word], name: str) -> Iterator[tuple[int, int, Pattern, list[int]]]:
    patterns, size = table(name), len(words)
    for index in [at for at, word in enumerate(words) if word.token.form.lower() in patterns]:
        word = words[index]
        for pattern in patterns[word.token.form.lower()]:
            if guard := pattern.guard:
                at = index + guard[0]
                if not guard[1](words[at] if 0 <= at < size else None):
                    continue
            end = index + 1
            if pattern.rest:
                end += len(pattern.rest)
                if tuple(w.token.form.lower() for w in words[index + 1 : end]) != pattern.rest:
                    continue
            before = _match(pattern.before, words, index - 1, -1)
            if before is None or (after := _match(pattern.after, words, end, 1)) is None:
                continue
            if pattern.right and not (index and is_name_like(words, index)):
                yield index, end, pattern, before + after
            break


def _never(_: Survey) -> bool:
    return False


def findings_of(context: Context, name: str) -> Iterator[Finding]:
    """What a table finds. For each word the first row that matches decides."""
    sentence, words = context.sentence, context.sentence.words
    for start, end, pattern, causes in islice(_matches(words, name), _MOST_MATCHES):
        first, last = words[start].token, words[end - 1].token
        offered = tuple(match_case(first.form, right) for right in pattern.right)
        if offered[0] == sentence.text[first.start : last.end]:
            continue
        if pattern.gain is not None and span_gain(context, start, end, offered[0]) < pattern.gain:
            continue
        cause = words[causes[0]].token.form if causes else ""
        said = message(f"confusion.{pattern.reason}", right=pattern.right[0], cause=cause)
        why = message("confusion.cause", cause=cause)
        explained = related(sentence, causes[0], why) if causes else ()
        yield Finding(first.start, last.end, pattern.code, said, offered, explained)
        # The wrong word makes its neighbours look wrong too. Claiming them keeps it one finding.
        for word in (*words[max(0, start - 1) : start], *words[end : end + 1]):
            yield Finding(word.token.start, word.token.end, pattern.code, said, condition=_never)

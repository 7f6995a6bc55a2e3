"""Findings and trials for fixes that join, drop or move words, where `fixes` replaces them."""

from collections.abc import Iterator
from itertools import islice
from typing import TypeVar

from corls.checks.finding import Related
from corls.checks.rule import Context
from corls.common.messages import Message
from corls.pipeline.sentence import Sentence

T = TypeVar("T")

_MOST_SUSPECTS = 6
_LONGEST_TRIED = 150


def text_of(sentence: Sentence, start: int, end: int) -> str:
    """The text of some words as it is written; `end` is excluded."""
    return sentence.text[sentence.words[start].token.start : sentence.words[end - 1].token.end]


def related(sentence: Sentence, index: int, why: Message) -> tuple[Related]:
    token = sentence.words[index].token
    return (Related(token.start, token.end, why),)


def few(suspects: Iterator[T]) -> Iterator[T]:
    """The suspects that a sentence has time for: each trial costs as much as the sentence did."""
    return islice(suspects, _MOST_SUSPECTS)


def respelt(context: Context, start: int, end: int, text: str) -> Sentence | None:
    """The sentence analysed again with other text for some words. None if it is very long."""
    sentence, words = context.sentence, context.sentence.words
    if len(words) > _LONGEST_TRIED:
        return None
    before = sentence.text[: words[start].token.start]
    return context.pipeline.analyse(before + text + sentence.text[words[end - 1].token.end :])


def span_gain(context: Context, start: int, end: int, text: str) -> float:
    """How much lighter other text for some words makes the analysis; 0 if it was not tried."""
    other = respelt(context, start, end, text)
    return context.sentence.analysis.weight - other.analysis.weight if other else 0.0

"""Which word a token is taken for. Hover, inlay hints and the command for an id all ask here."""

from collections.abc import Callable
from typing import NamedTuple

from corls.linking.linker import Link
from corls.linking.notation import link_id, linked_parts, part_id
from corls.morphology.reading import Reading
from corls.pipeline.sentence import Pipeline, Sentence

Corrector = Callable[[Sentence, int], str | None]
"""What a word of a sentence is a slip for, if it is one. `Engine.correction` is such."""


class Mended(NamedTuple):
    """A misspelt word's likely correction."""

    text: str
    words: tuple[tuple[Reading, Link], ...]
    """Its words, as they read in the same sentence."""


def mended(
    pipeline: Pipeline, correct: Corrector, sentence: Sentence, number: int, link: Link
) -> Mended | None:
    """None unless the word, which has this link, is probably misspelt."""
    if link.form or link.expression or sentence.words[number].token.kind != "word":
        return None
    text = correct(sentence, number)
    if text is None:
        return None
    token = sentence.words[number].token
    right = pipeline.analyse(sentence.text[: token.start] + text + sentence.text[token.end :])
    words = tuple(
        (word.reading, right.link_at(at))
        for at, word in enumerate(right.words)
        if 0 <= word.token.start - token.start < len(text) and word.reading.origin != "guess"
    )
    return Mended(text, words) if words else None


def shown_links(
    pipeline: Pipeline, correct: Corrector, sentence: Sentence, number: int, link: Link
) -> list[Link]:
    """A word's own link, or those of its correction. An expression counts once."""
    if not (correction := mended(pipeline, correct, sentence, number, link)):
        return [link]
    return [found for at, (_, found) in enumerate(correction.words) if not (at and found.position)]


def shown_id(pipeline: Pipeline, correct: Corrector, sentence: Sentence, number: int) -> str | None:
    """The id that hover shows. Those of several parts or words are joined by `+`."""
    links = shown_links(pipeline, correct, sentence, number, sentence.link_at(number))
    ids = (link_id(link) or "+".join(map(part_id, linked_parts(link))) for link in links)
    return "+".join(filter(None, ids)) or None

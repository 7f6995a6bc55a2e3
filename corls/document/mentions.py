"""Finding a word by its id: in every inflected form, and inside compounds."""

import re
import sys
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from corls.document.identity import Corrector, shown_links
from corls.lexicon.entries import Form
from corls.lexicon.index import Lexicon
from corls.linking.notation import short_id
from corls.morphology.generation import inflections
from corls.morphology.reading import Part, Reading
from corls.pipeline.sentence import Pipeline, Sentence
from corls.text.tokens import fold

_CACHED_SENTENCES = 20_000
_SHORTEST_STEM = 3


class Mention(NamedTuple):
    key: str
    """The COR number; for a word outside COR, its lemma."""
    start: int
    end: int


class Search(NamedTuple):
    key: str
    stems: re.Pattern[str]
    """Found in every sentence that can hold the word, so that the others need no analysis."""


class Mentions:
    def __init__(self, pipeline: Pipeline, correct: Corrector) -> None:
        self._pipeline, self._correct = pipeline, correct
        self.ids = lru_cache(maxsize=_CACHED_SENTENCES)(self._find_ids)
        """The words of a sentence that are linked, each under its id in short."""
        self._in_sentence = lru_cache(maxsize=_CACHED_SENTENCES)(self._find)

    def search(self, sentence: Sentence, number: int) -> Search:
        word, form = sentence.words[number], sentence.links[number].form
        stems = stems_of(self._pipeline.lexicon, word.token.form, word.reading, form)
        return Search(_key(form, word.reading.lemma), stems)

    def ranges(self, search: Search, text: str) -> list[tuple[int, int]]:
        """Where the word stands in one sentence."""
        if not search.stems.search(fold(text).lower()):
            return []
        found = self._in_sentence(text)
        return [(m.start, m.end) for m in found if m.key == search.key]

    def _find_ids(self, text: str) -> tuple[Mention, ...]:
        sentence = self._pipeline.analyse(text)
        return tuple(
            Mention(sys.intern(id), word.token.start, word.token.end)
            for at, word in enumerate(sentence.words)
            for links in [
                shown_links(self._pipeline, self._correct, sentence, at, sentence.links[at])
            ]
            if (id := "+".join(filter(None, map(short_id, links))))
        )

    def _find(self, text: str) -> tuple[Mention, ...]:
        return tuple(self._of_sentence(self._pipeline.analyse(text)))

    def _of_sentence(self, sentence: Sentence) -> Iterator[Mention]:
        for word, link in zip(sentence.words, sentence.links, strict=True):
            token = word.token
            if token.kind not in ("word", "number"):
                continue
            yield Mention(_key(link.form, word.reading.lemma), token.start, token.end)
            # Where folding changed the length, a part is shown by the whole word.
            exact = len(token.form) == len(token.text)
            for part in self._of_parts(link.parts, token.start):
                yield part if exact else Mention(part.key, token.start, token.end)

    def _of_parts(self, parts: tuple[Part, ...], start: int) -> Iterator[Mention]:
        for part in parts:
            yield Mention(_key(part.form, part.lemma), start, start + len(part.text))
            yield from self._of_parts(
                part.parts or self._pipeline.morphology.compounds.split_part(part), start
            )
            start += len(part.text) + len(part.link)


def stems_of(
    lexicon: Lexicon, written: str, reading: Reading, form: Form | None
) -> re.Pattern[str]:
    """What every folded, lower-case sentence with the word holds."""
    spellings = {written, reading.lemma}
    spellings.update(text for _, text in inflections(lexicon, reading))
    if form:
        lexemes = lexicon.lexemes_numbered(form.lexeme.cor) if form.lexeme.cor else ()
        spellings.update(f.text for x in (form.lexeme, *lexemes) for f in lexicon.paradigm(x))
    is_noun = reading.tag.word_class == "noun"
    stems = {_stem(text.lower(), is_noun) for text in spellings}
    return re.compile("|".join(sorted(stems)))


def _key(form: Form | None, lemma: str) -> str:
    return (form.lexeme.cor or form.lexeme.lemma) if form else lemma.lower()


def _stem(text: str, is_noun: bool) -> str:
    """As the first part of a compound, a word may lose its last -e: `arbejde`, `arbejdsdag`."""
    text = text.removesuffix("-") or text
    if len(text) < _SHORTEST_STEM and not is_noun:
        return rf"(?<!\w){re.escape(text)}"  # `er` stands inside a word of nearly every sentence.
    return re.escape(text.removesuffix("e") if len(text) >= _SHORTEST_STEM else text)

"""From a place in the source to the sentence and the word that stand there, and back."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from corls.document.document import Document
from corls.editing.edit import Edit, Fix
from corls.pipeline.sentence import Sentence
from corls.text.prose import Unit


class Place(NamedTuple):
    """Where a sentence stands."""

    block_start: int
    unit: Unit
    start: int
    text: str

    def source_range(self, start: int, end: int) -> tuple[int, int]:
        """Where `text[start:end]` stands in the document's source."""
        low, high = self.unit.source_range(self.start + start, self.start + end)
        return self.block_start + low, self.block_start + high

    def in_source(self, fix: Sequence[Edit]) -> Fix:
        """Edits of the sentence as edits of the source. Empty if one would damage the markup."""
        edits = []
        for start, end, new in fix:
            if (text := self.unit.rewrite(self.start + start, self.start + end, new)) is None:
                return ()
            edits.append(Edit(*self.source_range(start, end), text))
        return tuple(edits)


class Spot(NamedTuple):
    """One word of an analysed sentence."""

    place: Place
    sentence: Sentence
    number: int

    def source_range(self) -> tuple[int, int]:
        token = self.sentence.words[self.number].token
        return self.place.source_range(token.start, token.end)


def places_between(document: Document, start: int, end: int) -> Iterator[Place]:
    """The Danish sentences that touch a range of the source, whether checked yet or not."""
    for block_start, unit, offset, text in document.sentences_near(start, end):
        place = Place(block_start, unit, offset, text)
        low, high = place.source_range(0, len(text))
        if low <= end and high >= start:
            yield place


def prose_before(document: Document, offset: int) -> str | None:
    """The prose of a unit up to a cursor, without any analysis. None in code and other markup."""
    source = document.source
    index = bisect_right(source.starts, offset - 1) - 1
    for unit in source.blocks[index].units if index >= 0 else ():
        last = unit.prose_offset(offset - 1 - source.starts[index])
        if last is not None:
            return unit.text[: last + 1]
    return None


def word_at(document: Document, offset: int) -> Spot | None:
    """The word or number at a cursor, which may also stand just after it."""
    if document.engine is None:
        return None
    behind = None
    for place in places_between(document, offset, offset):
        sentence = document.engine.sentence(place.text)
        spots = [
            Spot(place, sentence, number)
            for number, word in enumerate(sentence.words)
            if word.token.kind in ("word", "number")
        ]
        if after := bisect_right(spots, offset, key=lambda spot: spot.source_range()[0]):
            end = spots[after - 1].source_range()[1]
            if offset < end:
                return spots[after - 1]
            if offset == end:
                behind = spots[after - 1]
    return behind


def sentence_at(document: Document, offset: int) -> Sentence | None:
    """The sentence at a cursor. Of a footnote and the sentence around it, the footnote."""
    if spot := word_at(document, offset):
        return spot.sentence
    places = list(places_between(document, offset, offset))
    return document.engine.sentence(places[-1].text) if places and document.engine else None

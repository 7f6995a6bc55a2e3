"""Inlay hints: each word's id after it."""

from collections.abc import Iterator

from lsprotocol import types

from corls.document.places import Place, places_between
from corls.linking.notation import short_id
from corls.server.buffer import Buffer
from corls.server.server import Server


async def inlay_hints(server: Server, params: types.InlayHintParams) -> list[types.InlayHint]:
    buffer = await server.buffer(params.text_document.uri)
    if not (buffer and buffer.hints):
        return []
    start, end = buffer.lines.offsets(params.range)
    version, hints = buffer.version, []
    for place in places_between(buffer.document, start, end):
        for offset, label in _labels(buffer, place):
            if start < offset <= end:
                position = buffer.lines.position(offset)
                hints.append(types.InlayHint(position, label, padding_left=True))
        await server.give_way(buffer, version)
    return hints


def _labels(buffer: Buffer, place: Place) -> Iterator[tuple[int, str]]:
    sentence = buffer.engine.sentence(place.text)
    for word, link in zip(sentence.words, sentence.links, strict=True):
        if label := short_id(link):
            yield place.source_range(word.token.start, word.token.end)[1], label

"""Inlay hints: each word's id after it."""

from lsprotocol import types

from corls.document.places import places_between
from corls.server.server import Server


async def inlay_hints(server: Server, params: types.InlayHintParams) -> list[types.InlayHint]:
    buffer = await server.buffer(params.text_document.uri)
    if not (buffer and buffer.hints):
        return []
    start, end = buffer.lines.offsets(params.range)
    buffer.document.look_at(start)
    version, mentions, hints = buffer.version, buffer.engine.mentions, []
    for place in places_between(buffer.document, start, end):
        for id, *word in mentions.ids(place.text):
            if start < (offset := place.source_range(*word)[1]) <= end:
                position = buffer.lines.position(offset)
                hints.append(types.InlayHint(position=position, label=id, padding_left=True))
        await server.give_way(buffer, version)
    return hints

"""Highlight and references: every form of the word under the cursor, also inside compounds."""

from lsprotocol import types

from corls.document.mentions import Search
from corls.document.places import places_between, word_at
from corls.server.buffer import Buffer
from corls.server.files import documents_around
from corls.server.server import Server


async def highlights(
    server: Server, params: types.DocumentHighlightParams
) -> list[types.DocumentHighlight] | None:
    buffer = await server.buffer(params.text_document.uri)
    search = buffer and _search_at(buffer, params.position)
    if not (buffer and search):
        return None
    kind = types.DocumentHighlightKind.Text
    return [types.DocumentHighlight(found, kind) for found in await _find(server, buffer, search)]


async def references(server: Server, params: types.ReferenceParams) -> list[types.Location] | None:
    """In the open documents and the workspace, the one with the cursor first."""
    first = await server.buffer(params.text_document.uri)
    search = first and _search_at(first, params.position)
    if not (first and search):
        return None
    locations = []
    async for buffer in documents_around(server, first):
        locations += [types.Location(buffer.uri, at) for at in await _find(server, buffer, search)]
    return locations


def _search_at(buffer: Buffer, position: types.Position) -> Search | None:
    spot = word_at(buffer.document, buffer.lines.offset(position))
    return spot and buffer.engine.mentions.search(spot.sentence, spot.number)


async def _find(server: Server, buffer: Buffer, search: Search) -> list[types.Range]:
    version, mentions = buffer.version, buffer.engine.mentions
    found: set[tuple[int, int]] = set()
    for place in places_between(buffer.document, 0, len(buffer.lines.text)):
        found.update(place.source_range(*at) for at in mentions.ranges(search, place.text))
        await server.give_way(buffer, version)
    return [buffer.lines.range(*at) for at in sorted(found)]

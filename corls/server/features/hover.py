"""Hover: the word's entry."""

from lsprotocol import types

from corls.document.places import word_at
from corls.server.entry import EntryWriter
from corls.server.markup import PlainText
from corls.server.server import Server
from corls.writing.entry import entry_at


async def hover(server: Server, params: types.HoverParams) -> types.Hover | None:
    buffer = await server.buffer(params.text_document.uri)
    spot = buffer and word_at(buffer.document, buffer.lines.offset(params.position))
    if not (buffer and spot):
        return None
    buffer.document.look_at(spot.place.block_start)
    formats = server.editor.can("text_document.hover.content_format") or ()
    kind = types.MarkupKind(next(iter(formats), types.MarkupKind.PlainText))
    markup = server.editor.markdown() if kind == types.MarkupKind.Markdown else PlainText()
    entry = entry_at(buffer.engine, spot.sentence, spot.number)
    content = types.MarkupContent(kind, EntryWriter(buffer.language, markup).write(entry))
    return types.Hover(content, buffer.lines.range(*spot.source_range()))

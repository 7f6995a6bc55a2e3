"""Completion of the word being typed, where the settings ask for it."""

from lsprotocol import types

from corls.common.messages import message
from corls.document.places import prose_before
from corls.server.server import Server
from corls.writing.completion import completions, typed_word


async def complete(server: Server, params: types.CompletionParams) -> types.CompletionList | None:
    """None leaves the editor to offer what it would without corls."""
    buffer = await server.buffer(params.text_document.uri)
    if not (buffer and buffer.checked and buffer.engine.settings.completion):
        return None
    source, cursor = buffer.lines.text, buffer.lines.offset(params.position)
    prose = prose_before(buffer.document, cursor) or ""
    if not (typed := typed_word(prose)):
        # The editor asks at the first letter, and asks again only if the list is incomplete.
        return types.CompletionList(is_incomplete=True, items=[]) if prose[-1:].isalpha() else None
    if not source.endswith(typed, 0, cursor):
        return None
    range = buffer.lines.range(cursor - len(typed), cursor)
    found = completions(buffer.engine.pipeline.morphology, prose, source, cursor)
    items = [
        types.CompletionItem(
            label=text,
            kind=types.CompletionItemKind.Text,
            detail=None
            if origin == "lexicon"
            else message(f"writing.{origin}").text(buffer.language),
            sort_text=f"{rank:02}",
            text_edit=types.TextEdit(range, text),
        )
        for rank, (text, origin) in enumerate(found)
    ]
    return types.CompletionList(is_incomplete=True, items=items)

"""Synonyms, as actions that rewrite the word under the cursor."""

import asyncio

from lsprotocol import types

from corls.common.messages import message
from corls.document.engine import Engine
from corls.document.places import word_at
from corls.pipeline.sentence import Sentence
from corls.server.buffer import Buffer
from corls.server.server import Server
from corls.writing.meaning import marked
from corls.writing.synonyms import Rewrite, rewrites_at

KIND = types.CodeActionKind.RefactorRewrite

_MOST = 15


async def rewrites(
    server: Server, buffer: Buffer, params: types.CodeActionParams
) -> list[types.CodeAction]:
    only = params.context.only
    # An editor that asks by itself would light its bulb at every other word.
    is_unasked = params.context.trigger_kind == types.CodeActionTriggerKind.Automatic
    is_wanted = {KIND, types.CodeActionKind.Refactor, ""} & {*only} if only else not is_unasked
    if not is_wanted:
        return []
    start, end = buffer.lines.offsets(params.range)
    spot = word_at(buffer.document, start)
    if spot is None or end > spot.source_range()[1]:
        return []
    version, engine, (_, sentence, number) = buffer.version, buffer.engine, spot
    if not (found := rewrites_at(engine.pipeline, sentence, number)):
        return []
    found = await asyncio.to_thread(_ranked, engine, sentence, number, found)
    await server.give_way(buffer, version)
    actions = []
    for text, synonym, fix in found[:_MOST]:
        if placed := spot.place.in_source(fix):
            edits = [types.TextEdit(buffer.lines.range(*edit[:2]), edit.text) for edit in placed]
            title = message("writing.synonym", word=marked(text, synonym.usage)).text(
                buffer.language
            )
            edit = types.WorkspaceEdit({buffer.uri: edits})
            actions.append(types.CodeAction(title, KIND, edit=edit))
    return actions


def _ranked(engine: Engine, sentence: Sentence, number: int, found: list[Rewrite]) -> list[Rewrite]:
    """Not for the main thread, since the networks are slow to load and to run."""
    from corls.writing.synonym_ranking import ranked

    return ranked(engine.reports.checker.reader, sentence, number, found)

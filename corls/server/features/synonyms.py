"""Synonyms, as actions that rewrite the word under the cursor."""

from itertools import islice

from lsprotocol import types

from corls.common.messages import message
from corls.document.places import word_at
from corls.server.buffer import Buffer
from corls.writing.meaning import marked
from corls.writing.synonyms import rewrites_at

KIND = types.CodeActionKind.RefactorRewrite

_MOST = 15


def rewrites(buffer: Buffer, params: types.CodeActionParams) -> list[types.CodeAction]:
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
    actions = []
    for text, usage, fix in islice(rewrites_at(buffer.engine.pipeline, *spot[1:]), _MOST):
        if placed := spot.place.in_source(fix):
            edits = [types.TextEdit(buffer.lines.range(*edit[:2]), edit.text) for edit in placed]
            title = message("writing.synonym", word=marked(text, usage)).text(buffer.language)
            edit = types.WorkspaceEdit({buffer.uri: edits})
            actions.append(types.CodeAction(title, KIND, edit=edit))
    return actions

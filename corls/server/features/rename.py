"""Rename: a word in all its forms, in the open documents and the workspace."""

import re
from collections.abc import Iterator

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from corls.common.errors import CorlsError
from corls.common.messages import Language, message
from corls.document.places import Place, Spot, places_between, word_at
from corls.editing.edit import Edit
from corls.server.buffer import Buffer
from corls.server.files import documents_around
from corls.server.server import Server
from corls.text.tokens import fold
from corls.writing.rename import UNLIKELY, Change, Doubt, Refusal, Renaming, renamed_word

_Edits = dict[Edit, Doubt | None]
_PRONOUN = re.compile(r"\b(?:dens?|dets)\b")


async def prepare(
    server: Server, params: types.PrepareRenameParams
) -> types.PrepareRenamePlaceholder | None:
    """The editor offers the base form for editing, since that is what is renamed."""
    if not (buffer := await server.buffer(params.text_document.uri)):
        return None
    try:
        spot = _spot(buffer, params.position)
        lemma = renamed_word(spot.sentence, spot.number).lemma
    except Refusal as refusal:
        raise CorlsError(refusal.reason.text(buffer.language)) from None
    return types.PrepareRenamePlaceholder(buffer.lines.range(*spot.source_range()), lemma)


async def rename(server: Server, params: types.RenameParams) -> types.WorkspaceEdit | None:
    if not (first := await server.buffer(params.text_document.uri)):
        return None
    can_ask = bool(
        server.editor.can("workspace.workspace_edit.document_changes")
        and server.editor.can("workspace.workspace_edit.change_annotation_support")
    )
    found: list[tuple[Buffer, int, _Edits]] = []
    try:
        _, sentence, number = _spot(first, params.position)
        renaming = Renaming(first.engine.pipeline, sentence, number, params.new_name)
        if renaming.is_idle:
            return None
        old = renamed_word(sentence, number)
        stems = first.engine.mentions.stems(sentence.words[number].token.form, old, old.form)
        async for buffer in documents_around(server, first):
            # Another workspace's documents, and those that are not checked, are not ours to change.
            if buffer is first or (buffer.checked and buffer.root == first.root):
                version = buffer.version
                if edits := await _edits(server, buffer, renaming, stems, can_ask):
                    found.append((buffer, version, edits))
    except Refusal as refusal:
        raise CorlsError(refusal.reason.text(first.language)) from None
    if any(buffer.version != version for buffer, version, _ in found):
        raise JsonRpcException("a document has changed", types.LSPErrorCodes.ContentModified.value)
    if can_ask:
        return _annotated(server, found, first.language)
    return types.WorkspaceEdit(
        {
            buffer.uri: [types.TextEdit(buffer.lines.range(*e[:2]), e.text) for e in sorted(edits)]
            for buffer, _, edits in found
        }
    )


def _spot(buffer: Buffer, position: types.Position) -> Spot:
    if not (spot := word_at(buffer.document, buffer.lines.offset(position))):
        raise Refusal("no-word")
    return spot


async def _edits(
    server: Server, buffer: Buffer, renaming: Renaming, stems: re.Pattern[str], can_ask: bool
) -> _Edits:
    version, analyse = buffer.version, buffer.engine.pipeline.analyse
    edits: _Edits = {}
    before, unit = None, None
    for place in places_between(buffer.document, 0, len(buffer.lines.text)):
        text, before = fold(place.text).lower(), before if place.unit is unit else None
        sentence = analyse(place.text) if stems.search(text) else None
        changes = renaming.changes(sentence) if sentence else []
        if can_ask and renaming.has_other_gender and (changes or before) and _PRONOUN.search(text):
            changes += renaming.pronouns(sentence or analyse(place.text), before)
        before, unit = sentence if changes else None, place.unit
        wanted = [change for change in changes if can_ask or change.doubt not in UNLIKELY]
        edits |= dict(_in_source(buffer, place, wanted))
        await server.give_way(buffer, version)
    return edits


def _in_source(
    buffer: Buffer, place: Place, changes: list[Change]
) -> Iterator[tuple[Edit, Doubt | None]]:
    """A word that two changes concern is changed once, by the surer."""
    made: list[Edit] = []
    for change in sorted(changes, key=lambda change: change.doubt is not None):
        for edit in change.fix:
            old = place.text[edit.start : edit.end]
            if old == edit.text or any(map(edit.clashes, made)):
                continue
            made.append(edit)
            if (placed := place.in_source(edit)) is None:
                raise Refusal("markup", word=old, file=buffer.name)
            yield placed, change.doubt


def _annotated(
    server: Server, found: list[tuple[Buffer, int, _Edits]], language: Language
) -> types.WorkspaceEdit:
    def text_edit(
        buffer: Buffer, edit: Edit, doubt: Doubt | None
    ) -> types.TextEdit | types.AnnotatedTextEdit:
        range = buffer.lines.range(edit.start, edit.end)
        if doubt is None:
            return types.TextEdit(range, edit.text)
        return types.AnnotatedTextEdit(annotation_id=doubt, range=range, new_text=edit.text)

    documents = [
        types.TextDocumentEdit(
            types.OptionalVersionedTextDocumentIdentifier(
                buffer.uri, version if server.buffers.get(buffer.uri) is buffer else None
            ),
            [text_edit(buffer, edit, edits[edit]) for edit in sorted(edits)],
        )
        for buffer, version, edits in found
    ]
    annotations: dict[str, types.ChangeAnnotation] = {
        doubt: types.ChangeAnnotation(message(f"writing.{doubt}").text(language), True)
        for _, _, edits in found
        for doubt in edits.values()
        if doubt
    }
    return types.WorkspaceEdit(document_changes=documents, change_annotations=annotations or None)

"""Rename: a word in all its forms, in the open documents and the workspace."""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple, cast

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from corls.common.errors import CorlsError
from corls.common.messages import Language, Message, message
from corls.document.places import Spot, word_at
from corls.server.buffer import Buffer
from corls.server.files import documents_around, file_of, has_changed, opened_texts
from corls.server.server import Server
from corls.server.targets import linked_around, other_target, target_of
from corls.writing.gate import FileReason, Reason, first_few, named
from corls.writing.occurrences import Occurrence, occurrences
from corls.writing.rename import UNLIKELY, Refusal, Renaming, renamed_word

_TextEdit = types.TextEdit | types.AnnotatedTextEdit


class _Found(NamedTuple):
    buffer: Buffer
    version: int
    is_open: bool
    refusal: FileReason | None
    occurrences: list[Occurrence]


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
    has_versions = bool(server.editor.can("workspace.workspace_edit.document_changes"))
    support = server.editor.can("workspace.workspace_edit.change_annotation_support")
    can_ask = has_versions and support is not None
    try:
        _, sentence, number = _spot(first, params.position)
        renaming = Renaming(first.engine.pipeline, sentence, number, params.new_name)
        found = [] if renaming.is_idle else await _search(server, first, renaming)
    except Refusal as refusal:
        raise CorlsError(refusal.reason.text(first.language)) from None
    for notice in _notices(found, can_ask):
        server.editor.show(notice, types.MessageType.Info)
    edits = [(one, made) for one in found if (made := _text_edits(one, can_ask))]
    if not has_versions:
        plain = {one.buffer.uri: cast(list[types.TextEdit], made) for one, made in edits}
        return types.WorkspaceEdit(plain)
    documents = [types.TextDocumentEdit(_identifier(one), made) for one, made in edits]
    annotations = _annotations(found, first.language) if can_ask else {}
    return types.WorkspaceEdit(document_changes=documents, change_annotations=annotations or None)


def _spot(buffer: Buffer, position: types.Position) -> Spot:
    if not (spot := word_at(buffer.document, buffer.lines.offset(position))):
        raise Refusal("no-word")
    return spot


async def _search(server: Server, first: Buffer, renaming: Renaming) -> list[_Found]:
    found: list[_Found] = []
    seen: set[Hashable] = set()
    version, linked = first.version, await linked_around(server, first)
    await server.give_way(first, version)
    async for buffer in documents_around(server, first):
        # Another workspace's documents, and those that are not checked, are not ours to change.
        is_ours = buffer is first or (buffer.checked and buffer.root == first.root)
        if not is_ours or (file := file_of(buffer)) in seen:
            continue
        seen.add(file)
        is_open = server.buffers.get(buffer.uri) is buffer
        if buffer is first:
            target = target_of(buffer, linked)
        else:
            target = other_target(buffer, linked, is_open=is_open)
        one = _Found(buffer, buffer.version, is_open, target.refusal, [])
        for in_sentence in occurrences(buffer.document, buffer.engine.pipeline, renaming, target):
            one.occurrences.extend(in_sentence)
            await server.give_way(buffer, one.version)
        if one.occurrences:
            found.append(one)
    opened, edited = opened_texts(server), (one for one in found if one.is_open or not one.refusal)
    if any(has_changed(one.buffer, one.version if one.is_open else None, opened) for one in edited):
        raise JsonRpcException("a document has changed", types.LSPErrorCodes.ContentModified.value)
    return found


def _text_edits(found: _Found, can_ask: bool) -> list[_TextEdit]:
    wanted = (one for one in found.occurrences if can_ask or one.doubt not in UNLIKELY)
    edits: list[_TextEdit] = []
    for edit, doubt in sorted((edit, one.doubt) for one in wanted for edit in one.edits):
        range = found.buffer.lines.range(edit.start, edit.end)
        if doubt and can_ask:
            edits.append(types.AnnotatedTextEdit(doubt, range, edit.text))
        else:
            edits.append(types.TextEdit(range, edit.text))
    return edits


def _identifier(found: _Found) -> types.OptionalVersionedTextDocumentIdentifier:
    version = found.version if found.is_open else None
    return types.OptionalVersionedTextDocumentIdentifier(found.buffer.uri, version)


def _annotations(found: Sequence[_Found], language: Language) -> dict[str, types.ChangeAnnotation]:
    doubts = (one.doubt for each in found for one in each.occurrences if one.edits)
    return {
        doubt: types.ChangeAnnotation(message(f"writing.{doubt}").text(language), True)
        for doubt in doubts
        if doubt
    }


def _notices(found: Sequence[_Found], can_ask: bool) -> Iterator[Message]:
    """What was left as it is, and what a client that cannot ask has changed on trust."""
    left: list[tuple[Reason, str]] = []
    doubtful: dict[str, list[str]] = {}
    for buffer, _, _, refusal, in_buffer in found:
        if refusal:
            left.append((refusal, buffer.name))
        for one in () if refusal else in_buffer:
            place = f"{one.written} ({buffer.name}:{buffer.lines.position(one.offset).line + 1})"
            if one.left:
                left.append((one.left, place))
            elif one.doubt == "pronoun" and not (can_ask and one.edits):
                doubtful.setdefault("may-follow", []).append(place)
            elif one.doubt and not can_ask:
                entry = "left" if one.doubt in UNLIKELY else "unconfirmed"
                doubtful.setdefault(entry, []).append(place)
    yield from named("not-renamed", left)
    for entry, places in doubtful.items():
        yield message(f"writing.{entry}", words=first_few(places))

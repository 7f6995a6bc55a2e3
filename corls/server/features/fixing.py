"""Applying the safe fixes, to a document or to all of the workspace."""

from collections.abc import AsyncGenerator, Iterator, Sequence, Set
from contextlib import aclosing
from pathlib import Path
from typing import NamedTuple

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from corls.common.errors import CorlsError
from corls.common.messages import message
from corls.editing.edit import Fix
from corls.server.buffer import Buffer
from corls.server.features.offers import apply_edit
from corls.server.features.storing import tell
from corls.server.features.workspace import checked_documents
from corls.server.files import has_changed, opened_texts, parts_of
from corls.server.server import Server
from corls.server.targets import linked_around, other_target, target_of
from corls.workspace.folders import identity
from corls.writing.copies import Slips
from corls.writing.fixing import safe_fixes
from corls.writing.gate import Gate, Reason, Target, named


class _Mended(NamedTuple):
    buffer: Buffer
    version: int
    is_open: bool
    fix: Fix


async def fix(server: Server, uri: str = "", scope: str = "document") -> dict[str, int]:
    """The editor is asked to make the edits, and the writer is told how it went."""
    if scope not in ("document", "workspace"):
        raise JsonRpcInvalidParams('the scope must be "document" or "workspace"')
    mended: list[_Mended] = []
    left: list[tuple[Reason, str]] = []
    linked: dict[Path | None, Set[str]] = {}
    documents = (_everything if scope == "workspace" else _parts)(server, uri)
    async with aclosing(documents) as buffers:
        async for buffer in buffers:
            version, is_open = buffer.version, server.buffers.get(buffer.uri) is buffer
            if not await has_safe_fixes(server, buffer):
                continue
            if buffer.root not in linked:
                linked[buffer.root] = await linked_around(server, buffer)
            if scope == "document" or buffer.uri == uri:
                target = target_of(buffer, linked[buffer.root])
            else:
                target = other_target(buffer, linked[buffer.root], is_open=is_open)
            await server.give_way(buffer, version)
            left += places_left(buffer, target)
            if edits := await safe_fix(server, buffer, target):
                mended.append(_Mended(buffer, version, is_open, edits))
    for notice in named("not-fixed", left):
        server.editor.show(notice, types.MessageType.Info)
    if mended:
        await _apply(server, mended)
    count = sum(len(one.fix) for one in mended)
    files = len({one.buffer.path or one.buffer.uri for one in mended})
    entry = "nothing-safe" if not count else "fixed" if scope == "document" else "fixed-files"
    tell(server, entry, count=count, files=files)
    return {"fixes": count, "files": files}


async def _everything(server: Server, uri: str) -> AsyncGenerator[Buffer, None]:
    """A file that is open as cells, or under another name, gets its edits there."""
    async with aclosing(checked_documents(server, uri)) as buffers:
        async for buffer in buffers:
            opened = [one for one in server.buffers.values() if _is_same_file(one, buffer)]
            for part in await parts_of(server, opened[0].uri) if opened else [buffer]:
                yield part


def _is_same_file(one: Buffer, other: Buffer) -> bool:
    return bool(one.path and other.path and identity(one.path) == identity(other.path))


async def _parts(server: Server, uri: str) -> AsyncGenerator[Buffer, None]:
    parts = await parts_of(server, uri)
    if not parts:
        raise CorlsError(message("server.not-read").text(server.editor.language))
    for buffer in parts:
        yield buffer


async def has_safe_fixes(server: Server, buffer: Buffer) -> bool:
    await server.hurry(buffer, 0, len(buffer.lines.text))
    return any(problem.safe for problem in buffer.document.problems(0, len(buffer.lines.text)))


async def safe_fix(server: Server, buffer: Buffer, target: Target) -> Fix:
    version, copy = buffer.version, buffer.document.copy()
    steps = safe_fixes(copy, target, Slips(buffer.exemptions))
    try:
        while True:
            next(steps)
            await server.checker.workers.prepare(copy)
            await server.give_way(buffer, version)
    except StopIteration as done:
        edits: Fix = done.value
        return edits


def places_left(buffer: Buffer, target: Target) -> Iterator[tuple[Reason, str]]:
    """The safe fixes that the gate turns away."""
    gate = Gate(buffer.document.source, target)
    for problem in buffer.document.problems(0, len(buffer.lines.text)):
        if problem.safe and isinstance(reason := gate.admit_unread(problem), str):
            line = buffer.lines.position(problem.start).line + 1
            yield (
                reason,
                buffer.name if target.refusal else f"{problem.prose} ({buffer.name}:{line})",
            )


def text_edits(buffer: Buffer, edits: Fix) -> list[types.TextEdit]:
    return [types.TextEdit(buffer.lines.range(edit.start, edit.end), edit.text) for edit in edits]


async def _apply(server: Server, mended: Sequence[_Mended]) -> None:
    opened = opened_texts(server)
    for buffer, version, is_open, _ in mended:
        if has_changed(buffer, version if is_open else None, opened):
            raise CorlsError(message("server.changed", name=buffer.name).text(buffer.language))
    if server.editor.can("workspace.workspace_edit.document_changes"):
        documents = [
            types.TextDocumentEdit(
                types.OptionalVersionedTextDocumentIdentifier(b.uri, version if is_open else None),
                text_edits(b, edits),
            )
            for b, version, is_open, edits in mended
        ]
        await apply_edit(server, types.WorkspaceEdit(document_changes=documents))
    else:
        changes = {one.buffer.uri: text_edits(one.buffer, one.fix) for one in mended}
        await apply_edit(server, types.WorkspaceEdit(changes))

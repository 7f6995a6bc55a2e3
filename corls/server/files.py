"""The documents of a workspace, whether the editor has them open or not."""

import logging
from collections.abc import AsyncIterator, Hashable, Mapping
from pathlib import Path

from lsprotocol import types

from corls.common.cells import file_uri, is_cell
from corls.common.errors import CorlsError
from corls.server.buffer import Buffer
from corls.server.server import Server
from corls.server.transport import in_thread
from corls.server.workspaces import Workspace
from corls.text.decoding import read_text
from corls.workspace.folders import identity, walk

log = logging.getLogger(__name__)


async def paths_in(root: Path) -> list[Path]:
    """The files that `corls check` would take in a folder."""
    found = await in_thread(lambda: walk(str(root), root))
    return [Path(entry) for entry in found if isinstance(entry, str)]


async def buffer_of(server: Server, workspace: Workspace, path: Path) -> Buffer | None:
    """The open document, or else one read from the disk. None if it is not to be checked."""
    whole = (one for one in server.buffers.values() if not is_cell(one.uri))
    opened = next((one for one in whole if one.path == path), None)
    if opened:
        buffer = await server.buffer(opened.uri) or await server.buffer(opened.uri)
        return buffer if buffer and buffer.checked else None
    try:
        text = await in_thread(lambda: read_text(path))
    except CorlsError as error:
        log.warning("%s", error)
        return None
    buffer = Buffer(types.TextDocumentItem(path.as_uri(), "", 0, text), server.encoding)
    buffer.configure(workspace, server.editor.locale)
    return buffer if buffer.checked else None


async def documents_around(server: Server, first: Buffer) -> AsyncIterator[Buffer]:
    """A document, the other open ones, and then the rest of its workspace."""
    for uri in dict.fromkeys((first.uri, *server.buffers)):
        if buffer := await server.buffer(uri):
            yield buffer
    workspace = server.workspaces.get(first.root)
    if workspace is None or first.root is None:
        return
    opened = {identity(buffer.path) for buffer in server.buffers.values() if buffer.path}
    for path in await paths_in(first.root):
        if identity(path) not in opened and (buffer := await buffer_of(server, workspace, path)):
            yield buffer


async def parts_of(server: Server, uri: str) -> list[Buffer]:
    """An open document that is checked, or all the cells of its notebook."""
    cells = [one for one in server.buffers if is_cell(one) and file_uri(one) == file_uri(uri)]
    parts = [await server.buffer(one) for one in (cells if is_cell(uri) else [uri])]
    return [buffer for buffer in parts if buffer and buffer.checked]


def file_of(buffer: Buffer) -> Hashable:
    """The same for all the names of a file, of which only one may get its edits."""
    return identity(buffer.path) if buffer.path and not is_cell(buffer.uri) else buffer.uri


def opened_texts(server: Server) -> dict[Hashable, str]:
    return {file_of(buffer): buffer.lines.text for buffer in server.buffers.values()}


def has_changed(buffer: Buffer, version: int | None, opened: Mapping[Hashable, str]) -> bool:
    """A closed file has no version, so the editor cannot tell that its edits are stale."""
    if version is not None or buffer.path is None:
        return buffer.version != version
    try:
        texts = read_text(buffer.path), opened.get(file_of(buffer), buffer.lines.text)
    except CorlsError:
        return True
    return any(text != buffer.lines.text for text in texts)

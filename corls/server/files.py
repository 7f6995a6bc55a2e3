"""The documents of a workspace, whether the editor has them open or not."""

import logging
from collections.abc import AsyncIterator
from pathlib import Path

from lsprotocol import types

from corls.common.cells import is_cell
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

"""Keeping the findings of closed files up to date, once a check of the workspace has them."""

import asyncio
from collections.abc import Hashable
from functools import cache, partial
from pathlib import Path

from corls.common.cells import is_cell
from corls.document.dismissals import files_above
from corls.lexicon.word_lists import ignored_list
from corls.server.buffer import Buffer
from corls.server.diagnostics import DiagnosticsWriter
from corls.server.files import buffer_of
from corls.server.server import Server
from corls.server.switched_off import mark_of
from corls.server.transport import in_thread
from corls.server.workspaces import stamps

_POLL_SECONDS = 1


def diagnostics_of(server: Server, buffer: Buffer) -> str:
    """The items of their JSON array."""
    writer = DiagnosticsWriter(buffer.uri, buffer.language, server.editor.can)
    return writer.write(buffer.document.problems_by_block(), buffer.lines)


async def follow_listed(server: Server) -> None:
    """Check a listed file again when it, or anything that its findings depend on, has changed."""
    while True:
        await asyncio.sleep(_POLL_SECONDS)
        listed = dict(server.checker.listed)
        for path, on_disk in (await in_thread(partial(_stamps_of, list(listed)))).items():
            entry, state = listed[path], _state(server, path, on_disk)
            if state != entry.state and server.checker.listed.get(path) is entry:
                entry.state = state
                try:
                    await _check_again(server, path)
                except Exception as error:
                    server.editor.show_failure("server.not-checked", error)


def _stamps_of(paths: list[Path]) -> dict[Path, Hashable]:
    dismissals_in = cache(lambda folder: stamps(files_above(folder / "any")))
    return {
        path: (stamps((path, ignored_list(uri), mark_of(uri))), dismissals_in(path.parent))
        for path, uri in zip(paths, map(Path.as_uri, paths), strict=True)
    }


def _state(server: Server, path: Path, on_disk: Hashable) -> object:
    workspace = server.workspaces.get(server.workspaces.root_of(path))
    return on_disk, workspace and workspace.engine, bool(_opened(server, path))


def _opened(server: Server, path: Path) -> list[Buffer]:
    return [buffer for buffer in server.buffers.values() if buffer.path == path]


async def _check_again(server: Server, path: Path) -> None:
    workspace, items = server.workspaces.get(server.workspaces.root_of(path)), ""
    is_to_check = workspace and path.is_file() and not _opened(server, path)
    if workspace and is_to_check and (buffer := await buffer_of(server, workspace, path)):
        while True:
            await server.checker.workers.prepare(buffer.document)
            if not buffer.document.step():
                break
            await server.transport.give_way()
            if workspace.engine is not buffer.document.engine:
                return  # The next round begins again.
        items = diagnostics_of(server, buffer)
    # An open file publishes its own findings. A notebook's cells do so under other names.
    if all(is_cell(buffer.uri) for buffer in _opened(server, path)):
        server.checker.list_again(path, items)

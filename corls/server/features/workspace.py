"""The commands that go through every file of the workspace, with progress and cancelling."""

import json
from collections.abc import AsyncGenerator
from contextlib import aclosing

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from corls.common.errors import CorlsError
from corls.common.messages import message
from corls.server.buffer import Buffer, path_of
from corls.server.editor import Progress
from corls.server.files import buffer_of, paths_in
from corls.server.listed import diagnostics_of, follow_listed
from corls.server.server import Server
from corls.text.formats import is_packed
from corls.writing.unknown import UnknownWords


async def check_workspace(server: Server, uri: str = "", publish: bool = True) -> dict[str, object]:
    """With `publish`, the findings of closed files stay in the editor, and are kept up to date."""
    files, findings = 0, []
    if publish:
        server.checker.clear_closed()
        server.keep_running(follow_listed)
    async with aclosing(checked_documents(server, uri)) as buffers:
        async for buffer in buffers:
            items = diagnostics_of(server, buffer)
            if publish and items and buffer.path:
                server.checker.keep_listed(buffer.path, buffer.uri, items)
            files += 1
            if items:
                findings.append({"uri": buffer.uri, "diagnostics": json.loads(f"[{items}]")})
    return {"files": files, "findings": findings}


async def unknown(server: Server, uri: str = "") -> list[dict[str, object]]:
    words = UnknownWords()
    async with aclosing(checked_documents(server, uri)) as buffers:
        async for buffer in buffers:
            words.add(buffer.document)
    fields = "word", "count", "context", "suggestion", "slip"
    return [dict(zip(fields, one, strict=True)) for one in words.commonest_first()]


async def checked_documents(server: Server, uri: str) -> AsyncGenerator[Buffer, None]:
    """Each document of the editor's folders, or without any, of the workspace around `uri`."""
    await server.main_engine()
    root = server.workspaces.root_of(path_of(uri))
    roots = server.workspaces.folders or ([root] if root else [])
    if not roots:
        raise CorlsError(message("server.no-folder").text(server.editor.language))
    progress = Progress(server.editor, message("server.checking-workspace"), cancellable=True)
    try:
        progress.report(0)
        paths = list(dict.fromkeys([path for root in roots for path in await paths_in(root)]))
        # An editor cannot show a place in a Word file.
        if packed := [path.name for path in paths if is_packed(path.name)]:
            server.editor.show(message("server.word-files", names=", ".join(packed)))
        for done, path in enumerate(paths):
            workspace = server.workspaces.get(server.workspaces.root_of(path))
            buffer = await buffer_of(server, workspace, path) if workspace else None
            while buffer and not progress.is_cancelled:
                await server.checker.workers.prepare(buffer.document)
                if not buffer.document.step():
                    break
                left = buffer.document.waiting_length / max(len(buffer.lines.text), 1)
                progress.report((done + 1 - left) / len(paths))
                await server.transport.give_way()
            if progress.is_cancelled:
                raise JsonRpcException("cancelled", types.LSPErrorCodes.RequestCancelled.value)
            if buffer:
                yield buffer
    finally:
        progress.end()

"""The server's state, and keeping it in step with the index, the settings and the word lists."""

import asyncio
import os
import time
from collections.abc import Awaitable, Callable, Coroutine
from contextlib import suppress
from typing import Any, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

import corls
from corls.common.errors import CorlsError
from corls.common.messages import message
from corls.document.engine import Engine
from corls.lexicon.index import DamagedIndexError
from corls.server.buffer import Buffer
from corls.server.checker import Checker
from corls.server.editor import Editor, as_notice
from corls.server.garbage import Collector
from corls.server.index import Index
from corls.server.leniency import lenient_converter
from corls.server.transport import Transport
from corls.server.workspaces import Workspaces

T = TypeVar("T")

# Files are polled, since many editors cannot watch them and none watches outside the workspace.
_POLL_SECONDS = 0.5


class Server(LanguageServer):
    def __init__(self, locale: str | None) -> None:
        super().__init__("corls", corls.__version__, converter_factory=lenient_converter)
        # pygls' own copy of a document breaks lines at more than CR and LF, and is slow to edit.
        # Its own way of running a command lets the command go on when it is cancelled.
        for method in (
            types.WORKSPACE_EXECUTE_COMMAND,
            types.TEXT_DOCUMENT_DID_OPEN,
            types.TEXT_DOCUMENT_DID_CHANGE,
            types.TEXT_DOCUMENT_DID_CLOSE,
        ):
            del self.protocol.fm.builtin_features[method]
        self.transport = Transport(self.protocol)
        self.editor = Editor(self, self.transport, locale)
        self.index = Index(self.editor)
        self.workspaces = Workspaces(self.editor, self.refresh_soon)
        self.checker = Checker(self.transport, self.editor, self._mend)
        self.buffers: dict[str, Buffer] = {}
        self._collector = Collector()
        self._tasks: set[asyncio.Task[Any]] = set()
        self._endless: set[object] = set()
        self._holds = 0
        self._stale = asyncio.Event()
        self._refreshed = asyncio.Event()

    @property
    def encoding(self) -> str:
        """What the columns of positions count."""
        return types.PositionEncodingKind(self.workspace.position_encoding).value

    def _start(self) -> None:
        if not self._tasks:
            self._spawn(self.checker.run())
            self._spawn(self._keep_fresh())
            self._spawn(self._follow_editor())

    def _spawn(self, work: Coroutine[Any, Any, Any]) -> None:
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    def keep_running(self, work: Callable[["Server"], Coroutine[Any, Any, None]]) -> None:
        """Start a task that never ends, unless it has been started before."""
        if work not in self._endless:
            self._endless.add(work)
            self._spawn(work(self))

    def refresh_soon(self) -> None:
        self._start()
        self._stale.set()

    def refresh_first(self) -> None:
        """Requests and checking wait for it, so that they see what the editor has just said."""
        self._holds += 1
        for buffer in self.buffers.values():
            buffer.configured.clear()
        self.refresh_soon()

    async def refresh(self) -> None:
        """Wait until everything that has been stored so far is in effect."""
        self.refresh_soon()
        await self._refreshed.wait()

    async def buffer(self, uri: str) -> Buffer | None:
        """An open document once it can be analysed; None if it is edited before that."""
        if (buffer := self.buffers.get(uri)) is None:
            return None
        version = buffer.version
        await buffer.configured.wait()
        return buffer if buffer.version == version and buffer.document.engine else None

    async def main_engine(self) -> Engine:
        """For what concerns no document."""
        if self.index.lexicon is None or not (self.workspaces.main and self.workspaces.main.engine):
            await self.refresh()
        if self.workspaces.main and self.workspaces.main.engine:
            return self.workspaces.main.engine
        reason = self.index.status()["message"]
        raise CorlsError(reason or message("server.no-lexicon").text(self.editor.language))

    async def give_way(self, buffer: Buffer, version: int) -> None:
        """For a long request, which is given up if its document changes meanwhile."""
        await self.transport.give_way()
        if buffer.version != version:
            code = types.LSPErrorCodes.ContentModified.value
            raise JsonRpcException("the document has changed", code)

    async def hurry(self, buffer: Buffer, start: int, end: int) -> None:
        """Have a range checked at once, for a request that needs its findings."""
        version, document = buffer.version, buffer.document
        document.look_at(start)
        while True:
            await self.checker.workers.prepare(document, (start, end))
            await self.give_way(buffer, version)
            if not document.hurry(start, end):
                return

    async def answer(self, handler: Callable[[], Awaitable[T]]) -> T:
        """Run a request's handler, once more with a new index if it meets a damaged one."""
        try:
            try:
                return await handler()
            except DamagedIndexError as error:
                self._mend(error)
                await self.refresh()
                return await handler()
        except CorlsError as error:
            code = types.LSPErrorCodes.RequestFailed.value
            raise JsonRpcException(as_notice(str(error)), code) from None

    def _mend(self, error: DamagedIndexError) -> None:
        self.index.condemn(error)
        self.refresh_first()

    async def _keep_fresh(self) -> None:
        while True:
            self._stale.clear()
            refreshed, self._refreshed = self._refreshed, asyncio.Event()
            buffers, holds = list(self.buffers.values()), self._holds
            try:
                await self._refresh(buffers)
            except DamagedIndexError as error:
                self._mend(error)
            except Exception as error:
                self.editor.show_failure("server.failed", error)
            if holds == self._holds:
                for buffer in buffers:
                    buffer.configured.set()
            refreshed.set()
            self._collector.collect_if_due(time.monotonic() - self.transport.last_heard)
            with suppress(TimeoutError):
                await asyncio.wait_for(self._stale.wait(), _POLL_SECONDS)

    async def _refresh(self, buffers: list[Buffer]) -> None:
        roots = {buffer: self.workspaces.root_of(buffer.path) for buffer in buffers}
        workspaces = await self.workspaces.read_settings(roots.values())
        await self.index.refresh()
        # A pipeline's caches refer back to it, so only a full collection frees one.
        self._collector.has_much_to_free |= await self.workspaces.make_engines(self.index.lexicon)
        hints_changed = False
        for buffer, root in roots.items():
            if self.buffers.get(buffer.uri) is not buffer:
                continue
            was_in_use, had_hints = buffer.document.engine is not None, buffer.hints
            changed = buffer.configure(workspaces[root], self.editor.locale)
            hints_changed |= changed and was_in_use and (had_hints or buffer.hints)
            if changed or not buffer.configured.is_set():
                self.checker.check(buffer)
        self.workspaces.show_new_problems()
        if hints_changed and self.editor.can("workspace.inlay_hint.refresh_support"):
            self._spawn(self.editor.ask(types.WORKSPACE_INLAY_HINT_REFRESH))

    async def _follow_editor(self) -> None:
        """Exit with an editor that died while another process holds our input open."""
        # An id that is not alive from the start belongs to another machine or container.
        if os.name == "posix" and self.process_id and _is_alive(self.process_id):
            while _is_alive(self.process_id):
                await asyncio.sleep(_POLL_SECONDS)
            self.transport.close()


def _is_alive(process_id: int) -> bool:
    try:
        os.kill(process_id, 0)
    except ProcessLookupError:
        return False
    except OSError:
        pass  # It is another user's.
    return True

"""Keeping an index open: building it, mending it, and following a newer one."""

import asyncio
import logging
from collections.abc import Callable
from typing import Literal, TypeVar

from lsprotocol import types

import corls
from corls.common.errors import CorlsError
from corls.common.messages import Message, message
from corls.lexicon import store
from corls.lexicon.index import DamagedIndexError, Lexicon
from corls.server.editor import Editor, Progress
from corls.server.garbage import give_back_memory
from corls.server.transport import in_thread

log = logging.getLogger(__name__)

T = TypeVar("T")
State = Literal["indexing", "ready", "error"]

_MOST_REPAIRS = 3
_NOT_OPENED = object()


class Index:
    def __init__(self, editor: Editor) -> None:
        self.lexicon: Lexicon | None = None
        self._editor = editor
        self._state: State = "indexing"
        self._note: Message | None = None
        self._stamp: object = _NOT_OPENED
        self._damaged = self._installing = False
        self._repairs = 0

    def status(self) -> dict[str, str]:
        return {
            "state": self._state,
            "lexicon": self.lexicon.facts["name"] if self.lexicon else "",
            "message": self._note.text(self._editor.language) if self._note else "",
            "version": corls.__version__,
        }

    def condemn(self, error: DamagedIndexError) -> None:
        """Stop using the index. The next `refresh` builds another."""
        if self.lexicon is None:
            return
        log.warning("%s", error)
        self.lexicon = None
        self._repairs += 1
        if self._repairs > _MOST_REPAIRS:
            self._fail(error)
        else:
            self._damaged = True
            self._editor.show(message("server.damaged"), types.MessageType.Info)

    def try_again(self) -> None:
        """After a failure, whose cause the writer may have removed since."""
        if self._state == "error":
            self._stamp = _NOT_OPENED

    async def refresh(self) -> None:
        stamp = store.stamp()
        if not self._damaged and self._stamp == stamp:
            return
        rebuild, self._damaged, self._stamp = self._damaged, False, stamp
        try:
            self.lexicon = await self._with_progress(
                message("server.indexing"),
                lambda report: store.open_lexicon(report, rebuild=rebuild),
            )
        except Exception as error:
            self._fail(error)
        else:
            self._set("ready")

    async def install_register(self) -> list[str]:
        """The index in use goes on working meanwhile, and also if this fails. Returns notes."""
        from corls.lexicon.register import install

        if self._installing:
            raise CorlsError(message("server.already-installing").text(self._editor.language))
        self._installing = True
        try:
            return await self._with_progress(message("server.installing"), install)
        finally:
            self._installing = False
            if self.lexicon:
                self._set("ready")

    async def _with_progress(
        self, title: Message, work: Callable[[Callable[[float], None]], T]
    ) -> T:
        progress, loop = Progress(self._editor, title), asyncio.get_running_loop()

        def report(share: float) -> None:
            if not (progress.started or self._editor.can("window.work_done_progress")):
                self._editor.show(title, types.MessageType.Info)
            if self._state != "error":
                self._set("indexing", title)
            progress.report(share)

        def report_from_thread(share: float) -> None:
            loop.call_soon_threadsafe(report, share)

        try:
            return await in_thread(lambda: work(report_from_thread))
        finally:
            if progress.started:
                give_back_memory()
            progress.end()

    def _fail(self, error: Exception) -> None:
        note = self._editor.show_failure("server.no-index", error)
        self._set("ready" if self.lexicon else "error", note)

    def _set(self, state: State, note: Message | None = None) -> None:
        before = self._state, self._note
        self._state, self._note = state, note
        if self._editor.options.get("statusNotifications") and (
            before != (state, note) or state == "ready"
        ):
            self._editor.notify("corls/status", **self.status())

"""The editor at the other end: what it can do, and showing it messages and progress."""

import asyncio
import itertools
import logging
from collections.abc import Mapping
from concurrent.futures import Future
from typing import Any

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from corls.common.errors import CorlsError
from corls.common.messages import Language, Message, message
from corls.server.markup import Markdown
from corls.server.transport import Transport

log = logging.getLogger(__name__)


class Editor:
    def __init__(self, server: LanguageServer, transport: Transport, locale: str | None) -> None:
        self._server = server
        self._transport = transport
        self.locale = locale
        self.language: Language = "en"
        """For messages that concern no document."""
        self.options: Mapping[str, Any] = {}
        self._capabilities = types.ClientCapabilities()
        self._last_failure: Message | None = None

    def introduce(self, params: types.InitializeParams) -> None:
        self._capabilities = params.capabilities
        self.locale = params.locale or self.locale
        if isinstance(params.initialization_options, Mapping):
            self.options = params.initialization_options

    def can(self, capability: str) -> Any:
        """The value of a capability such as `window.work_done_progress`, or None."""
        value: Any = self._capabilities
        for name in capability.split("."):
            value = getattr(value, name, None)
        return value

    def markdown(self) -> Markdown:
        return Markdown(as_html=self.can("general.markdown.parser") == "marked")

    def show(self, text: Message, kind: types.MessageType = types.MessageType.Warning) -> None:
        shown = as_notice(text.text(self.language))
        self.notify(types.WINDOW_SHOW_MESSAGE, type=kind.value, message=shown)

    def show_failure(self, key: str, error: Exception) -> Message:
        """Log and show an error with its cause, unless it is the same as the last one."""
        text = message(key, cause=str(error) or repr(error))
        if text != self._last_failure:
            self._last_failure = text
            log.error("%s", text.en, exc_info=None if isinstance(error, CorlsError) else error)
            self.show(text, types.MessageType.Error)
        return text

    def on_cancel(self, token: str) -> "Future[None]":
        """It is cancelled when the writer cancels the progress bar with this token."""
        return self._server.work_done_progress.tokens.setdefault(token, Future())

    def forget_token(self, token: str) -> None:
        self._server.work_done_progress.tokens.pop(token, None)

    def notify(self, method: str, **params: object) -> None:
        self._transport.notify(method, params)

    def request(self, method: str, params: object = None) -> "asyncio.Future[Any]":
        return asyncio.wrap_future(self._server.protocol.send_request(method, params))

    async def ask(self, method: str, params: object = None) -> Any:
        """The editor's answer, or None if it refuses."""
        try:
            return await self.request(method, params)
        except Exception as error:
            log.warning("the editor refused %s: %r", method, error)
            return None


def as_notice(text: str) -> str:
    """One line in which a quoted name or setting cannot become a link, as it would in VS Code."""
    return " ".join(text.split()).replace("](", "] (")


class Progress:
    """A progress bar, which appears at the first report."""

    _numbers = itertools.count(1)

    def __init__(self, editor: Editor, title: Message, *, cancellable: bool = False) -> None:
        self._editor = editor
        self._title = title
        self._token = f"corls-{next(self._numbers)}"
        self._percentage: int | None = None
        self._shown = self._ended = False
        self._cancelled = editor.on_cancel(self._token) if cancellable else None

    @property
    def is_cancelled(self) -> bool:
        return self._cancelled is not None and self._cancelled.cancelled()

    @property
    def started(self) -> bool:
        return self._percentage is not None

    def report(self, share: float) -> None:
        before = self._percentage
        self._percentage = max(before or 0, min(int(100 * share), 100))
        if before is None and self._editor.can("window.work_done_progress"):
            params = types.WorkDoneProgressCreateParams(self._token)
            created = self._editor.request(types.WINDOW_WORK_DONE_PROGRESS_CREATE, params)
            created.add_done_callback(self._begin)
        elif self._shown and self._percentage != before:
            self._send(kind="report", percentage=self._percentage)

    def end(self) -> None:
        if self._shown:
            self._send(kind="end")
        self._shown, self._ended = False, True
        self._editor.forget_token(self._token)

    def _begin(self, created: "asyncio.Future[Any]") -> None:
        if created.cancelled() or created.exception():
            return
        title = as_notice(self._title.text(self._editor.language))
        cancellable = self._cancelled is not None
        self._send(kind="begin", title=title, percentage=self._percentage, cancellable=cancellable)
        self._shown = True
        if self._ended:
            self.end()

    def _send(self, **value: object) -> None:
        self._editor.notify(types.PROGRESS, token=self._token, value=value)

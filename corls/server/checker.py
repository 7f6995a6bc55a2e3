"""Checking open documents in the pauses between messages, and choosing when to publish."""

import asyncio
import time
from collections.abc import Callable
from dataclasses import dataclass

from corls.common.messages import message
from corls.lexicon.index import DamagedIndexError
from corls.server.buffer import Buffer
from corls.server.diagnostics import DiagnosticsWriter, notification
from corls.server.editor import Editor, Progress
from corls.server.transport import Transport

_TYPING_PAUSE_SECONDS = 0.8
# While more source than this waits, progress shows and what is found so far is published.
_LONG = 10_000
_SCREENFUL_OF_STEPS = 40
_INTERIM_SECONDS = 0.5


@dataclass
class _Publication:
    """What the editor has been told about one document."""

    writer: DiagnosticsWriter
    version: int | None = None
    items: str = ""
    steps_since: int = 0
    next_interim: float = 0.0
    progress: Progress | None = None
    pause: asyncio.TimerHandle | None = None


class Checker:
    def __init__(
        self, transport: Transport, editor: Editor, on_damage: Callable[[DamagedIndexError], None]
    ) -> None:
        self._transport = transport
        self._editor = editor
        self._on_damage = on_damage
        self._publications: dict[Buffer, _Publication] = {}
        # An ordered set. The last is the one that the writer touched last, and goes first.
        self._waiting: dict[Buffer, None] = {}
        self._wake = asyncio.Event()

    def check(self, buffer: Buffer) -> None:
        """Bring the editor up to date with a buffer that was opened or configured anew."""
        publication = self._publications.get(buffer)
        if publication is None or publication.writer.language != buffer.language:
            related = self._editor.can("text_document.publish_diagnostics.related_information")
            writer = DiagnosticsWriter(buffer.uri, buffer.language, related is not False)
            self._publications.setdefault(buffer, _Publication(writer)).writer = writer
        self._waiting.pop(buffer, None)
        self._waiting[buffer] = None
        self._wake.set()

    def edited(self, buffer: Buffer) -> None:
        if (publication := self._publications.get(buffer)) is None:
            return
        publication.next_interim = time.monotonic() + _INTERIM_SECONDS
        if publication.pause:
            publication.pause.cancel()
        if buffer.typing:
            loop = asyncio.get_running_loop()
            publication.pause = loop.call_later(_TYPING_PAUSE_SECONDS, self.stop_typing, buffer)
        self.check(buffer)

    def stop_typing(self, buffer: Buffer) -> None:
        if buffer.typing and buffer in self._publications:
            buffer.typing = None
            self.check(buffer)

    def forget(self, buffer: Buffer) -> None:
        self._waiting.pop(buffer, None)
        publication = self._publications.pop(buffer, None)
        if publication and publication.progress:
            publication.progress.end()
        self._transport.send(notification(buffer.uri, None, ""))

    async def run(self) -> None:
        while True:
            await self._wake.wait()
            # Edits that are already on their way make this work stale, so they come first.
            await self._transport.give_way()
            if self._waiting:
                self._work_on(next(reversed(self._waiting)))
            else:
                self._wake.clear()

    def _work_on(self, buffer: Buffer) -> None:
        publication = self._publications[buffer]
        if not buffer.configured.is_set():
            del self._waiting[buffer]  # It comes back with its new settings or index.
            return
        try:
            if buffer.checked and buffer.document.step():
                publication.steps_since += 1
                self._report_midway(buffer, publication)
                return
        except DamagedIndexError as error:
            self._on_damage(error)
            return
        except Exception as error:
            self._editor.show_failure("server.not-checked", error)
            return
        del self._waiting[buffer]
        self._publish(buffer, publication)
        if publication.progress:
            publication.progress.end()
            publication.progress = None

    def _report_midway(self, buffer: Buffer, publication: _Publication) -> None:
        document = buffer.document
        if document.waiting_length < _LONG and publication.progress is None:
            return
        if publication.progress is None:
            title = message("server.checking", name=buffer.name)
            publication.progress = Progress(self._editor, title)
        publication.progress.report(1 - document.waiting_length / len(buffer.lines.text))
        edit_is_checked = (
            publication.version not in (None, buffer.version) and not document.has_waiting_edit
        )
        if edit_is_checked or (
            publication.steps_since >= _SCREENFUL_OF_STEPS
            and time.monotonic() >= publication.next_interim
        ):
            self._publish(buffer, publication)

    def _publish(self, buffer: Buffer, publication: _Publication) -> None:
        try:
            items = publication.writer.write(buffer.shown_problems(), buffer.lines)
        except DamagedIndexError as error:
            self._on_damage(error)
            return
        except Exception as error:
            self._editor.show_failure("server.not-checked", error)
            items = ""
        if (buffer.version, items) != (publication.version, publication.items):
            self._transport.send(notification(buffer.uri, buffer.version, items))
        publication.version, publication.items, publication.steps_since = buffer.version, items, 0
        publication.next_interim = time.monotonic() + _INTERIM_SECONDS

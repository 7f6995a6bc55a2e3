"""Checking open documents in the pauses between messages, and choosing when to publish."""

import asyncio
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from corls.common.cells import is_cell
from corls.common.errors import CorlsError
from corls.common.messages import message
from corls.lexicon.index import DamagedIndexError
from corls.server.buffer import Buffer
from corls.server.diagnostics import DiagnosticsWriter, notification
from corls.server.editor import Editor, Progress
from corls.server.transport import Transport
from corls.server.workers import Workers
from corls.text.decoding import read_text

_PAUSE_SECONDS, _LONG_PAUSE_SECONDS = 0.8, 10
"""How long the word being typed is spared: if it cannot become a right one, and if it can."""
# While more source than this waits, progress shows and what is found so far is published.
_LONG = 10_000
_LONG_AT_FIRST = 5_000
"""The same for a document that has just been opened, whose words are not yet in the caches."""
_STEPS_WORTH_SHOWING = 10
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


@dataclass
class Listed:
    """A file whose diagnostics stand while it is closed."""

    uri: str
    items: str
    state: object = None
    """All that they were found from, once `corls.server.listed` has looked."""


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
        self._pauses: dict[Buffer, asyncio.TimerHandle] = {}
        self.listed: dict[Path, Listed] = {}
        """The files in which the last check of the workspace found something."""
        self.workers = Workers()

    def check(self, buffer: Buffer) -> None:
        """Bring the editor up to date with a buffer that was opened or configured anew."""
        publication = self._publications.get(buffer)
        if publication is None or publication.writer.language != buffer.language:
            writer = DiagnosticsWriter(buffer.uri, buffer.language, self._editor.can)
            self._publications.setdefault(buffer, _Publication(writer)).writer = writer
        self._waiting.pop(buffer, None)
        self._waiting[buffer] = None
        self._wake.set()

    def edited(self, buffer: Buffer) -> None:
        self._after_a_pause(buffer, _PAUSE_SECONDS, self._pause)
        if publication := self._publications.get(buffer):
            publication.next_interim = time.monotonic() + _INTERIM_SECONDS
            self.check(buffer)

    def _after_a_pause(
        self, buffer: Buffer, seconds: float, then: Callable[[Buffer], None]
    ) -> None:
        if timer := self._pauses.pop(buffer, None):
            timer.cancel()
        if buffer.is_typed_in:
            self._pauses[buffer] = asyncio.get_running_loop().call_later(seconds, then, buffer)

    def _pause(self, buffer: Buffer) -> None:
        with suppress(DamagedIndexError):  # The next check meets it too, and has it mended.
            if buffer.types_a_possible_word():
                buffer.marks.release()
                if buffer in self._publications:
                    self.check(buffer)
                self._after_a_pause(buffer, _LONG_PAUSE_SECONDS - _PAUSE_SECONDS, self.stop_typing)
                return
        self.stop_typing(buffer)

    def stop_typing(self, buffer: Buffer) -> None:
        was_typing, buffer.typing = buffer.is_typed_in, None
        buffer.marks.release()
        if was_typing and buffer in self._publications:
            self.check(buffer)

    def forget(self, buffer: Buffer) -> None:
        self._waiting.pop(buffer, None)
        if timer := self._pauses.pop(buffer, None):
            timer.cancel()
        publication = self._publications.pop(buffer, None)
        if publication and publication.progress:
            publication.progress.end()
        listed = self.listed.get(buffer.path) if buffer.path and not is_cell(buffer.uri) else None
        items = publication.items if publication and listed and _is_saved(buffer) else ""
        if listed:
            listed.items, listed.state = items, None
        self._transport.send(notification(buffer.uri, None, items))

    def keep_listed(self, path: Path, uri: str, items: str) -> None:
        """Publish a file's diagnostics, and leave them standing while it is closed."""
        self.listed[path] = Listed(uri, "")
        if all(buffer.path != path for buffer in self._publications):
            self.list_again(path, items)

    def list_again(self, path: Path, items: str) -> None:
        if (listed := self.listed.get(path)) and listed.items != items:
            listed.items = items
            self._transport.send(notification(listed.uri, None, items))

    def clear_closed(self) -> None:
        opened = {buffer.path for buffer in self._publications if not is_cell(buffer.uri)}
        for path in self.listed.keys() - opened:
            self.list_again(path, "")
        self.listed.clear()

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
            if task := self.workers.start(buffer.document) if buffer.checked else None:
                self._wait_for(task, buffer)
                return
            if buffer.checked and buffer.document.step():
                publication.steps_since += 1
                self._report_midway(buffer, publication)
                return
        except Exception as error:
            self._fail(buffer, error)
            return
        del self._waiting[buffer]
        self._publish(buffer, publication)
        if publication.progress:
            publication.progress.end()
            publication.progress = None

    def _wait_for(self, task: asyncio.Future[Any], buffer: Buffer) -> None:
        """Sleep until a worker is done, or the editor has something new."""

        def resume(_: object) -> None:
            if isinstance(error := task.exception(), Exception):
                self._fail(buffer, error)
            self._wake.set()

        self._wake.clear()
        task.add_done_callback(resume)

    def _fail(self, buffer: Buffer, error: Exception) -> None:
        """The buffer comes back with its next edit, or with a new index."""
        self._waiting.pop(buffer, None)
        if isinstance(error, DamagedIndexError):
            self._on_damage(error)
        else:
            self._editor.show_failure("server.not-checked", error)

    def _report_midway(self, buffer: Buffer, publication: _Publication) -> None:
        document = buffer.document
        long = _LONG_AT_FIRST if publication.version is None else _LONG
        if document.waiting_length < long and publication.progress is None:
            return
        if publication.progress is None:
            title = message("server.checking", name=buffer.name)
            publication.progress = Progress(self._editor, title)
        publication.progress.report(1 - document.waiting_length / len(buffer.lines.text))
        edit_is_checked = (
            publication.version not in (None, buffer.version) and not document.has_waiting_edit
        )
        if edit_is_checked or (
            publication.steps_since >= _STEPS_WORTH_SHOWING
            and time.monotonic() >= publication.next_interim
        ):
            self._publish(buffer, publication)

    def _publish(self, buffer: Buffer, publication: _Publication) -> None:
        try:
            items = publication.writer.write(buffer.shown_problems().items(), buffer.lines)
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


def _is_saved(buffer: Buffer) -> bool:
    try:
        return buffer.path is not None and read_text(buffer.path) == buffer.lines.text
    except CorlsError:
        return False

"""Messages in and out, and sharing one thread between answering them and analysing.

pygls reads each header line through a thread pool, which costs a turn of the event loop a line,
and it leaves a request that it cannot read unanswered. So the frames are read here.
"""

import asyncio
import json
import logging
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from typing import Any, BinaryIO, TypeVar

from lsprotocol import types
from pygls.protocol import LanguageServerProtocol

log = logging.getLogger(__name__)

T = TypeVar("T")

# A message ends a slice at once, so its length matters only to timers and other long work.
_SLICE_SECONDS = 0.005
# A request needs this many turns of the event loop from the reader's call to its answer.
_TURNS = 5
_Error = types.ErrorCodes


class Transport:
    def __init__(self, protocol: LanguageServerProtocol) -> None:
        self._protocol = protocol
        self._inbox: asyncio.Queue[bytes | None] = asyncio.Queue()
        self.last_heard = time.monotonic()
        self._slice_ends = 0.0
        self._initialized = self._shut_down = False

    async def serve(self, source: BinaryIO, sink: BinaryIO) -> int:
        """Handle messages until the client says `exit` or goes away. Returns the exit status."""
        self._sink = sink
        self._protocol.set_writer(self)
        loop = asyncio.get_running_loop()

        def read() -> None:
            for body in _frames(source):
                loop.call_soon_threadsafe(self._inbox.put_nowait, body)
                self._slice_ends = 0.0
            loop.call_soon_threadsafe(self.close)

        threading.Thread(target=read, daemon=True).start()
        while (body := await self._inbox.get()) is not None:
            self.last_heard = time.monotonic()
            if self._dispatch(body):
                # A request starts on the text that it was asked about, before the next edit.
                await asyncio.sleep(0)
        return 0 if self._shut_down else 1

    def close(self) -> None:
        self._inbox.put_nowait(None)

    def write(self, data: bytes) -> None:
        try:
            self._sink.write(data)
            self._sink.flush()
        except OSError:
            self.close()

    def send(self, body: str) -> None:
        """Send a message that is already JSON in ASCII."""
        self.write(f"Content-Length: {len(body)}\r\n\r\n{body}".encode("ascii"))

    def notify(self, method: str, params: object) -> None:
        self.send(json.dumps({"jsonrpc": "2.0", "method": method, "params": params}))

    async def give_way(self) -> None:
        """Long work calls this between small steps, so that no message waits for it."""
        if time.perf_counter() < self._slice_ends:
            return
        turns = _TURNS
        while turns:
            await asyncio.sleep(0)
            turns = turns - 1 if self._inbox.empty() else _TURNS
            if turns == 1:
                self._slice_ends = time.perf_counter() + _SLICE_SECONDS

    def _dispatch(self, body: bytes) -> bool:
        """Returns whether the message was a request."""
        try:
            data = json.loads(body.decode("utf-8", "replace"))
        except (ValueError, RecursionError) as error:
            self._refuse(None, _Error.ParseError, f"the message is not JSON: {error}")
            return False
        if not isinstance(data, dict):
            self._refuse(None, _Error.InvalidRequest, "the message is not a JSON object")
            return False
        method = data.get("method")
        is_request = method is not None and "id" in data
        if method == types.EXIT:
            self.close()
        elif refusal := self._handle(method, data):
            log.warning("%s", refusal[1])
            if is_request:
                self._refuse(data["id"], *refusal)
        return is_request

    def _handle(self, method: object, data: dict[str, Any]) -> tuple[_Error, str] | None:
        if self._shut_down:
            return (_Error.InvalidRequest, f"{method} came after shutdown") if method else None
        if not self._initialized and method != types.INITIALIZE:
            return _Error.ServerNotInitialized, f"{method} came before initialize"
        if method in (types.INITIALIZED, types.SHUTDOWN):
            # These have no parameters, which clients write in several ways.
            data["params"] = {} if method == types.INITIALIZED else None
        try:
            message = self._protocol.structure_message(data | {"jsonrpc": "2.0"})
            self._protocol.handle_message(message)
        except Exception:
            return _Error.InvalidParams, f"the parameters of {method} do not follow the protocol"
        self._initialized = True
        self._shut_down = method == types.SHUTDOWN
        return None

    def _refuse(self, id: object, code: _Error, text: str) -> None:
        error = {"code": code.value, "message": text}
        self.send(json.dumps({"jsonrpc": "2.0", "id": id, "error": error}))


def _frames(source: BinaryIO) -> Iterator[bytes]:
    length = None
    try:
        while line := source.readline():
            name, _, value = line.partition(b":")
            if name.strip().lower() == b"content-length" and value.strip().isdigit():
                length = int(value)
            elif not line.strip() and length is not None:
                yield source.read(length)
                length = None
    except (OSError, ValueError, MemoryError, OverflowError) as error:
        log.error("cannot read from the editor: %r", error)


async def in_thread(work: Callable[[], T]) -> T:
    """Like `asyncio.to_thread`, but the process need not wait for the thread when it exits."""
    future: Future[T] = Future()
    future.set_running_or_notify_cancel()

    def run() -> None:
        try:
            future.set_result(work())
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return await asyncio.wrap_future(future)

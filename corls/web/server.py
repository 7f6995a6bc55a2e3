"""Starting and stopping."""

import asyncio
import logging
import os
import traceback
from collections.abc import Callable
from pathlib import Path

from aiohttp import web

from corls.common.errors import CorlsError
from corls.text.decoding import SIZE_LIMIT
from corls.web.guard import add_headers, guard
from corls.web.languagetool import LanguageTool
from corls.web.page_api import Page
from corls.web.worker import Worker

HOST = "127.0.0.1"

_WARM_UP = "Vi har en hus ved bibloteket, og de synes at det er godt."


async def serve(port: int, workspace: Path, on_ready: Callable[[str], None]) -> None:
    """Runs until it is cancelled. `on_ready` gets the page's address."""
    worker = Worker(workspace)
    # The library refuses a body from this size on.
    app = web.Application(middlewares=[guard], client_max_size=SIZE_LIMIT + 1)
    app.on_response_prepare.append(add_headers)
    app.add_routes([*LanguageTool(worker).routes(), *Page(worker).routes()])
    runner = web.AppRunner(app, access_log=None, handler_cancellation=True, shutdown_timeout=0.1)
    await runner.setup()
    try:
        await _listen(runner, port)
        await worker.check(await worker.open(_WARM_UP))
        on_ready(f"http://{HOST}:{runner.addresses[0][1]}")
        await asyncio.Event().wait()
    finally:
        await runner.cleanup()
        worker.stop()


async def _listen(runner: web.AppRunner, port: int) -> None:
    try:
        await web.TCPSite(runner, HOST, port).start()
    except OSError as error:
        cause = os.strerror(error.errno or 0).lower()
        raise CorlsError(
            f"cannot listen on port {port}: {cause}; choose another with --port"
        ) from error


class WithoutText(logging.Formatter):
    """Says where something failed. The message itself may quote a writer's text."""

    def format(self, record: logging.LogRecord) -> str:
        kind, _, trace = record.exc_info or (None, None, None)
        if kind is None or trace is None:
            return f"corls: something failed in {record.name}"
        last = traceback.extract_tb(trace)[-1]
        return f"corls: a request failed with {kind.__name__} at {last.filename}:{last.lineno}"

"""Putting the server together and running it on standard input and output."""

import asyncio
import logging
import os
import sys
from collections.abc import Awaitable, Callable
from typing import Any, BinaryIO, NoReturn

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from corls.server.features import (
    actions,
    commands,
    completion,
    hints,
    hover,
    offers,
    references,
    rename,
    sync,
)
from corls.server.server import Server

_NOTIFICATIONS: dict[str, Callable[[Server, Any], None]] = {
    types.INITIALIZE: sync.initialize,
    types.INITIALIZED: sync.refresh,
    types.TEXT_DOCUMENT_DID_OPEN: sync.did_open,
    types.TEXT_DOCUMENT_DID_CHANGE: sync.did_change,
    types.TEXT_DOCUMENT_DID_SAVE: sync.did_save,
    types.TEXT_DOCUMENT_DID_CLOSE: sync.did_close,
    types.WORKSPACE_DID_RENAME_FILES: sync.did_rename,
    types.WORKSPACE_DID_CHANGE_CONFIGURATION: sync.did_change_configuration,
    types.WORKSPACE_DID_CHANGE_WATCHED_FILES: sync.refresh,
    types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS: sync.did_change_folders,
}
_REQUESTS: dict[str, Callable[[Server, Any], Awaitable[Any]]] = {
    types.WORKSPACE_EXECUTE_COMMAND: commands.execute,
    types.TEXT_DOCUMENT_HOVER: hover.hover,
    types.TEXT_DOCUMENT_CODE_ACTION: offers.as_supported(actions.code_actions),
    types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT: references.highlights,
    types.TEXT_DOCUMENT_REFERENCES: references.references,
    types.TEXT_DOCUMENT_INLAY_HINT: hints.inlay_hints,
    types.TEXT_DOCUMENT_PREPARE_RENAME: rename.prepare,
    types.TEXT_DOCUMENT_RENAME: rename.rename,
    types.TEXT_DOCUMENT_COMPLETION: completion.complete,
}
_OPTIONS = {
    types.TEXT_DOCUMENT_CODE_ACTION: types.CodeActionOptions([*actions.KINDS]),
    types.WORKSPACE_DID_RENAME_FILES: types.FileOperationRegistrationOptions(
        [types.FileOperationFilter(types.FileOperationPattern("**/*"))]
    ),
}


def serve(locale: str | None) -> NoReturn:
    """`locale` chooses the language of messages if neither the editor nor the settings do."""
    # Whatever else writes to standard output from here on ends in the log.
    source, sink = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    logging.basicConfig(level=logging.WARNING, format="%(levelname)s: %(message)s")
    logging.getLogger("pygls").setLevel(logging.ERROR)
    logging.getLogger("pygls.protocol.json_rpc").addFilter(_is_unexpected)
    # The thread that reads messages must not wait long for the one that analyses.
    sys.setswitchinterval(0.0005)
    asyncio.run(_run(locale, source, sink))


def _is_unexpected(record: logging.LogRecord) -> bool:
    """An error that a handler means as its answer needs no traceback in the log."""
    return not (record.exc_info and isinstance(record.exc_info[1], JsonRpcException))


async def _run(locale: str | None, source: BinaryIO, sink: BinaryIO) -> NoReturn:
    status = await _make_server(locale).transport.serve(source, sink)
    # Nothing is left to save, and a thread may be in the middle of building an index.
    sys.stderr.flush()
    os._exit(status)


def _make_server(locale: str | None) -> Server:
    server = Server(locale)

    def on_notification(handler: Callable[[Server, Any], None]) -> Callable[..., None]:
        return lambda params: handler(server, params)

    def on_request(handler: Callable[..., Awaitable[Any]]) -> Callable[..., Awaitable[Any]]:
        async def answer(*params: Any) -> Any:
            return await server.answer(lambda: handler(server, *params))

        return answer

    for method, notification in _NOTIFICATIONS.items():
        server.feature(method, _OPTIONS.get(method))(on_notification(notification))
    for method, request in _REQUESTS.items():
        server.feature(method, _OPTIONS.get(method))(on_request(request))
    for name in commands.COMMANDS:  # This only declares them.
        server.command(name)(on_request(commands.execute))
    return server

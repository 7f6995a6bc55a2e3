"""The commands that store something. Each says what it stored, and where."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from corls.checks.rules import RULES
from corls.common.errors import CorlsError
from corls.common.messages import message
from corls.document import dismissals
from corls.lexicon import word_lists
from corls.server.buffer import path_of
from corls.server.files import parts_of
from corls.server.server import Server
from corls.server.switched_off import is_switched_off, mark_of, switch
from corls.server.transport import in_thread
from corls.settings import settle_start_comma, switch_off
from corls.settings.values import covers

T = TypeVar("T")


async def add_word(server: Server, word: str, uri: str = "", scope: str = "user") -> None:
    path = _word_list(server, uri, scope)
    await store(server, lambda: word_lists.add_words(path, [word]))
    tell(server, "added", word=word, path=str(path))


async def add_words(server: Server, words: list[str], uri: str = "", scope: str = "user") -> None:
    path = _word_list(server, uri, scope)
    await store(server, lambda: word_lists.add_words(path, words))
    tell(server, "added-words", count=len(words), path=str(path))


def _word_list(server: Server, uri: str, scope: str) -> Path:
    root = server.workspaces.root_of(path_of(uri))
    if scope == "user":
        return word_lists.user_list()
    if scope != "workspace":
        raise JsonRpcInvalidParams('the scope must be "user" or "workspace"')
    if root is None:
        raise CorlsError(message("server.no-workspace").text(server.editor.language))
    return word_lists.workspace_list(root)


async def ignore_word(server: Server, uri: str, word: str) -> None:
    await store(server, lambda: word_lists.ignore_in_file(uri, word))
    tell(server, "ignored", word=word, path=str(word_lists.ignored_list(uri)))


async def dismiss(server: Server, uri: str, code: str = "", excerpt: str = "") -> None:
    """One finding, or without a code all that the document or its notebook has."""
    buffer = await server.buffer(uri)
    if not (buffer and buffer.path):
        raise CorlsError(message("server.not-saved").text(server.editor.language))
    keys: set[dismissals.Key] = set()
    for part in [buffer] if code else await parts_of(server, uri):
        end = len(part.lines.text)
        if not code:
            await server.hurry(part, 0, end)
        keys.update(map(dismissals.key_of, part.document.problems(0, end)))
    keys &= {(code, excerpt)} if code else keys
    if not keys:
        raise CorlsError(message("server.no-finding").text(server.editor.language))
    root = buffer.root or buffer.path.parent
    file = await store(server, partial(dismissals.replace, buffer.path, root, keys))
    entry = "dismissed" if code else "dismissed-all"
    tell(server, entry, excerpt=excerpt, count=len(keys), path=str(file))


async def disable_check(server: Server, code: str, uri: str = "") -> None:
    if not any(covers(code, known) for known in RULES):
        raise JsonRpcInvalidParams(f"there is no check {code!r}")
    root = server.workspaces.root_of(path_of(uri))
    path = await store(server, lambda: switch_off(code, root))
    buffer = await server.buffer(uri)
    entry = "still-on" if buffer and code in buffer.engine.enabled else "switched-off"
    tell(server, entry, code=code, path=str(path))


async def set_start_comma(server: Server, style: str, uri: str = "") -> None:
    if style not in ("always", "never"):
        raise JsonRpcInvalidParams('the style must be "always" or "never"')
    root = server.workspaces.root_of(path_of(uri))
    path = await store(server, lambda: settle_start_comma(style, root))
    tell(server, "comma-settled", style=style, path=str(path))


async def toggle_file(server: Server, uri: str) -> dict[str, object]:
    enabled = is_switched_off(uri)
    await store(server, lambda: switch(uri, on=enabled))
    if not enabled:
        tell(server, "file-off", path=str(mark_of(uri)))
    return {"enabled": enabled}


async def store(server: Server, write: Callable[[], T]) -> T:
    """In a thread, since another editor may hold the file's lock."""
    result = await in_thread(write)
    await server.refresh()
    return result


def tell(server: Server, entry: str, **values: str | int) -> None:
    server.editor.show(message(f"server.{entry}", **values), types.MessageType.Info)

"""The commands. Whatever is stored is stored here, so that no editor needs code for it."""

import inspect
from collections.abc import Awaitable, Callable
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from corls.checks.rules import RULES
from corls.common.errors import CorlsError
from corls.common.messages import message
from corls.document.places import sentence_at, word_at
from corls.lexicon import word_lists
from corls.linking.notation import link_id, linked_parts, part_id
from corls.server.buffer import path_of
from corls.server.entry import EntryWriter
from corls.server.markup import PlainText
from corls.server.server import Server
from corls.server.switched_off import mark_of, switch
from corls.server.transport import in_thread
from corls.settings import settle_start_comma, switch_off
from corls.syntax.table import field_table
from corls.writing.entry import entries_of

Command = Callable[..., Awaitable[Any]]

_LONGEST_LOOKUP = 200


async def add_word(server: Server, word: str, uri: str = "", scope: str = "user") -> None:
    root = server.workspaces.root_of(path_of(uri))
    if scope == "user":
        path = word_lists.user_list()
    elif scope != "workspace":
        raise JsonRpcInvalidParams('the scope must be "user" or "workspace"')
    elif root is None:
        raise CorlsError(message("server.no-workspace").text(server.editor.language))
    else:
        path = word_lists.workspace_list(root)
    await _store(server, lambda: word_lists.add_word(path, word))


async def ignore_word(server: Server, uri: str, word: str) -> None:
    await _store(server, lambda: word_lists.ignore_in_file(uri, word))


async def disable_check(server: Server, code: str, uri: str = "") -> None:
    if not any(f"{known}-".startswith(f"{code}-") for known in RULES):
        raise JsonRpcInvalidParams(f"there is no check {code!r}")
    root = server.workspaces.root_of(path_of(uri))
    path = await _store(server, lambda: switch_off(code, root))
    buffer = await server.buffer(uri)
    entry = "still-on" if buffer and code in buffer.engine.enabled else "switched-off"
    note = message(f"server.{entry}", code=code, path=str(path))
    server.editor.show(note, types.MessageType.Info)


async def set_start_comma(server: Server, style: str, uri: str = "") -> None:
    if style not in ("always", "never"):
        raise JsonRpcInvalidParams('the style must be "always" or "never"')
    root = server.workspaces.root_of(path_of(uri))
    path = await _store(server, lambda: settle_start_comma(style, root))
    note = message("server.comma-settled", style=style, path=str(path))
    server.editor.show(note, types.MessageType.Info)


async def toggle_file(server: Server, uri: str) -> dict[str, bool]:
    enabled = mark_of(uri).exists()
    await _store(server, lambda: switch(uri, on=enabled))
    return {"enabled": enabled}


async def lookup(server: Server, word: str) -> dict[str, str]:
    pipeline, language = (await server.main_engine()).pipeline, server.editor.language
    if not word.strip() or len(word) > _LONGEST_LOOKUP:
        raise JsonRpcInvalidParams(f"the word must have from 1 to {_LONGEST_LOOKUP} characters")
    word = word.strip()
    entries = entries_of(pipeline, word)
    return {
        "markdown": EntryWriter(language, server.editor.markdown()).write_all(word, entries),
        "text": EntryWriter(language, PlainText()).write_all(word, entries),
    }


async def id_at(server: Server, uri: str, position: types.Position) -> dict[str, str] | None:
    buffer = await server.buffer(uri)
    spot = buffer and word_at(buffer.document, buffer.lines.offset(position))
    link = spot and spot.sentence.link_at(spot.number)
    id = link and (link_id(link) or "+".join(map(part_id, linked_parts(link))))
    return {"id": id} if id else None


async def fields(server: Server, uri: str, position: types.Position) -> dict[str, str] | None:
    buffer = await server.buffer(uri)
    sentence = buffer and sentence_at(buffer.document, buffer.lines.offset(position))
    if not (buffer and sentence and sentence.analysis.clauses):
        return None
    words, analysis = sentence.words, sentence.analysis
    return {
        "markdown": field_table(words, analysis, buffer.language, markdown=True),
        "text": field_table(words, analysis, buffer.language),
    }


async def install_register(server: Server) -> None:
    try:
        notes = await server.index.install_register()
    except CorlsError as error:
        note = message("server.not-installed", cause=str(error))
        raise CorlsError(note.text(server.editor.language)) from error
    await server.refresh()
    server.editor.show(message("server.installed", notes=" ".join(notes)), types.MessageType.Info)


async def status(server: Server) -> dict[str, str]:
    return server.index.status()


COMMANDS: dict[str, Command] = {
    "corls.addWord": add_word,
    "corls.ignoreWord": ignore_word,
    "corls.disableCheck": disable_check,
    "corls.setStartComma": set_start_comma,
    "corls.toggleFile": toggle_file,
    "corls.lookup": lookup,
    "corls.idAt": id_at,
    "corls.fields": fields,
    "corls.installRegister": install_register,
    "corls.status": status,
}


def with_arguments(name: str, command: Command) -> Command:
    """Fill a command's parameters from the one object that the editor sends."""

    async def run(server: Server, given: object = None, *more: object) -> Any:
        sent = given if isinstance(given, dict) else {}
        arguments = {}
        for key, parameter in list(inspect.signature(command).parameters.items())[1:]:
            if sent.get(key) is not None or parameter.default is parameter.empty:
                arguments[key] = _argument(name, key, sent.get(key), parameter.annotation)
        return await command(server, **arguments)

    return run


def _argument(command: str, key: str, value: Any, kind: type) -> object:
    if kind is str and isinstance(value, str):
        return value
    if kind is types.Position:
        try:
            return types.Position(value["line"], value["character"])
        except (KeyError, TypeError, ValueError):
            pass
    expected = "a string" if kind is str else "a position"
    raise JsonRpcInvalidParams(f"{command} takes one object, in which `{key}` is {expected}")


async def _store(server: Server, write: Callable[[], object]) -> object:
    """In a thread, since another editor may hold the file's lock."""
    result = await in_thread(write)
    await server.refresh()
    return result

"""The commands, with those that only tell something."""

import inspect
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any

from cattrs import BaseValidationError
from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from corls.checks.explanation import explanation
from corls.checks.rules import RULES
from corls.common.errors import CorlsError
from corls.common.messages import message
from corls.document.identity import shown_id
from corls.document.places import sentence_at, word_at
from corls.server.entry import EntryWriter
from corls.server.features import fixing, offers, storing, tour, undo, workspace
from corls.server.leniency import lenient_converter
from corls.server.markup import PlainText
from corls.server.server import Server
from corls.server.switched_off import is_switched_off
from corls.syntax.table import field_table
from corls.writing.entry import entries_of
from corls.writing.readability import Readability, danish_sentences

Command = Callable[..., Awaitable[Any]]

_LONGEST_LOOKUP = 200
_KINDS: dict[object, str] = {
    str: "a string",
    bool: "true or false",
    list[str]: "a list of strings",
    types.Position: "a position",
    types.WorkspaceEdit: "an edit",
}


async def lookup(server: Server, word: str) -> dict[str, str]:
    engine, language = await server.main_engine(), server.editor.language
    if not word.strip() or len(word) > _LONGEST_LOOKUP:
        raise JsonRpcInvalidParams(f"the word must have from 1 to {_LONGEST_LOOKUP} characters")
    word = word.strip()
    entries = entries_of(engine, word)
    return {
        "markdown": EntryWriter(language, server.editor.markdown()).write_all(word, entries),
        "text": EntryWriter(language, PlainText()).write_all(word, entries),
    }


async def id_at(server: Server, uri: str, position: types.Position) -> dict[str, str] | None:
    buffer = await server.buffer(uri)
    spot = buffer and word_at(buffer.document, buffer.lines.offset(position))
    id = (
        buffer
        and spot
        and shown_id(buffer.engine.pipeline, buffer.engine.correction, spot.sentence, spot.number)
    )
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


async def file_status(server: Server, uri: str) -> dict[str, str]:
    buffer = await server.buffer(uri)
    if is_switched_off(uri):
        return {"state": "off"}
    return {"state": "ignored" if buffer and not buffer.checked else "on"}


async def stats(server: Server, uri: str) -> dict[str, object] | None:
    if (buffer := await server.buffer(uri)) is None:
        return None
    measure, version = Readability(), buffer.version
    for sentence in danish_sentences(buffer.document.source.blocks, buffer.engine.pipeline.lexicon):
        measure.add(sentence)
        await server.give_way(buffer, version)
    level, lix = message(f"server.lix-{measure.level}"), round(measure.lix)
    text = message(
        "server.lix" if measure.words else "server.no-prose", lix=lix, level=level, **vars(measure)
    )
    return {**measure.fields(), "text": text.text(buffer.language)}


async def explain(server: Server, code: str) -> dict[str, str]:
    if code not in RULES:
        raise JsonRpcInvalidParams(f"there is no check {code!r}")
    return {"markdown": explanation(code, server.editor.language)}


COMMANDS: dict[str, Command] = {
    "corls.addWord": storing.add_word,
    "corls.addWords": storing.add_words,
    "corls.ignoreWord": storing.ignore_word,
    "corls.dismiss": storing.dismiss,
    "corls.disableCheck": storing.disable_check,
    "corls.setStartComma": storing.set_start_comma,
    "corls.toggleFile": storing.toggle_file,
    "corls.stored": undo.stored,
    "corls.undo": undo.undo,
    "corls.checkWorkspace": workspace.check_workspace,
    "corls.fix": fixing.fix,
    "corls.firstFinding": tour.first_finding,
    "corls.nextFinding": tour.next_finding,
    "corls.unknownWords": workspace.unknown,
    "corls.fileStatus": file_status,
    "corls.stats": stats,
    "corls.explain": explain,
    "corls.lookup": lookup,
    "corls.idAt": id_at,
    "corls.fields": fields,
    "corls.installRegister": install_register,
    "corls.status": status,
    offers.APPLY_EDIT: offers.apply_edit,
}


async def execute(server: Server, params: types.ExecuteCommandParams) -> Any:
    """A command's parameters are filled from the one object that the editor sends."""
    name, (given, *_) = params.command, params.arguments or [None]
    if name not in COMMANDS:
        raise JsonRpcInvalidParams(f"there is no command {name!r}")
    sent, arguments = given if isinstance(given, dict) else {}, {}
    for key, parameter in list(inspect.signature(COMMANDS[name]).parameters.items())[1:]:
        if sent.get(key) is not None or parameter.default is parameter.empty:
            arguments[key] = _argument(name, key, sent.get(key), parameter.annotation)
    return await COMMANDS[name](server, **arguments)


def _argument(command: str, key: str, value: Any, kind: type) -> object:
    if kind in (str, bool) and isinstance(value, kind):
        return value
    if kind == list[str] and isinstance(value, list) and all(isinstance(v, str) for v in value):
        return value
    if kind in (types.Position, types.WorkspaceEdit) and isinstance(value, dict):
        with suppress(BaseValidationError):
            return lenient_converter().structure(value, kind)
    expected = _KINDS[kind]
    raise JsonRpcInvalidParams(f"{command} takes one object, in which `{key}` is {expected}")

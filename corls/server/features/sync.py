"""Following the editor: its documents, folders and settings."""

from lsprotocol import types

from corls.common.errors import CorlsError
from corls.common.messages import message
from corls.server.buffer import Buffer, path_of
from corls.server.renames import follow_rename
from corls.server.server import Server
from corls.text.decoding import SIZE_LIMIT, is_garbled
from corls.text.limits import passed_over


def initialize(server: Server, params: types.InitializeParams) -> None:
    server.editor.introduce(params)
    uris = [folder.uri for folder in params.workspace_folders or ()] or [server.workspace.root_uri]
    server.workspaces.folders = [path for uri in uris if uri and (path := path_of(uri))]


def refresh(server: Server, params: object) -> None:
    server.refresh_first()


def did_open(server: Server, params: types.DidOpenTextDocumentParams) -> None:
    item = params.text_document
    _close(server, item.uri)
    server.buffers[item.uri] = buffer = Buffer(item, server.encoding)
    if buffer.too_long:
        _say_too_long(server, buffer)
    elif is_garbled(item.text):
        server.editor.show(message("checks.garbled", name=buffer.name))
    source = buffer.document.source
    for said in passed_over(source.text, source.format, buffer.name):
        server.editor.show(said)
    server.index.try_again()
    server.refresh_soon()


def did_change(server: Server, params: types.DidChangeTextDocumentParams) -> None:
    if buffer := server.buffers.get(params.text_document.uri):
        was_too_long = buffer.too_long
        buffer.version = params.text_document.version
        for change in params.content_changes:
            buffer.change(change)
        if buffer.too_long and not was_too_long:
            _say_too_long(server, buffer)
        server.checker.edited(buffer)


def did_save(server: Server, params: types.DidSaveTextDocumentParams) -> None:
    if buffer := server.buffers.get(params.text_document.uri):
        server.checker.stop_typing(buffer)
    server.refresh_soon()


def did_close(server: Server, params: types.DidCloseTextDocumentParams) -> None:
    _close(server, params.text_document.uri)


def did_rename(server: Server, params: types.RenameFilesParams) -> None:
    for file in params.files:
        try:
            follow_rename(file.old_uri, file.new_uri)
        except CorlsError as error:
            server.editor.show_failure("server.not-moved", error)
    server.refresh_first()


def did_change_configuration(server: Server, params: types.DidChangeConfigurationParams) -> None:
    server.workspaces.editor_changed(params.settings)
    server.refresh_first()


def did_change_folders(server: Server, params: types.DidChangeWorkspaceFoldersParams) -> None:
    removed = {path_of(folder.uri) for folder in params.event.removed}
    added = [path for folder in params.event.added if (path := path_of(folder.uri))]
    kept = [folder for folder in server.workspaces.folders if folder not in removed]
    server.workspaces.folders = kept + added
    server.refresh_first()


def _close(server: Server, uri: str) -> None:
    if buffer := server.buffers.pop(uri, None):
        server.checker.forget(buffer)
        buffer.close()


def _say_too_long(server: Server, buffer: Buffer) -> None:
    server.editor.show(message("server.too-long", name=buffer.name, limit=SIZE_LIMIT // 10**6))

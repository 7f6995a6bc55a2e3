"""Listing what is stored for a document, and taking any of it back."""

import os
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from corls.common.errors import CorlsError
from corls.common.messages import message
from corls.document import dismissals
from corls.files.storing import leads_outside
from corls.lexicon import word_lists
from corls.server.buffer import path_of
from corls.server.features.storing import store, tell
from corls.server.server import Server
from corls.server.switched_off import mark_of, switch
from corls.server.transport import in_thread
from corls.settings.files import choices_in, own_files, unset


class _Item(NamedTuple):
    kind: str
    value: str
    path: Path
    undo: Callable[[], object]

    @property
    def id(self) -> str:
        return f"{self.kind}\t{self.path}\t{self.value}"


async def stored(server: Server, uri: str = "") -> list[dict[str, str]]:
    """The latest first, as far as the files tell."""
    return [
        {"id": item.id, "kind": item.kind, "title": _title(server, item), "path": str(item.path)}
        for item in await _items(server, uri)
    ]


async def undo(server: Server, id: str, uri: str = "") -> None:
    item = next((item for item in await _items(server, uri) if item.id == id), None)
    if item is None:
        raise CorlsError(message("server.not-stored").text(server.editor.language))
    await store(server, item.undo)
    tell(server, "undone", title=_title(server, item), path=str(item.path))


def _title(server: Server, item: _Item) -> str:
    value = item.value.replace("\t", ": ")
    return message(f"server.stored-{item.kind}", value=value).text(server.editor.language)


async def _items(server: Server, uri: str) -> list[_Item]:
    root = server.workspaces.root_of(path_of(uri))

    def find() -> list[_Item]:
        found = [i for i in (*_of_document(uri), *_of_workspace(root)) if not leads_outside(i.path)]
        return sorted(found, key=lambda item: os.path.getmtime(item.path))[::-1]

    return await in_thread(find)


def _of_document(uri: str) -> Iterator[_Item]:
    if os.path.exists(mark := mark_of(uri)):
        yield _Item("file", "", mark, partial(switch, uri, on=True))
    yield from _words("ignored", word_lists.ignored_list(uri))
    path = path_of(uri)
    for file in filter(os.path.exists, dismissals.files_above(path)) if path else ():
        for entry in dict.fromkeys(dismissals.read_entries(file)[0]):
            if path and entry.name == dismissals.name_in(file, path):
                restore = partial(dismissals.restore, file, entry)
                yield _Item("dismissed", f"{entry.code}\t{entry.excerpt}", file, restore)


def _of_workspace(root: Path | None) -> Iterator[_Item]:
    for path in (word_lists.user_list(), *([word_lists.workspace_list(root)] if root else ())):
        yield from _words("word", path)
    for path in own_files(root):
        switched_off, style = choices_in(path)
        for code in switched_off:
            yield _Item("check", code, path, partial(unset, path, code, "checks"))
        if style:
            yield _Item("start-comma", style, path, partial(unset, path, "start-comma"))


def _words(kind: str, path: Path) -> Iterator[_Item]:
    for entry in map(str, word_lists.read_list(path)[0]):
        yield _Item(kind, entry, path, partial(word_lists.remove_word, path, entry))

"""Finding the documents in a folder, as git sees it."""

import os
from collections.abc import Iterator
from pathlib import Path

from corls.common.errors import CorlsError
from corls.settings import Settings, load_settings
from corls.settings.ignoring import Patterns, is_ignored, is_pattern
from corls.text.decoding import read_text
from corls.text.formats import is_searched
from corls.workspace.root import workspace_root


class Selection:
    """Which files are checked though no one named them."""

    def __init__(self, settings: Settings | None = None) -> None:
        """Without `settings`, each file has those of its own workspace."""
        self._given = settings
        self._settings: dict[Path, Settings] = {}

    def takes(self, name: str) -> bool:
        return is_searched(name) or self.includes(name)

    def includes(self, name: str) -> bool:
        """Whether the setting `include` names it."""
        path = Path(os.path.abspath(name))
        if path.parent not in self._settings:
            found = self._given or load_settings(workspace_root(path.parent))[0]
            self._settings[path.parent] = found
        return self._settings[path.parent].includes(path)


def walk(folder: str, settings: Settings | None = None) -> Iterator[str | CorlsError]:
    """The selected files in order of name, and an error for each unreadable folder."""
    selection = Selection(settings)
    top = Path(os.path.abspath(folder))
    # A folder that is asked for by name is walked even if it is ignored.
    above = tuple(layer for layer in _layers_above(top) if not layer.verdict(top, is_folder=True))
    pending = [(os.path.normpath(folder), above)]
    while pending:
        name, layers = pending.pop()
        place = Path(os.path.abspath(name))
        layers += _layer(place, place / ".git/info/exclude") + _layer(place, place / ".gitignore")
        try:
            with os.scandir(name) as listing:
                entries = sorted(listing, key=lambda entry: entry.name)
        except OSError as error:
            yield CorlsError(f"cannot read {name}: {error.strerror}")
            continue
        folders = []
        for entry in entries:
            path = os.path.normpath(entry.path)
            if entry.is_dir(follow_symlinks=False):
                if not _is_machinery(entry) and not is_ignored(layers, Path(path), is_folder=True):
                    folders.append((path, layers))
            elif _is_document(entry, selection) and not is_ignored(layers, Path(path)):
                yield path
        pending += reversed(folders)


def _is_document(entry: os.DirEntry[str], selection: Selection) -> bool:
    is_hidden = entry.name.startswith((".", "~$"))  # The latter is Word's lock on an open file.
    return not is_hidden and selection.takes(entry.path) and os.path.isfile(entry)


def _is_machinery(folder: os.DirEntry[str]) -> bool:
    """Hidden folders and installed packages, which not every folder has a `.gitignore` for."""
    return (
        folder.name.startswith(".")
        or folder.name == "node_modules"
        or os.path.exists(os.path.join(folder.path, "pyvenv.cfg"))
    )


def _layers_above(folder: Path) -> tuple[Patterns, ...]:
    """The patterns of the repository that a folder lies in, from its root down."""
    if os.path.exists(folder / ".git"):
        return ()
    layers: tuple[Patterns, ...] = ()
    for place in folder.parents:
        layers = _layer(place, place / ".gitignore") + layers
        if os.path.exists(place / ".git"):
            return _layer(place, place / ".git/info/exclude") + layers
    return ()


def _layer(folder: Path, file: Path) -> tuple[Patterns, ...]:
    """Git, too, passes over a file that it cannot read and a line that it cannot parse."""
    try:
        lines = read_text(file).splitlines() if os.path.isfile(file) else []
    except CorlsError:
        return ()
    return (Patterns(folder, tuple(filter(is_pattern, lines))),) if lines else ()

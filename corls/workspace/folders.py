"""Finding the documents in a folder, as git sees it."""

import os
from collections.abc import Callable, Hashable, Iterator
from functools import cache
from pathlib import Path

from corls.common.errors import CorlsError
from corls.files.storing import leads_outside
from corls.settings import Settings, load_settings
from corls.settings.ignoring import Patterns, is_ignored, is_pattern
from corls.text.decoding import read_text
from corls.text.formats import is_searched
from corls.workspace.root import workspace_root


def walk(folder: str, root: Path | None = None) -> list[str | CorlsError]:
    """The files that are checked though no one named them, and an error for each unreadable folder.

    A link is passed over if it leads out of the workspace, or to a file that is found anyway.
    """
    top = Path(os.path.abspath(folder))
    root = root or workspace_root(top, Path.cwd() if top.is_relative_to(Path.cwd()) else top)

    @cache
    def settings_in(folder: Path) -> Settings:
        return load_settings(workspace_root(folder))[0]

    def takes(name: str) -> bool:
        path = Path(os.path.abspath(name))
        return is_searched(name) or settings_in(path.parent).includes(path)

    found = list(files_in(folder, takes, root=root))
    names = [name for name in found if isinstance(name, str)]
    # Of the names of one file, the first that is no link comes last here, and so is kept.
    kept = {identity(name): name for name in sorted(names, key=os.path.islink)[::-1]}
    wanted = set(kept.values())
    return [one for one in found if not isinstance(one, str) or one in wanted]


def identity(path: str | Path) -> Hashable:
    """What all the names of one file share."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return os.fspath(path)
    # Some file systems number no files.
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.realpath(path)


def files_in(
    folder: str, takes: Callable[[str], bool], *, root: Path | None = None, hidden: bool = False
) -> Iterator[str | CorlsError]:
    """In order of name. No link is taken that leads out of the root, by default the folder."""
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
            # The second is Word's lock on an open file.
            if entry.name.startswith(("~$",) if hidden else (".", "~$")):
                continue
            if entry.is_dir(follow_symlinks=False):
                if not _is_machinery(entry) and not is_ignored(layers, Path(path), is_folder=True):
                    folders.append((path, layers))
            elif (
                takes(path)
                and os.path.isfile(entry)
                and not is_ignored(layers, Path(path))
                and not (entry.is_symlink() and _leads_astray(path, root or top, takes))
            ):
                yield path
        pending += reversed(folders)


def _leads_astray(link: str, root: Path, takes: Callable[[str], bool]) -> bool:
    """Out of the workspace, or to a file that is no document."""
    return leads_outside(Path(link), root) or not takes(os.path.realpath(link))


def _is_machinery(folder: os.DirEntry[str]) -> bool:
    """Git's own files and installed packages, which not every folder has a `.gitignore` for."""
    is_environment = os.path.exists(os.path.join(folder.path, "pyvenv.cfg"))
    return folder.name in (".git", "node_modules") or is_environment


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

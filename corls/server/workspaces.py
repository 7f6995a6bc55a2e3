"""The settings and word lists that hold for each document, read again when they change."""

import asyncio
import os
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from lsprotocol import types

from corls.checks.rules import RULES
from corls.common.messages import Message
from corls.document.dismissals import Dismissals, Key
from corls.document.engine import Engine
from corls.files.cache import users_cache
from corls.lexicon.index import Lexicon
from corls.pipeline.sentence import Pipeline
from corls.pipeline.workspace import own_word_lists, workspace_pipeline
from corls.server.editor import Editor
from corls.server.transport import in_thread
from corls.settings import Settings, load_settings, settings_files
from corls.workspace.root import workspace_root

_SECTION = "corls"
_ANSWER_SECONDS = 2
"""If the editor's settings take longer, checking starts, and they hold once they come."""


@dataclass
class Workspace:
    """What holds in one folder. The folder None stands for documents outside every workspace."""

    root: Path | None
    settings: Settings = field(default_factory=Settings)
    engine: Engine | None = None
    problems: list[Message] = field(default_factory=list)
    answer: object = None
    """What the editor last said when it was asked for its settings."""
    question: asyncio.Task[None] | None = None
    """None while the editor has to be asked again."""
    read_from: object = None
    dismissals: Dismissals = field(default_factory=Dismissals)
    damage: dict[Path, list[Message]] = field(default_factory=dict)
    """What is wrong with the dismissals, by the document that they were read for."""

    def dismissed_in(self, path: Path | None) -> frozenset[Key]:
        if path is None:
            return frozenset()
        keys, self.damage[path] = self.dismissals.of(path)
        return keys


class Workspaces:
    def __init__(self, editor: Editor, on_answer: Callable[[], None]) -> None:
        self.folders: list[Path] = []
        self._editor = editor
        self._on_answer = on_answer
        self._pushed: object = None
        self._open: dict[Path | None, Workspace] = {}
        # Workspaces with the same word lists share a pipeline, and so its caches.
        self._pipelines: dict[Hashable, tuple[Pipeline, list[Message]]] = {}
        self._shown: set[Message] = set()

    @property
    def main_root(self) -> Path | None:
        return self.folders[0] if self.folders else None

    @property
    def main(self) -> Workspace | None:
        """For what concerns no file."""
        return self._open.get(self.main_root)

    def get(self, root: Path | None) -> Workspace | None:
        return self._open.get(root)

    def root_of(self, path: Path | None) -> Path | None:
        if path is None:
            return self.main_root
        around = [folder for folder in self.folders if path.is_relative_to(folder)]
        if around:
            return max(around, key=lambda folder: len(folder.parts))
        root = workspace_root(path)
        return None if root == path else root

    def editor_changed(self, pushed: object) -> None:
        self._pushed = pushed.get(_SECTION, pushed) if isinstance(pushed, Mapping) else pushed
        for workspace in self._open.values():
            workspace.question = None

    async def read_settings(self, roots: Collection[Path | None]) -> dict[Path | None, Workspace]:
        """Bring these workspaces up to date, and forget the others."""
        self._open = {
            root: self._open.get(root) or Workspace(root)
            for root in (self.main_root, *self.folders, *roots)
        }
        questions = []
        for workspace in self._open.values():
            if workspace.question is None and self._editor.can("workspace.configuration"):
                workspace.question = asyncio.create_task(self._ask(workspace))
                questions.append(workspace.question)
        if questions:
            await asyncio.wait(questions, timeout=_ANSWER_SECONDS)
        for root, workspace in self._open.items():
            editor = _merge(self._editor.options, self._pushed, workspace.answer)
            sources = (editor, stamps(settings_files(root)))
            if sources != workspace.read_from:
                workspace.read_from = sources
                workspace.settings, workspace.problems = load_settings(root, editor, RULES)
        first = next(iter(self._open.values()))
        self._editor.language = first.settings.message_language(self._editor.locale)
        return self._open

    async def make_engines(self, lexicon: Lexicon | None) -> bool:
        """Returns whether a pipeline went out of use."""
        before, used = self._pipelines, {}
        for workspace in self._open.values():
            if lexicon is None:
                workspace.engine = None
                continue
            settings, engine = workspace.settings, workspace.engine
            key: Hashable = (lexicon, stamps(own_word_lists(settings)))
            if key not in used:
                used[key] = before.get(key) or await _load(lexicon, settings)
            pipeline = used[key][0]
            if engine is None or engine.pipeline is not pipeline or engine.settings != settings:
                workspace.engine = Engine(pipeline, settings, users_cache())
        self._pipelines = used
        return not before.keys() <= used.keys()

    def show_new_problems(self) -> None:
        lists = [workspace.problems for workspace in self._open.values()]
        for workspace in self._open.values():
            lists += workspace.damage.values()
            workspace.damage = {}
        lists += [problems for _, problems in self._pipelines.values()]
        problems = dict.fromkeys(problem for found in lists for problem in found)
        for problem in problems:
            if problem not in self._shown:
                self._editor.show(problem)
        self._shown = set(problems)

    async def _ask(self, workspace: Workspace) -> None:
        root = workspace.root
        item = types.ConfigurationItem(root.as_uri() if root else None, _SECTION)
        params = types.ConfigurationParams([item])
        answers = await self._editor.ask(types.WORKSPACE_CONFIGURATION, params)
        if workspace.question in (asyncio.current_task(), None):  # Else it has been asked anew.
            workspace.answer = answers[0] if answers else None
            self._on_answer()


def stamps(paths: Iterable[Path]) -> Hashable:
    """A value that changes when one of the files does."""
    return tuple((path, _stamp(path)) for path in paths)


def _stamp(path: Path) -> tuple[int, ...] | None:
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino, status.st_mode


async def _load(lexicon: Lexicon, settings: Settings) -> tuple[Pipeline, list[Message]]:
    return await in_thread(lambda: workspace_pipeline(lexicon, settings))


def _merge(*tables: object) -> object:
    """The editor's three ways of giving settings as one table, key by key. Later ones win."""
    merged: dict[str, object] = {}
    for section in tables:
        if isinstance(section, Mapping):
            merged.update(section)
        elif section:
            return section  # It is no table, which `load_settings` will say.
    return merged

"""Settings: the workspace's `corls.toml`, over the editor's settings, over the user's file."""

import json
import os
import re
import tomllib
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from corls.errors import CorlsError
from corls.home import config_folder
from corls.messages import Language, Message, message
from corls.text.decoding import read_text

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

FILE_NAME = "corls.toml"

_Severity = Literal["warning", "information", "hint"]
_VERSION = 1
_CHOICES: dict[str, tuple[str | bool, ...]] = {
    "language": ("auto", "da", "en"),
    "start-comma": ("auto", "always", "never"),
    "inlay-hints": (True, False),
}
_CHECK_VALUES = (True, False, "off", "warning", "information", "hint")
_KEYS = (*_CHOICES, "ignore", "word-lists", "checks", "version")
_CAMEL_CASE = {"wordLists": "word-lists", "startComma": "start-comma", "inlayHints": "inlay-hints"}


class Patterns(NamedTuple):
    """Lines as in a `.gitignore` that stands in `folder`. Without a folder they apply anywhere."""

    folder: Path | None
    lines: tuple[str, ...]

    def verdict(self, path: Path, is_folder: bool = False) -> bool | None:
        """Whether an absolute path is ignored, or None if no line speaks of it."""
        base = self.folder or Path(path.anchor)
        if path == base or not path.is_relative_to(base):
            return None
        name = path.relative_to(base).as_posix() + "/" * is_folder
        return _compiled(self.lines).check_file(name).include


@dataclass(frozen=True, slots=True)
class Settings:
    language: Literal["auto", "da", "en"] = "auto"
    checks: tuple[tuple[str, bool | _Severity], ...] = ()
    """A code or a prefix with its override. Later ones win."""
    ignore: tuple[Patterns, ...] = ()
    word_lists: tuple[Path, ...] = ()
    start_comma: Literal["auto", "always", "never"] = "auto"
    inlay_hints: bool = False
    root: Path | None = None

    def severity(self, code: str, default: _Severity, enabled: bool = True) -> _Severity | None:
        """The severity of a check that has these defaults, or None if it is switched off."""
        for prefix, override in self.checks:
            if _covers(prefix, code):
                enabled = override is not False
                if isinstance(override, str):
                    default = override
        return default if enabled else None

    def message_language(self, locale: str | None) -> Language:
        """The language of messages, given the locale of the editor or the terminal."""
        if self.language != "auto":
            return self.language
        return "da" if (locale or "").lower().startswith("da") else "en"

    def ignores(self, path: Path, is_folder: bool = False) -> bool:
        return is_ignored(self.ignore, path, is_folder)


def is_ignored(layers: tuple[Patterns, ...], path: Path, is_folder: bool = False) -> bool:
    """The last layer that speaks of the path decides."""
    for patterns in reversed(layers):
        verdict = patterns.verdict(_absolute(path), is_folder)
        if verdict is not None:
            return verdict
    return False


def settings_files(folder: Path | None) -> list[Path]:
    """Every place where a settings file would count, nearest first and the user's own last."""
    above = [] if folder is None else [_absolute(folder), *_absolute(folder).parents]
    return [place / FILE_NAME for place in (*above, _absolute(config_folder()))]


def load_settings(
    folder: Path | None, editor: object = None, known_codes: Collection[str] | None = None
) -> tuple[Settings, list[Message]]:
    """The settings in a workspace, and a message for each value that could not be used."""
    root = None if folder is None else _absolute(folder)
    loader = _Loader(root, known_codes)
    user_file = settings_files(None)[0]
    workspace_file = _workspace_file(root)
    if user_file != workspace_file and os.path.lexists(user_file):
        loader.read_file(user_file, root)
    loader.read_editor(editor)
    if workspace_file:
        loader.read_file(workspace_file, workspace_file.parent)
    return loader.settings, loader.problems


def switch_off(code: str, folder: Path | None) -> Path:
    """Switch a check off in the workspace's file, or without a folder in the user's file."""
    import tomlkit
    from tomlkit.exceptions import TOMLKitError

    path = _workspace_file(folder) or settings_files(folder)[0]
    text = read_text(path) if path.exists() else ""
    try:
        document = tomlkit.parse(text.replace("\r\n", "\n"))
    except TOMLKitError as error:
        raise CorlsError(f"cannot change {path}, which is not valid TOML: {error}") from error
    checks = document.setdefault("checks", tomlkit.table())
    if not isinstance(checks, dict):
        raise CorlsError(f"cannot change {path}: its `checks` is not a table")
    checks[code] = False
    try:
        _replace_file(path.resolve(), tomlkit.dumps(document), "\r\n" if "\r\n" in text else "\n")
    except OSError as error:
        raise CorlsError(f"cannot write {path}: {error.strerror or error}") from error
    return path


def _replace_file(path: Path, text: str, newline: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        draft.write_text(text, encoding="utf-8", newline=newline)
        if path.exists():
            draft.chmod(path.stat().st_mode)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


class _Loader:
    """Lays one source of settings after another over the defaults."""

    def __init__(self, root: Path | None, known_codes: Collection[str] | None) -> None:
        self.settings = Settings(root=root)
        self.problems: list[Message] = []
        self._known_codes = known_codes
        self._source: str | Message = ""

    def read_file(self, path: Path, patterns_from: Path | None) -> None:
        self._source = str(path)
        try:
            table = tomllib.loads(read_text(path).replace("\r\n", "\n").replace("\r", "\n"))
        except (CorlsError, ValueError, RecursionError) as error:
            self.problems.append(self._message("unreadable", cause=str(error)))
            return
        for key, value in table.items():
            if _CAMEL_CASE.get(key, key) in _KEYS:
                self._set(key, value, path.parent, patterns_from)
            else:
                self._unknown("unknown-key", key, _nearest(key, _KEYS))

    def read_editor(self, table: object) -> None:
        self._source = message("settings.editor")
        if isinstance(table, Mapping) and "corls" in table:
            table = table["corls"]
        if not isinstance(table, Mapping):
            # Lua has one value for the empty list and the empty table.
            if table not in (None, []):
                self.problems.append(self._message("not-a-table", value=_shown(table)))
            return
        root = self.settings.root
        for key, value in table.items():
            if _CAMEL_CASE.get(key, key) in _KEYS:
                self._set(key, value, root or config_folder(), root)
            # The section also holds the client's own keys, so only a near miss is a mistake.
            elif near := _nearest(key, (*_CAMEL_CASE, "language", "ignore", "checks")):
                self._unknown("unknown-key", key, near)

    def _set(self, key: str, value: Any, paths_from: Path, patterns_from: Path | None) -> None:
        name, settings = _CAMEL_CASE.get(key, key), self.settings
        if name in _CHOICES:
            if (choice := self._choose(key, value, _CHOICES[name])) is not None:
                self.settings = replace(settings, **{name.replace("-", "_"): choice})
        elif name == "ignore":
            if lines := self._patterns(key, value):
                patterns = Patterns(patterns_from, lines)
                self.settings = replace(settings, ignore=(*settings.ignore, patterns))
        elif name == "word-lists":
            names = self._strings(key, value, message("settings.paths"))
            paths = (_absolute(paths_from / os.path.expanduser(name)) for name in names)
            word_lists = tuple(dict.fromkeys((*settings.word_lists, *paths)))
            self.settings = replace(settings, word_lists=word_lists)
        elif name == "checks":
            self.settings = replace(settings, checks=(*settings.checks, *self._checks(value)))
        elif type(value) is int and value > _VERSION:
            self.problems.append(self._message("newer-version", value=value, known=_VERSION))
        elif type(value) is not int or value != _VERSION:
            self._reject(key, value, str(_VERSION))

    def _choose(self, key: str, value: object, choices: tuple[str | bool, ...]) -> Any:
        choice = value.strip().lower() if isinstance(value, str) else value
        if isinstance(choice, str | bool) and choice in choices:
            return choice
        *others, last = map(_shown, choices)
        self._reject(key, value, message("settings.one-of", others=", ".join(others), last=last))
        return None

    def _strings(self, key: str, value: object, expected: Message) -> list[str]:
        if not isinstance(value, list):
            self._reject(key, value, expected)
            return []
        strings = []
        for item in value:
            if isinstance(item, str) and item.strip() and "\0" not in item:
                strings.append(item)
            else:
                self._reject(key, [item], expected)
        return strings

    def _patterns(self, key: str, value: object) -> tuple[str, ...]:
        expected = message("settings.patterns")
        lines = []
        for line in self._strings(key, value, expected):
            if is_pattern(line):
                lines.append(line.removeprefix(".") if line.startswith("./") else line)
            else:
                self._reject(key, [line], expected)
        return tuple(lines)

    def _checks(self, table: object) -> list[tuple[str, bool | _Severity]]:
        if not isinstance(table, Mapping):
            if table != []:
                self._reject("checks", table, message("settings.checks"))
            return []
        overrides = []
        known = self._known_codes
        # Shorter prefixes come first, so that the most exact one wins.
        for prefix in sorted(table, key=len):
            if known is not None and not any(_covers(prefix, code) for code in known):
                groups = {code.partition("-")[0] for code in known}
                self._unknown("unknown-check", prefix, _nearest(prefix, groups.union(known)))
            elif (
                value := self._choose(f"checks.{prefix}", table[prefix], _CHECK_VALUES)
            ) is not None:
                overrides.append((prefix, False if value == "off" else value))
        return overrides

    def _reject(self, key: str, value: object, expected: str | Message) -> None:
        self.problems.append(
            self._message("bad-value", key=key, expected=expected, value=_shown(value))
        )

    def _unknown(self, entry: str, key: str, near: str | None) -> None:
        problem = self._message(entry, key=key)
        self.problems.append(
            message("settings.did-you-mean", problem=problem, key=near) if near else problem
        )

    def _message(self, entry: str, **values: str | int | Message) -> Message:
        return message(f"settings.{entry}", source=self._source, **values)


def is_pattern(line: str) -> bool:
    """Whether a line is valid in a `.gitignore`."""
    try:
        _compiled((line,))
    except (ValueError, re.error):
        return False
    return True


@lru_cache(maxsize=256)
def _compiled(lines: tuple[str, ...]) -> "GitIgnoreSpec":
    from pathspec import GitIgnoreSpec

    return GitIgnoreSpec.from_lines(lines)


def _workspace_file(folder: Path | None) -> Path | None:
    return next(filter(os.path.isfile, settings_files(folder)[:-1]), None)


def _covers(prefix: str, code: str) -> bool:
    return f"{code}-".startswith(f"{prefix}-")


def _absolute(path: Path) -> Path:
    """Without `..`, but with links as the user sees them."""
    return Path(os.path.abspath(path))


def _nearest(key: str, names: Iterable[str]) -> str | None:
    from difflib import get_close_matches

    return next(iter(get_close_matches(key, sorted(names), 1, 0.7)), None)


def _shown(value: object) -> str:
    text = json.dumps(value, ensure_ascii=False, default=str)
    return text if len(text) <= 60 else f"{text[:59]}…"

"""Reading the settings from their sources, with a message for each value that is wrong."""

import json
import os
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from corls.common.errors import CorlsError
from corls.common.home import config_folder
from corls.common.messages import Message, message
from corls.files.storing import leads_outside
from corls.settings.files import absolute, read_table, settings_files, workspace_file
from corls.settings.ignoring import Patterns, is_pattern
from corls.settings.values import Settings, Severity, covers

_VERSION = 1
_CHOICES: dict[str, tuple[str | bool, ...]] = {
    "language": ("auto", "da", "en"),
    "start-comma": ("auto", "always", "never"),
    "depth": ("thorough", "quick"),
    "text-language": ("auto", "da"),
    "inlay-hints": (True, False),
    "completion": (True, False),
}
_CHECK_VALUES = (True, False, "off", "warning", "information", "hint")
_KEYS = (*_CHOICES, "ignore", "include", "word-lists", "checks", "style", "terms", "version")
_CAMEL_CASE = {
    "wordLists": "word-lists",
    "startComma": "start-comma",
    "textLanguage": "text-language",
    "inlayHints": "inlay-hints",
}


def load_settings(
    folder: Path | None, editor: object = None, known_codes: Collection[str] | None = None
) -> tuple[Settings, list[Message]]:
    """The settings in a workspace, and a message for each value that could not be used."""
    root = None if folder is None else absolute(folder)
    loader = _Loader(root, known_codes)
    user_file = settings_files(None)[0]
    nearest_file = workspace_file(root)
    if user_file != nearest_file and os.path.lexists(user_file):
        loader.read_file(user_file, root)
    loader.chosen.clear()
    loader.read_editor(editor)
    if nearest_file:
        in_the_editor, earlier = dict(loader.chosen), len(loader.problems)
        loader.read_file(nearest_file, nearest_file.parent)
        if loader.problems[earlier:] and leads_outside(nearest_file):
            loader.problems[earlier:] = [message("settings.linked", source=str(nearest_file))]
        loader.note_overridden(in_the_editor)
    return loader.settings, loader.problems


class _Loader:
    """Lays one source of settings after another over the defaults."""

    def __init__(self, root: Path | None, known_codes: Collection[str] | None) -> None:
        self.settings = Settings(root=root)
        self.problems: list[Message] = []
        self.chosen: dict[str, object] = {}
        """Each single value that has been set."""
        self._known_codes = known_codes
        self._source: str | Message = ""

    def read_file(self, path: Path, patterns_from: Path | None) -> None:
        self._source = str(path)
        try:
            table = read_table(path)
        except (CorlsError, ValueError, RecursionError) as error:
            self.problems.append(self._message("unreadable", cause=str(error)))
            return
        for key, value in table.items():
            if key in _KEYS:
                self._set(key, value, path.parent, patterns_from)
            else:
                self._unknown("unknown-key", key, _nearest(key, _KEYS))

    def read_editor(self, table: object) -> None:
        self._source = message("settings.editor")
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
            elif near := _nearest(key, (*_CAMEL_CASE, "language", "ignore", "checks", "terms")):
                self._unknown("unknown-key", key, near)

    def note_overridden(self, earlier: Mapping[str, object]) -> None:
        for key, value in earlier.items():
            # `comma = false` in the file also overrides the editor's `comma-missing`.
            later = [k for k in self.chosen if k not in earlier and covers(k, key)]
            now = self.chosen[max(later, key=len) if later and self.chosen[key] == value else key]
            if now != value:
                problem = self._message("overridden", key=key, value=_shown(now), own=_shown(value))
                self.problems.append(problem)

    def _set(self, key: str, value: Any, paths_from: Path, patterns_from: Path | None) -> None:
        name, settings = _CAMEL_CASE.get(key, key), self.settings
        if name in _CHOICES:
            if (choice := self._choose(key, value, _CHOICES[name])) is not None:
                self.settings = replace(settings, **{name.replace("-", "_"): choice})
        elif name in ("ignore", "include"):
            if lines := self._patterns(key, value):
                layers: Any = (*getattr(settings, name), Patterns(patterns_from, lines))
                self.settings = replace(settings, **{name: layers})
        elif name == "word-lists":
            names = self._strings(key, value, message("settings.paths"))
            paths = (absolute(paths_from / os.path.expanduser(name)) for name in names)
            word_lists = tuple(dict.fromkeys((*settings.word_lists, *paths)))
            self.settings = replace(settings, word_lists=word_lists)
        elif name == "checks":
            self.settings = replace(settings, checks=(*settings.checks, *self._checks(value)))
        elif name == "style":
            self._set("checks", {"style": value}, paths_from, patterns_from)
        elif name == "terms":
            self._set_terms(value)
        elif type(value) is int and value > _VERSION:
            self.problems.append(self._message("newer-version", value=value, known=_VERSION))
        elif type(value) is not int or value != _VERSION:
            self._reject(key, value, str(_VERSION))

    def _choose(self, key: str, value: object, choices: tuple[str | bool, ...]) -> Any:
        choice = value.strip().lower() if isinstance(value, str) else value
        if isinstance(choice, str | bool) and choice in choices:
            self.chosen[_CAMEL_CASE.get(key, key)] = False if choice == "off" else choice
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

    def _checks(self, table: object) -> list[tuple[str, bool | Severity]]:
        if not isinstance(table, Mapping):
            if table != []:
                self._reject("checks", table, message("settings.checks"))
            return []
        overrides = []
        known = self._known_codes
        # Shorter prefixes come first, so that the most exact one wins.
        for prefix in sorted(table, key=len):
            if known is not None and not any(covers(prefix, code) for code in known):
                groups = {code.partition("-")[0] for code in known}
                self._unknown("unknown-check", prefix, _nearest(prefix, groups.union(known)))
            elif (
                value := self._choose(f"checks.{prefix}", table[prefix], _CHECK_VALUES)
            ) is not None:
                overrides.append((prefix, False if value == "off" else value))
        return overrides

    def _set_terms(self, table: object) -> None:
        """Laid over those of the sources before."""
        terms, reasons = dict(self.settings.terms), dict(self.settings.term_reasons)
        if not isinstance(table, Mapping):
            if table != []:
                self._reject("terms", table, message("settings.terms"))
            return
        for key, value in table.items():
            given = value if isinstance(value, Mapping) else {"use": value}
            is_whole = "use" in given and given.keys() <= {"use", "reason"}
            if not (is_whole and all(map(_is_term, (key, *given.values())))):
                self.problems.append(self._message("bad-term", key=key, value=_shown(value)))
                continue
            unwanted, wanted = " ".join(key.split()), " ".join(given["use"].split())
            last = wanted
            while last != unwanted and last in terms:
                last = terms[last]
            if last == unwanted:
                self.problems.append(self._message("circular-term", key=key, value=_shown(value)))
            else:
                terms[unwanted], reasons[unwanted] = wanted, given.get("reason", "").strip()
        with_reason = tuple(pair for pair in reasons.items() if pair[1])
        self.settings = replace(self.settings, terms=tuple(terms.items()), term_reasons=with_reason)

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


def _is_term(value: object) -> bool:
    return isinstance(value, str) and value.isprintable() and any(map(str.isalnum, value))


def _nearest(key: str, names: Iterable[str]) -> str | None:
    from difflib import get_close_matches

    return next(iter(get_close_matches(key, sorted(names), 1, 0.7)), None)


def _shown(value: object) -> str:
    text = json.dumps(value, ensure_ascii=False, default=str)
    return text if len(text) <= 60 else f"{text[:59]}…"

"""Where the settings files are, and changing one."""

import os
import re
import tomllib
from pathlib import Path
from typing import Any

from corls.common.errors import CorlsError
from corls.common.home import config_folder
from corls.files.storing import change_file
from corls.text.decoding import decode, read_text

FILE_NAME = "corls.toml"

_DANISH_KEY = re.compile(r"^([ \t]*)((?=[\w-]*[^\W\0-\x7f])[\w-]+)(?=[ \t]*=)", re.MULTILINE)


def settings_files(folder: Path | None) -> list[Path]:
    """Every place where a settings file would count, nearest first and the user's own last."""
    above = [] if folder is None else [absolute(folder), *absolute(folder).parents]
    return [place / FILE_NAME for place in (*above, absolute(config_folder()))]


def workspace_file(folder: Path | None) -> Path | None:
    return next(filter(os.path.isfile, settings_files(folder)[:-1]), None)


def read_table(path: Path) -> dict[str, Any]:
    """Raises `CorlsError`, `ValueError` or `RecursionError`."""
    return tomllib.loads(_as_toml(read_text(path)))


def _as_toml(text: str) -> str:
    """TOML wants quotes around a key with æ, ø or å, which few would guess of a house term."""
    return _DANISH_KEY.sub(r'\1"\2"', text.replace("\r\n", "\n").replace("\r", "\n"))


def switch_off(code: str, folder: Path | None) -> Path:
    return _store(folder, code, False, table="checks")


def settle_start_comma(style: str, folder: Path | None) -> Path:
    return _store(folder, "start-comma", style)


def own_files(folder: Path | None) -> list[Path]:
    """The workspace's file and the user's, if they exist."""
    paths = dict.fromkeys((workspace_file(folder), settings_files(None)[0]))
    return [path for path in paths if path and os.path.isfile(path)]


def choices_in(path: Path) -> tuple[list[str], str | None]:
    """What an editor's actions store: the checks that are switched off, and the comma style."""
    try:
        table = read_table(path)
    except (CorlsError, ValueError, RecursionError):
        return [], None  # Loading the settings says what is wrong.
    checks, style = table.get("checks"), table.get("start-comma")
    pairs = checks.items() if isinstance(checks, dict) else ()
    off = [code for code, value in pairs if value is False or value == "off"]
    return off, style if style in ("always", "never") else None


def unset(path: Path, key: str, table: str = "") -> None:
    _change(path, key, None, table)


def _store(folder: Path | None, key: str, value: str | bool, table: str = "") -> Path:
    """Set a value in the workspace's file, or without a folder in the user's file."""
    path = workspace_file(folder) or settings_files(folder)[0]
    _change(path, key, value, table)
    return path


def _change(path: Path, key: str, value: str | bool | None, table: str) -> None:
    import tomlkit
    from tomlkit.exceptions import TOMLKitError

    def edit(data: bytes) -> bytes:
        text = decode(data, str(path))
        try:
            document = tomlkit.parse(_as_toml(text))
        except TOMLKitError as error:
            raise CorlsError(f"cannot change {path}, which is not valid TOML: {error}") from error
        values = document.setdefault(table, tomlkit.table()) if table else document
        if not isinstance(values, dict):
            raise CorlsError(f"cannot change {path}: its `{table}` is not a table")
        # Dotted keys make a table of several parts.
        parts = (part for name, part in document.body if name and name.key == table)
        _set(next((p for p in parts if isinstance(p, dict) and key in p), values), key, value)
        return tomlkit.dumps(document).replace("\n", "\r\n" if "\r\n" in text else "\n").encode()

    change_file(path, edit)


def _set(values: Any, key: str, value: str | bool | None) -> None:
    """A value that is replaced is noted in a comment on its line. None puts that value back."""
    import tomlkit
    from tomlkit.items import InlineTable

    if key not in values:
        if value is not None:
            values[key] = value
        return
    if values[key] == value:
        return

    def trivia() -> Any:
        return (values if isinstance(values, InlineTable) else values.item(key)).trivia

    spaces, comment = trivia().comment_ws, trivia().comment
    note = re.search(rf""" ?# {re.escape(key)} was (true|false|"[\w ]*"|'[\w ]*')""", comment)
    if value is not None:
        was = f"# {key} was {values.item(key).as_string()}"
        comment = comment if note or "\n" in was else f"{comment} {was}".lstrip(" ")
        values[key] = value
    elif note:
        comment = comment.replace(note[0], "", 1)
        values[key] = tomlkit.value(note[1])
    else:
        del values[key]
        return
    trivia().comment_ws, trivia().comment = (spaces or " ") if comment else "", comment


def absolute(path: Path) -> Path:
    """Without `..`, but with links as the user sees them."""
    return Path(os.path.abspath(path))

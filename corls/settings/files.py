"""Where the settings files are, and changing one."""

import os
from pathlib import Path

from corls.common.errors import CorlsError
from corls.common.home import config_folder
from corls.text.decoding import read_text

FILE_NAME = "corls.toml"


def settings_files(folder: Path | None) -> list[Path]:
    """Every place where a settings file would count, nearest first and the user's own last."""
    above = [] if folder is None else [absolute(folder), *absolute(folder).parents]
    return [place / FILE_NAME for place in (*above, absolute(config_folder()))]


def workspace_file(folder: Path | None) -> Path | None:
    return next(filter(os.path.isfile, settings_files(folder)[:-1]), None)


def switch_off(code: str, folder: Path | None) -> Path:
    return _store(folder, code, False, table="checks")


def settle_start_comma(style: str, folder: Path | None) -> Path:
    return _store(folder, "start-comma", style)


def _store(folder: Path | None, key: str, value: str | bool, table: str = "") -> Path:
    """Set a value in the workspace's file, or without a folder in the user's file."""
    import tomlkit
    from tomlkit.exceptions import TOMLKitError

    path = workspace_file(folder) or settings_files(folder)[0]
    text = read_text(path) if path.exists() else ""
    try:
        document = tomlkit.parse(text.replace("\r\n", "\n"))
    except TOMLKitError as error:
        raise CorlsError(f"cannot change {path}, which is not valid TOML: {error}") from error
    values = document.setdefault(table, tomlkit.table()) if table else document
    if not isinstance(values, dict):
        raise CorlsError(f"cannot change {path}: its `{table}` is not a table")
    if key == "start-comma" and "startComma" in values:
        key = "startComma"
    values[key] = value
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


def absolute(path: Path) -> Path:
    """Without `..`, but with links as the user sees them."""
    return Path(os.path.abspath(path))

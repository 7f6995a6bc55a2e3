"""The names of the small files that hold what is stored about one document."""

import hashlib
import re
import unicodedata
from ast import literal_eval
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from urllib.parse import unquote

from corls.common.cells import file_uri
from corls.common.errors import CorlsError
from corls.common.home import config_folder
from corls.files.lists import change_lines, read_lines
from corls.files.storing import remove_file

_DRIVE = re.compile(r"file:/+([A-Za-z]:/.*)", re.DOTALL)
_SHARE = re.compile(r"file:(?://|////)([^/]+/.*)", re.DOTALL)
_HEADING = re.compile(r"""#[^'"]* in ('.*'|".*")""")


def file_about(uri: str, folder: str) -> Path:
    """Its first line must be a comment that ends in `in 'URI'`."""
    _migrate(config_folder() / folder)
    return config_folder() / folder / _name(uri)


def _name(uri: str) -> str:
    """Editors differ in what they escape, and on Windows in the case of a path."""
    name = unicodedata.normalize("NFC", unquote(file_uri(uri)))
    if drive := _DRIVE.fullmatch(name):
        name = f"file:///{drive[1]}".lower()
    elif share := _SHARE.fullmatch(name):
        name = f"file://{share[1]}".lower()
    return hashlib.sha256(name.encode("utf-8", "surrogatepass")).hexdigest()[:24] + ".txt"


@cache
def _migrate(folder: Path) -> None:
    """Earlier releases named a file after the URI as the editor spelt it."""
    for path in folder.glob("*.txt"):
        with suppress(OSError, CorlsError, SyntaxError, ValueError):
            lines = read_lines(path)
            heading = _HEADING.fullmatch("".join(lines[:1]))
            if heading and (name := _name(str(literal_eval(heading[1])))) != path.name:
                change_lines(folder / name, partial(_merged, lines))
                remove_file(path)


def _merged(old: list[str], lines: list[str]) -> list[str]:
    return list(dict.fromkeys([*(lines or old[:1]), *old[1:]]))

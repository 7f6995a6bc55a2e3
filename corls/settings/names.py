"""The names of the small files that hold what is stored about one document."""

import hashlib
import re
import unicodedata
from pathlib import Path
from urllib.parse import unquote

from corls.common.cells import file_uri
from corls.common.home import config_folder

_DRIVE = re.compile(r"file:/+([A-Za-z]):(/.*)", re.DOTALL)
_SHARE = re.compile(r"file:(?://|////)([^/]+)(/.*)", re.DOTALL)


def files_about(uri: str, folder: str) -> list[Path]:
    """The first is written to. The others are read too, as earlier releases wrote them."""
    digests = (
        hashlib.sha256(name.encode("utf-8", "surrogatepass")).hexdigest()[:24]
        for name in dict.fromkeys((*_spellings(file_uri(uri)), *_spellings(uri)))
    )
    return [config_folder() / folder / f"{digest}.txt" for digest in digests]


def _spellings(uri: str) -> list[str]:
    """Editors differ in what they escape, and on Windows in the case of a drive or a server."""
    given = unicodedata.normalize("NFC", unquote(uri))
    if drive := _DRIVE.fullmatch(given):
        others = [f"file:///{letter}:{drive[2]}" for letter in (drive[1].lower(), drive[1].upper())]
    elif share := _SHARE.fullmatch(given):
        others = [f"file://{host}{share[2]}" for host in (share[1].lower(), share[1])]
    else:
        return [given]
    return [others[0].lower(), *others, given]

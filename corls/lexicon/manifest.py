"""Which of the official files the user has imported.

Copies of them are kept beside this list, so that any later release can index them again.
"""

import json
from pathlib import Path
from typing import NamedTuple

from corls.common.errors import CorlsError
from corls.common.home import data_folder

FORMAT = 1


class Imported(NamedTuple):
    name: str
    sha256: str

    @property
    def path(self) -> Path:
        return register_folder() / f"{self.sha256}.tsv"


Manifest = dict[str, Imported]
"""By kind: `COR`, `COR.EXT`, `COR.SEM` and `COR.SOEGEHJAELP`."""


def register_folder() -> Path:
    return data_folder() / "register"


def manifest_path() -> Path:
    return register_folder() / "register.json"


def read_manifest() -> Manifest:
    path = manifest_path()
    try:
        stored = json.loads(path.read_bytes())
        if stored["format"] != FORMAT:
            raise CorlsError(f"{path} was written by a newer corls; upgrade corls to use it")
        return {kind: Imported(**file) for kind, file in stored["files"].items()}
    except (FileNotFoundError, NotADirectoryError):
        return {}
    except (OSError, ValueError, LookupError, TypeError, AttributeError) as error:
        raise CorlsError(
            f"cannot read {path} ({error}); `corls lexicon reset` goes back to the embedded lexicon"
        ) from error


def manifest_bytes(manifest: Manifest) -> bytes:
    files = {kind: file._asdict() for kind, file in sorted(manifest.items())}
    return json.dumps({"format": FORMAT, "files": files}, indent=2).encode()

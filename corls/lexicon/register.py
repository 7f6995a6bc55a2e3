"""Installing, importing and removing the official register. A failure leaves the old one in use."""

import hashlib
import http.client
import os
import shutil
import tempfile
import urllib.request
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from corls.common.errors import CorlsError
from corls.files.storing import change_file, remove_file
from corls.lexicon.manifest import (
    Imported,
    Manifest,
    manifest_bytes,
    manifest_path,
    read_manifest,
    register_folder,
)
from corls.lexicon.register_files import SIZE_LIMIT, Register, kind_of
from corls.lexicon.store import Progress, build_index, writing

ADDRESS = "https://ordregister.dk/files/"
_TIMEOUT = 30


class Download(NamedTuple):
    name: str
    sha256: str
    required: bool = True


# The other files only add to the first, so it does not wait for them.
RELEASE = (
    Download("cor1.5.1.0.tsv", "1c4d1c06bd676e66be8e8c0af68615c8a892472a05af3b261ba8a9d1f2d2b82b"),
    Download(
        "corext1.0.tsv",
        "b4caa89974664feb037a87e00e16ebdd6240c901e108ba03cd7fbd45f460564f",
        required=False,
    ),
    Download(
        "cor.sem.1.0.tsv",
        "864a6d5704aa49914eb4ce634799678a20d843d11e8cce8310b4736bf5908724",
        required=False,
    ),
    Download(
        "corsoegehjaelp1.0.tsv",
        "793118c19b985f019cc7fbd9794ddba115dff366b294f2e6d56afe095774c839",
        required=False,
    ),
)


def install(
    progress: Progress, address: str = ADDRESS, release: Sequence[Download] = RELEASE
) -> list[str]:
    """Download and import a release. Returns why an optional file was left out, if one was."""
    if not address.startswith(("https://", "http://")):
        raise CorlsError(f"{address} is not an http or https address")
    paths, notes = [], []
    with tempfile.TemporaryDirectory(prefix="corls-") as folder:
        for done, file in enumerate(release):

            def fetched(share: float, done: int = done) -> None:
                progress(0.5 * (done + share) / len(release))

            path = Path(folder, file.name)
            try:
                _download(f"{address.rstrip('/')}/{file.name}", file.sha256, path, fetched)
                kind_of(path)
                paths.append(path)
            except CorlsError as error:
                if file.required:
                    raise
                notes.append(f"{file.name} was left out: {error}")
        notes += import_files(paths, lambda share: progress(0.5 + 0.5 * share))
    return notes


def import_files(paths: Sequence[Path], progress: Progress) -> list[str]:
    """Each file replaces the one of its kind; the other kinds stay as they were.

    Returns why an optional file was left out, if one was while others could be imported.
    """
    given: dict[str, Path] = {}
    for path in paths:
        if path.exists() and not path.is_file():
            raise CorlsError(f"{path} is not a regular file")
        kind = kind_of(path)
        if given.setdefault(kind, path) != path:
            raise CorlsError(f"{given[kind]} and {path} are both {kind}; give one of them")
    progress(0.0)
    refused = _refused_optional_files(given) if len(given) > 1 else {}
    if given and len(refused) == len(given):
        raise next(iter(refused.values()))
    notes = [f"{given.pop(kind).name} was left out: {error}" for kind, error in refused.items()]
    with writing():
        old = read_manifest()
        kept = {
            kind: file for kind, file in old.items() if kind not in given and file.path.exists()
        }
        new = {kind: Imported(path.name, _sha256(path)) for kind, path in given.items()}
        build_index(kept | new, progress, given)
        register_folder().mkdir(parents=True, exist_ok=True)
        try:
            for kind, path in given.items():
                _copy(path, new[kind].path)
            # The one step that switches to another register.
            change_file(manifest_path(), lambda _: manifest_bytes(kept | new))
        finally:
            _remove_copies_outside(read_manifest())
    progress(1.0)
    return notes


def _refused_optional_files(given: dict[str, Path]) -> dict[str, CorlsError]:
    refused = {}
    for kind in sorted(given.keys() - {"COR"}):
        try:
            Register().read(given[kind])
        except CorlsError as error:
            refused[kind] = error
    return refused


def reset() -> None:
    """Go back to the embedded lexicon. The writer's own words and settings stay."""
    with writing():
        remove_file(manifest_path())
        _remove_copies_outside({})


def _download(url: str, sha256: str, path: Path, progress: Progress) -> None:
    size = 0
    try:
        with urllib.request.urlopen(url, timeout=_TIMEOUT) as response, path.open("wb") as file:
            expected = int(response.headers.get("Content-Length") or 0)
            while size <= SIZE_LIMIT and (chunk := response.read(1 << 16)):
                size += file.write(chunk)
                progress(min(size / expected, 1) if expected else 0)
    except (OSError, ValueError, http.client.HTTPException) as error:
        raise CorlsError(f"cannot download {url}: {error}") from error
    if size < expected:
        raise CorlsError(f"the download of {url} was cut off after {size} of {expected} bytes")
    if _sha256(path) != sha256:
        raise CorlsError(
            f"{url} does not have the expected SHA-256 sum; "
            "if it is a newer release that you trust, download it and use `corls lexicon import`"
        )


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _copy(source: Path, target: Path) -> None:
    temporary = target.with_suffix(".tmp")
    with source.open("rb") as original, temporary.open("wb") as copy:
        shutil.copyfileobj(original, copy)
        copy.flush()
        os.fsync(copy.fileno())
    temporary.replace(target)


def _remove_copies_outside(manifest: Manifest) -> None:
    """Only files named as we name them go: the user may keep others in the folder."""
    used = {file.path for file in manifest.values()}
    for path in register_folder().glob("[0-9a-f]" * 64 + ".t[sm][vp]"):
        if path not in used:
            with suppress(OSError):
                path.unlink()

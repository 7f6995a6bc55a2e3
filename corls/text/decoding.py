"""Bytes to text, in the encodings that Danish is saved in. Line ends are kept."""

import codecs
import os
import re
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import BinaryIO, NamedTuple

from corls.common.errors import CorlsError

MEGABYTE = 1_000_000
SIZE_LIMIT = 20 * MEGABYTE
"""Several times a long novel."""
HEAD = 1 << 16
"""So many bytes tell a file's encoding."""

_CODECS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
_OLDER_CODECS = ("cp1252", "mac-roman", "cp850")
# Python's codecs of these names would write the machine's byte order, and not the file's.
_ORDERS = {
    "utf-8-sig": ("utf-8",),
    "utf-16": ("utf-16-le", "utf-16-be"),
    "utf-32": ("utf-32-le", "utf-32-be"),
}
_NOT_PLAIN = re.compile("\\A(?:\ufeff|%PDF-)|\0")
_STRAYS = "corls.strays"
_DANISH = "æøåÆØÅé"
# Danish letters as they look after one wrong reading: UTF-8 as Windows-1252 or as Mac Roman, Mac
# Roman as Windows-1252, and either of those as UTF-8.
_GARBLED = re.compile("Ã[¦¸¥†˜…©\x85\x86\x98ƒ]|√[¶∏•ÜòÖ©]|[¾¿Œ\ufffd](?<=[a-z].)")


class NotTextError(CorlsError):
    def __init__(self, name: str) -> None:
        super().__init__(f"{name} is a binary file, not text")


class TooLargeError(CorlsError):
    def __init__(self, name: str, limit: int) -> None:
        super().__init__(f"{name} is larger than the limit of {limit / MEGABYTE:g} MB")


class Encoding(NamedTuple):
    """How some bytes were saved. Decoding and encoding with `codec` and `errors` loses none."""

    codec: str = "utf-8"
    mark: bytes = b""
    """The byte order mark that they begin with, if any."""

    @property
    def is_wide(self) -> bool:
        """Whether it is UTF-16 or UTF-32. The others agree on ASCII, so a file can mix them."""
        return self.codec not in ("utf-8", *_OLDER_CODECS)

    @property
    def errors(self) -> str:
        return "surrogatepass" if self.is_wide else "surrogateescape"

    def decode(self, chunks: Iterable[bytes]) -> Iterator[str]:
        """The text of the bytes after the mark. Damaged ones do not stop it."""
        return codecs.iterdecode(chunks, self.codec, "replace" if self.is_wide else _STRAYS)

    def encode(self, text: str) -> bytes:
        return self.mark + text.encode(self.codec, self.errors)


def _read_strays(error: UnicodeError) -> tuple[str, int]:
    """Bytes that are pasted or joined into UTF-8 come from Windows."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_STRAYS, _read_strays)


def detect_encoding(data: bytes, name: str = "the input") -> Encoding:
    """The encoding of a file that begins with these bytes. Raises `NotTextError`."""
    head = data[:HEAD]
    # Nearly every file is UTF-8. chardet takes 0.15 s to load, and one pasted byte misleads it.
    text = head.decode("utf-8", "replace")
    strays, beyond_ascii = text.count("\ufffd"), len(text) - len(text.encode("ascii", "ignore"))
    if not _NOT_PLAIN.search(text) and (not strays or 2 * strays < beyond_ascii):
        return Encoding()
    import chardet

    found = chardet.detect(head, include_encodings=_CODECS + _OLDER_CODECS, compat_names=False)
    if (codec := found["encoding"]) is None:
        raise NotTextError(name)
    marked = (Encoding(order, "\ufeff".encode(order)) for order in _ORDERS.get(codec, ()))
    return next((one for one in marked if head.startswith(one.mark)), Encoding(codec))


def is_garbled(text: str) -> bool:
    """Whether more of its Danish letters are garbled than not, by a wrong encoding."""
    sample = text[:HEAD]
    return len(_GARBLED.findall(sample)) > sum(map(sample.count, _DANISH))


def read_text(path: Path, limit: int | None = SIZE_LIMIT) -> str:
    """The text of a file. Raises `CorlsError` if it is unreadable, binary or too large."""
    return "".join(stream_text(path, limit))


def stream_text(path: Path, limit: int | None = SIZE_LIMIT) -> Iterator[str]:
    """The text of a file in pieces, which may end anywhere."""
    with _opened(path, limit) as file:
        yield from decode_stream(file, str(path), limit)


def read_bytes(path: Path, limit: int | None = SIZE_LIMIT) -> bytes:
    with _opened(path, limit) as file:
        return b"".join(chunks_of(file, str(path), limit))


def decode(data: bytes, name: str = "the input") -> str:
    return "".join(_decode_chunks([data], name))


def decode_stream(file: BinaryIO, name: str, limit: int | None = None) -> Iterator[str]:
    return _decode_chunks(chunks_of(file, name, limit), name)


def chunks_of(file: BinaryIO, name: str, limit: int | None = None) -> Iterator[bytes]:
    size = 0
    while chunk := file.read(HEAD):
        size += len(chunk)
        if limit is not None and size > limit:
            raise TooLargeError(name, limit)
        yield chunk


@contextmanager
def _opened(path: Path, limit: int | None) -> Iterator[BinaryIO]:
    try:
        with path.open("rb") as file:
            status = os.fstat(file.fileno())
            if limit is not None and stat.S_ISREG(status.st_mode) and status.st_size > limit:
                raise TooLargeError(str(path), limit)
            yield file
    except OSError as error:
        raise CorlsError(f"cannot read {path}: {error.strerror or error}") from error


def _decode_chunks(chunks: Iterable[bytes], name: str) -> Iterator[str]:
    rest = iter(chunks)
    head = next(rest, b"")
    encoding = detect_encoding(head, name)
    for piece in encoding.decode(chain([head.removeprefix(encoding.mark)], rest)):
        if "\0" in piece:
            raise NotTextError(name)
        yield piece

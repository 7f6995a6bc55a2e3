"""Reading text in UTF-8, UTF-16, UTF-32, Windows-1252 or Mac Roman. Line ends are kept."""

import codecs
import os
import re
import stat
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import BinaryIO, NamedTuple

from corls.common.errors import CorlsError

MEGABYTE = 1_000_000
SIZE_LIMIT = 20 * MEGABYTE
"""Several times a long novel."""

_CHUNK = 1 << 16
_SAMPLE = 4096
# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CONTROL = re.compile("[\x01-\x08\x0e-\x19\x1c-\x1f]")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_NOT_ASCII = re.compile("[^\x00-\x7f]")
_DANISH = "æøåÆØÅé"
# Danish letters as they look after one wrong reading: UTF-8 as Windows-1252 or as Mac Roman, Mac
# Roman as Windows-1252, and either of those as UTF-8.
_GARBLED = re.compile("Ã[¦¸¥†˜…©\x85\x86\x98ƒ]|√[¶∏•ÜòÖ©]|[¾¿Œ\ufffd](?<=[a-z].)")


class Encoding(NamedTuple):
    """How some bytes were saved. Decoding and encoding with `codec` and `errors` loses none."""

    codec: str
    mark: bytes
    """The byte order mark that they begin with, if any."""

    @property
    def is_wide(self) -> bool:
        """Whether it is UTF-16 or UTF-32. The others agree on ASCII, so a file can mix them."""
        return self.codec not in ("utf-8", "cp1252", "mac-roman")

    @property
    def errors(self) -> str:
        return "surrogatepass" if self.is_wide else "surrogateescape"


def detect_encoding(head: bytes) -> Encoding:
    """The encoding of a file that begins with these bytes."""
    for mark, codec in _MARKS:
        if head.startswith(mark):
            return Encoding(codec, mark)
    # In UTF-16, every other byte of Latin text is zero.
    sample = head[:_SAMPLE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) // 3 and min(even, odd) <= len(sample) // 20:
        return Encoding("utf-16-le" if odd > even else "utf-16-be", b"")
    as_utf8, _ = codecs.utf_8_decode(head, "surrogateescape", False)
    return Encoding(_older_codec(head) if _is_older(as_utf8) else "utf-8", b"")


def is_garbled(text: str) -> bool:
    """Whether more of its Danish letters are garbled than not, by a wrong encoding."""
    sample = text[:_CHUNK]
    return len(_GARBLED.findall(sample)) > sum(map(sample.count, _DANISH))


def read_text(path: Path, limit: int | None = SIZE_LIMIT) -> str:
    """The text of a file. Raises `CorlsError` if it is unreadable, binary or too large."""
    return "".join(stream_text(path, limit))


def stream_text(path: Path, limit: int | None = SIZE_LIMIT) -> Iterator[str]:
    """The text of a file in pieces, which may end anywhere."""
    try:
        with path.open("rb") as file:
            status = os.fstat(file.fileno())
            if limit is not None and stat.S_ISREG(status.st_mode) and status.st_size > limit:
                raise TooLargeError(str(path), limit)
            yield from decode_stream(file, str(path), limit)
    except OSError as error:
        raise CorlsError(f"cannot read {path}: {error.strerror or error}") from error


def decode(data: bytes, name: str = "the input") -> str:
    return "".join(_decode_chunks([data], name))


def decode_stream(file: BinaryIO, name: str, limit: int | None = None) -> Iterator[str]:
    def chunks() -> Iterator[bytes]:
        size = 0
        while chunk := file.read(_CHUNK):
            size += len(chunk)
            if limit is not None and size > limit:
                raise TooLargeError(name, limit)
            yield chunk

    return _decode_chunks(chunks(), name)


class NotTextError(CorlsError):
    """The input is binary."""


class TooLargeError(CorlsError):
    def __init__(self, name: str, limit: int) -> None:
        super().__init__(f"{name} is larger than the limit of {limit / MEGABYTE:g} MB")


def _decode_chunks(chunks: Iterable[bytes], name: str) -> Iterator[str]:
    rest = iter(chunks)
    head = next(rest, b"")
    encoding = detect_encoding(head)
    body = chain([head.removeprefix(encoding.mark)], rest)
    if encoding.is_wide:
        pieces: Iterator[str] = codecs.iterdecode(body, encoding.codec, "replace")
    else:
        pieces = _narrow(body)
    first = next(pieces, "")
    sample = first[:_SAMPLE]
    if sample.startswith("%PDF-") or len(_CONTROL.findall(sample)) > 4 + len(sample) // 50:
        raise NotTextError(f"{name} is a binary file, not text")
    for piece in chain([first], pieces):
        if "\0" in piece:
            raise NotTextError(f"{name} is a binary file, not text")
        yield piece


def _is_older(as_utf8: str) -> bool:
    """Whether half or more of what is outside ASCII failed to decode as UTF-8."""
    strays = len(_STRAY_BYTE.findall(as_utf8))
    return strays > 0 and 2 * strays >= len(_NOT_ASCII.findall(as_utf8))


def _older_codec(data: bytes) -> str:
    """The one in which the most bytes are Danish letters."""
    return max("cp1252", "mac-roman", key=lambda codec: sum(map(data.count, _DANISH.encode(codec))))


def _narrow(chunks: Iterable[bytes]) -> Iterator[str]:
    """UTF-8 or an older encoding, chunk by chunk, since a corpus may be joined from both."""
    pending = b""
    for chunk in chunks:
        data = pending + chunk
        text, used = codecs.utf_8_decode(data, "surrogateescape", False)
        if _is_older(text):
            text, used = data.decode(_older_codec(data), "replace"), len(data)
        else:
            # A few pasted bytes must not turn all the æ, ø and å around them into mojibake.
            text = _STRAY_BYTE.sub(lambda byte: _windows(bytes([ord(byte[0]) & 0xFF])), text)
        pending = data[used:]
        yield text
    yield _windows(pending)


def _windows(data: bytes) -> str:
    return data.decode("cp1252", "replace")

"""The text of a Word or OpenDocument file, a paragraph to a line, with the notes last."""

import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

from lxml import etree

from corls.common.errors import CorlsError
from corls.text.decoding import MEGABYTE, TooLargeError
from corls.text.office import open_document, word
from corls.text.office.elements import Element
from corls.text.office.paragraphs import text_of

# An encrypted Word file is in the container of the old `.doc`, and not an archive.
_OLD_CONTAINER = b"\xd0\xcf\x11\xe0"
_DAMAGE = (
    zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, ValueError, RuntimeError, OSError
)  # fmt: skip


def read_office(file: BinaryIO, name: str, limit: int | None) -> str:
    """Raises `CorlsError` if it is encrypted or broken, or its text unpacks past `limit` bytes."""
    with opened(file, name, limit) as (archive, wanted):
        parts = {part: _parsed(archive.read(part), name) for part in wanted}
    reader = open_document if open_document.BODY in parts else word
    return text_of(reader.paragraphs_of(parts))


@contextmanager
def opened(
    file: BinaryIO, name: str, limit: int | None
) -> Iterator[tuple[zipfile.ZipFile, list[str]]]:
    """The archive, and the parts that its text is read from. Any damage becomes a `CorlsError`."""
    if file.read(len(_OLD_CONTAINER)) == _OLD_CONTAINER:
        raise CorlsError(
            f"{name} is encrypted or in Word's old format; save it as .docx without a password"
        )
    try:
        with zipfile.ZipFile(file) as archive:
            wanted = _wanted_parts(archive, name)
            # An archive gives no more of a part than the size that it states.
            if limit is not None and sum(archive.getinfo(p).file_size for p in wanted) > limit:
                raise TooLargeError(f"{name}, unpacked,", limit)
            yield archive, wanted
    except etree.XMLSyntaxError as error:
        raise CorlsError(f"{name} is broken: its XML cannot be read: {error}") from error
    except _DAMAGE as error:
        raise CorlsError(
            f"{name} is broken, or not a Word or OpenDocument file: {error}"
        ) from error


def _wanted_parts(archive: zipfile.ZipFile, name: str) -> list[str]:
    names = archive.namelist()
    if any(part.flag_bits & 1 for part in archive.infolist()) or _has_secrets(archive, names):
        raise CorlsError(f"{name} is encrypted; save it without a password")
    if open_document.BODY in names:
        return [part for part in (open_document.BODY, open_document.STYLES) if part in names]
    if stories := word.stories_among(names):
        return [*stories, *filter(word.STYLES.fullmatch, names)]
    raise CorlsError(f"{name} is an archive, but has no Word or OpenDocument text in it")


def _has_secrets(archive: zipfile.ZipFile, names: list[str]) -> bool:
    if "META-INF/manifest.xml" not in names:
        return False
    with archive.open("META-INF/manifest.xml") as manifest:
        return b"encryption-data" in manifest.read(MEGABYTE)


def _parsed(xml: bytes, name: str) -> Element:
    parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
    root = etree.fromstring(xml, parser)
    declarations = root.getroottree().docinfo.internalDTD
    if declarations is not None and declarations.entities():
        raise CorlsError(f"{name} is broken: it defines entities, which no word processor does")
    return root

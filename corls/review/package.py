"""Opening a Word file so that it can be changed and saved whole."""

import io
import os
from typing import cast

from docx.opc.constants import CONTENT_TYPE
from docx.opc.part import PartFactory, XmlPart
from docx.package import Package
from docx.parts.document import DocumentPart

from corls.common.errors import CorlsError
from corls.text.decoding import SIZE_LIMIT, TooLargeError
from corls.text.office import open_document, opened, read_office
from corls.text.office.elements import Element, attribute

# Pictures are held in memory, but not read.
MOST_UNPACKED = 25 * SIZE_LIMIT

# The library leaves these parts as bytes unless it is told what they are.
PartFactory.part_type_for |= {
    CONTENT_TYPE.WML_FOOTNOTES: XmlPart,
    CONTENT_TYPE.WML_ENDNOTES: XmlPart,
    "application/vnd.ms-word.document.macroEnabled.main+xml": DocumentPart,
    "application/vnd.openxmlformats-officedocument.wordprocessingml.template.main+xml": (
        DocumentPart
    ),
}


def open_word_file(data: bytes, name: str) -> DocumentPart:
    """Raises `CorlsError` for anything else, and for a file that is broken or too large."""
    with opened(io.BytesIO(data), name, SIZE_LIMIT) as (archive, wanted):
        if open_document.BODY in wanted:
            raise CorlsError(f"{name} is an OpenDocument file; save it as .docx to review it")
        if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED:
            raise TooLargeError(f"{name}, unpacked,", MOST_UNPACKED)
        # The library is not to meet XML that the reader would refuse.
        read_office(io.BytesIO(data), name, SIZE_LIMIT)
        try:
            main = Package.open(io.BytesIO(data)).main_document_part
            if isinstance(main, DocumentPart) and main.element.body is not None:
                _refuse_odd_comments(main)
                return main
        except (KeyError, AttributeError, TypeError):
            pass
    raise CorlsError(
        f"{name} lacks a part, or is in the Strict format; save it again as an ordinary .docx"
    )


def _refuse_odd_comments(main: DocumentPart) -> None:
    """Raises `ValueError` now, since new comments are numbered after those that are there."""
    for root in xml_parts(main).values():
        for comment in root.iterchildren("{*}comment"):
            int(attribute(comment, "id") or 0)


def xml_parts(main: DocumentPart) -> dict[str, Element]:
    """By their names in the archive."""
    parts = cast(Package, main.package).iter_parts()
    return {part.partname.membername: part.element for part in parts if isinstance(part, XmlPart)}


def saved(main: DocumentPart) -> bytes:
    file = io.BytesIO()
    main.save(file)
    return file.getvalue()


def name_of_copy(name: str) -> str:
    """Word refuses a template, or a file with macros, under any other extension than its own."""
    stem, extension = os.path.splitext(name)
    return f"{stem}.korrektur{extension or '.docx'}"

"""The text of a Word or OpenDocument file, a paragraph to a line, with the notes last."""

import re
import zipfile
import zlib
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import BinaryIO
from xml.parsers import expat

from corls.common.errors import CorlsError
from corls.text.decoding import MEGABYTE, TooLargeError
from corls.text.markup.word import FRAGMENT
from corls.text.tokens import OPAQUE

_CHUNK = 1 << 16
_MOST_SPACES = _MOST_FIELDS = 20
_LINE_BREAK = "\v"
# An encrypted Word file is in the container of the old `.doc`, and not an archive.
_OLD_CONTAINER = b"\xd0\xcf\x11\xe0"

_WORD_BODY = re.compile(r"word/document\d*\.xml")
_WORD_REST = [
    re.compile(rf"word/{kind}\d*\.xml") for kind in ("footnotes", "endnotes", "header", "footer")
]
_FRAGMENT_STYLE = re.compile(r"(?i)heading|overskrift|tit(?:le|el)|list|opstil|caption|billedtekst")
_CODE_STYLE = re.compile(
    r"(?i)(?<![a-z])(?:code|kode)|source.*(?:code|text)|verbatim|preformat|HTML"
)
_CITATION = re.compile(r"CITATION|BIBLIOGRAPHY|ADDIN|\bTOC\b|MERGEFIELD")
_WHITE_SPACE = re.compile(r"[ \t\r\n]+")


def read_office(file: BinaryIO, name: str, limit: int | None) -> str:
    """Raises `CorlsError` if it is encrypted or broken, or its text unpacks past `limit` bytes."""
    if file.read(len(_OLD_CONTAINER)) == _OLD_CONTAINER:
        raise CorlsError(
            f"{name} is encrypted or in Word's old format; save it as .docx without a password"
        )
    try:
        with zipfile.ZipFile(file) as archive:
            reader, parts = _parts(archive, name)
            if limit is not None and sum(part.file_size for part in parts) > limit:
                raise TooLargeError(f"{name}, unpacked,", limit)
            for part in parts:
                reader.read(archive, part)
    except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, RuntimeError, OSError) as error:
        raise CorlsError(
            f"{name} is broken, or not a Word or OpenDocument file: {error}"
        ) from error
    except (expat.ExpatError, LookupError) as error:
        raise CorlsError(f"{name} is broken: its XML cannot be read: {error}") from error
    return "".join(reader.lines)


def _parts(archive: zipfile.ZipFile, name: str) -> tuple["_Reader", list[zipfile.ZipInfo]]:
    """An archive gives no more of a part than the size that it states."""
    names = archive.namelist()
    if any(part.flag_bits & 1 for part in archive.infolist()) or _has_secrets(archive, names):
        raise CorlsError(f"{name} is encrypted; save it without a password")
    if "content.xml" in names:
        return _OpenDocument(), [archive.getinfo("content.xml")]
    body = next(filter(_WORD_BODY.fullmatch, names), None)
    if body is None:
        raise CorlsError(f"{name} is an archive, but has no Word or OpenDocument text in it")
    rest = [part for kind in _WORD_REST for part in sorted(set(names)) if kind.fullmatch(part)]
    return _Word(), [archive.getinfo(part) for part in (body, *rest)]


def _has_secrets(archive: zipfile.ZipFile, names: list[str]) -> bool:
    if "META-INF/manifest.xml" not in names:
        return False
    with archive.open("META-INF/manifest.xml") as manifest:
        return b"encryption-data" in manifest.read(MEGABYTE)


@dataclass
class _Paragraph:
    is_fragment: bool = False
    is_code: bool = False
    runs_on: bool = False
    """Its end is a tracked deletion."""
    parts: list[str] = field(default_factory=list)


class _Reader(ABC):
    """Follows the elements by their local names, since prefixes and namespaces vary."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self._asides: list[str] = []
        self._open: list[_Paragraph] = []
        self._path: list[str] = []
        self._skipped = 0
        self._containers = 0
        """How many lists and cells are open."""

    def read(self, archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> None:
        parser = expat.ParserCreate(namespace_separator=" ")
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters
        parser.EntityDeclHandler = _refuse_entity
        with archive.open(part) as stream:
            while chunk := stream.read(_CHUNK):
                parser.Parse(chunk)
        parser.Parse(b"", True)
        self.lines += self._asides
        self._asides = []

    @abstractmethod
    def begin(self, name: str, attributes: dict[str, str]) -> bool:
        """Returns whether the element's content is to be read."""

    @abstractmethod
    def end(self, name: str) -> None: ...

    @abstractmethod
    def text(self, text: str) -> None: ...

    def add(self, text: str) -> None:
        if self._open:
            parts = self._open[-1].parts
            if text != OPAQUE or parts[-1:] != [OPAQUE]:
                parts.append(text)

    def end_paragraph(self) -> None:
        paragraph = self._open.pop()
        text = "" if paragraph.is_code else "".join(paragraph.parts)
        # A text box or a note lies inside a paragraph, whose number it must not take.
        lines = self._asides if self._open else self.lines
        lines.append(f"{text}{FRAGMENT * paragraph.is_fragment}\n")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        name = name.rpartition(" ")[2]
        local = {key.rpartition(" ")[2]: value for key, value in attributes.items()}
        if self._skipped or not self.begin(name, local):
            self._skipped += 1
        else:
            self._path.append(name)

    def _end(self, name: str) -> None:
        if self._skipped:
            self._skipped -= 1
        else:
            self.end(self._path.pop())

    def _characters(self, text: str) -> None:
        if not self._skipped:
            self.text(text)


def _refuse_entity(*_: object) -> None:
    raise expat.ExpatError("it defines entities, which no word processor does")


class _Word(_Reader):
    _LEFT_OUT = frozenset(("del", "moveFrom", "Fallback", "pPrChange", "rPrChange", "tabs", "rt"))
    _OPAQUE = frozenset(("oMath", "oMathPara", "object", "sym"))
    _SIGNS = (
        {"tab": "\t", "ptab": "\t", "br": _LINE_BREAK, "cr": _LINE_BREAK}
        | {"noBreakHyphen": "-", "softHyphen": "\u00ad"}
    )  # fmt: skip

    def __init__(self) -> None:
        super().__init__()
        self._run: str | None = None
        """What the present run reads as, if not as its text."""
        self._fields: list[bool] = []
        """For each open field, whether a program wrote its text."""
        self._carried: list[str] = []

    def begin(self, name: str, attributes: dict[str, str]) -> bool:
        value = attributes.get("val", "")
        if name == "p":
            self._open.append(_Paragraph(self._containers > 0, parts=self._carried))
            self._carried = []
        elif name == "tc":
            self._containers += 1
        elif name in ("footnote", "endnote"):
            return attributes.get("type", "normal") == "normal"
        elif name == "fldChar":
            self._field(attributes.get("fldCharType", ""))
        elif name in self._OPAQUE or (
            name == "fldSimple" and _CITATION.search(attributes.get("instr", ""))
        ):
            self.add(OPAQUE)
            return False
        elif name in self._SIGNS and self._path[-1:] == ["r"]:
            self.add(self._SIGNS[name] if self._run is None else self._run)
        elif name == "r":
            self._run = None
        elif self._path[-2:] == ["r", "rPr"]:
            self._style_run(name, value)
        elif self._open and "pPr" in self._path[-2:]:
            self._style_paragraph(self._open[-1], name, value)
        return name not in self._LEFT_OUT

    def end(self, name: str) -> None:
        if name == "p" and self._open[-1].runs_on:
            self._carried = self._open.pop().parts
        elif name == "p":
            self.end_paragraph()
        elif name == "tc":
            self._containers -= 1

    def text(self, text: str) -> None:
        if self._path[-1:] == ["t"]:
            if any(self._fields):
                self.add(OPAQUE)
            else:
                self.add(re.sub("[\r\n]", " ", text) if self._run is None else self._run)
        elif self._path[-1:] == ["instrText"] and self._fields and _CITATION.search(text):
            self._fields[-1] = True

    def _field(self, edge: str) -> None:
        if edge == "begin" and len(self._fields) < _MOST_FIELDS:
            self._fields.append(False)
        elif edge == "end":
            del self._fields[-1:]

    def _style_run(self, name: str, value: str) -> None:
        is_hidden = name == "vanish" and value not in ("0", "false", "off")
        if is_hidden or (name == "vertAlign" and value == "superscript"):
            self._run = ""
        elif (name, value) == ("vertAlign", "subscript") or (
            name == "rStyle" and _CODE_STYLE.search(value)
        ):
            self._run = OPAQUE

    def _style_paragraph(self, paragraph: _Paragraph, name: str, value: str) -> None:
        is_style = name == "pStyle"
        paragraph.is_fragment |= name == "numPr" or bool(is_style and _FRAGMENT_STYLE.search(value))
        paragraph.is_code |= bool(is_style and _CODE_STYLE.search(value))
        paragraph.runs_on |= name in ("del", "moveFrom")


class _OpenDocument(_Reader):
    _LEFT_OUT = frozenset((
        "tracked-changes", "annotation", "note-citation", "ruby-text", "table-of-content",
        "bibliography", "binary-data", "title", "desc", "number",
    ))  # fmt: skip
    _OPAQUE = frozenset(("object", "bibliography-mark"))
    _CONTAINERS = frozenset(("list-item", "table-cell"))

    def __init__(self) -> None:
        super().__init__()
        self._parents: dict[str, str] = {}
        """The named style that each of the file's own styles builds on."""

    def begin(self, name: str, attributes: dict[str, str]) -> bool:
        style = attributes.get("style-name", "")
        style = self._parents.get(style, style)
        if name in ("p", "h"):
            is_fragment = name == "h" or self._containers or _FRAGMENT_STYLE.search(style)
            self._open.append(_Paragraph(bool(is_fragment), bool(_CODE_STYLE.search(style))))
        elif name == "style":
            self._parents[attributes.get("name", "")] = attributes.get("parent-style-name", "")
        elif name in self._OPAQUE or (name == "span" and _CODE_STYLE.search(style)):
            self.add(OPAQUE)
            return False
        elif name == "s":
            count = attributes.get("c", "1")
            self.add(" " * min(int(count[:9]) if count.isdecimal() else 1, _MOST_SPACES))
        elif name in ("tab", "line-break"):
            self.add("\t" if name == "tab" else _LINE_BREAK)
        self._containers += name in self._CONTAINERS
        return name not in self._LEFT_OUT

    def end(self, name: str) -> None:
        self._containers -= name in self._CONTAINERS
        if name in ("p", "h"):
            self.end_paragraph()

    def text(self, text: str) -> None:
        if not self._open or self._path[-1] in ("note", "note-body", "frame", "text-box"):
            return
        parts = self._open[-1].parts
        text = _WHITE_SPACE.sub(" ", text)
        # Only the element `s` gives a space at the start or after another.
        if text := text.lstrip(" ") if not parts or parts[-1].endswith(" ") else text:
            self.add(text)

"""The paragraphs of a Word file, as they read with every tracked change accepted."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from corls.text.office.elements import Element, attribute, child, name_of
from corls.text.office.paragraphs import LINE_BREAK, Paragraph, settled
from corls.text.office.styles import Look, Style, Styles, look_of_name
from corls.text.tokens import OPAQUE

STYLES = re.compile(r"word/styles\d*\.xml")
_BODY, *_OTHER_STORIES = (
    re.compile(rf"word/{kind}\d*\.xml")
    for kind in ("document", "footnotes", "endnotes", "header", "footer")
)
_MARGINS = ("hdr", "ftr")
_LEFT_OUT = frozenset(("del", "moveFrom", "Fallback", "pPr", "rPr", "sdtPr", "rt"))
_OPAQUE = frozenset(("oMath", "oMathPara", "object", "sym", "symEx", "pgNum", "contentPart"))
_NOTE_MARKS = frozenset(("footnoteReference", "endnoteReference"))
_SIGNS = (
    {"tab": "\t", "ptab": "\t", "br": LINE_BREAK, "cr": LINE_BREAK}
    | {"noBreakHyphen": "-", "softHyphen": "\u00ad"}
)  # fmt: skip
_LINE_ENDS = str.maketrans("\r\n", "  ")

# A program writes the text of every other field.
_TYPED_FIELDS = ("HYPERLINK", "FORMTEXT")
_UNSEEN_FIELDS = ("XE", "TC", "TA", "RD", "SET", "ASK", "PRIVATE", "ADVANCE")
_FIELD_NAME = re.compile(r"\s*([A-Za-z]*)")
_MOST_FIELDS = 20


def stories_among(names: Collection[str]) -> list[str]:
    """The parts that hold text, in the order in which they are read. None if there is no body."""
    body = next(filter(_BODY.fullmatch, names), None)
    rest = [name for kind in _OTHER_STORIES for name in sorted(set(names)) if kind.fullmatch(name)]
    return [body, *rest] if body else []


def paragraphs_of(parts: Mapping[str, Element]) -> list[Paragraph]:
    """`parts` are named as in the archive."""
    styles = _styles_of(next((parts[name] for name in parts if STYLES.fullmatch(name)), None))
    stories = (_Story(parts[name], *styles) for name in stories_among(parts))
    return settled([one for story in stories for one in (*story.paragraphs, *story.asides)])


def _styles_of(root: Element | None) -> tuple[Styles, Look, str]:
    """Also the look that all text starts from, and the style of a paragraph that names none."""
    styles, usual = {}, ""
    for style in () if root is None else root.iterchildren("{*}style"):
        id = attribute(style, "styleId")
        look = look_of_name(id) | look_of_name(_value(style, "name"))
        look = look | _look_of_run(style) | _look_of_paragraph(style)
        styles[id] = Style(_value(style, "basedOn"), look)
        if attribute(style, "type") == "paragraph" and attribute(style, "default") in ("1", "true"):
            usual = id
    return Styles(styles), _look_of_run(child(child(root, "docDefaults"), "rPrDefault")), usual


def _value(properties: Element | None, name: str) -> str:
    return attribute(child(properties, name), "val")


def _look_of_run(run: Element | None) -> Look:
    look = Look()
    properties = child(run, "rPr")
    for setting in () if properties is None else properties:
        match name_of(setting), attribute(setting, "val"):
            case "lang", language if language:
                look["language"] = language
            case "noProof", value:
                look["is_unproofed"] = _is_on(value)
            case "vanish", value:
                look["is_hidden"] = _is_on(value)
            case "vertAlign", "superscript":
                look["position"] = "raised"
            case "vertAlign", value:
                look["position"] = "lowered" if value == "subscript" else "level"
    return look


def _look_of_paragraph(paragraph: Element) -> Look:
    return Look() if child(child(paragraph, "pPr"), "numPr") is None else Look(is_fragment=True)


def _is_on(value: str) -> bool:
    return value not in ("0", "false", "off")


def _floats(picture: Element) -> bool:
    """Whether it is placed on the page, and so takes no room in its line."""
    return any(
        name_of(shape) == "anchor" or "position:absolute" in attribute(shape, "style")
        for shape in picture
    )


@dataclass
class _Field:
    instruction: str = ""

    @property
    def name(self) -> str:
        found = _FIELD_NAME.match(self.instruction)
        return found[1].upper() if found else ""


class _Story:
    """The body, the notes, a header or a footer."""

    def __init__(self, root: Element, styles: Styles, default: Look, usual_style: str) -> None:
        self.paragraphs: list[Paragraph] = []
        self.asides: list[Paragraph] = []
        """A text box lies inside a paragraph, whose number it must not take."""
        self._styles, self._default, self._usual_style = styles, default, usual_style
        self._fields: list[_Field] = []
        self._blocks(root, self.paragraphs, name_of(root) in _MARGINS)

    def _blocks(self, parent: Element, into: list[Paragraph], is_fragment: bool) -> None:
        carried = None
        for element in parent:
            name = name_of(element)
            if name == "p":
                paragraph = carried or Paragraph()
                self._paragraph(element, paragraph, is_fragment)
                carried = paragraph if _runs_on(element) else None
                if not carried:
                    into.append(paragraph)
            elif name not in _LEFT_OUT and not _is_separator(element):
                if carried and len(element):
                    into.append(carried)
                    carried = None
                self._blocks(element, into, is_fragment or name == "tc")
        if carried:
            into.append(carried)

    def _paragraph(self, element: Element, paragraph: Paragraph, is_fragment: bool) -> None:
        style = _value(child(element, "pPr"), "pStyle") or self._usual_style
        look = self._default | self._styles.look(style) | _look_of_paragraph(element)
        paragraph.is_fragment = is_fragment or look.get("is_fragment", False)
        if any(map(_is_placeholder, element.iterancestors("{*}sdt"))):
            look["is_unproofed"] = True
        self._inline(element, paragraph, look)

    def _inline(self, parent: Element, paragraph: Paragraph, look: Look) -> None:
        for element in parent:
            name = name_of(element)
            if name == "r":
                style = self._styles.look(_value(child(element, "rPr"), "rStyle"))
                self._inline(element, paragraph, look | style | _look_of_run(element))
            elif name == "t" or name in _SIGNS:
                self._text(element, paragraph, look)
            elif name in ("fldChar", "fldSimple", "instrText"):
                self._field(element, paragraph, look)
            elif name in _OPAQUE or (name == "sdt" and _is_placeholder(element)):
                paragraph.add(OPAQUE, element, look)
            elif name in _NOTE_MARKS:
                paragraph.add("", element, look)
            elif name in ("drawing", "pict"):
                paragraph.add("" if _floats(element) else OPAQUE, element, look)
                self._text_boxes(element)
            elif name == "p":
                self._paragraph(element, aside := Paragraph(), False)
                self.asides.append(aside)
            elif name not in _LEFT_OUT:
                self._inline(element, paragraph, look)

    def _text(self, element: Element, paragraph: Paragraph, look: Look) -> None:
        fields = [field.name for field in self._fields]
        if not all(name in _TYPED_FIELDS for name in fields):
            paragraph.add(OPAQUE, element, look)
        elif sign := _SIGNS.get(name_of(element)):
            paragraph.add(sign, element, look)
        elif element.text:
            text = element.text.translate(_LINE_ENDS)
            paragraph.add(text, element, look, is_literal="FORMTEXT" not in fields)

    def _field(self, element: Element, paragraph: Paragraph, look: Look) -> None:
        edge = attribute(element, "fldCharType")
        if name_of(element) == "fldSimple":
            self._fields.append(_Field(attribute(element, "instr")))
            self._inline(element, paragraph, look)
            edge = "end"
        if edge == "begin" and len(self._fields) < _MOST_FIELDS:
            self._fields.append(_Field())
        elif edge == "end" and self._fields:
            name = self._fields.pop().name
            # It may have no text until Word lays the page out.
            if name not in _TYPED_FIELDS:
                paragraph.add("" if name in _UNSEEN_FIELDS else OPAQUE, element, look)
        elif not edge and self._fields:
            self._fields[-1].instruction += element.text or ""

    def _text_boxes(self, parent: Element) -> None:
        for element in parent:
            if name_of(element) == "txbxContent":
                around, self._fields = self._fields, []
                self._blocks(element, self.asides, False)
                self._fields = around
            elif name_of(element) != "Fallback":
                self._text_boxes(element)


def _runs_on(paragraph: Element) -> bool:
    """Whether its end is a tracked deletion."""
    mark = child(child(paragraph, "pPr"), "rPr")
    return child(mark, "del") is not None or child(mark, "moveFrom") is not None


def _is_separator(element: Element) -> bool:
    is_note = name_of(element) in ("footnote", "endnote")
    return is_note and attribute(element, "type") not in ("", "normal")


def _is_placeholder(control: Element) -> bool:
    """Whether a content control still shows its template's prompt."""
    return child(child(control, "sdtPr"), "showingPlcHdr") is not None

"""Where in a Word file a change may be tracked, and where a comment may stand."""

from itertools import chain, takewhile

from corls.text.office.elements import Element, attribute, child, name_of
from corls.text.office.paragraphs import Piece

_WRAPPERS = frozenset(("r", "hyperlink", "ins", "smartTag", "sdt", "sdtContent"))
# A content control with one of these is filled in by a program, or takes only certain values.
_RESTRICTIONS = ("dataBinding", "text", "comboBox", "dropDownList", "date", "checkbox")
# Word allows no comment in the first three, and LibreOffice 7.4 opens no file with one in a note.
_PLACES = (
    {"hdr": "header", "ftr": "footer", "txbxContent": "text-box"}
    | {"footnote": "note", "endnote": "note"}
)  # fmt: skip


def is_prose(piece: Piece) -> bool:
    """Whether it is known to be text that a writer typed, and may change."""
    ancestors = list(piece.element.iterancestors())
    in_line = takewhile(lambda element: name_of(element) != "p", ancestors)
    return (
        piece.is_literal
        and all(name_of(element) in _WRAPPERS for element in in_line)
        and not any(map(_is_restricted, ancestors))
    )


def closed_place(element: Element) -> tuple[str, Element] | None:
    """The outermost thing around an element that can hold no comment, and what it is."""
    for around in reversed(list(element.iterancestors())):
        if place := "control" if _is_restricted(around) else _PLACES.get(name_of(around)):
            return place, around
    return None


def holder_of(place: Element, body: Element) -> Element | None:
    """What stands for a closed place in a line of the body: its shape, or a note's mark."""
    if name_of(place) in ("footnote", "endnote"):
        marks = body.iter(f"{{*}}{name_of(place)}Reference")
        place = next((m for m in marks if attribute(m, "id") == attribute(place, "id")), place)
    for outer in (place, *place.iterancestors()):
        parent = outer.getparent()
        if parent is not None and name_of(parent) == "p" and not closed_place(outer):
            return outer
    return None


def open_paragraph_near(place: Element, body: Element) -> Element | None:
    """The next paragraph that can hold a comment, or else the body's first."""
    after = (paragraph for later in place.itersiblings() for paragraph in later.iter("{*}p"))
    return next((one for one in chain(after, body.iter("{*}p")) if not closed_place(one)), None)


def _is_restricted(element: Element) -> bool:
    if name_of(element) != "sdt":
        return False
    properties = child(element, "sdtPr")
    lock = child(properties, "lock")
    is_locked = lock is not None and "contentlocked" in "".join(lock.values()).lower()
    return is_locked or any(child(properties, name) is not None for name in _RESTRICTIONS)

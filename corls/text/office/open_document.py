"""The paragraphs of an OpenDocument file."""

import re
from collections.abc import Iterator, Mapping

from corls.text.office.elements import Element, attribute, child, name_of
from corls.text.office.paragraphs import LINE_BREAK, Paragraph, settled
from corls.text.office.styles import Look, Style, Styles, look_of_name
from corls.text.tokens import OPAQUE

BODY, STYLES = "content.xml", "styles.xml"

_LEFT_OUT = re.compile(
    r"tracked-changes|annotation|note-citation|ruby-text|number|binary-data|bibliography"
    r"|table-of-content|.*-index|(?:bookmark|reference-mark|change|annotation)(?:-start|-end)?"
    r"|.*(?:index|toc)-mark(?:-start|-end)?|soft-page-break"
)
# Anything else in a line is a field, a formula or a shape.
_SPANS = frozenset(("span", "a", "ruby", "ruby-base", "meta", "text-input"))
_UNSEEN = frozenset(("note", "hidden-text", "hidden-paragraph"))
_CONTAINERS = frozenset(("list-item", "table-cell"))
_SIGNS = {"tab": "\t", "line-break": LINE_BREAK}
_WHITE_SPACE = re.compile(r"[ \t\r\n]+")
_MOST_SPACES = 20


def paragraphs_of(parts: Mapping[str, Element]) -> list[Paragraph]:
    """`parts` are named as in the archive."""
    body, shared = parts[BODY], parts.get(STYLES)
    stories = [_Story(body, [child(shared, "styles"), body], is_margin=False)]
    # The headers and footers have automatic styles of their own, under the same names.
    if (margins := child(shared, "master-styles")) is not None:
        stories.append(_Story(margins, [shared], is_margin=True))
    return settled([one for story in stories for one in (*story.paragraphs, *story.asides)])


def _styles_in(roots: list[Element | None]) -> Iterator[tuple[str, Style]]:
    """Each under its family and name. The family's default has no name."""
    for root in roots:
        for style in () if root is None else root.iter("{*}style", "{*}default-style"):
            family, name = attribute(style, "family") or "paragraph", attribute(style, "name")
            parent = f"{family}:{attribute(style, 'parent-style-name')}" if name else ""
            yield f"{family}:{name}", Style(parent, look_of_name(name) | _look_of(style))


def _look_of(style: Element) -> Look:
    look, properties = Look(), child(style, "text-properties")
    if language := attribute(properties, "language"):
        look |= Look(language=language, is_unproofed=language in ("zxx", "none"))
    if display := attribute(properties, "display"):
        look["is_hidden"] = display == "none"
    if height := attribute(properties, "text-position").partition(" ")[0]:
        is_level, is_lowered = not height.strip("-0.%"), height.startswith(("sub", "-"))
        look["position"] = "level" if is_level else "lowered" if is_lowered else "raised"
    return look


class _Story:
    """The body, or the headers and footers."""

    def __init__(self, root: Element, styles: list[Element | None], *, is_margin: bool) -> None:
        self.paragraphs: list[Paragraph] = []
        self.asides: list[Paragraph] = []
        """A text box or a note lies inside a paragraph, whose number it must not take."""
        self._styles = Styles(dict(_styles_in(styles)))
        self._blocks(root, self.paragraphs, Look(is_fragment=True) if is_margin else Look())

    def _blocks(self, parent: Element, into: list[Paragraph], around: Look) -> None:
        for element in parent:
            name = name_of(element)
            if name in ("p", "h"):
                style = self._styles.look(f"paragraph:{attribute(element, 'style-name')}")
                look = self._styles.look("paragraph:") | style | around
                paragraph = Paragraph(name == "h" or look.get("is_fragment", False))
                self._inline(element, paragraph, look)
                into.append(paragraph)
            elif attribute(element, "display") in ("none", "false"):
                self._blocks(element, into, around | Look(is_hidden=True))
            elif name in _CONTAINERS:
                self._blocks(element, into, around | Look(is_fragment=True))
            elif not _LEFT_OUT.fullmatch(name):
                self._blocks(element, into, around)

    def _inline(self, parent: Element, paragraph: Paragraph, look: Look) -> None:
        _add_text(parent.text, parent, paragraph, look)
        for element in parent:
            name = name_of(element)
            if name in _SPANS:
                style = self._styles.look(f"text:{attribute(element, 'style-name')}")
                self._inline(element, paragraph, look | style)
            elif name == "s":
                count = attribute(element, "c")
                spaces = min(int(count[:9]) if count.isdecimal() else 1, _MOST_SPACES)
                paragraph.add(" " * spaces, element, look)
            elif name in _SIGNS:
                paragraph.add(_SIGNS[name], element, look)
            elif not _LEFT_OUT.fullmatch(name):
                paragraph.add(OPAQUE if _takes_room(element) else "", element, look)
                self._blocks(element, self.asides, Look())
            _add_text(element.tail, parent, paragraph, look)


def _takes_room(element: Element) -> bool:
    floats = attribute(element, "anchor-type") not in ("", "as-char")
    return not (floats or name_of(element) in _UNSEEN or attribute(element, "display") == "none")


def _add_text(text: str | None, element: Element, paragraph: Paragraph, look: Look) -> None:
    text = _WHITE_SPACE.sub(" ", text or "")
    # Only the element `s` gives a space at the start or after another.
    if not paragraph.pieces or paragraph.pieces[-1].text.endswith(" "):
        text = text.lstrip(" ")
    if text:
        paragraph.add(text, element, look)

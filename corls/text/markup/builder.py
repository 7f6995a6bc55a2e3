"""Collects the units of one block as a format's reader walks through it."""

import re
from dataclasses import dataclass, field

from corls.text.markup.citations import CitationKind, without_citations
from corls.text.markup.guards import Guard
from corls.text.markup.pieces import Piece
from corls.text.prose import DIVISION, Directive, Escape, Extract, Unit, UnitKind
from corls.text.tokens import OPAQUE

MASK_OPAQUE = "\0"
MASK_HIDDEN = "\ufeff"
"""A reader may overwrite source with these; a run of them reads as one OPAQUE, or as nothing."""
MASK_CUT = "\u2029"
"""The same for what ends a unit, where `labels` reads the text."""

_UNREADABLE = "\0-\x08\x0e-\x1f\x7f\ud800-\udfff"
_BREAKS = "\v\f\x85\u2028\u2029"
COLOUR = r"\x1b\[[\d;]{0,20}m"
"""A code that steers a terminal."""
_SPECIAL = re.compile(
    rf"[\t\n\r{_BREAKS}][ \t\n\r{_BREAKS}]*|(\ufeff+|{COLOUR})|([{_UNREADABLE}]+)"
)
_BREAK = re.compile(f"[{_BREAKS}]")
_SPACES = re.compile("  +")
# Not as in `børne- og unge`, `ind- såvel som` and `sund- heds- og`, where the hyphen is meant.
_REST_OF_WORD = re.compile(
    r"(?!(?:og|eller|samt|til|som|end|men|såvel|hhv|henholdsvis|resp|respektive|contra|kontra"
    r"|versus|vs|el|frem)\b)[a-zæøå]++(?!-[,\s])"
)
_WORDLIKE = re.compile(r"[^\W_]")
_DIRECTIVE = re.compile(
    r"\W*corls:\s*(off|on|ignore-next-line)(?!\w|-\w)((?:[ \t,]+[a-z]+(?:-[a-z]+)*)*)"
)


@dataclass(slots=True)
class _Draft:
    kind: UnitKind
    escape: Escape | None = None
    may_be_data: bool = False
    parts: list[str] = field(default_factory=list)
    pieces: list[Piece] = field(default_factory=list)
    length: int = 0
    space: tuple[int, int] | None = None
    broken: bool = False
    after_note: bool = False
    citations: dict[int, CitationKind] = field(default_factory=dict)
    """By the offset of their opaque token."""


class Builder:
    """Ranges are given in the order of the source. White space at a unit's ends is dropped."""

    def __init__(self, source: str, kind: UnitKind = "paragraph", *, squeeze: bool = True) -> None:
        """`squeeze` reads a run of spaces as one, as a renderer does."""
        self.source = source
        self.strays = 0
        self.guards: list[Guard] = []
        self._squeeze = squeeze
        self._draft = _Draft(kind)
        self._suspended: list[_Draft] = []
        self._units: list[Unit] = []
        self._directives: list[Directive] = []

    @property
    def kind(self) -> UnitKind:
        return self._draft.kind

    @kind.setter
    def kind(self, kind: UnitKind) -> None:
        self._draft.kind = kind

    @property
    def is_empty(self) -> bool:
        return not self._draft.parts

    def text(self, start: int, end: int) -> None:
        """Source that reads as it is written."""
        for found in _SPECIAL.finditer(self.source, start, end):
            self._words(start, found.start())
            if found[2]:
                self.opaque(*found.span())
            elif _BREAK.search(found[0]):
                self.line_break(*found.span())
            elif not found[1]:
                self.space(*found.span())
            start = found.end()
        self._words(start, end)

    def letters(self, letters: str, start: int, end: int) -> None:
        """An entity, escape or macro that reads as `letters`."""
        if not letters.strip(" \t\r\n"):
            if letters:
                self.space(start, end)
        else:
            self._add(OPAQUE if _SPECIAL.search(letters) else letters, start, end, False)

    def opaque(self, start: int, end: int) -> None:
        draft = self._draft
        if draft.parts and draft.parts[-1] == OPAQUE and not draft.space:
            at, first, _, _ = draft.pieces[-1]
            draft.pieces[-1] = (at, first, end, False)
            draft.citations.pop(at, None)
        else:
            self._add(OPAQUE, start, end, False)

    def citation(self, start: int, end: int, kind: CitationKind) -> None:
        """Opaque where the sentence may need it as a noun phrase, and else left out."""
        self._add(OPAQUE, start, end, False)
        self._draft.citations[self._draft.length - 1] = kind

    def note_mark(self) -> None:
        """A footnote's mark reads as nothing, and leaves no space before punctuation."""
        self._draft.after_note = True

    def space(self, start: int, end: int) -> None:
        draft = self._draft
        draft.after_note = False
        if draft.space is None:
            draft.space = start, end
        elif draft.space[1] == start:
            draft.space = draft.space[0], end

    def line_break(self, start: int, end: int) -> None:
        """A forced break. The unit ends here, unless the text goes on in lower case."""
        self.space(start, end)
        self._draft.broken = True

    def cut(self, kind: UnitKind | None = None) -> None:
        """End the unit and begin another, by default of the same kind."""
        draft = self._draft
        text, pieces = "".join(draft.parts), draft.pieces
        if draft.citations:
            text, pieces = without_citations(text, pieces, draft.citations)
        if _WORDLIKE.search(text):
            unit = Unit(
                text, draft.kind, tuple(pieces), escape=draft.escape, may_be_data=draft.may_be_data
            )
            self._units.append(unit)
        self._draft = _Draft(kind or draft.kind, draft.escape, draft.may_be_data)

    def begin_aside(self, kind: UnitKind, escape: Escape | None = None) -> None:
        """Begin a unit, such as a footnote, that the present sentence goes on after."""
        self._suspended.append(self._draft)
        self._draft = _Draft(kind, escape)

    def doubt(self) -> None:
        """The units from here, to the end of the aside if there is one, may be data."""
        self._draft.may_be_data = True

    def end_aside(self) -> None:
        self.cut("paragraph")
        if self._suspended:
            self._draft = self._suspended.pop()

    def comment(self, start: int, end: int) -> None:
        if found := _DIRECTIVE.match(self.source, start, end):
            words = tuple(found[2].replace(",", " ").split())
            self._directives.append(Directive(found[1], start, end, words))

    def finish(self) -> Extract:
        while self._suspended:
            self.end_aside()
        self.cut()
        self._units.sort(key=lambda unit: unit.pieces[0][1])
        return Extract(tuple(self._units), tuple(self._directives), self.strays, tuple(self.guards))

    def _words(self, start: int, end: int) -> None:
        if start >= end:
            return
        if self._squeeze and self.source.find("  ", start, end) >= 0:
            for found in _SPACES.finditer(self.source, start, end):
                self._words(start, found.start())
                self.space(*found.span())
                start = found.end()
        text = self.source[start:end]
        words = text.strip(" ")
        first = end - len(text.lstrip(" "))
        if first > start:
            self.space(start, first)
        if words:
            self._add(words, first, first + len(words), True)
            if first + len(words) < end:
                self.space(first + len(words), end)

    def _add(self, text: str, start: int, end: int, literal: bool) -> None:
        if self._draft.broken and not text[0].islower():
            self.cut()
        draft = self._draft
        if draft.space and draft.parts and draft.parts[-1][-1] == "-" and literal:
            self._join_divided(draft.space, start)
        if draft.space and draft.parts and (text[0].isalnum() or not draft.after_note):
            draft.parts.append(" ")
            draft.pieces.append((draft.length, *draft.space, False))
            draft.length += 1
        draft.space, draft.broken, draft.after_note = None, False, False
        draft.parts.append(text)
        draft.pieces.append((draft.length, start, end, literal))
        draft.length += len(text)

    def _join_divided(self, space: tuple[int, int], following: int) -> None:
        """A hyphen at the end of a line becomes `DIVISION`, if the word goes on below."""
        draft, source = self._draft, self.source
        at, start, end, literal = draft.pieces[-1]
        if (
            literal
            and end - start > 1
            and source[end - 2].isalnum()
            and source.find("\n", *space) >= 0
            and _REST_OF_WORD.match(source, following)
        ):
            draft.parts[-1:] = draft.parts[-1][:-1], DIVISION
            draft.pieces[-1:] = (
                (at, start, end - 1, True),
                (draft.length - 1, end - 1, space[1], False),
            )
            draft.space = None


def masked(source: str, masks: list[tuple[int, int, str]]) -> str:
    """The source with each of some sorted ranges overwritten by a character."""
    parts: list[str] = []
    position = 0
    for start, end, character in masks:
        parts += source[position:start], character * (end - start)
        position = end
    return "".join(parts) + source[position:]

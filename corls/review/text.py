"""A Word file's text, with the way from each offset back to a run."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence

from corls.review.runs import Pen, parent_of
from corls.text.office.elements import Element, name_of
from corls.text.office.paragraphs import Paragraph, Piece, ending_of


class PlacedText:
    def __init__(self, paragraphs: Iterable[Paragraph]) -> None:
        self._pieces: list[Piece] = []
        self._starts: list[int] = []
        offset = 0
        for paragraph in paragraphs:
            for piece in paragraph.pieces:
                self._pieces.append(piece)
                self._starts.append(offset)
                offset += len(piece.text)
            offset += len(ending_of(paragraph))

    def pieces(self, start: int, end: int) -> Sequence[Piece]:
        """Those that share a character with a range."""
        first = max(bisect_right(self._starts, start) - 1, 0)
        if self._pieces and self._starts[first] + len(self._pieces[first].text) <= start:
            first += 1
        return self._pieces[first : bisect_left(self._starts, end)] if start < end else []

    def cut_at(self, offsets: Iterable[int], pen: Pen) -> None:
        """Have a new run begin at each offset that lies in typed text."""
        for offset in sorted(set(offsets), reverse=True):
            index = bisect_left(self._starts, offset) - 1
            piece, within = self._pieces[index], offset - self._starts[index]
            # A piece lacks the last space of its element where that would be a stray one.
            last = min(len(piece.text), len(piece.element.text or "") - 1)
            if piece.is_literal and 0 < within <= last:
                rest = pen.cut(piece.element, within)
                halves = [piece._replace(text=piece.text[:within])]
                if within < len(piece.text):
                    halves.append(piece._replace(text=piece.text[within:], element=rest))
                    self._starts.insert(index + 1, offset)
                self._pieces[index : index + 1] = halves


def run_of(piece: Piece, pen: Pen) -> Element:
    """A run that holds only this piece; or what stands among the runs, such as a formula."""
    content = piece.element
    for inner in (content, *content.iterancestors()):
        match name_of(parent_of(inner)):
            case "r":
                return pen.isolate(inner)
            case "p":
                return inner
    return content

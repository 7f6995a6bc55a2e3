"""Findings written into a Word file. Rejecting every change gives the text as it was."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from corls.api.results import Finding
from corls.common.messages import Language, message
from corls.review.changes import changes_of
from corls.review.package import open_word_file, saved, xml_parts
from corls.review.places import closed_place, holder_of, is_prose, open_paragraph_near
from corls.review.runs import AUTHOR, Pen, comment_marks, parent_of
from corls.review.text import PlacedText, run_of
from corls.text.difference import Change
from corls.text.office import word
from corls.text.office.elements import Element, name_of
from corls.text.office.paragraphs import text_of
from corls.text.tokens import OPAQUE

_MOST_SUGGESTIONS = 3
_NOT_TEXT = re.compile(f"[\0-\x1f{OPAQUE}]")


class Reviewed(NamedTuple):
    data: bytes
    comments: int
    changes: int
    """How many of the findings are also tracked changes."""


class Manuscript:
    """A Word file in memory. Its `text` is to be checked, in the format `word`."""

    def __init__(self, data: bytes, name: str) -> None:
        """Raises `CorlsError` if it cannot be reviewed."""
        self._main = open_word_file(data, name)
        self._parts = xml_parts(self._main)
        paragraphs = word.paragraphs_of(self._parts)
        self.text = text_of(paragraphs)
        self._placed = PlacedText(paragraphs)

    def reviewed(self, findings: Sequence[Finding], language: Language) -> Reviewed:
        """Call it once, with the findings in order."""
        fixes = self._fixes(findings)
        comments = [
            self._main.comments.add_comment(self._wording(finding, fix, language), AUTHOR, AUTHOR)
            for finding, fix in zip(findings, fixes, strict=True)
        ]
        pen = Pen(xml_parts(self._main).values())
        edges = [at for finding in findings for at in (finding.start, finding.end)]
        self._placed.cut_at(edges + [at for fix in fixes for one in fix for at in one[:2]], pen)
        # The comments go first, since a deletion takes its runs out of the line.
        for finding, comment in zip(findings, comments, strict=True):
            self._anchor(finding, comment.comment_id, pen)
        for finding, fix in zip(findings, fixes, strict=True):
            for change in fix:
                self._track(change, finding, pen)
        return Reviewed(saved(self._main), len(comments), sum(map(bool, fixes)))

    def _fixes(self, findings: Sequence[Finding]) -> list[list[Change]]:
        """For each finding what is to be tracked: all of its fix, or none of it."""
        fixes, reached = [], 0
        for finding in findings:
            is_due = finding.severity == "warning" and finding.start >= reached
            fix = changes_of(finding) if is_due and finding.suggestions else []
            if fix and all(self._may_track(change, finding) for change in fix):
                reached = finding.end
            else:
                fix = []
            fixes.append(fix)
        return fixes

    def _may_track(self, change: Change, finding: Finding) -> bool:
        start, end = _touched(change, finding)
        pieces = self._placed.pieces(start, end)
        is_text = not _NOT_TEXT.search(self.text[start:end] + change[2])
        return is_text and bool(pieces) and all(map(is_prose, pieces))

    def _track(self, change: Change, finding: Finding, pen: Pen) -> None:
        start, end, new = change
        runs = [run_of(piece, pen) for piece in self._placed.pieces(*_touched(change, finding))]
        insertion = pen.insertion(new, runs[0])
        if start < end:
            deletion = pen.delete(runs)
            if new:
                pen.put_after(deletion, insertion)
        elif start > finding.start:
            pen.put_after(runs[0] if new[0].isalnum() else _out_of_link(runs[0]), insertion)
        else:
            pen.put_before(runs[0], insertion)

    def _anchor(self, finding: Finding, id: int, pen: Pen) -> None:
        start, end, reference = comment_marks(id)
        pieces = self._placed.pieces(*_marked(finding))
        body = self._main.element.body
        if not (closed := closed_place(pieces[0].element) or closed_place(pieces[-1].element)):
            first, last = run_of(pieces[0], pen), run_of(pieces[-1], pen)
        elif (holder := holder_of(closed[1], body)) is not None:
            first = last = holder
        else:
            paragraph = open_paragraph_near(closed[1], body)
            (body.add_p() if paragraph is None else paragraph).extend((start, end, reference))
            return
        pen.put_before(first, start)
        pen.put_after(last, end)
        _out_of_link(end).addnext(reference)

    def _wording(self, finding: Finding, fix: Sequence[Change], language: Language) -> str:
        lines = [finding.message]
        offered = [one for one in finding.suggestions[bool(fix) : _MOST_SUGGESTIONS] if one.strip()]
        if offered:
            quoted = (message("review.quoted", text=one).text(language) for one in offered)
            entry = "review.others" if fix else "review.suggestions"
            lines.append(message(entry, suggestions=", ".join(quoted)).text(language))
        pieces = self._placed.pieces(*_marked(finding))
        if closed := closed_place(pieces[0].element):
            lines.insert(0, message(f"review.{closed[0]}", text=finding.text).text(language))
        return "\n".join(_NOT_TEXT.sub(" ", line.replace(OPAQUE, "□")) for line in lines)


def _marked(finding: Finding) -> tuple[int, int]:
    """A comment needs a character to stand at."""
    if finding.start < finding.end:
        return finding.start, finding.end
    return (
        (finding.start - 1, finding.end) if finding.column > 1 else (finding.start, finding.end + 1)
    )


def _touched(change: Change, finding: Finding) -> tuple[int, int]:
    """What a change deletes, or else the character of the finding that it is put beside."""
    start, end, _ = change
    if start < end:
        return start, end
    return (start - 1, start) if start > finding.start else (start, start + 1)


def _out_of_link(element: Element) -> Element:
    """The link that an element ends, so that what is put after it is no part of the link."""
    parent = parent_of(element)
    is_last = not any(name_of(later) in ("r", "ins") for later in element.itersiblings())
    return parent if is_last and name_of(parent) == "hyperlink" else element

"""Word's runs of text: splitting them, and marking them as changed or commented on."""

import copy
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from itertools import count

from docx.oxml.ns import qn
from docx.oxml.parser import OxmlElement

from corls.text.office.elements import Element, name_of

AUTHOR = "corls"

_ID = qn("w:id")


def parent_of(element: Element) -> Element:
    parent = element.getparent()
    assert parent is not None
    return parent


class Pen:
    """Makes the marks of one review, each with an id that nothing else in the file has."""

    def __init__(self, roots: Iterable[Element]) -> None:
        used = {element.get(_ID) for root in roots for element in root.iter()}
        self._ids = (id for id in map(str, count(1)) if id not in used)
        self._date = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")

    def isolate(self, content: Element) -> Element:
        """A run with nothing in it but this text, picture or the like."""
        run = parent_of(content)
        if any(name_of(other) != "rPr" for other in content.itersiblings(preceding=True)):
            run = self._split_before(content)
        if (following := content.getnext()) is not None:
            self._split_before(following)
        return run

    def cut(self, text: Element, offset: int) -> Element:
        """Move what follows an offset in a `w:t` to a new one, in a run of its own."""
        whole, rest = text.text or "", OxmlElement("w:t")
        _write(text, whole[:offset])
        _write(rest, whole[offset:])
        text.addnext(rest)
        self.isolate(rest)
        return rest

    def delete(self, runs: Sequence[Element]) -> Element:
        """Returns the last of the deletions that it takes."""
        deletion = None
        for run in runs:
            if deletion is None or run.getprevious() is not deletion:
                run.addprevious(deletion := self._revision("w:del"))
            deletion.append(run)
            for text in run.findall(qn("w:t")):
                run.replace(text, _write(OxmlElement("w:delText"), text.text or ""))
        assert deletion is not None
        return deletion

    def insertion(self, text: str, model: Element) -> Element:
        """New text, formatted like a run that is there."""
        run = self._shell_of(model)
        run.attrib.clear()
        for earlier in list(run.iter(qn("w:rPrChange"), qn("w:ins"), qn("w:del"))):
            parent_of(earlier).remove(earlier)
        run.append(_write(OxmlElement("w:t"), text))
        insertion = self._revision("w:ins")
        insertion.append(run)
        return insertion

    def put_before(self, element: Element, new: Element) -> None:
        """It is never put in another's insertion, which would take it along if rejected."""
        if name_of(parent := parent_of(element)) == "ins":
            element = parent if element.getprevious() is None else self._split_before(element)
        element.addprevious(new)

    def put_after(self, element: Element, new: Element) -> None:
        if name_of(parent := parent_of(element)) == "ins":
            if (following := element.getnext()) is not None:
                self._split_before(following)
            element = parent
        element.addnext(new)

    def _split_before(self, content: Element) -> Element:
        """Move an element and those after it to a twin of their parent."""
        parent = parent_of(content)
        twin = self._shell_of(parent)
        twin.extend([content, *content.itersiblings()])
        parent.addnext(twin)
        return twin

    def _shell_of(self, element: Element) -> Element:
        shell = element.makeelement(element.tag, element.attrib)
        shell.extend([copy.deepcopy(properties) for properties in element.findall(qn("w:rPr"))])
        for revision in shell.iter():
            if revision.get(_ID) is not None:
                revision.set(_ID, next(self._ids))
        return shell

    def _revision(self, tag: str) -> Element:
        facts = {_ID: next(self._ids), qn("w:author"): AUTHOR, qn("w:date"): self._date}
        return OxmlElement(tag, facts)


def comment_marks(id: int) -> tuple[Element, Element, Element]:
    """Where a comment's range starts and ends, and the run that refers to it."""
    start, end, reference = (
        OxmlElement(f"w:comment{name}", {_ID: str(id)})
        for name in ("RangeStart", "RangeEnd", "Reference")
    )
    run = OxmlElement("w:r")
    run.append(reference)
    return start, end, run


def _write(element: Element, text: str) -> Element:
    element.text = text
    element.set(qn("xml:space"), "preserve")
    return element

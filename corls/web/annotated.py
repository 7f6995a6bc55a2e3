"""LanguageTool's annotated text: stretches of text, and of markup that may stand for some."""

import json
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from typing import NamedTuple

from corls.api.results import Finding
from corls.checks.rules import RULES
from corls.common.errors import CorlsError


class Part(NamedTuple):
    source: str
    reading: str
    is_text: bool


class Placed(NamedTuple):
    """A finding in the source. No replacement ever takes markup away."""

    start: int
    end: int
    replacements: tuple[str, ...]


class _Stretch(NamedTuple):
    start: int
    end: int
    """In the prose."""
    source_start: int
    source_end: int
    is_text: bool

    def in_source(self, offset: int) -> int:
        return self.source_start + offset - self.start


class AnnotatedText:
    def __init__(self, parts: Iterable[Part]) -> None:
        parts = list(parts)
        self.source = "".join(part.source for part in parts)
        self.prose = "".join(part.reading for part in parts)
        self._stretches: list[_Stretch] = []
        at = source_at = 0
        for source, reading, is_text in parts:
            stretch = _Stretch(at, at + len(reading), source_at, source_at + len(source), is_text)
            last = self._stretches[-1] if self._stretches else None
            if is_text and last and last.is_text and last.source_end == source_at:
                self._stretches[-1] = last._replace(end=stretch.end, source_end=stretch.source_end)
            elif reading:
                self._stretches.append(stretch)
            at, source_at = stretch.end, stretch.source_end

    def place(self, finding: Finding) -> Placed | None:
        """None if it may be an effect of the markup, such as two spaces around a picture."""
        first = bisect_right(self._stretches, finding.start, key=lambda stretch: stretch.end)
        last = bisect_left(self._stretches, finding.end, key=lambda stretch: stretch.start)
        touched = self._stretches[first:last]
        texts = [stretch for stretch in touched if stretch.is_text]
        if not texts or (len(touched) > 1 and RULES[finding.code].literal):
            return None
        # A client replaces the whole match, so it shrinks to the text in which the fix lies.
        for stretch in texts:
            start, end = max(stretch.start, finding.start), min(stretch.end, finding.end)
            fixes = [_within(finding, start, end, one) for one in finding.suggestions]
            if fixes and fixes[0] is not None:
                replacements = tuple(fix for fix in fixes if fix is not None)
                return Placed(stretch.in_source(start), stretch.in_source(end), replacements)
        start, end = max(texts[0].start, finding.start), min(texts[-1].end, finding.end)
        return Placed(texts[0].in_source(start), texts[-1].in_source(end), ())


def _within(finding: Finding, start: int, end: int, suggestion: str) -> str | None:
    """What a part of a finding's range becomes, if the suggestion changes nothing else."""
    head, tail = finding.text[: start - finding.start], finding.text[end - finding.start :]
    rest = suggestion[len(head) :]
    return rest.removesuffix(tail) if suggestion.startswith(head) and rest.endswith(tail) else None


def plain_text(text: str) -> AnnotatedText:
    return AnnotatedText([Part(text, text, True)])


def annotated_text(data: str) -> AnnotatedText:
    """From the parameter `data`."""
    try:
        given = json.loads(data)
    except (ValueError, RecursionError) as error:
        raise CorlsError(f"'data' is not JSON: {error}") from error
    match given:
        case {"text": str(text)} if "annotation" not in given:
            return plain_text(text)
        case {"annotation": list(parts)} if "text" not in given:
            return AnnotatedText(map(_part, parts))
    raise CorlsError("'data' must have either a string 'text' or a list 'annotation'")


def _part(given: object) -> Part:
    match given:
        case {"text": str(text), **rest} if "markup" not in rest:
            return Part(text, text, True)
        case {"markup": str(markup), **rest} if "text" not in rest:
            if isinstance(reading := rest.get("interpretAs") or "", str):
                return Part(markup, reading, False)
    raise CorlsError("each annotation must have either 'text', or 'markup' and maybe 'interpretAs'")

"""The formats of `corls check`."""

import json
import re
import unicodedata
from collections.abc import Iterable, Sequence

from corls.api.results import Finding
from corls.cli import sarif
from corls.cli.fingerprints import line_hashes
from corls.cli.sections import Section
from corls.cli.terminal import printable

FORMATS = ("text", "json", "github", "sarif")

_WIDTH = 96
_CONTEXT = 40
_LINE_END = re.compile("[\r\n]")
_JSON_FIELDS = (
    "line", "column", "end_line", "end_column", "text", "code", "severity", "message",
    "suggestions", "confidence", "safe",
)  # fmt: skip
_COLOURS = {"warning": "1;33", "information": "1;34", "hint": "2"}


class Listing:
    """Prints the entries as they come, inside whatever their format needs around them."""

    def __init__(self, format: str) -> None:
        self._format = format
        self._opening = sarif.opening() if format == "sarif" else "[" if format == "json" else ""
        self._is_empty = True

    def add(self, entries: Iterable[str]) -> None:
        for entry in entries:
            if self._opening:
                print(self._opening if self._is_empty else ",", entry, sep="\n", end="")
            else:
                print(entry)
            self._is_empty = False

    def end(self, errors: Sequence[str]) -> None:
        """`errors` say what could not be checked."""
        if self._opening:
            ending = sarif.ending(errors) if self._format == "sarif" else "]"
            print(self._opening if self._is_empty else "\n", ending, sep="")


def entries(
    format: str, path: str, findings: Sequence[Finding], section: Section, colour: bool
) -> list[str]:
    """The findings have the lines of the whole file, but the offsets of the section."""
    if format == "text":
        return [as_text(path, one, section.directive + section.text, colour) for one in findings]
    if format == "sarif":
        hashes = line_hashes(section.text, {one.line - section.line for one in findings})
        return [sarif.result(path, one, hashes[one.line - section.line]) for one in findings]
    return [(as_json if format == "json" else as_github)(path, one) for one in findings]


def as_json(path: str, finding: Finding) -> str:
    fields = {"path": path, **{name: getattr(finding, name) for name in _JSON_FIELDS}}
    return json.dumps(fields, ensure_ascii=False)


def as_github(path: str, finding: Finding) -> str:
    """A workflow command, which GitHub Actions shows as an annotation."""
    place = {"file": path, "line": finding.line, "endLine": finding.end_line}
    # GitHub takes columns only within one line.
    if finding.line == finding.end_line:
        place |= {"col": finding.column, "endColumn": finding.end_column}
    properties = ",".join(
        f"{name}={_escaped(str(value)).replace(':', '%3A').replace(',', '%2C')}"
        for name, value in {**place, "title": finding.code}.items()
    )
    level = "warning" if finding.severity == "warning" else "notice"
    return f"::{level} {properties}::{_escaped(finding.message + _fixes(finding))}"


def as_text(path: str, finding: Finding, source: str, colour: bool) -> str:
    """The place and the message, then the line with the error marked."""

    def painted(text: str, style: str = _COLOURS[finding.severity]) -> str:
        return f"\x1b[{style}m{text}\x1b[0m" if colour else text

    before, marked, after = map(printable, _excerpt(source, finding.start, finding.end))
    place = painted(f"{printable(path)}:{finding.line}:{finding.column}:", "1")
    marks = painted("^" * max(1, _width(marked)))
    return (
        f"{place} {painted(finding.severity)}: {printable(finding.message)} [{finding.code}]\n"
        f"    {before}{marked}{after}\n"
        f"    {' ' * _width(before)}{marks}{printable(_fixes(finding))}"
    )


def _fixes(finding: Finding) -> str:
    shown = (suggestion.strip() or "∅" for suggestion in finding.suggestions)
    return f" → {' | '.join(shown)}" if finding.suggestions else ""


def _escaped(text: str) -> str:
    return printable(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"))


def _excerpt(source: str, start: int, end: int) -> tuple[str, str, str]:
    """The range's first line in three parts, of which the second is marked. A long line is cut."""
    before = _LINE_END.split(source[max(0, start - 2 * _WIDTH) : start])[-1].lstrip()
    rest = _LINE_END.split(source[start : start + 2 * _WIDTH])[0]
    marked, after = rest[: end - start], rest[end - start :].rstrip()
    if len(marked) > _CONTEXT:
        marked, after = f"{marked[:_CONTEXT]}…", ""
    room = _WIDTH - len(marked)
    kept = max(room // 2, room - len(after))
    if len(before) > kept:
        before = f"…{before[1 - kept :]}"
    if len(before) + len(after) > room:
        after = f"{after[: room - len(before) - 1]}…"
    return before, marked, after


def _width(text: str) -> int:
    """In the cells of a terminal."""
    visible = (
        c for c in text if c == "\u00ad" or unicodedata.category(c) not in ("Mn", "Me", "Cf")
    )
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in visible)

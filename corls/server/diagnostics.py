"""Problems as the protocol's diagnostics.

Every edit publishes all of a document's diagnostics. They are therefore kept as JSON text, a
block at a time, and only those of a block that changed or moved are written again.
"""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from lsprotocol import types

from corls.common.messages import Language
from corls.document.problem import Problem
from corls.server.explanations import link_to
from corls.server.lines import Lines

SOURCE = "corls"
SEVERITIES = {
    "warning": types.DiagnosticSeverity.Warning,
    "information": types.DiagnosticSeverity.Information,
    "hint": types.DiagnosticSeverity.Hint,
}

_to_json = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


@dataclass(slots=True)
class _Written:
    """The diagnostics of one block."""

    problems: tuple[Problem, ...]
    """Held, so that no other tuple gets the `id` by which this is found."""
    line: int
    column: int
    diagnostics: list[dict[str, object]]
    positions: list[dict[str, int]]
    """Every position in the diagnostics."""
    text: str

    def move_to(self, line: int) -> None:
        for position in self.positions:
            position["line"] += line - self.line
        self.line, self.text = line, _items(self.diagnostics)


class DiagnosticsWriter:
    def __init__(self, uri: str, language: Language, can: Callable[[str], object]) -> None:
        """`can` tells the editor's capabilities."""
        self.language = language
        self._uri = uri
        self._with_related = can("text_document.publish_diagnostics.related_information")
        self._with_links = can("text_document.publish_diagnostics.code_description_support")
        self._written: dict[int, _Written] = {}

    def write(self, blocks: Iterable[tuple[int, tuple[Problem, ...]]], lines: Lines) -> str:
        """The items of the JSON array, given each block's start and its problems."""
        before, self._written = self._written, {}
        texts = []
        for start, problems in blocks:
            if not problems:
                continue
            line, column = lines.place(start)
            written = before.get(id(problems))
            if written is None or written.column != column:
                written = self._write_block(problems, start, lines)
            if written.line != line:
                written.move_to(line)
            self._written[id(problems)] = written
            texts.append(written.text)
        return ",".join(texts)

    def _write_block(self, problems: tuple[Problem, ...], offset: int, lines: Lines) -> _Written:
        first_line, first_column = lines.place(offset)
        positions: list[dict[str, int]] = []

        def position(at: int) -> dict[str, int]:
            line, column = lines.place(offset + at)
            positions.append({"line": line, "character": column})
            return positions[-1]

        def span(start: int, end: int) -> dict[str, object]:
            return {"start": position(start), "end": position(end)}

        diagnostics = []
        for problem in problems:
            diagnostic: dict[str, object] = {
                "range": span(problem.start, problem.end),
                "severity": SEVERITIES[problem.severity].value,
                "code": problem.code,
                "source": SOURCE,
                "message": problem.message.text(self.language),
            }
            if self._with_links and (link := link_to(problem.code, self.language)):
                diagnostic["codeDescription"] = {"href": link}
            if problem.related and self._with_related:
                diagnostic["relatedInformation"] = [
                    {
                        "location": {"uri": self._uri, "range": span(related.start, related.end)},
                        "message": related.message.text(self.language),
                    }
                    for related in problem.related
                ]
            diagnostics.append(diagnostic)
        text = _items(diagnostics)
        return _Written(problems, first_line, first_column, diagnostics, positions, text)


def notification(uri: str, version: int | None, items: str) -> str:
    stamp = {} if version is None else {"version": version}
    params = {"uri": uri, **stamp, "diagnostics": []}
    method = types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS
    # The items are JSON already, and go into the empty array, which comes last.
    head, _, tail = _to_json({"jsonrpc": "2.0", "method": method, "params": params}).rpartition(
        "[]"
    )
    return f"{head}[{items}]{tail}"


def _items(diagnostics: list[dict[str, object]]) -> str:
    """A JSON array without its brackets."""
    return _to_json(diagnostics)[1:-1]

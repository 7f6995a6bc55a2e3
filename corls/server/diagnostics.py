"""Problems as the protocol's diagnostics.

Every edit publishes all of a document's diagnostics. They are therefore kept as JSON text, a
block at a time, and only those of a block that changed or moved to another line are written again.
"""

import json
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from lsprotocol import types

from corls.common.messages import Language
from corls.document.problem import Problem
from corls.server.lines import Lines

SOURCE = "corls"
SEVERITIES = {
    "warning": types.DiagnosticSeverity.Warning,
    "information": types.DiagnosticSeverity.Information,
    "hint": types.DiagnosticSeverity.Hint,
}

_RANGE = '{"start":{"line":%%d,"character":%d},"end":{"line":%%d,"character":%d}}'


class _Written(NamedTuple):
    problems: tuple[Problem, ...]
    line: int
    column: int
    template: str
    """The JSON with `%d` for each line number."""
    lines: tuple[int, ...]
    """Those numbers, counted from the block's first line."""
    text: str


class DiagnosticsWriter:
    def __init__(self, uri: str, language: Language, with_related: bool) -> None:
        self.language = language
        self._uri = uri
        self._with_related = with_related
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
                text = written.template % tuple([line + n for n in written.lines])
                written = _Written(problems, line, column, written.template, written.lines, text)
            self._written[id(problems)] = written
            texts.append(written.text)
        return ",".join(texts)

    def _write_block(self, problems: tuple[Problem, ...], offset: int, lines: Lines) -> _Written:
        first_line, column = lines.place(offset)
        numbers: list[int] = []

        def span(start: int, end: int) -> str:
            (top, left), (bottom, right) = lines.place(offset + start), lines.place(offset + end)
            numbers.extend((top - first_line, bottom - first_line))
            return _RANGE % (left, right)

        items = []
        for problem in problems:
            item = (
                f'{{"range":{span(problem.start, problem.end)},'
                f'"severity":{SEVERITIES[problem.severity].value},"code":{_string(problem.code)},'
                f'"source":"{SOURCE}","message":{_string(problem.message.text(self.language))}'
            )
            if problem.related and self._with_related:
                related = ",".join(
                    f'{{"location":{{"uri":{_string(self._uri)},"range":{span(r.start, r.end)}}},'
                    f'"message":{_string(r.message.text(self.language))}}}'
                    for r in problem.related
                )
                item += f',"relatedInformation":[{related}]'
            items.append(item + "}")
        return _Written(problems, -1, column, ",".join(items), tuple(numbers), "")


def notification(uri: str, version: int | None, items: str) -> str:
    stamp = "" if version is None else f'"version":{version},'
    return (
        f'{{"jsonrpc":"2.0","method":"{types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS}",'
        f'"params":{{"uri":{json.dumps(uri)},{stamp}"diagnostics":[{items}]}}}}'
    )


@lru_cache(maxsize=256)
def _string(text: str) -> str:
    return json.dumps(text).replace("%", "%%")

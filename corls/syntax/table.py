"""The field table that Danes learn at school, as plain text or Markdown."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from corls.common.messages import Language, message
from corls.syntax.analysis import Analysis, Clause, Constituent, Field
from corls.syntax.functions import function_name
from corls.tagging.word import Word
from corls.text.tokens import OPAQUE

_MAIN: tuple[Field, ...] = (
    "link", "front", "finite", "subject", "light", "adverb", "verb", "object", "adverbial", "heavy",
)  # fmt: skip
_SUBORDINATE: tuple[Field, ...] = (
    "link", "conjunction", "subject", "adverb", "finite", "light", "verb", "object", "adverbial",
    "heavy",
)  # fmt: skip
_OPTIONAL = frozenset(("link", "light", "heavy", "outside"))
_LETTERED: tuple[Field, ...] = (
    "front", "conjunction", "finite", "subject", "adverb", "verb", "object", "adverbial",
)  # fmt: skip
_MARKDOWN = re.compile(r"[!-/:-@\[-`{-~]")
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_LONGEST_CLAUSE_CELL = 7


class _Table(NamedTuple):
    title: str
    rows: list[list[str]]
    """The first row names the fields; then each row of words is followed by their functions."""


def field_table(
    words: Sequence[Word], analysis: Analysis, language: Language, markdown: bool = False
) -> str:
    """One table for each clause, outermost first. The writer's words stay text in both forms."""
    write = _markdown if markdown else _plain
    tables = [write(_table(words, clause, language)) for clause in analysis.clauses]
    used = {field for clause in analysis.clauses for field in _columns(clause)}
    if legend := [_legend(field, language) for field in _LETTERED if field in used]:
        tables.append(
            " · ".join(legend[:4]) + ("  \n" if markdown else "\n") + " · ".join(legend[4:])
        )
    notes = _notes(words, analysis, language)
    if notes:
        tables.append("\n".join(f"- {_escaped(note) if markdown else note}" for note in notes))
    return "\n\n".join(tables)


def _legend(field: Field, language: Language) -> str:
    letter, name = (message(f"syntax.{key}-{field}").text(language) for key in ("field", "legend"))
    return f"{letter} = {name}"


def text_of(words: Sequence[Word], start: int, end: int) -> str:
    """The words of a span, spaced as they were written."""
    pieces = []
    for index in range(start, end):
        token = words[index].token
        if index > start and token.start != words[index - 1].token.end:
            pieces.append(" ")
        pieces.append(token.text)
    return "".join(pieces)


def _shown(words: Sequence[Word], start: int, end: int) -> str:
    # Composed, so that an `å` takes one column.
    text = unicodedata.normalize("NFC", text_of(words, start, end))
    return _UNSAFE.sub("\ufffd", text).replace(OPAQUE, "[…]")


def _columns(clause: Clause) -> list[Field]:
    used = {part.field for part in clause.constituents}
    schema = _SUBORDINATE
    if clause.kind == "verbless":
        schema = ("link",)
    elif clause.kind == "infinitive":
        schema = ("link", "conjunction", "adverb", "verb", "object", "adverbial", "heavy")
    elif clause.kind in ("main", "reporting", "conditional"):
        schema = _MAIN
    elif clause.order == "main":
        schema = ("link", "conjunction", *_MAIN[1:])
    columns = [field for field in schema if field in used or field not in _OPTIONAL]
    return columns + sorted(used.difference(columns))


def _table(words: Sequence[Word], clause: Clause, language: Language) -> _Table:
    columns = _columns(clause)
    has_front = any(part.field == "front" for part in clause.constituents)
    rows = [[message(f"syntax.field-{field}").text(language) for field in columns]]
    last = len(columns)
    for part in clause.constituents:
        column = columns.index(part.field)
        if part is clause.subject and clause.order == "main" and not has_front:
            column = columns.index("front")
        # What stands out of order goes on a new row, so the table reads as the text does.
        if column < last:
            rows += [[""] * len(columns), [""] * len(columns)]
        last = column
        name = function_name(part).text(language).partition(" (")[0]
        for row, cell in ((rows[-2], _cell(words, part)), (rows[-1], name)):
            row[column] += f" · {cell}" if row[column] else cell
    title = message(f"syntax.{clause.kind}").text(language)
    return _Table(f"{title[0].upper()}{title[1:]}: {_shown(words, clause.start, clause.end)}", rows)


def _cell(words: Sequence[Word], part: Constituent) -> str:
    """A long clause is cut short, since it has a table of its own."""
    if part.end - part.start > _LONGEST_CLAUSE_CELL:
        starts = [inner.clause.start for inner in part.walk() if inner.clause]
        if starts and min(starts) + 3 < part.end:
            return f"{_shown(words, part.start, min(starts) + 3)} …"
    return _shown(words, part.start, part.end)


def _notes(words: Sequence[Word], analysis: Analysis, language: Language) -> list[str]:
    notes = [
        message(
            "syntax.overridden",
            word=_shown(words, change.word, change.word + 1),
            value=message(f"syntax.{change.wanted}"),
            cause=_shown(words, change.agrees_with, change.agrees_with + 1),
        )
        for change in analysis.overrides
    ]
    notes += [
        message(f"syntax.{mistake.rule}", word=_shown(words, mistake.word, mistake.word + 1))
        for mistake in analysis.mistakes
    ]
    return [note.text(language) for note in notes]


def _plain(table: _Table) -> str:
    widths = [max(map(len, column)) for column in zip(*table.rows, strict=True)]
    lines = [" │ ".join(map(str.ljust, row, widths)).rstrip() for row in table.rows]
    lines.insert(1, "─┼─".join("─" * width for width in widths))
    return "\n".join((table.title, *lines))


def _markdown(table: _Table) -> str:
    lines = []
    for number, row in enumerate(table.rows):
        mark = "*" if number and number % 2 == 0 else ""
        lines.append("| " + " | ".join(c and f"{mark}{_escaped(c)}{mark}" for c in row) + " |")
    lines.insert(1, "|" + " --- |" * len(table.rows[0]))
    return "\n".join((f"**{_escaped(table.title)}**", "", *lines))


def _escaped(text: str) -> str:
    return _MARKDOWN.sub(r"\\\g<0>", text)

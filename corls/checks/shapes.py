"""The proposer that a rule's shapes make: regular expressions over a sentence's characters."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from corls.checks.candidate import Candidate
from corls.checks.context import Context
from corls.checks.rules import Rule, Strength
from corls.common.errors import CorlsError
from corls.common.word_sets import word_set
from corls.editing.edit import Edit

_SET = re.compile(r"@([a-z]+(?:[-.][a-z]+)*)")
_NOT_PROSE = ("address", "opaque", "symbol")


class _Row(NamedTuple):
    regex: re.Pattern[str]
    write: str
    say: str = "reason"
    strength: Strength | None = None
    safe: bool = True
    """False where the marks may be spoken of, or be part of a command."""


class Shapes:
    def __init__(self, rule: Rule) -> None:
        self._code = rule.code
        self._rows = [_row(rule, table) for table in rule.shapes]

    def __call__(self, context: Context) -> Iterator[Candidate]:
        for row, features in self._rows:
            for found in row.regex.finditer(context.sentence.text):
                edit = Edit(*found.span("wrong"), found.expand(row.write))
                if _is_prose(context, edit):
                    candidate = context.propose(self._code, (edit,), row.say)
                    yield candidate._replace(needs_reading=not row.safe).having(**features)


def _is_prose(context: Context, edit: Edit) -> bool:
    tokens = context.sentence.tokens
    return not any(
        t.kind in _NOT_PROSE and t.start < edit.end and edit.start < t.end for t in tokens
    )


def _row(rule: Rule, table: dict[str, Any]) -> tuple[_Row, dict[str, float]]:
    try:
        regex = re.compile(_SET.sub(_one_of, table["regex"]))
        row = _Row(**{**table, "regex": regex})
        if "wrong" not in regex.groupindex:
            raise ValueError("what is to change must be the group (?P<wrong>…)")
        if row.say not in rule.messages:
            raise ValueError(f"the rule has no message {row.say}")
        return row, rule.features(table["regex"], row.strength)
    except (KeyError, TypeError, ValueError, re.error) as error:
        raise CorlsError(
            f"grammar/rules/{rule.code}.toml: {table.get('regex')}: {error}"
        ) from error


def _one_of(name: re.Match[str]) -> str:
    longest_first = sorted(word_set(name[1]), key=lambda word: (-len(word), word))
    return f"(?:{'|'.join(map(re.escape, longest_first))})"

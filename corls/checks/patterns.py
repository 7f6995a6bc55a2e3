"""The proposer that a rule's patterns make."""

import re
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

from corls.checks.context import Context
from corls.checks.finding import Candidate
from corls.checks.notation import Pattern, parse_pattern
from corls.checks.rules import Rule
from corls.common.errors import CorlsError
from corls.editing.edit import Fix, replace
from corls.editing.inflection import as_lemma, in_form
from corls.lexicon.tags import FORM_NAMES, FormName
from corls.morphology.generation import match_case

_WORD = re.compile(r"\{(\d)\}")


class _Row(NamedTuple):
    match: Pattern
    write: str = ""
    lemma: str = ""
    form: FormName | None = None
    case: Literal["small", "capital"] | None = None
    say: str = "reason"
    weight: float = 0.0


class Patterns:
    def __init__(self, rule: Rule) -> None:
        self._code = rule.code
        self._rows = [(row := _row(rule, table), row.match.needs) for table in rule.patterns]

    def __call__(self, context: Context) -> Iterator[Candidate]:
        # Most sentences lack a word that a pattern names, and that is quick to see.
        lacks = context.vocabulary.isdisjoint
        rows = [row for row, needs in self._rows if not any(map(lacks, needs))]
        if not rows:
            return
        heaviest = max(row.weight for row in rows)
        named = [row.match.target[0].words for row in rows]
        for index, word in enumerate(context.words):
            is_named = any(not words or word.token.form.lower() in words for words in named)
            if is_named and context.is_promising(self._code, index, heaviest):
                yield from self._at(context, rows, index)

    def _at(self, context: Context, rows: list[_Row], index: int) -> Iterator[Candidate]:
        """Of the patterns that give one fix, the first that matches decides."""
        proposed: set[Fix] = set()
        for row in rows:
            causes = row.match.causes(context.sentence, index)
            fixes = [] if causes is None else _fixes(context, row, index)
            if fixes and fixes[0] not in proposed:
                proposed.add(fixes[0])
                found = context.propose(
                    self._code, fixes[0], row.say, causes[0] if causes else None
                )
                others = tuple(fixes[1:])
                yield found._replace(weight=row.weight, others=others, is_contested=bool(others))


def _row(rule: Rule, table: dict[str, Any]) -> _Row:
    try:
        row = _Row(**{**table, "match": parse_pattern(table["match"])})
        if sum(map(bool, (row.write, row.lemma, row.form, row.case))) != 1:
            raise ValueError("give one of write, lemma, form and case")
        if row.case not in (None, "small", "capital"):
            raise ValueError(f"{row.case} is no case; there are small and capital")
        if any(int(n) not in range(1, len(row.match.target) + 1) for n in _WORD.findall(row.write)):
            raise ValueError(f"{row.write} names a word outside the square brackets")
        if row.form not in (None, *FORM_NAMES):
            raise ValueError(f"{row.form} is no form")
        if row.say not in rule.messages:
            raise ValueError(f"the rule has no message {row.say}")
        has_cause = any(item.is_cause for item in row.match.before + row.match.after)
        if "{cause}" in str(rule.messages[row.say]) and not has_cause:
            raise ValueError(f"the message {row.say} needs a word marked cause:")
    except (KeyError, TypeError, ValueError) as error:
        raise CorlsError(
            f"grammar/rules/{rule.code}.toml: {table.get('match')}: {error}"
        ) from error
    return row


def _fixes(context: Context, row: _Row, index: int) -> list[Fix]:
    word, end = context.words[index], index + len(row.match.target)
    form = word.token.form
    if row.case:
        texts = [form.lower() if row.case == "small" else form[0].upper() + form[1:]]
    elif row.form or row.lemma:
        lexicon = context.lexicon
        text = in_form(lexicon, word, row.form) if row.form else as_lemma(lexicon, word, row.lemma)
        texts = [match_case(form, text)] if text else []
    else:
        filled = _WORD.sub(lambda n: context.words[index + int(n[1]) - 1].token.form, row.write)
        texts = [match_case(form, text) for text in filled.split("|")]
    edits = [replace(context.words, index, end, text) for text in texts]
    return [(edit,) for edit in edits if edit.text != context.sentence.text[edit.start : edit.end]]

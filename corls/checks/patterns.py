"""The proposer that a rule's patterns make."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from corls.checks.context import Context
from corls.checks.finding import Candidate
from corls.checks.notation import Pattern, parse_pattern
from corls.checks.rules import Rule
from corls.common.errors import CorlsError
from corls.editing.edit import Fix, replace
from corls.editing.inflection import as_lemma, in_form
from corls.lexicon.tags import FORM_NAMES, FormName
from corls.morphology.generation import match_case


class _Row(NamedTuple):
    match: Pattern
    write: str = ""
    lemma: str = ""
    form: FormName | None = None
    say: str = "reason"
    weight: float = 0.0


class Patterns:
    def __init__(self, rule: Rule) -> None:
        self._code = rule.code
        self._rows = [_row(rule, table) for table in rule.patterns]
        self._heaviest = max(row.weight for row in self._rows)
        named = [row.match.target[0].words for row in self._rows]
        self._words = frozenset().union(*named) if all(named) else None

    def __call__(self, context: Context) -> Iterator[Candidate]:
        for index, word in enumerate(context.words):
            is_named = self._words is None or word.token.form.lower() in self._words
            if is_named and context.is_promising(self._code, index, self._heaviest):
                yield from self._at(context, index)

    def _at(self, context: Context, index: int) -> Iterator[Candidate]:
        """Of the patterns that give one fix, the first that matches decides."""
        proposed: set[Fix] = set()
        for row in self._rows:
            causes = row.match.causes(context.sentence, index)
            fixes = [] if causes is None else _fixes(context, row, index)
            if fixes and fixes[0] not in proposed:
                proposed.add(fixes[0])
                found = context.propose(
                    self._code, fixes[0], row.say, causes[0] if causes else None
                )
                yield found._replace(weight=row.weight, others=tuple(fixes[1:]))


def _row(rule: Rule, table: dict[str, Any]) -> _Row:
    try:
        row = _Row(**{**table, "match": parse_pattern(table["match"])})
        if sum(map(bool, (row.write, row.lemma, row.form))) != 1:
            raise ValueError("give one of write, lemma and form")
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
    texts: list[str | None] = [*row.write.split("|")]
    if row.form:
        texts = [in_form(context.lexicon, word, row.form)]
    elif row.lemma:
        texts = [as_lemma(context.lexicon, word, row.lemma)]
    edits = [replace(context.words, index, end, match_case(word.token.form, t)) for t in texts if t]
    return [(edit,) for edit in edits if edit.text != context.sentence.text[edit.start : edit.end]]

"""The proposer that a rule's patterns make."""

import re
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

from corls.checks.candidate import Candidate
from corls.checks.context import Context
from corls.checks.notation import Pattern, parse_pattern
from corls.checks.rules import Rule, Strength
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
    strength: Strength | None = None


class Patterns:
    def __init__(self, rule: Rule) -> None:
        self._code = rule.code
        self._rows = []
        for table in rule.patterns:
            row, features = _row(rule, table)
            is_sure = not rule.judged or "conclusive" in features
            self._rows.append((row, features, row.match.needs, is_sure))
        self._sure_rows = [row for row in self._rows if row[-1]]

    def __call__(self, context: Context) -> Iterator[Candidate]:
        # Most sentences lack a word that a pattern names, and that is quick to see.
        lacks, proposed = context.vocabulary.isdisjoint, set[Fix]()
        rows = self._rows if context.predictions().doubted else self._sure_rows
        for row, features, needs, is_sure in rows:
            if any(map(lacks, needs)):
                continue
            named = row.match.target[0].words
            for index, token in enumerate(context.sentence.tokens):
                is_named = not named or token.form.lower() in named
                if is_named and (is_sure or context.is_doubted(index)):
                    found = self._at(context, row, index)
                    # Of the patterns that give one fix, the first that matches decides.
                    if found and found.fix not in proposed:
                        proposed.add(found.fix)
                        yield found.having(**features)

    def _at(self, context: Context, row: _Row, index: int) -> Candidate | None:
        causes = row.match.causes(context.sentence, index)
        if causes is None or not (fixes := _fixes(context, row, index)):
            return None
        found = context.propose(self._code, fixes[0], row.say, causes[0] if causes else None)
        return found._replace(others=tuple(fixes[1:]))


def _row(rule: Rule, table: dict[str, Any]) -> tuple[_Row, dict[str, float]]:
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
        return row, rule.features(table["match"], row.strength)
    except (KeyError, TypeError, ValueError) as error:
        raise CorlsError(
            f"grammar/rules/{rule.code}.toml: {table.get('match')}: {error}"
        ) from error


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

"""A sentence that begins with a small letter."""

from collections.abc import Iterator

from corls.checks.finding import Finding
from corls.checks.grammar.word_sets import word_set
from corls.checks.grammar.words import is_plain
from corls.checks.rule import Check, Context, Rule
from corls.common.messages import message

_SHORTEST = 3
_ENDS = (".", "?", "!")


def _is_sentence(context: Context) -> bool:
    """Whether it stands by itself, and does not go on from a formula, a list or a quotation."""
    words, analysis = context.sentence.words, context.sentence.analysis
    if len(words) < _SHORTEST or words[-1].token.form not in _ENDS or not analysis.clauses:
        return False
    clause = analysis.clauses[0]
    if clause.kind != "main" or clause.finite is None or clause.start:
        return False
    if clause.coordinator is not None and words[0].token.form != "men":
        return False
    if words[0].token.form == "hvor" and words[-1].token.form != "?":
        return False  # It explains a formula.
    if any(phrase.start < clause.finite for phrase in analysis.fragments):
        return False
    if clause.order == "verb-first":
        return words[-1].token.form == "?" or words[0].reading.tag.verb_form == "imperative"
    return clause.subject is not None and clause.order != "verb-late"


def _run(context: Context) -> Iterator[Finding]:
    words = context.sentence.words
    if context.kind != "paragraph" or not words:
        return
    token = words[0].token
    if not (token.form.islower() and token.form.isalpha() and is_plain(words[0])):
        return
    if token.form in word_set("continuations"):
        return
    if _is_sentence(context):
        right = token.text[0].upper() + token.text[1:]
        yield Finding(
            token.start, token.end, "capital-sentence", message("usage.capital"), (right,)
        )


RULE = Rule((Check("capital-sentence"),), _run)

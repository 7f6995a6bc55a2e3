"""Words that are misspelt."""

from collections.abc import Iterator

from corls.checks.finding import Finding
from corls.checks.rule import Check, Context, Rule
from corls.checks.spelling.suggest import suggestions
from corls.messages import message


def _run(context: Context) -> Iterator[Finding]:
    for word in context.sentence.words:
        token = word.token
        if token.kind != "word" or any(r.origin != "guess" for r in word.readings):
            continue
        if token.form[0].isupper():
            said = message("spelling.name", word=token.form)
            yield Finding(token.start, token.end, "spelling-name", said)
        else:
            said = message("spelling.unknown", word=token.form)
            offered = suggestions(context.pipeline, token.form)
            yield Finding(token.start, token.end, "spelling", said, offered)


RULE = Rule((Check("spelling"), Check("spelling-name", "hint")), _run)

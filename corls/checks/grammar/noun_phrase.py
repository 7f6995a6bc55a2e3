"""Agreement in the noun phrase: `en hus`, `de interessante projekterne`."""

from collections.abc import Iterator

from corls.checks.finding import Finding
from corls.checks.grammar.fixes import Fix, finding, rewritten
from corls.checks.grammar.forms import adjective_form, determiner_form, noun_form, slots_of
from corls.checks.grammar.words import is_name_like, is_plain
from corls.checks.rule import Check, Context, Rule
from corls.messages import message
from corls.syntax.phrase import Override, Phrase


def _run(context: Context) -> Iterator[Finding]:
    sentence = context.sentence
    words = sentence.words
    if not sentence.analysis.mismatches:
        return
    for phrase in sentence.analysis.noun_phrases:
        mismatch = phrase.mismatch
        if not mismatch or mismatch.kind != "noun-phrase" or phrase.reading:
            continue
        span = range(phrase.start, phrase.head + 1)
        if any(not is_plain(words[at]) or is_name_like(words, at) for at in span):
            continue
        repairs = [(r, fix) for r in mismatch.repairs if (fix := _fix(context, phrase, r))]
        if repairs:
            change = repairs[0][0][0]
            cause = words[change.agrees_with].token.form
            right = rewritten(sentence, repairs[0][1], phrase.start, phrase.head)
            key = change.wanted if change.feature != "definiteness" else "after"
            yield finding(
                sentence,
                f"agreement-{change.feature}",
                message(f"agreement.{key}", cause=cause, right=right),
                [fix for _, fix in repairs],
                [(change.agrees_with, message("agreement.cause", cause=cause))],
            )


def _fix(context: Context, phrase: Phrase, repair: tuple[Override, ...]) -> Fix | None:
    fix = {}
    for change in repair:
        form = {phrase.head: noun_form, phrase.determiner: determiner_form}.get(
            change.word, adjective_form
        )
        word = context.sentence.words[change.word]
        text = form(context.pipeline.lexicon, word, slots_of(change.form))
        if text is None:
            return None
        fix[change.word] = text
    return fix


RULE = Rule(
    (Check("agreement-gender"), Check("agreement-number"), Check("agreement-definiteness")), _run
)

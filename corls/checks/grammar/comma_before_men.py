"""The comma before `men`."""

from collections.abc import Iterator, Sequence

from corls.checks.finding import Finding
from corls.checks.grammar.commas import is_unmarked, missing
from corls.checks.grammar.word_sets import word_set
from corls.checks.grammar.words import is_unknown, low
from corls.checks.rule import Check, Context, Rule
from corls.common.messages import message
from corls.tagging.word import Word

_CODE = "comma-before-men"


def _is_conjunction(words: Sequence[Word], index: int) -> bool:
    """`men` is also an injury, an objection and an English word."""
    before, after = words[index - 1], words[index + 1]
    if low(words, index - 1) in word_set("before-noun-men") or before.upos in ("CCONJ", "INTJ"):
        return False
    return words[index].upos == "CCONJ" and not (is_unknown(before) and is_unknown(after))


def _joins_attributes(words: Sequence[Word], index: int) -> bool:
    """Whether it stands inside a noun phrase, where usage varies: `en lille men vigtig sag`."""
    after = [word.upos for word in words[index + 1 : index + 4] if word.upos != "ADV"]
    return words[index - 1].upos == "ADJ" and after[:2] == ["ADJ", "NOUN"]


def _run(context: Context) -> Iterator[Finding]:
    sentence, words = context.sentence, context.sentence.words
    if "men" not in sentence.text:
        return
    for index, word in enumerate(words[:-1]):
        if word.token.form != "men" or not is_unmarked(words, index):
            continue
        if _is_conjunction(words, index) and not _joins_attributes(words, index):
            yield missing(sentence, index, _CODE, message("comma.before-men"))


RULE = Rule((Check(_CODE),), _run)

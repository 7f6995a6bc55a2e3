"""What the rules for commas share. A finding covers the word before the comma."""

from collections.abc import Callable, Sequence

from corls.checks.finding import Finding, Related, Survey
from corls.checks.grammar.surface import TEXT
from corls.common.messages import Message
from corls.pipeline.sentence import Sentence
from corls.tagging.word import Word

SUBORDINATE = ("subordinate", "interrogative", "relative", "conditional")

Condition = Callable[[Survey], bool]


def is_unmarked(words: Sequence[Word], index: int) -> bool:
    """Whether there is text on both sides of the place before a word, and no mark between."""
    return (
        0 < index < len(words)
        and words[index - 1].token.kind in TEXT
        and words[index].token.kind in TEXT
    )


def has_comma(words: Sequence[Word], index: int) -> bool:
    """Whether a word has a comma before it, and text before that."""
    return index > 1 and words[index - 1].token.form == "," and words[index - 2].token.kind in TEXT


def missing(
    sentence: Sentence,
    index: int,
    code: str,
    said: Message,
    related: tuple[Related, ...] = (),
    condition: Condition | None = None,
) -> Finding:
    """A comma should stand before the word at `index`."""
    token = sentence.words[index - 1].token
    return Finding(token.start, token.end, code, said, (token.text + ",",), related, condition)


def needless(
    sentence: Sentence, index: int, code: str, said: Message, condition: Condition | None = None
) -> Finding:
    """The comma before the word at `index` should go."""
    before, comma, after = (word.token for word in sentence.words[index - 2 : index + 1])
    right = before.text + " " * (comma.end == after.start)
    return Finding(before.start, comma.end, code, said, (right,), (), condition)

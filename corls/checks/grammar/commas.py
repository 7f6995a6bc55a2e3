"""What the rules for commas share. A finding covers the word before the comma."""

from collections.abc import Callable, Sequence

from corls.checks.finding import Finding, Related, Survey
from corls.checks.grammar.surface import TEXT
from corls.checks.grammar.words import is_unknown
from corls.messages import Message
from corls.sentence import Sentence
from corls.syntax.analysis import Analysis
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


def is_murky(words: Sequence[Word], index: int) -> bool:
    """Whether a misspelt or foreign word near a place may have misled the parser."""
    near = words[max(0, index - 2) : index + 2]
    return any(is_unknown(word) and word.token.form.islower() for word in near)


def is_broken(analysis: Analysis, start: int, end: int) -> bool:
    """Whether some of these words needed an error rule or fit nowhere."""
    return any(start <= phrase.start < end for phrase in analysis.fragments) or any(
        start <= mistake.word < end for mistake in analysis.mistakes
    )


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

"""Finding the stretches of prose that are not Danish."""

import re
from collections.abc import Callable

from corls.text.sentences import split_sentences

_WORD = re.compile(r"[^\W\d_]+")


def foreign_spans(prose: str, is_danish: Callable[[str], bool]) -> list[tuple[int, int]]:
    """The sorted ranges of one unit that are in another language.

    `is_danish` says whether the lexicon lists a word; it is asked about lower-case words.
    """
    spans = []
    for start, end in split_sentences(prose):
        words = _WORD.findall(prose[start:end].lower())
        if len(words) > 3 and 2 * sum(map(is_danish, words)) < len(words):
            spans.append((start, end))
    return spans

"""The words that the lexicon does not know, for a writer to go through together."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from corls.common.errors import CorlsError
from corls.document.document import Document
from corls.document.problem import Problem
from corls.lexicon.word_lists import parse_entry

_LIKELY = 0.5


def word_to_list(problem: Problem) -> str | None:
    """What a word list would need to accept a finding; None if no list could."""
    # A word in lower case may also be capitalised, so that covers both.
    word = problem.prose.lower() if problem.opens and problem.prose.istitle() else problem.prose
    try:
        return word if problem.code.startswith("spelling") and not parse_entry(word).model else None
    except CorlsError:
        return None


class UnknownWord(NamedTuple):
    word: str
    uses: int
    context: str
    """One use in ⟦ and ⟧, among a few words of its sentence."""
    suggestion: str | None
    is_slip: bool
    """Whether it is likelier an error than a word, so that it should not be listed unread."""


class UnknownWords:
    """Those of any number of documents."""

    def __init__(self) -> None:
        self._counts = Counter[str]()
        self._most_doubted: dict[str, Problem] = {}

    def add(self, document: Document) -> None:
        """Each use in a checked document, also of a word that recurs too often to be underlined."""
        for problem in document.problems_in_isolation():
            if problem.code != "spelling-rare" and (word := word_to_list(problem)):
                self._counts[word] += 1
                if problem.confidence >= self._most_doubted.get(word, problem).confidence:
                    self._most_doubted[word] = problem

    def commonest_first(self) -> Iterator[UnknownWord]:
        for word, uses in sorted(self._counts.items(), key=lambda item: (-item[1], item[0])):
            problem = self._most_doubted[word]
            suggestion = next(iter(problem.suggestions), None)
            is_slip = suggestion is not None and problem.confidence >= _LIKELY
            yield UnknownWord(word, uses, problem.excerpt, suggestion, is_slip)

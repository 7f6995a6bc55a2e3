"""The words that the lexicon does not know, for a writer to go through together."""

from collections import Counter
from collections.abc import Iterator

from corls.common.errors import CorlsError
from corls.document.document import Document
from corls.document.problem import Problem
from corls.lexicon.word_lists import parse_entry


def word_to_list(problem: Problem) -> str | None:
    """What a word list would need to accept a finding; None if no list could."""
    # A word in lower case may also be capitalised, so that covers both.
    word = problem.prose.lower() if problem.opens and problem.prose.istitle() else problem.prose
    try:
        return word if problem.code.startswith("spelling") and not parse_entry(word).model else None
    except CorlsError:
        return None


def unknown_words(document: Document) -> Iterator[str]:
    """Each use in a checked document, also of a word that recurs too often to be underlined."""
    for problem in document.problems_in_isolation():
        if problem.code != "spelling-rare" and (word := word_to_list(problem)):
            yield word


def commonest_first(counts: Counter[str]) -> list[tuple[str, int]]:
    return sorted(counts.items(), key=lambda item: (-item[1], item[0]))

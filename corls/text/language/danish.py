"""Whether a text is Danish where that cannot be presumed, as in a comment or a label."""

import re
from collections.abc import Callable, Sequence

from corls.text.language.evidence import (
    DECISIVE,
    ENGLISH,
    GERMAN,
    LANGUAGES,
    LONGEST_WORD,
    NORWEGIAN,
    SWEDISH,
    TELLING,
    USED,
    Weighed,
    balance,
    cues_of,
    frequencies_of,
    weighed_words,
)
from corls.text.sentences import split_sentences
from corls.text.tokens import fold

_CLEARLY_DANISH = 1.5
# No Dane gets to these by ear.
_TELL_TALE = re.compile(r"[äöß]|sjon|kj|gj|øy|het(?:en|er)?$|^(?:opp|inn|ut|av)")
_TELL_TALE_WORD = re.compile(
    r"å|no[ek][nt]?|mye|[mds]eg|inte|och|att|hatt|blitt|fått|litt|uke[nr]?"
)
_LOOKS_DANISH = re.compile("[æøå]|(?:eret|erede|edes|ninge[nr]|igt|heden|else[nr]|erne)$")
_RARE_AND_DANISH = re.compile(
    r"(?!.*[cqwxz])(?:.{5,}(?:e[nrt]?|ig|t|ing|hed|sk)|.{10,}|.*(?:k[^eis]|[fgkprs]j|hv|opr).*)"
)


def reads_as_danish(prose: str) -> bool:
    """Whether some sentence speaks clearly for Danish, where that cannot be presumed."""
    if prose.isascii() and "d" not in cues_of(prose.lower()):
        return False
    for start, end in split_sentences(prose):
        words = weighed_words(prose, start, end, _may_be_danish)
        english, danish = balance(words, ENGLISH)
        if (
            danish >= max(english, _CLEARLY_DANISH)
            and not _leans_to_a_neighbour(words)
            and any(_is_own(prose[word.start : word.end], word) for word in words)
        ):
            return True
    return False


def may_read_as_danish(prose: str) -> bool:
    """Whether it is worth asking `is_listed_as_danish`."""
    cues = cues_of(prose.lower())
    return len(cues.replace(".", "")) > 1 and "f" not in cues


def is_listed_as_danish(prose: str, is_danish: Callable[[str], bool]) -> bool:
    """Whether a few words, too rare for their frequencies to tell, are Danish by the lexicon."""
    words = weighed_words(prose, 0, len(prose), is_danish)
    english, danish = balance(words, ENGLISH)
    own = [word for word in words if word.listed and not word.may_be_name]
    return (
        english < min(danish, TELLING)
        and sum(not (word.listed or word.may_be_name) for word in words) <= len(own)
        and not _leans_to_a_neighbour(words)
        and any(_is_no_loan(prose[word.start : word.end].lower()) for word in own)
    )


def words_of_a_neighbour(sentence: str, is_danish: Callable[[str], bool]) -> list[str]:
    """A sentence's words in lower case, names aside, if they could be misspelt Danish.

    None are given for English and German, or if a spelling gives a neighbour's language away.
    """
    words = weighed_words(sentence, 0, len(sentence), is_danish)
    forms = [fold(sentence[w.start : w.end]).lower() for w in words if not w.may_be_name]
    english, german, *nordic = (
        foreign - danish for foreign, danish in (balance(words, language) for language in LANGUAGES)
    )
    if max(english, german) > max(0, *nordic) or any(
        _TELL_TALE_WORD.fullmatch(form) or (_TELL_TALE.search(form) and not is_danish(form))
        for form in forms
    ):
        return []
    return [form[:LONGEST_WORD] for form in forms]


def _is_no_loan(word: str) -> bool:
    """Whether a listed word is not also English, as `parameter` and `timestamp` are."""
    if frequencies := frequencies_of(word):
        danish, english, german, *_ = frequencies
        return english < USED - TELLING / 2 and danish - german >= TELLING and len(word) > 3
    return _RARE_AND_DANISH.fullmatch(word) is not None


def _leans_to_a_neighbour(words: Sequence[Weighed]) -> bool:
    leads = (balance(words, language) for language in (GERMAN, SWEDISH, NORWEGIAN))
    return any(foreign - own >= DECISIVE - TELLING for foreign, own in leads)


def _is_own(text: str, word: Weighed) -> bool:
    """Short words such as `en`, `de` and `et` are in many languages."""
    is_short = len(text) < 3 and text.isascii() and text not in ("af", "og")
    return word.weights[GERMAN] <= -TELLING and not is_short


def _may_be_danish(word: str) -> bool:
    """What stands in for the lexicon in the layers below it."""
    if frequencies := frequencies_of(word):
        return max(frequencies) - frequencies[0] < TELLING
    return _LOOKS_DANISH.search(word) is not None

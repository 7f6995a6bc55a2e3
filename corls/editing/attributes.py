"""The determiners and adjectives before a noun, also those that the parser left outside it."""

from collections.abc import Iterator, Sequence

from corls.common.word_sets import word_set
from corls.syntax.phrase import INDEFINITE, NEUTER, SINGULAR, Phrase
from corls.syntax.vocabulary import vocabulary
from corls.tagging.word import Word, low

_JOINERS = ("og", "eller", "men", ",", "/")
_ASIDES = frozenset("\"'»«“”„‘’()")
_BEFORE_ARTICLE = ("så", "for", "hvor")
"""`så stor en bil`"""
_LONGEST_INSERT = 7


def attributes(words: Sequence[Word], phrase: Phrase, old: int) -> Iterator[int]:
    """What stands before a noun. The parser's phrase is extended where it lacks its beginning."""
    start = phrase.possessor.end if phrase.possessor else phrase.start
    known = range(start, phrase.head)
    is_suffixed = words[phrase.head].reading.tag.definiteness == "definite"
    has_opening = phrase.possessor or any(determines(words, at, old) for at in known)
    if not (has_opening or is_suffixed) and phrase.determiner is None:
        start = _opening(words, start, phrase.head, old)
    if not (is_suffixed or phrase.possessor):
        start = _with_sister(words, start, old)
    is_definite = is_suffixed
    for at in range(start, phrase.head):
        form = low(words, at)
        if (form, low(words, at + 1)) == ("alt", "for") or (form == "ny" and phrase.possessor):
            continue
        if determiner := vocabulary().determiners.get(form):
            # In `hver sin bil`, `hver` tells of the owners.
            if low(words, at + 1) not in ("sin", "sit") or form not in ("hver", "hvert"):
                yield at
            is_definite = is_suffixed or not determiner.slots & INDEFINITE
        elif form in word_set("strong") or (
            not is_definite and _is_attribute(words, at, phrase, at in known)
        ):
            yield at


def _is_attribute(words: Sequence[Word], at: int, phrase: Phrase, is_parsed: bool) -> bool:
    form, after = low(words, at), low(words, at + 1)
    if after in ("en", "et"):
        return low(words, at - 1) in _BEFORE_ARTICLE
    if form in word_set("adverb.degree") and at + 1 < phrase.head and after not in _JOINERS:
        return False
    is_adjective = words[at].reading.tag.word_class == "adjective" and words[at].upos != "ADV"
    return is_adjective or (is_parsed and at in phrase.adjectives)


def determines(words: Sequence[Word], at: int, gender: int) -> bool:
    return is_determiner(low(words, at), gender)


def is_determiner(form: str, gender: int) -> bool:
    """Whether it is a determiner of this gender only. `noget` counts as neuter."""
    determiner = vocabulary().determiners.get(form)
    slots = NEUTER if form == "noget" else determiner.slots & SINGULAR if determiner else 0
    return bool(slots) and not slots & ~gender


def _describes(words: Sequence[Word], at: int) -> bool:
    word = words[at]
    return (
        word.upos in ("ADJ", "ADV", "NUM")
        or word.reading.tag.verb_form == "participle"
        or word.token.kind == "opaque"
        or word.token.form in _ASIDES
        or word.token.form.endswith("-")
        or low(words, at) in word_set("strong")
    )


def _opening(words: Sequence[Word], start: int, head: int, old: int) -> int:
    """Where the determiner stands that the parser left outside the phrase, if there is one."""
    at = start - 1
    while at >= 0 and not determines(words, at, old):
        is_between = (
            low(words, at) in _JOINERS and at + 1 < head and at and _describes(words, at - 1)
        )
        if not (_describes(words, at) or is_between or low(words, at) in ("som", "helst")):
            break
        at -= 1
    is_sure = low(words, at) in ("en", "et") or low(words, at + 2) == "helst"
    if determines(words, at, old) and (is_sure or words[at].upos == "DET"):
        return at
    for at in range(start - 2, max(start - _LONGEST_INSERT, 0) - 1, -1):
        if words[at + 1].reading.tag.verb_form in ("finite", "infinitive"):
            break
        if words[at].upos == "DET" and determines(words, at, old):
            return at if _reaches(words, at, start, head) else start
    return start


def _reaches(words: Sequence[Word], determiner: int, start: int, head: int) -> bool:
    """Whether a determiner has no noun of its own, and so belongs to a later one."""
    for at in range(determiner + 1, start):
        word = words[at]
        if word.upos == "ADP":  # `en for mig vigtig sag`, `en god og på mange måder ny bog`
            return start < head and (at == determiner + 1 or low(words, at - 1) in _JOINERS)
        if word.upos == "NOUN":  # `en fem meter dyb hule`
            is_measure = words[at - 1].upos == "NUM" or low(words, at - 1) in word_set("amounts")
            if not (is_measure and (start < head or words[start - 1].upos == "ADJ")):
                return False
        elif word.upos in ("PROPN", "X"):  # `en Volvo lastbil`
            continue
        elif not _describes(words, at) and (low(words, at) not in _JOINERS or start == head):
            return False
    return True


def _with_sister(words: Sequence[Word], start: int, old: int) -> int:
    """Takes in `en stor og` before `en lille bil`, `en eller` before `anden`, and `så stor`."""
    if low(words, start) in ("en", "et") and low(words, start - 2) in _BEFORE_ARTICLE:
        return start - 1 if words[start - 1].upos in ("ADJ", "ADV") else start
    if low(words, start) in ("hvilken", "hvilket") and low(words, start - 1) in ("en", "et"):
        return start - 1
    if low(words, start - 1) not in ("og", "eller", "som", "end"):
        return start
    at = start - 2
    while at >= 0 and (words[at].upos == "ADJ" or low(words, at) in word_set("strong")):
        at -= 1
    if at == start - 2:
        is_one = low(words, at) in ("en", "et") and low(words, start - 1) in _JOINERS
        is_sister = is_one or low(words, start) in possessives(words, at)
    else:
        is_sister = low(words, start) == low(words, at) and _describes(words, start + 1)
    return at if is_sister and determines(words, at, old) else start


def possessives(words: Sequence[Word], at: int) -> tuple[str, ...]:
    """The possessives of a gender, if a word is one of them: `min eller din bil`."""
    groups = ("min", "din", "sin"), ("mit", "dit", "sit")
    return next((group for group in groups if low(words, at) in group), ())

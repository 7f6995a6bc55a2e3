"""Uses in which a word does not have its usual meaning, so that another can hardly replace it."""

from functools import cache

from corls.common.data import data_rows
from corls.common.word_sets import word_set
from corls.pipeline.sentence import Sentence
from corls.syntax.places import clause_of_verb, place_of
from corls.syntax.vocabulary import vocabulary
from corls.tagging.word import low

_LONGEST_IDIOM = 5


def is_auxiliary(sentence: Sentence, at: int) -> bool:
    """`har` in `har købt`, which is not the `har` of owning."""
    clause = clause_of_verb(sentence.analysis, at)
    is_listed = sentence.words[at].reading.lemma in word_set("verb.aux")
    return bool(is_listed and clause and at != clause.verbs[-1])


def particles(sentence: Sentence, at: int) -> set[str]:
    """Those that may give a verb another meaning: `se ud`, `købe ind`."""
    clause = clause_of_verb(sentence.analysis, at)
    parts = clause.having("particle") if clause and at == clause.verbs[-1] else []
    return {low(sentence.words, part.start) for part in parts} - word_set("directions")


def is_small_word(sentence: Sentence, at: int) -> bool:
    """An adjective's form that serves as an adverb of degree or an amount: `helt ny`, `mindre`."""
    words = sentence.words
    if words[at].reading.tag.word_class != "adjective":
        return False
    form = low(words, at)
    if words[at].upos == "ADV":
        return form in word_set("adverb.degree") | word_set("adverb.sentence")
    place = place_of(sentence.analysis, at)
    is_object = place and place.function == "object" and place.phrase.start == place.phrase.head
    return bool(is_object) and form in word_set("adjective.quantity")


def is_in_idiom(sentence: Sentence, at: int) -> bool:
    """Whether it is in a fixed phrase that COR does not list, such as `stort set`."""
    forms = [low(sentence.words, n) for n in range(at - _LONGEST_IDIOM + 1, at + _LONGEST_IDIOM)]
    return any(
        tuple(forms[start:end]) in _idioms()
        for start in range(_LONGEST_IDIOM)
        for end in range(_LONGEST_IDIOM, start + _LONGEST_IDIOM + 1)
    )


@cache
def _idioms() -> set[tuple[str, ...]]:
    uses = vocabulary().function_words.items()
    parsed = {(first, *use.rest) for first, listed in uses for use in listed if use.rest}
    return parsed | {tuple(row[0].split()) for row in data_rows("grammar/expressions/idioms.tsv")}

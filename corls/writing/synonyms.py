"""A word's synonyms, each in the form that its sentence needs."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from corls.editing.edit import Fix
from corls.editing.slots import reading_at
from corls.editing.substitution import INFLECTED, substitute, wording_of
from corls.lexicon.dictionary import Synonym, synonyms
from corls.morphology.generation import inflections
from corls.pipeline.sentence import Pipeline, Sentence
from corls.writing.uses import is_in_idiom, particles


class Rewrite(NamedTuple):
    text: str
    """The synonym as it will stand."""
    synonym: Synonym
    fix: Fix
    """With the words that must agree with it."""


def is_replaceable(sentence: Sentence, number: int) -> bool:
    """An auxiliary, a phrasal verb and a word in a fixed expression are not."""
    word, tag = sentence.words[number], reading_at(sentence, number).tag
    if tag.word_class not in INFLECTED or tag.compounding or word.upos in ("AUX", "PROPN"):
        return False
    if word.token.form.startswith("-") or sentence.link_at(number).expression:
        return False
    return not (is_in_idiom(sentence, number) or particles(sentence, number))


def rewrites_at(pipeline: Pipeline, sentence: Sentence, number: int) -> list[Rewrite]:
    """For every sense of the word. `synonym_ranking.py` finds those that suit the sentence."""
    lemma, tag, *_ = reading_at(sentence, number)
    found = synonyms(lemma, tag.word_class) if is_replaceable(sentence, number) else []
    return list(put_in(pipeline, sentence, number, found))


def put_in(
    pipeline: Pipeline, sentence: Sentence, number: int, found: Iterable[Synonym]
) -> Iterator[Rewrite]:
    """Those that have the form that is needed."""
    token, own = sentence.tokens[number], reading_at(sentence, number)
    word_class = own.tag.word_class
    # DanNet has `bedre` as a word of its own, but no form of a word is its synonym.
    seen = {token.form, *(text for _, text in inflections(pipeline.lexicon, own))}
    for synonym in found:
        term = wording_of(pipeline.morphology, synonym.text)
        if not any(reading.tag.word_class == word_class for reading in term.lemmas):
            continue
        fix = substitute(pipeline.morphology, sentence, range(number, number + 1), number, term)
        text = next((edit.text for edit in fix or () if edit.start == token.start), None)
        if fix and text and text not in seen:
            seen.add(text)
            yield Rewrite(text, synonym, fix)

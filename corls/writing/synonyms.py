"""A word's synonyms, each in the form that its sentence needs."""

from collections.abc import Iterator
from typing import NamedTuple

from corls.editing.edit import Fix
from corls.editing.slots import reading_at
from corls.editing.substitution import INFLECTED, substitute, wording_of
from corls.lexicon.dictionary import Usage, synonyms
from corls.pipeline.sentence import Pipeline, Sentence
from corls.writing.uses import is_in_idiom, particles


class Rewrite(NamedTuple):
    text: str
    """The synonym as it will stand."""
    usage: Usage
    fix: Fix
    """With the words that must agree with it."""


def rewrites_at(pipeline: Pipeline, sentence: Sentence, number: int) -> Iterator[Rewrite]:
    """Common words first. An auxiliary, a phrasal verb and a fixed expression have none."""
    word, (lemma, tag, *_) = sentence.words[number], reading_at(sentence, number)
    if tag.word_class not in INFLECTED or tag.compounding or word.upos in ("AUX", "PROPN"):
        return
    found = synonyms(pipeline.lexicon, lemma, tag.word_class)
    if not found or word.token.form.startswith("-") or sentence.link_at(number).expression:
        return
    if is_in_idiom(sentence, number) or particles(sentence, number):
        return
    seen = {word.token.form}
    for synonym in found:
        term = wording_of(pipeline.morphology, synonym.text)
        if not any(reading.tag.word_class == tag.word_class for reading in term.lemmas):
            continue
        fix = substitute(pipeline.morphology, sentence, range(number, number + 1), number, term)
        text = next((edit.text for edit in fix or () if edit.start == word.token.start), None)
        if fix and text and text not in seen:
            seen.add(text)
            yield Rewrite(text, synonym.usage, fix)

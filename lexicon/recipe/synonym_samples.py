"""Common words in real sentences, with labels for their synonyms: to fit on, and to measure."""

import zlib
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from corls.editing.slots import reading_at
from corls.lexicon.index import Lexicon
from corls.pipeline.sentence import Pipeline, Sentence
from corls.text.sentences import split_sentences
from corls.writing.synonyms import is_replaceable
from grammar.training.tagger.parole import read_parole
from lexicon.recipe.wiktionary import Key

MEASURED = 300
"""So many of the commonest words are for measuring. Only later ones are fitted on."""

_CLASSES = {"NC": "noun", "VA": "verb", "AN": "adjective"}
_WORDS = range(6, 23)


class Sample(NamedTuple):
    key: Key
    sentence: Sentence
    number: int


def common_words(data: Path) -> list[Key]:
    """Nouns, verbs and adjectives, by their count in PAROLE."""
    words = (gold for sentence in read_parole(data / "tagged/parole.tsv") for gold in sentence)
    counts = Counter((g.lemma, _CLASSES[g.label[:2]]) for g in words if g.label[:2] in _CLASSES)
    return [key for key, _ in counts.most_common()]


def sentences_in(lines: Iterable[str]) -> dict[str, str]:
    """Those of a handy length, by checksum, so that a label can name one without quoting it."""
    texts = (line[start:end] for line in lines for start, end in split_sentences(line))
    return {checksum(text): text for text in texts if len(text.split()) in _WORDS}


def checksum(text: str) -> str:
    return f"{zlib.crc32(text.encode()):08x}"


def sample_of(pipeline: Pipeline, key: Key, texts: Iterable[str]) -> Sample | None:
    """The first use of a word for which synonyms are offered at all."""
    forms = set(_forms(pipeline.lexicon, key))
    for text in (text for text in texts if not forms.isdisjoint(text.split())):
        sentence = pipeline.analyse(text)
        for number, token in enumerate(sentence.tokens):
            lemma, tag, *_ = reading_at(sentence, number)
            is_the_word = token.form in forms and (lemma, tag.word_class) == key
            if is_the_word and is_replaceable(sentence, number):
                return Sample(key, sentence, number)
    return None


def shown(sample: Sample, synonyms: Sequence[str]) -> str:
    """For labelling."""
    text, token = sample.sentence.text, sample.sentence.tokens[sample.number]
    marked = f"{text[: token.start]}[{token.text}]{text[token.end :]}"
    return "\t".join((*sample.key, checksum(text), marked, " ".join(synonyms)))


def _forms(lexicon: Lexicon, key: Key) -> Iterator[str]:
    for form in lexicon.forms(key[0]):
        if (form.lexeme.lemma, form.tag.word_class) == key:
            yield from (one.text for one in lexicon.paradigm(form.lexeme))

"""Regular endings on words that inflect otherwise: `gåede` for `gik`."""

from collections.abc import Iterator, Sequence
from functools import cache

from corls.common.data import data_rows
from corls.lexicon.index import Lexicon
from corls.syntax.vocabulary import word_set
from corls.tagging.word import Word

_SHORT_SENTENCE = 20


def reinflected(lexicon: Lexicon, word: str, slot: str | None = None) -> Iterator[str]:
    """The real forms in the slot that a word's ending stands for."""
    if word.endswith(("ens", "ets", "nes", "ers")) and not slot:
        yield from (text + "s" for text in reinflected(lexicon, word[:-1]) if text[-1] != "s")
    for ending, base_endings, word_class, slots in _endings():
        if slot and slot not in slots:
            continue
        if not word.endswith(ending) or len(stem := word.removesuffix(ending)) < 2:
            continue
        stems = (stem, stem[:-1]) if stem[-1] == stem[-2] else (stem,)
        for base in (stem + end for stem in stems for end in base_endings):
            for form in lexicon.forms(base):
                if form.lexeme.lemma == base and form.tag.word_class == word_class:
                    paradigm = lexicon.paradigm(form.lexeme)
                    yield from (f.text for f in paradigm if f.tag.name in slots and f.suggestible)


def is_participle_only(word: Word) -> bool:
    """Whether it ends like a regular past tense, but is right only as in `de gåede kilometer`."""
    return word.token.form.endswith("ede") and all(
        reading.tag.verb_form == "participle" for reading in word.readings
    )


def stands_as_finite_verb(words: Sequence[Word], index: int) -> bool:
    """Whether it follows a subject, or comes before one, where nothing else can be their verb."""
    before = words[index - 1] if index else None
    if before and before.token.form.lower() in word_set("subjects"):
        return index == 1 or not _is_finite(words[index - 2])
    after = words[index + 1 : index + 3]
    if after and after[0].token.form in word_set("subjects"):
        return not any(map(_is_finite, after)) and not any(
            map(_is_finite, words[max(index - 4, 0) : index])
        )
    if before is None or len(words) > _SHORT_SENTENCE or words[-1].token.form != ".":
        return False
    tag = before.reading.tag
    subject = tag.word_class == "name" or (
        tag.word_class == "noun" and tag.definiteness == "definite"
    )
    return subject and tag.case != "genitive" and not any(map(_is_finite, words))


def _is_finite(word: Word) -> bool:
    return word.reading.tag.verb_form == "finite"


@cache
def _endings() -> list[tuple[str, list[str], str, list[str]]]:
    return [
        (ending, bases.replace("0", "").split("|"), word_class, slots.split("|"))
        for endings, bases, word_class, slots in data_rows("grammar/spelling/endings.tsv")
        for ending in endings.split("|")
    ]

"""Regular endings on words that inflect otherwise: `gåede` for `gik`."""

from collections.abc import Iterator
from functools import cache

from corls.common.data import data_rows
from corls.lexicon.index import Lexicon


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


@cache
def _endings() -> list[tuple[str, list[str], str, list[str]]]:
    return [
        (ending, bases.replace("0", "").split("|"), word_class, slots.split("|"))
        for endings, bases, word_class, slots in data_rows("grammar/spelling/endings.tsv")
        for ending in endings.split("|")
    ]

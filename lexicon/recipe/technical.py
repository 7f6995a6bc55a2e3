"""The paradigms of the words in `lexicon/terms.tsv`."""

from collections.abc import Iterator

from corls.common.data import data_rows
from lexicon.recipe import adjectives, nouns, verbs
from lexicon.recipe.drafts import Draft
from lexicon.recipe.expansion import Expansion

_DEFINITE = {"en": "fk", "et": "itk"}


def add_terms(expansion: Expansion) -> None:
    listed = set(expansion.drafts)
    for kind, words in data_rows("lexicon/terms.tsv"):
        for word in words.split():
            for draft in _drafts(kind, word):
                if (draft.lemma, draft.word_class) not in listed:
                    draft.final, draft.coded = draft.word_class != "vb", False
                    expansion.add(draft)


def _drafts(kind: str, word: str) -> Iterator[Draft]:
    lemma, stem = word.partition("+")[0], word.replace("+", "").removesuffix("e")
    if kind == "verb":
        yield verbs.by_rule(lemma)
    elif kind == "adjective":
        neuter = lemma if lemma.endswith(("sk", "t")) else lemma + "t"
        inflected = lemma + "l" * lemma.endswith("el") + "e"
        yield adjectives.decline(lemma, [lemma], [neuter], [inflected], [inflected], [], [])
    else:
        articles, _, loan = kind.partition(" ")
        cells = nouns.Cells(lemma)
        cells.definite = {_DEFINITE[ending]: [stem + ending] for ending in articles.split("/")}
        cells.plural = [stem + ("e" if lemma.endswith("er") else "er")]
        cells.definite_plural = [stem + ("ne" if lemma.endswith("er") else "erne")]
        if loan:
            cells.plural.append(nouns.english_plural(lemma))
            cells.definite_plural += [stem + "ene"] * (articles != "en")
        yield from cells.drafts()

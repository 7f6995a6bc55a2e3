"""What a word may lack, by kind. `survey.py` finds where usage shows that it does."""

import re
from collections.abc import Iterator

from corls.common.data import data_rows
from lexicon.recipe import adjectives, nouns
from lexicon.recipe.drafts import Draft
from lexicon.recipe.expansion import Expansion
from lexicon.recipe.stems import possible_stems

TABLE = "lexicon/attested.tsv"


def add_attested(expansion: Expansion) -> None:
    for kind, lemma, text in data_rows(TABLE):
        drafts = list(expansion.drafts[lemma, "adj" if kind == "degree" else "sb"].values())
        if kind == "gender":
            expansion.add(regendered(drafts[0]))
        for draft in drafts:
            if kind == "first-part":
                draft.stems[text] = dict(possible_stems(draft))[text]
            elif kind == "degree":
                _extend(draft, with_degrees(draft))
            elif kind == "plural" and draft.gender:
                _extend(draft, _with_plural(draft, text))


def _extend(draft: Draft, fuller: Draft) -> None:
    """We do not know that COR has the new slots, so their ids stop at the lemma."""
    for tag in [tag for tag in fuller.forms if tag not in draft.forms]:
        draft.add(tag, fuller.forms[tag])
        draft.uncoded.add(tag)


def with_degrees(draft: Draft) -> Draft:
    inflected = draft.forms["adj.pl"][0]
    superlative = draft.lemma + "st" if draft.lemma.endswith(("ig", "som")) else inflected + "st"
    return adjectives.decline(draft.lemma, [], [], [], [], [inflected + "re"], [superlative])


def _with_plural(draft: Draft, plural: str) -> Draft:
    cells = nouns.Cells(draft.lemma)
    cells.definite = {draft.gender: []}
    cells.plural, cells.definite_plural = [plural], [plural + "ne"]
    return next(cells.drafts())


def regendered(draft: Draft) -> Draft:
    """The same noun in the other gender."""
    gender, letter = ("itk", "t") if draft.gender == "fk" else ("fk", "n")
    other = Draft(draft.lemma, "sb", {}, dict(draft.stems), draft.final, draft.offered, False)
    other.headword = draft.headword
    for tag, texts in draft.forms.items():
        if ".sg.best" in tag:
            texts = [re.sub("[nt](?=s?$)", letter, text) for text in texts]
        other.add(tag.replace(f".{draft.gender}.", f".{gender}."), texts)
    return other


def without_accents(expansion: Expansion) -> Iterator[Draft]:
    """The norm leaves the acute accent to the writer: `cafe` beside `café`."""
    spelt = {text for draft in expansion if draft.word_class != "vb" for text in draft.spellings()}
    for draft in list(expansion):
        plain = draft.lemma.replace("é", "e")
        if draft.word_class == "sb" and plain not in spelt and plain != draft.lemma:
            other = Draft(plain, "sb", {}, {}, draft.final, False, draft.coded, draft.headword)
            other.stems = {stem.replace("é", "e"): link for stem, link in draft.stems.items()}
            for tag, texts in draft.forms.items():
                other.add(tag, (text.replace("é", "e") for text in texts))
            yield other

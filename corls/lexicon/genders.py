"""How much each gender is used, for the nouns that are listed with both."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from corls.common.data import data_rows
from corls.lexicon.entries import Form
from corls.lexicon.tags import Gender

TABLE = "lexicon/genders.tsv"
_ENOUGH = 20
_RARE_SHARE = 0.02
_CENTRAL = 2


class Uses(NamedTuple):
    common: int
    neuter: int
    are_homographs: bool
    """Whether the genders belong to different words, and are not two ways to inflect one."""


@cache
def gender_uses() -> dict[str, Uses]:
    return {
        lemma: Uses(int(common), int(neuter), int(words) > 1)
        for lemma, words, common, neuter in data_rows(TABLE)
    }


def rare_gender(forms: Sequence[Form]) -> Gender | None:
    """The gender, if any, that a central noun has only through a homograph that is hardly used.

    `en pas` is a dance step, so `min pas` is far likelier to be a slip.
    """
    nouns = [form for form in forms if form.tag.word_class == "noun"]
    central = {form.tag.gender for form in nouns if form.lexeme.centrality}
    usual = max(nouns, key=lambda form: form.lexeme.centrality, default=None)
    if len(central) != 1 or usual is None or usual.lexeme.centrality < _CENTRAL:
        return None
    # Every letter has a neuter name.
    uses = gender_uses().get(usual.lexeme.lemma) if len(usual.lexeme.lemma) > 1 else None
    if uses is None or not uses.are_homographs:
        return None
    other: Gender = "neuter" if usual.tag.gender == "common" else "common"
    total = uses.common + uses.neuter
    return other if total >= _ENOUGH and getattr(uses, other) < _RARE_SHARE * total else None

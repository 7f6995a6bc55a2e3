"""Which of a draft's forms belong to a COR number, and which of those are sure of their code.

The headword table has numbers but no paradigms, and the dictionary has paradigms but no numbers.
"""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from corls.common.data import data_rows
from corls.lexicon.genders import gender_uses
from corls.lexicon.tags import TAGS
from lexicon.recipe.drafts import Draft
from lexicon.recipe.headwords import Headword

TABLE = "lexicon/homographs.tsv"
_NO_PLURAL = "-"
_FEWEST_USES = 3
# What makes the rest of a paradigm from the forms that a row names.
_ENDINGS = {"sb": ("", "s", "'", "'s"), "vb": ("", "s", "es", "e"), "adj": ("", "s")}


class Known(NamedTuple):
    """A row of the table."""

    genders: tuple[str, ...]
    forms: frozenset[str]


class Share(NamedTuple):
    draft: Draft
    paired: bool
    """False where the number may as well belong with another paradigm."""


class Pairing:
    def __init__(self, drafts: Iterable[Draft]) -> None:
        self._known: dict[tuple[str, str, str], Known] = {}
        for lemma, number, kind, *forms in data_rows(TABLE):
            word_class = kind if kind in ("vb", "adj") else "sb"
            known = Known(tuple(kind.split("/")), frozenset("".join(forms).split()))
            self._known[lemma, word_class, number] = known
        self._genders: dict[str, set[str]] = {}
        for draft in drafts:
            if draft.word_class == "sb":
                self._genders.setdefault(draft.lemma, set()).add(draft.gender)

    def share(self, draft: Draft, headword: Headword, candidates: list[Headword]) -> Share | None:
        """What the number has of the draft; None if it is known to have another paradigm."""
        rivals = [other for other in candidates if other != headword]
        key = (draft.lemma, draft.word_class)
        known = self._known.get((*key, headword.cor.removeprefix("COR.")))
        known = known or self._known.get((*key, "*"))
        if known and draft.word_class == "sb" and draft.gender not in known.genders:
            return None
        named = known.forms if known else frozenset()
        if rivals:
            is_paired = known is not None or self._is_the_usual_word(draft, headword, rivals)
            if is_paired or draft.word_class != "sb":
                return Share(_own_part(draft, named), is_paired)
            return Share(replace(draft, coded=False), False)
        if known:
            shown = {tag for tag, texts in draft.forms.items() if named.intersection(texts)}
            return Share(replace(draft, uncoded=draft.uncoded - shown), True)
        is_sure = draft.word_class != "sb" or self._has_sure_gender(draft)
        return Share(draft if is_sure else replace(draft, coded=False), True)

    def _is_the_usual_word(self, draft: Draft, headword: Headword, rivals: list[Headword]) -> bool:
        """The dictionary may lack a rare homograph's gender, but not that of the central one."""
        is_central = headword.centrality > 0 and not any(other.centrality for other in rivals)
        return is_central and draft.word_class == "sb" and len(self._genders[draft.lemma]) == 1

    def _has_sure_gender(self, draft: Draft) -> bool:
        """A second gender is as often a fault in the dictionary, so only the usual one is sure."""
        if len(self._genders[draft.lemma]) == 1:
            return True
        uses = gender_uses().get(draft.lemma)
        if uses is None or not draft.gender:
            return False
        own, other = uses[:2] if draft.gender == "fk" else uses[1::-1]
        return own >= _FEWEST_USES and own > other


def _own_part(draft: Draft, named: frozenset[str]) -> Draft:
    """A homograph's forms: the named ones where a slot has any, and else all, in doubt."""
    own = replace(draft, forms={}, uncoded=set(draft.uncoded))
    made = {form + ending for form in named for ending in _ENDINGS.get(draft.word_class, ())}
    settled: set[str] = set()
    for name, texts in draft.forms.items():
        kind = _kind_of_change(name)
        if kind == "plural" and _NO_PLURAL in named:
            continue
        picked = [text for text in texts if text in made]
        own.forms[name] = picked or texts
        if picked and kind:
            settled.add(kind)
        is_plain = len(texts) == 1 and not TAGS[name].compounding
        if not picked and not (is_plain and (not kind or kind in settled)):
            own.uncoded.add(name)
    return own


def _kind_of_change(name: str) -> str:
    """The part of a paradigm, if any, that a homograph may lack or inflect in its own way."""
    tag = TAGS[name]
    if tag.word_class == "noun":
        return "plural" if tag.number == "plural" else ""
    return f"past {tag.verb_form}" if tag.tense == "past" else ""

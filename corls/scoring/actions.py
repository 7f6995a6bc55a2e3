"""What the model can say is wrong at a word. The order is that of the network's outputs."""

from typing import Literal, get_args

from corls.lexicon.tags import Tag

FormName = Literal[
    "singular",
    "singular-definite",
    "plural",
    "plural-definite",
    "singular-genitive",
    "singular-definite-genitive",
    "plural-genitive",
    "plural-definite-genitive",
    "common",
    "neuter",
    "inflected",
    "comparative",
    "infinitive",
    "present",
    "past",
    "passive",
    "imperative",
    "participle",
    "inflected-participle",
    "present-participle",
]
"""The forms of nouns, adjectives and verbs. Slots that are always spelt alike are one form."""

Change = Literal[
    "keep",
    "small-word",  # another function word
    "near-word",  # a word that is spelt nearly alike
    "delete",
    "lower",
    "upper",
    "swap",  # with the next word
    "split",
    "close",  # take the hyphen out of a compound
    "suspend",  # the hyphen of `børne- og ungeområdet`
]
WordAction = Change | FormName
GapAction = Literal["keep", "insert", "join", "join-s", "join-hyphen"]
"""What to do with the space after a word."""

FORM_NAMES: tuple[FormName, ...] = get_args(FormName)
WORD_ACTIONS: tuple[WordAction, ...] = get_args(Change) + FORM_NAMES
GAP_ACTIONS: tuple[GapAction, ...] = get_args(GapAction)


def form_name(tag: Tag) -> FormName | None:
    """None for a slot that the model never asks for."""
    if tag.word_class == "noun" and tag.number:
        parts = (tag.number, tag.definiteness, tag.case)
        name = "-".join(part for part in parts if part and part != "indefinite")
        return next(known for known in FORM_NAMES if known == name)
    if tag.case or tag.degree == "superlative":
        return None
    if tag.word_class == "adjective":
        if tag.degree == "comparative":
            return "comparative"
        return "neuter" if tag.adverbial else tag.gender or "inflected"
    return _verb_form(tag) if tag.word_class == "verb" else None


def _verb_form(tag: Tag) -> FormName | None:
    if tag.verb_form == "participle":
        if tag.tense == "present":
            return "present-participle"
        if tag.number == "plural" or tag.definiteness == "definite":
            return "inflected-participle"
        return "common" if tag.gender == "common" else "participle"
    if tag.voice == "passive":
        return None if tag.tense == "past" else "passive"
    return tag.tense if tag.verb_form == "finite" else tag.verb_form

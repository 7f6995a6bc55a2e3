"""Bick's scoring match: how well an entry of COR fits what a parser says about a word."""

from collections.abc import Iterable
from typing import NamedTuple

from corls.lexicon.tags import Tag
from corls.morphology.reading import Reading

FEATURES = ("gender", "number", "definiteness", "case", "degree", "verb_form", "tense", "voice")

# COR lacks some uses of a word, such as the relative `der` and the adverb `sådan`.
_STAND_INS = {
    "adverb": ("adjective", "formal-subject", "preposition", "conjunction", "pronoun", "verb"),
    "adjective": ("verb", "pronoun", "numeral", "adverb"),
    "pronoun": ("article", "formal-subject", "adjective", "conjunction", "adverb", "numeral"),
    "article": ("pronoun", "adjective", "numeral"),
    "preposition": ("conjunction", "adverb"),
    "conjunction": ("preposition", "adverb", "infinitive-marker"),
    "infinitive-marker": ("conjunction",),
    "formal-subject": ("adverb", "pronoun"),
    "numeral": ("article", "pronoun", "adjective", "noun"),
    "interjection": ("sound", "adverb"),
    "verb": ("adjective",),
}
_MARKED = {
    ("case", "genitive"),
    ("degree", "comparative"),
    ("degree", "superlative"),
    ("voice", "passive"),
}
_ANY_USE = ("abbreviation", "expression", "expression-part")


class Description(NamedTuple):
    """What a parser says about a word, in COR's terms."""

    lemma: str = ""
    word_classes: tuple[str, ...] = ()
    """The classes that the parser's tag may mean, the likeliest first; empty if unknown."""
    features: tuple[tuple[str, str], ...] = ()
    """Pairs such as `("number", "plural")`, named as in `Tag`."""
    semantics: frozenset[str] = frozenset()


def describe(lemma: str, tag: Tag) -> Description:
    features = ((name, value) for name in FEATURES if (value := getattr(tag, name)))
    return Description(lemma, (tag.word_class,), tuple(features))


def score(reading: Reading, description: Description) -> int:
    """A point for the lemma, one for the word class, and one for each feature that agrees."""
    tag = reading.tag
    return (
        (reading.lemma.lower() == description.lemma.lower())
        + (tag.word_class in description.word_classes)
        + sum(getattr(tag, name) == value for name, value in description.features)
    )


def best_matches(readings: Iterable[Reading], description: Description) -> list[Reading]:
    """The readings that score highest in the described class, else in one that may stand in."""
    classes = description.word_classes
    stand_ins = _STAND_INS.get(classes[0], ()) if classes else ()
    order = (*classes, *stand_ins, *_ANY_USE)

    def fits(tag: Tag) -> bool:
        if not classes or tag.word_class in classes:
            return True
        if tag.word_class == "verb" and tag.verb_form != "participle":
            return False
        if classes[0] == "verb" and ("verb_form", "participle") not in description.features:
            return tag.word_class in _ANY_USE
        return tag.word_class in order

    def rank(reading: Reading) -> tuple[int, ...]:
        tag = reading.tag
        place = order.index(tag.word_class) if classes else 0
        # A parser that says nothing of case, degree or voice means the unmarked form.
        unasked = sum(
            getattr(tag, name) == value for name, value in _MARKED - set(description.features)
        )
        # A feature that the parser contradicts counts against a reading.
        unasked += sum(getattr(tag, name) not in (None, v) for name, v in description.features)
        if tag.verb_form == "participle":
            unasked += sum(
                getattr(tag, name) is not None and name not in dict(description.features)
                for name in ("gender", "number")
            )
        adverbial = tag.adverbial == ("adverb" in classes)
        in_cor = reading.form is None or reading.form.id is not None
        if not classes or tag.word_class in classes:
            return 1, score(reading, description), -place, adverbial, -unasked, in_cor
        return 0, in_cor, -place, adverbial, score(reading, description), -unasked

    ranked = [(rank(reading), reading) for reading in readings if fits(reading.tag)]
    highest = max((points for points, _ in ranked), default=())
    return [reading for points, reading in ranked if points == highest]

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
_ANY_USE = ("abbreviation", "expression", "expression-part")


class Description(NamedTuple):
    """What a parser says about a word, in COR's terms."""

    lemma: str = ""
    word_classes: tuple[str, ...] = ()
    """The classes that the parser's tag may mean, the likeliest first. None for an unknown tag."""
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


def best_match(readings: Iterable[Reading], description: Description) -> Reading | None:
    """The reading that scores highest in the described class, else in a class that may stand in."""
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
        unasked = sum(
            getattr(tag, name) not in (None, dict(description.features).get(name))
            for name in FEATURES
        )
        adverbial = tag.adverbial == ("adverb" in classes)
        if tag.word_class in classes:
            return 1, score(reading, description), -place, adverbial, -unasked
        return 0, -place, adverbial, score(reading, description), -unasked

    return max((r for r in readings if fits(r.tag)), key=rank, default=None)

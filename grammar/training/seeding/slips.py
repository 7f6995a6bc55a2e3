"""The ways in which one word can be written wrongly, whatever stands around it."""

import re
from functools import cache
from random import Random
from typing import NamedTuple

from corls.checks.spelling.errors import Misspelling
from corls.common.data import data_table
from corls.lexicon.nearby import COMMON, Nearby
from corls.lexicon.tags import FormName, form_name
from corls.morphology.generation import inflections
from corls.morphology.readings import Morphology
from corls.networks.spellings import SHORT_WORD

RECIPE = data_table("grammar/training/seeding/recipe.toml")
SETS: dict[str, list[str]] = {
    name: words.split() for name, words in RECIPE["sets"].items() if isinstance(words, str)
}
_OPEN_CLASSES = {"noun", "verb", "adjective", "name", "abbreviation", "prefix", "expression-part"}
_BY_EAR = [(re.compile(right), wrong) for right, wrong in RECIPE["by-ear"]]
_REGULAR_ENDINGS = {"past": "ede", "participle": "et", "present": "er", "plural": "er"}
_FUNCTION_WORD = 5.3
"""The Zipf frequency above which a word may be one."""
_VOWELS = "aeeeiouyæøå"
_LETTERS = "abdeeefgghiklmnnoprrssttuv"


class WrongForm(NamedTuple):
    text: str
    name: FormName
    right: FormName


class Cut(NamedTuple):
    """Where a compound parts."""

    at: int
    link: str


class Facts(NamedTuple):
    classes: frozenset[str]
    """The word classes of its readings, leaving out an imperative beside another class."""
    forms: frozenset[FormName]
    wrong_forms: tuple[WrongForm, ...]
    cuts: tuple[Cut, ...]
    listed: bool


class Slips:
    def __init__(self, morphology: Morphology) -> None:
        self.morphology = morphology
        self.lexicon = morphology.lexicon
        self._nearby = Nearby(self.lexicon)
        self.facts = cache(self._find_facts)
        self.near_words = cache(self._near_words)

    def _find_facts(self, word: str) -> Facts:
        readings = self.morphology.readings(word)
        readings = tuple(r for r in readings if r.tag.verb_form != "imperative") or readings
        classes = frozenset(reading.tag.word_class for reading in readings)
        names = frozenset(name for r in readings if (name := form_name(r.tag)))
        wrong: dict[str, WrongForm] = {}
        is_function_word = (
            self.lexicon.frequency(word) > _FUNCTION_WORD and not classes <= _OPEN_CLASSES
        )
        for reading in () if is_function_word else readings:
            if right := form_name(reading.tag):
                for tag, text in inflections(self.lexicon, reading):
                    name = form_name(tag)
                    if name and name in RECIPE["forms"][right] and text.lower() != word.lower():
                        wrong.setdefault(text, WrongForm(text, name, right))
        listed = readings[0].origin == "lexicon"
        return Facts(classes, names, tuple(wrong.values()), self._cuts(word, classes), listed)

    def regular_forms(self, word: str) -> list[str]:
        """What a child or a learner makes of an irregular form: `drikkede`, `boger`."""
        made = (
            reading.lemma.removesuffix("e") + ending
            for reading in self.morphology.readings(word)
            if reading.origin == "lexicon" and self.lexicon.frequency(word) < _FUNCTION_WORD
            if (ending := _REGULAR_ENDINGS.get(form_name(reading.tag) or ""))
        )
        return [text for text in dict.fromkeys(made) if not self.lexicon.lists(text)]

    def _cuts(self, word: str, classes: frozenset[str]) -> tuple[Cut, ...]:
        if len(word) < 5 or not word.isalpha() or "name" in classes:
            return ()
        lower = word.lower()
        if parts := self.morphology.readings(word)[0].parts:
            return (Cut(len(parts[0].text + parts[0].link), parts[0].link),)
        joints = [Cut(len(j.text + j.link), j.link) for j in self.lexicon.first_parts(lower)]
        small = [Cut(at, "") for at in range(1, 6) if self.lexicon.frequency(lower[:at]) > 5.7]
        return tuple(
            dict.fromkeys(
                cut
                for cut in joints + small
                if len(rest := lower[cut.at :]) > 2
                and rest not in SETS["derivations"]
                and self.lexicon.frequency(rest) > 2.5
                and (
                    "adverb" in classes
                    or any(form.tag.word_class in classes for form in self.lexicon.forms(rest))
                )
            )
        )

    def _further(self, word: str) -> set[str]:
        """Common words that are two slips from a common one."""
        is_worth_it = len(word) > SHORT_WORD and self.lexicon.frequency(word) > COMMON
        return self._nearby.by_letters(word, edits=2, common=True) if is_worth_it else set()

    def _near_words(self, word: str) -> tuple[list[str], list[float]]:
        """Other real words that a slip makes of this one, and how readily."""
        lemmas = {reading.lemma for reading in self.morphology.readings(word)}
        found = self._nearby.by_letters(word, edits=1) | self._nearby.homophones(word)
        near = [
            text
            for text in sorted(found | self._further(word))
            if text.isalpha()
            and text.islower()
            and text != word
            and lemmas.isdisjoint(form.lexeme.lemma for form in self.lexicon.forms(text))
        ]
        return near, [
            10 ** (1 - Misspelling(text).cost(word) / 2) * (0.3 + self.lexicon.frequency(text) / 6)
            for text in near
        ]


def by_ear(word: str, chance: Random) -> str:
    """One of a few spellings by a writer who goes by the sound, with up to three slips."""
    own = Random(f"{word}{chance.randrange(5)}")
    for _ in range(own.choice((1, 1, 1, 2, 2, 3)) if len(word) > 5 else 1):
        if slips := [(m, wrong) for right, wrong in _BY_EAR for m in right.finditer(word)]:
            found, wrong = own.choice(slips)
            word = word[: found.start()] + found.expand(wrong) + word[found.end() :]
    return word


def typo(word: str, chance: Random) -> str:
    """One of a few typos of a word. They are few so that their features can be cached."""
    own = Random(f"{word}{chance.randrange(5)}")
    at = own.randrange(1, len(word) - 1)
    before, letter, after = word[:at], word[at], word[at + 1 :]
    return own.choice(
        (
            before + after,
            before + after,
            word[:-1],
            before + letter + letter + after,
            before + after[0] + letter + after[1:],
            before + own.choice(_VOWELS if letter in _VOWELS else _LETTERS) + after,
            before + own.choice(_LETTERS) + letter + after,
        )
    )

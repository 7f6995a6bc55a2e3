"""From a network's action to a spelling, where the lexicon can confirm one."""

from collections.abc import Sequence
from functools import lru_cache

from corls.common.caching import CACHED_WORDS
from corls.common.word_sets import word_set
from corls.lexicon.nearby import Nearby
from corls.morphology.readings import Morphology
from corls.networks.actions import WordAction
from corls.tagging.word import Word, is_name_like

_SMALL_CLASSES = frozenset(
    ("article", "pronoun", "preposition", "conjunction", "infinitive-marker", "formal-subject")
)
SHORT_WORD = 3
"""A longer word may be two slips from a common word that was meant."""
_LONG_WORD = 8
_LONGEST_WORD = 40
_COMMON_PIECE = 3.0


class Spellings:
    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        self.lexicon = morphology.lexicon
        self.nearby = Nearby(self.lexicon)
        self.near_words = lru_cache(maxsize=CACHED_WORDS // 8)(self._near_words)

    def are_small(self, *words: str) -> bool:
        """Whether they are function words, which are mistaken for each other however they look."""
        verbs = word_set("verb.aux") | word_set("verb.modal")
        return all(
            any(
                reading.origin == "lexicon"
                and (reading.tag.word_class in _SMALL_CLASSES or reading.lemma in verbs)
                for reading in self._morphology.readings(word)
            )
            for word in words
        )

    def _near_words(self, word: str) -> list[str]:
        if len(word) > _LONGEST_WORD:
            return []
        found = self.nearby.by_letters(word, edits=1) | self.nearby.homophones(word)
        if len(word) > SHORT_WORD:
            found |= self.nearby.by_letters(word, edits=2, common=len(word) < _LONG_WORD)
        return sorted(text for text in found if text != word and text.islower())

    def respelt(self, word: Word, action: WordAction) -> str | None:
        form, lexicon = word.token.form, self.lexicon
        if len(form) > _LONGEST_WORD:
            return None
        if action == "lower" and form.istitle() and self._is_known(form.lower()):
            return form.lower()
        if action == "upper" and form.islower() and form[0].islower():
            return form[0].upper() + form[1:]
        if action == "suspend" and form[-1] != "-":
            return form + "-"
        if action == "close" and form[1:].islower() and form.strip("-").count("-") == 1:
            return closed if self._is_known(closed := form.replace("-", "")) else None
        if action == "split" and word.readings[0].origin != "lexicon":
            pairs = [(form[:at], form[at:]) for at in range(1, len(form))]
            listed = [p for p in pairs if lexicon.lists(p[0].lower()) and lexicon.lists(p[1])]
            listed = [p for p in listed if all(len(part) > 1 or part in "iI" for part in p)]
            best = max(listed, key=lambda pair: min(map(lexicon.frequency, pair)), default=())
            return (
                " ".join(best)
                if best and max(map(lexicon.frequency, best)) > _COMMON_PIECE
                else None
            )
        return None

    def joined(
        self, words: Sequence[Word], index: int, plain: float, linked: float, hyphened: float
    ) -> str | None:
        """A word and the next as one, by the chances of no link, of an s and of a hyphen."""
        left, right, lexicon = words[index].token.form, words[index + 1].token.form, self.lexicon
        if left[-1] in "-." or not right[0].islower() or len(left + right) > 2 * _LONGEST_WORD:
            return None
        owner = words[index].reading.tag
        is_named = owner.definiteness == "definite" or is_name_like(words, index)
        if (owner.case == "genitive" and is_named) or lexicon.lists(f"{left} {right}"):
            return None
        if "-" in left and lexicon.lists(left + right):
            return left + right
        if not (left.isalpha() and left[1:].islower()):
            return f"{left}-{right}"
        closed = [left + right, f"{left}s{right}"][:: 1 if plain >= linked else -1]
        if listed := next((text for text in closed if lexicon.lists(text.lower())), None):
            return listed
        is_name = left.istitle() and (
            not self._is_known(left.lower())
            or any(r.tag.word_class == "name" for r in words[index].readings)
        )
        if is_name or is_name_like(words, index) or _ends_a_phrasal_verb(words, index):
            return f"{left}-{right}"
        if known := next((text for text in closed if self._is_known(text.lower())), None):
            return known
        is_loan = not self._is_known(left) and hyphened > plain + linked
        return left + "-" * is_loan + right if self._is_known(right) else None

    def _is_known(self, word: str) -> bool:
        return self._morphology.readings(word)[0].origin != "guess"


def _ends_a_phrasal_verb(words: Sequence[Word], index: int) -> bool:
    """A first part of several words takes a hyphen: `tjek ind-skranken`."""
    is_particle = any(r.tag.word_class == "adverb" for r in words[index].readings)
    before = words[index - 1].readings if index else ()
    return is_particle and any(r.tag.verb_form == "imperative" for r in before)

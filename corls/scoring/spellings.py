"""From an action of the model to a spelling, where the lexicon can confirm one."""

from collections.abc import Sequence

from corls.lexicon.nearby import Nearby
from corls.morphology.readings import Morphology
from corls.scoring.actions import WordAction
from corls.syntax.vocabulary import word_set
from corls.tagging.word import Word, is_name_like

_SMALL_CLASSES = frozenset(
    ("article", "pronoun", "preposition", "conjunction", "infinitive-marker", "formal-subject")
)
LONG_WORD = 8
"""From this length, a word may be two slips from what was meant."""
_LONGEST_WORD = 40
_COMMON_PIECE = 3.0


def are_small(morphology: Morphology, *words: str) -> bool:
    """Whether they are function words, which are mistaken for each other however they look."""
    verbs = word_set("verb.aux") | word_set("verb.modal")
    return all(
        any(
            reading.origin == "lexicon"
            and (reading.tag.word_class in _SMALL_CLASSES or reading.lemma in verbs)
            for reading in morphology.readings(word)
        )
        for word in words
    )


def near_words(nearby: Nearby, word: str) -> list[str]:
    if len(word) > _LONGEST_WORD:
        return []
    found = nearby.by_letters(word, edits=1 + (len(word) >= LONG_WORD)) | nearby.homophones(word)
    return sorted(text for text in found if text != word and text.islower())


def respelt(morphology: Morphology, word: Word, action: WordAction) -> str | None:
    form, lexicon = word.token.form, morphology.lexicon
    if len(form) > _LONGEST_WORD:
        return None
    if action == "lower" and form.istitle() and _is_known(morphology, form.lower()):
        return form.lower()
    if action == "upper" and form.islower() and form[0].isalpha():
        return form[0].upper() + form[1:]
    if action == "suspend" and form[-1] != "-":
        return form + "-"
    if action == "close" and form[1:].islower() and form.strip("-").count("-") == 1:
        return closed if _is_known(morphology, closed := form.replace("-", "")) else None
    if action == "split" and word.readings[0].origin != "lexicon":
        pairs = [(form[:at], form[at:]) for at in range(1, len(form))]
        common = [pair for pair in pairs if min(map(lexicon.frequency, pair)) >= _COMMON_PIECE]
        listed = [p for p in common if lexicon.lists(p[0].lower()) and lexicon.lists(p[1])]
        listed = [p for p in listed if all(len(part) > 1 or part in "iI" for part in p)]
        best = max(listed, key=lambda pair: min(map(lexicon.frequency, pair)), default=())
        return " ".join(best) or None
    return None


def joined(
    morphology: Morphology, words: Sequence[Word], index: int, plain: float, linked: float
) -> str | None:
    """A word and the next as one. The numbers are the model's chances without and with an s."""
    left, right = words[index].token.form, words[index + 1].token.form
    if left[-1] in "-." or not right[0].islower() or len(left + right) > 2 * _LONGEST_WORD:
        return None
    owner = words[index].reading.tag
    is_named = owner.definiteness == "definite" or is_name_like(words, index)
    if (owner.case == "genitive" and is_named) or morphology.lexicon.lists(f"{left} {right}"):
        return None
    if "-" in left and morphology.lexicon.lists(left + right):
        return left + right
    if not (left.isalpha() and left[1:].islower()):
        return f"{left}-{right}"
    closed = [left + right, f"{left}s{right}"][:: 1 if plain >= linked else -1]
    if listed := next((text for text in closed if morphology.lexicon.lists(text.lower())), None):
        return listed
    if _ends_a_phrasal_verb(words, index):
        return f"{left}-{right}"
    is_name = left.istitle() and (
        not _is_known(morphology, left.lower())
        or any(r.tag.word_class == "name" for r in words[index].readings)
    )
    if is_name or is_name_like(words, index):
        return f"{left}-{right}"
    if known := next((text for text in closed if _is_known(morphology, text.lower())), None):
        return known
    return left + right if _is_known(morphology, right) else None


def _ends_a_phrasal_verb(words: Sequence[Word], index: int) -> bool:
    """A first part of several words takes a hyphen: `tjek ind-skranken`."""
    is_particle = any(r.tag.word_class == "adverb" for r in words[index].readings)
    before = words[index - 1].readings if index else ()
    return is_particle and any(r.tag.verb_form == "imperative" for r in before)


def _is_known(morphology: Morphology, word: str) -> bool:
    return morphology.readings(word)[0].origin != "guess"

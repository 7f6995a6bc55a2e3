"""From an action of the model to a spelling, where the lexicon can confirm one."""

from corls.lexicon.nearby import Nearby
from corls.morphology.readings import Morphology
from corls.scoring.actions import WordAction
from corls.syntax.vocabulary import word_set
from corls.tagging.word import Word

_SMALL_CLASSES = frozenset(
    ("article", "pronoun", "preposition", "conjunction", "infinitive-marker", "formal-subject")
)
_LONG_WORD = 8
"""From this length, a word may be two slips from what was meant."""
_LONGEST_WORD = 40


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
    found = nearby.by_letters(word, edits=1 + (len(word) >= _LONG_WORD)) | nearby.homophones(word)
    return sorted(text for text in found if text != word and text.islower())


def respelt(morphology: Morphology, word: Word, action: WordAction) -> str | None:
    form, lexicon = word.token.form, morphology.lexicon
    if len(form) > _LONGEST_WORD:
        return None
    if action == "lower" and form.istitle() and _is_known(morphology, form.lower()):
        return form.lower()
    if action == "upper" and form.islower():
        return form[0].upper() + form[1:]
    if action == "suspend" and form[-1] != "-":
        return form + "-"
    if action == "close" and form[1:].islower() and form.strip("-").count("-") == 1:
        return closed if _is_known(morphology, closed := form.replace("-", "")) else None
    if action == "split" and word.readings[0].origin != "lexicon":
        pairs = [(form[:at], form[at:]) for at in range(1, len(form))]
        listed = [p for p in pairs if lexicon.lists(p[0].lower()) and lexicon.lists(p[1])]
        best = max(listed, key=lambda pair: min(map(lexicon.frequency, pair)), default=())
        return " ".join(best) or None
    return None


def joined(
    morphology: Morphology, first: Word, last: Word, plain: float, linked: float, hyphen: float
) -> str | None:
    """Two words as one. The numbers are the model's chances for each way of joining them."""
    left, right = first.token.form, last.token.form
    if left[-1] in "-." or not right[0].islower() or len(left + right) > 2 * _LONGEST_WORD:
        return None
    is_ordinary = left.isalpha() and left[1:].islower()
    if is_ordinary or (left.isalpha() and left.islower()):
        closed = [left + right, f"{left}s{right}"][:: 1 if plain >= linked else -1]
        for text in closed:
            if morphology.lexicon.lists(text.lower()):
                return text
        if is_ordinary and plain + linked > hyphen:
            for text in closed:
                if _is_known(morphology, text.lower()):
                    return text
    if last.readings[0].origin == "guess" and not left.isupper():
        return None
    is_loan = is_ordinary and left.islower() and plain + linked > hyphen
    return left + right if is_loan else f"{left}-{right}"


def _is_known(morphology: Morphology, word: str) -> bool:
    return morphology.readings(word)[0].origin != "guess"

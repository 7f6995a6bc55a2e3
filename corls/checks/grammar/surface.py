"""What the tagged words show of a sentence's clauses before it is parsed.

These tests keep most right sentences from being parsed, and they hold the parser to what the
tagger saw: it can make a clause of almost anything in a long sentence.
"""

from collections.abc import Sequence

from corls.checks.grammar.word_sets import word_set
from corls.checks.grammar.words import low
from corls.tagging.word import Word

TEXT = ("word", "number")
REACH = 40
"""How many words a test looks at, so that a sentence without marks takes linear time."""


def is_finite(words: Sequence[Word], index: int) -> bool:
    return 0 <= index < len(words) and words[index].reading.tag.verb_form == "finite"


def is_subject_pronoun(words: Sequence[Word], index: int) -> bool:
    return 0 <= index < len(words) and (
        words[index].token.form == "I" or low(words, index) in word_set("subjects")
    )


def is_light_subject(words: Sequence[Word], index: int) -> bool:
    """Whether it is a pronoun that can be the subject: `han`, `det`, `der`."""
    return is_subject_pronoun(words, index) or (
        low(words, index) in ("det", "der", "de", "den") and words[index].upos != "DET"
    )


def is_surely_finite(words: Sequence[Word], index: int) -> bool:
    """Whether a finite verb cannot well be a noun or a participle: `den dømte`, `ansøger`."""
    if not is_finite(words, index):
        return False
    word = words[index]
    if word.reading.origin != "lexicon" or (index and word.token.form[0].isupper()):
        return False
    tags = [r.tag for r in word.readings]
    attribute = any(t.word_class == "adjective" or t.verb_form == "participle" for t in tags)
    if word.lemma in word_set("plain-verbs") or not (
        attribute or any(t.word_class in ("noun", "preposition") for t in tags)
    ):
        return (
            word.token.form != "ved"
            or _has_pronoun_beside(words, index)
            or words[index - 1].upos == "PROPN"
        )
    if _has_pronoun_beside(words, index) or low(words, index - 1) in ("der", "ikke"):
        return True
    if not attribute and low(words, index - 1) == "det" and words[index - 1].upos == "PRON":
        return word.reading.tag.tense == "present"
    if index == 0 or index + 1 == len(words):
        return False
    before, after = words[index - 1], words[index + 1]
    if attribute:
        opened = before.upos in ("DET", "ADJ") or low(words, index - 1) in ("den", "det", "de")
        return after.upos in ("DET", "PRON") or not (opened or after.upos in ("NOUN", "ADJ"))
    if low(words, index - 1) in ("som", "de", "den"):
        return after.upos in ("DET", "PRON", "ADV")
    return (
        before.upos in ("PROPN", "PRON")
        or (before.upos == "NOUN" and before.reading.tag.case != "genitive")
        or after.upos in ("DET", "PRON")
    )


def _has_pronoun_beside(words: Sequence[Word], index: int) -> bool:
    return is_subject_pronoun(words, index - 1) or is_subject_pronoun(words, index + 1)


def run_before(words: Sequence[Word], index: int) -> range:
    """The words before `index`, back to the last mark."""
    start = index
    while start > max(0, index - REACH) and words[start - 1].token.kind != "punctuation":
        start -= 1
    return range(start, index)


def run_from(words: Sequence[Word], index: int) -> range:
    """The words from `index` up to the next mark."""
    end = index
    while end < min(len(words), index + REACH) and words[end].token.kind != "punctuation":
        end += 1
    return range(index, end)


def is_opener(words: Sequence[Word], index: int) -> bool:
    """Whether a word can open a subordinate clause."""
    return words[index].upos == "SCONJ" or low(words, index) in word_set("openers")


def second_verbs(words: Sequence[Word]) -> list[int]:
    """The finite verbs and imperatives that follow a finite verb with no mark between."""
    found, seen = [], False
    for index, word in enumerate(words):
        if word.reading.tag.verb_form == "finite":
            if seen:
                found.append(index)
            seen = True
        elif seen and word.reading.tag.verb_form == "imperative":
            found.append(index)
        elif word.token.form in (",", ":", ";", "-", "–"):
            seen = False
    return found

"""Picking the infinitives that may lack their -r, mostly from the words around them."""

from collections.abc import Sequence

from corls.checks.grammar.forms import word_list
from corls.checks.grammar.verb_groups import (
    MODALS,
    SUBJECT_PRONOUNS,
    before_adverbs,
    clause_of_verb,
    is_in_phrase,
    is_smooth,
)
from corls.checks.grammar.words import is_name_like, low
from corls.checks.rule import Context
from corls.lexicon.tags import TAGS
from corls.morphology.reading import Reading
from corls.syntax.features import bits
from corls.syntax.vocabulary import vocabulary
from corls.tagging.word import Word

_INFINITIVE = TAGS["vb.inf.akt"]
_RARER = 0.6
"""How much rarer than a noun or an adjective its present tense may be, on the Zipf scale."""
PRONOUNS = SUBJECT_PRONOUNS | {"det", "den", "de", "dette", "denne", "disse", "der", "som", "i"}
_FUNCTION_WORDS = frozenset(("PRON", "CCONJ", "SCONJ", "ADP", "DET"))
BEFORE_INFINITIVES = MODALS | {"at", "-", ")", "herunder"}
_CLAUSE_OPENERS = frozenset(
    (",", "der", "men", "når", "hvis", "hvad", "hvor", "hvordan", "hvorfor", "hvornår")
)
_QUOTES = '"”“«»'
_AFTER_VERBS = frozenset(("ikke", "sig", "mig", "jo", "også"))
_SAY = bits("Say")
_REACH = 60


def is_suspect(context: Context, index: int, present: str, mended: dict[int, str]) -> bool:
    """Whether nothing near explains the word, and the parser had trouble with it or its clause."""
    sentence = context.sentence
    words = sentence.words
    word, before = words[index], before_adverbs(words, index)
    last = low(words, before)
    if last in BEFORE_INFINITIVES or word.upos in _FUNCTION_WORDS:
        return False
    is_by_pronoun = last in SUBJECT_PRONOUNS or low(words, index + 1) in SUBJECT_PRONOUNS
    if word.reading.tag is _INFINITIVE:
        if may_report(words, index):
            return True
        if last in PRONOUNS and low(words, before - 1) in MODALS:
            return False
        if _is_set_phrase(words, index) or _may_be_nominal(words, index):
            return False
        if last in ("der", "som") or (mended and last == "og"):
            return True
        if not is_by_pronoun and _follows_modal(words, index):
            return False
        return not clause_of_verb(sentence.analysis, index)
    if not (is_by_pronoun or last in PRONOUNS or (before >= 0 and _is_known(words[before]))):
        return False
    frequency = context.pipeline.lexicon.frequency
    if frequency(word.token.form) - frequency(present) > _RARER * (3 if is_by_pronoun else 1):
        return False
    if is_in_phrase(words, index) or any(_is_rival(reading) for reading in word.readings):
        return False
    if _is_set_phrase(words, index) or _may_be_nominal(words, index):
        return False
    clause = sentence.analysis.clause_at(index)
    return clause is None or not is_smooth(sentence.analysis, clause.start, clause.end + 1)


def _may_be_nominal(words: Sequence[Word], index: int) -> bool:
    """Whether the word stands where it makes sense as a noun or an adjective."""
    last, following = low(words, index - 1), words[index + 1 : index + 2]
    if last in ("en", "et") or (last and last in _QUOTES):
        return True
    classes = {reading.tag.word_class for reading in words[index].readings}
    if not classes & {"noun", "adjective"} or index == 0:
        return False
    if is_in_phrase(words, index):
        is_governed = index > 1 and (
            _may_be_preposition(words[index - 2]) or low(words, index - 2) == "herunder"
        )
        if last not in ("det", "den", "de") or is_governed:
            return True
        if "adjective" in classes and (last == "de" or low(words, index + 1) not in _AFTER_VERBS):
            return True
    if "noun" not in classes:
        return False
    if (
        last == "og"
        and index > 1
        and words[index - 2].upos == "NOUN"
        and low(words, index + 1) in ("fra", "af")
    ):
        return True
    if last == "som" and low(words, index - 2) != ",":
        return not following or following[0].upos not in ("DET", "NOUN", "PRON", "ADP", "ADJ")
    if last == "," or words[index - 1].token.kind == "number":
        return low(words, index + 1) not in PRONOUNS and words[index].reading.tag is not _INFINITIVE
    return bool(following) and following[0].reading.tag.verb_form == "finite"


def _is_set_phrase(words: Sequence[Word], index: int) -> bool:
    """Whether the word is a name, a quoted word, or right as it stands: `takket være`."""
    word, last, following = low(words, index), low(words, index - 1), low(words, index + 1)
    phrases = word_list("phrases-without-present")
    if f"{last}_{word}" in phrases or f"{word}_{following}" in phrases or last == "sige":
        return True
    if word == "være":
        return last not in SUBJECT_PRONOUNS and following not in SUBJECT_PRONOUNS
    if index and words[index - 1].token.form in ("i", "for", "til", "ved", "uden"):
        return True  # It is a noun, or what is missing is `at`.
    return is_name_like(words, index)


def _may_be_preposition(word: Word) -> bool:
    return any(reading.tag.word_class == "preposition" for reading in word.readings)


def _is_rival(reading: Reading) -> bool:
    return reading.tag.verb_form == "finite" or reading.tag.word_class == "conjunction"


def _is_known(word: Word) -> bool:
    """Whether a word can end a subject that no compound or apposition continues."""
    if any(reading.tag.verb_form == "finite" for reading in word.readings):
        return False
    tag = word.reading.tag
    is_noun = word.upos == "NOUN" and (tag.definiteness == "definite" or tag.number == "plural")
    return is_noun or word.upos == "PROPN"


def _follows_modal(words: Sequence[Word], index: int) -> bool:
    """Whether a modal, or an `at` that it may share, stands before a word in the same clause."""
    is_joined = low(words, before_adverbs(words, index)) in ("og", "eller", "samt")
    for at in range(index - 1, max(-1, index - _REACH), -1):
        if low(words, at) in MODALS or (is_joined and words[at].upos == "PART"):
            return True
        if low(words, at) in _CLAUSE_OPENERS or (
            words[at].upos == "SCONJ" and not _may_be_preposition(words[at])
        ):
            return False
    return False


def may_report(words: Sequence[Word], index: int) -> bool:
    """Whether a verb of saying stands between a quotation and its speaker."""
    if not vocabulary().verbs.get(words[index].reading.lemma, 0) & _SAY or index + 1 == len(words):
        return False
    marks = low(words, index - 2)[-1:] + low(words, index - 1)
    is_speaker = words[index + 1].upos == "PROPN" or low(words, index + 1) in SUBJECT_PRONOUNS
    return (marks.endswith(",") and is_speaker) or (
        "," in marks and any(q in marks for q in _QUOTES)
    )

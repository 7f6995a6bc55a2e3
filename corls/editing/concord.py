"""The words of a sentence that take a noun's gender."""

from collections.abc import Iterator, Sequence

from corls.common.word_sets import word_set
from corls.editing.attributes import attributes, determines, is_determiner, possessives
from corls.editing.inflection import agreeing
from corls.editing.predicatives import joined_to, said_of_object, said_of_subject, tells_of
from corls.editing.slots import reading_at
from corls.lexicon.index import Lexicon
from corls.lexicon.tags import Tag
from corls.pipeline.sentence import Sentence
from corls.syntax.agreement import adjective_slots
from corls.syntax.analysis import Constituent
from corls.syntax.phrase import COMMON, INDEFINITE, NEUTER, SINGULAR, Phrase
from corls.syntax.places import noun_phrase_of
from corls.syntax.vocabulary import vocabulary
from corls.tagging.word import Word, low

_ARTICLES = ("en", "et", "den", "det")
_AMOUNTS = ("noget", "alt", "meget", "meste", "halve", "hele", "lidt")
"""Neuter whatever they are an amount of: `det meste af byerne`."""


def gender_of(tag: Tag) -> int:
    """0 for a word without one."""
    return {"common": COMMON, "neuter": NEUTER, None: 0}[tag.gender]


def in_gender(
    lexicon: Lexicon, sentence: Sentence, head: int, gender: int, tag: Tag
) -> dict[int, str]:
    """New spellings, by the word's index, for when a noun or a pronoun takes another gender."""
    spellings = {}
    for index in dict.fromkeys(_followers(sentence, head, tag, SINGULAR & ~gender)):
        if text := regendered(lexicon, sentence.words[index], gender):
            spellings[index] = text
    return spellings


def regendered(lexicon: Lexicon, word: Word, gender: int) -> str | None:
    """A determiner or an adjective in a gender. None if it fits as it is."""
    form = word.token.form.lower()
    if form in vocabulary().determiners:
        if not is_determiner(form, SINGULAR & ~gender):
            return None
        text = agreeing(lexicon, word, gender)
        return text.replace("e", "é", 1) if text and form[0] == "é" else text
    inflected = [
        r
        for r in word.readings
        if (r.tag.degree == "positive" or r.tag.verb_form == "participle") and not r.tag.adverbial
        if adjective_slots(r.tag) & SINGULAR & INDEFINITE
    ]
    same = [r for r in inflected if r.lemma == word.reading.lemma] or inflected
    fits = any(adjective_slots(r.tag) & gender & INDEFINITE for r in same)
    if form == "megen" and gender == NEUTER:
        return "meget"
    if form == "meget" or (fits and not (form == "sådan" and gender == NEUTER)):
        return None
    if form in word_set("strong"):
        same = list(word.readings)
    return agreeing(lexicon, word._replace(readings=tuple(same)), gender & INDEFINITE)


def _followers(sentence: Sentence, head: int, tag: Tag, old: int) -> Iterator[int]:
    words = sentence.words
    phrase = noun_phrase_of(sentence.analysis, head)
    if phrase is None or phrase.head != head:
        phrase = Phrase("noun", head, head + 1, head)
    if tag.number == "plural":
        yield from _one_of(sentence, phrase, old)
        return
    if tag.word_class == "noun":
        yield from attributes(words, phrase, old)
    # `Vand er sundt` and `Mælk er sundt`: of a thing in general, the neuter is used.
    is_general = phrase.start == head and tag.definiteness == "indefinite" and old == NEUTER
    if tag.case != "genitive" and not is_general:
        said = _predicatives(sentence, head, old)
        yield from (at for at in said if low(words, at) not in word_set("fixed-predicatives"))
        yield from _compared(sentence, head, old)


def _one_of(sentence: Sentence, plural: Phrase, old: int) -> Iterator[int]:
    """`en af bilerne`, `den største af mine biler` and `en eller flere biler`."""
    words, at = sentence.words, plural.start - 1
    while at >= 0 and (words[at].upos in ("DET", "NUM", "ADJ") or words[at].reading.tag.case):
        if low(words, at) in ("en", "et", "én", "ét"):
            break
        at -= 1
    for one in range(max(at - 1, 0), plural.head - 2):
        if low(words, one + 1) == "eller" and low(words, one) in word_set("one"):
            yield one
    if low(words, at) != "af":
        return
    end = at = at - 1 - (low(words, at - 1) == "ud") - 2 * (low(words, at - 2) == "eller")
    while at > 0 and (words[at].upos == "ADJ" or low(words, at) in (*word_set("strong"), "ene")):
        at -= 1
    is_one = at < end or low(words, at) in word_set("one") | {"ingen"}
    if is_one and determines(words, at, old) and low(words, end) not in _AMOUNTS:
        start = at - (low(words, at - 1) in ("hver", "hvert"))
        headless = Phrase("noun", start, end + 2, end + 1, determiner=at)
        yield from attributes(words, headless, old)
        yield from _predicatives(sentence, end, old)


def _predicatives(sentence: Sentence, head: int, old: int) -> Iterator[int]:
    words, analysis = sentence.words, sentence.analysis
    for clause in analysis.clauses:
        described: list[Constituent] = []
        if tells_of(analysis, clause, head):
            described += clause.having("predicative")
            said = list(said_of_subject(words, clause))
            yield from joined_to(words, max(said)) if said else ()
            yield from (at for at in said if reading_at(sentence, at).tag.word_class != "noun")
        elif clause.subject and head in _heads(clause.having("predicative")):
            # `Hvilken bil er din?`
            subject = clause.subject
            described += [subject] if possessives(words, subject.start) else []
        is_gap = clause.gap == "object" and clause.antecedent == head
        if is_gap or head in _heads(clause.having("object")):
            described += said_of_object(words, clause)
        for part in (part for top in described for part in (top, *top.conjuncts)):
            phrase = part.phrase
            if phrase and phrase.kind == "adverb" and part.function == "adverbial":
                yield phrase.head
            elif phrase and phrase.kind == "adjective":
                yield from (*phrase.adjectives, phrase.head)
            elif phrase and _is_headless(words, phrase, old):
                # `Bilen er min`, `Bilen er den største`
                yield from attributes(words, phrase._replace(head=phrase.end), old)


def _heads(parts: Sequence[Constituent]) -> list[int]:
    return [part.phrase.head for part in parts if part.phrase and not part.conjuncts]


def _compared(sentence: Sentence, head: int, old: int) -> Iterator[int]:
    """`Et nyt hus er bedre end et gammelt`, where the noun is understood a second time."""
    words = sentence.words
    for at in range(head + 1, len(words)):
        if words[at].upos == "NOUN" and gender_of(words[at].reading.tag) == old:
            return
        phrase = noun_phrase_of(sentence.analysis, at) if low(words, at - 1) == "end" else None
        if phrase and phrase.start == at and _is_headless(words, phrase, old):
            yield from attributes(words, phrase._replace(head=phrase.end), old)


def _is_headless(words: Sequence[Word], phrase: Phrase, old: int) -> bool:
    if phrase.kind != "noun" or words[phrase.head].upos in ("NOUN", "PROPN", "X", "NUM"):
        return False
    if low(words, phrase.end) == "af" or low(words, phrase.head) in _AMOUNTS:
        return False
    has_article = low(words, phrase.start) in _ARTICLES and phrase.head > phrase.start
    opens = has_article or bool(possessives(words, phrase.start))
    return opens and determines(words, phrase.start, old)

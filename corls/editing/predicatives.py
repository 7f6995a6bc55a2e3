"""The adjectives that a clause says of its subject or its object."""

from collections.abc import Iterator, Sequence

from corls.common.word_sets import word_set
from corls.pipeline.sentence import Sentence
from corls.syntax.agreement import as_predicative
from corls.syntax.analysis import Analysis, Clause, Constituent
from corls.syntax.phrase import INDEFINITE, NEUTER, SINGULAR, Phrase
from corls.syntax.places import noun_phrase_of, place_of, subject_head
from corls.tagging.word import Word, low


def of_subject(sentence: Sentence, index: int) -> int:
    """The slots that a predicative must fit; 0 for any other word."""
    analysis = sentence.analysis
    place = place_of(analysis, index)
    if not (place and index in said_of_subject(sentence.words, place.clause)):
        return 0
    subject, head = analysis.subject_of(place.clause), subject_head(analysis, place.clause)
    if subject is None or head is None:
        return 0
    if subject.conjuncts:
        return INDEFINITE & ~SINGULAR
    phrase = noun_phrase_of(analysis, head)
    return as_predicative(phrase.slots) if phrase else NEUTER & INDEFINITE


def said_of_subject(words: Sequence[Word], clause: Clause) -> Iterator[int]:
    """The words that stand as a clause's predicative adjectives, whatever they were tagged as."""
    verb = words[clause.verbs[-1]].reading.lemma if clause.verbs else ""
    parts = clause.having("predicative")
    if not (clause.having("object") or clause.gap):
        parts += said_of_object(words, clause)  # `står tom`, `blev malet blåt`
    looks = verb == "se" and any(low(words, part.start) == "ud" for part in clause.constituents)
    if looks:
        parts += clause.having("object", "adverbial")
    elif verb in word_set("verb.pred") and not any(part.phrase for part in parts):
        # `er for dyr`, and `var så voldsomt, at …`
        parts += [p for p in clause.having("adverbial") if low(words, p.start) in ("så", "for")]
    for part in (part for top in parts for part in (top, *top.conjuncts)):
        phrase = part.phrase
        if phrase and phrase.kind == "preposition" and low(words, phrase.head) == "for":
            phrase = phrase.complement
        is_look = looks and phrase and words[phrase.head].reading.tag.word_class == "adjective"
        if phrase and (phrase.kind == "adjective" or is_look or _is_state(words, phrase)):
            is_adverb = part.function == "adverbial" and low(words, phrase.head) in word_set(
                "adverb.sentence"
            )
            yield from () if is_adverb else (*phrase.adjectives, phrase.head)
        elif phrase and phrase.kind == "noun" and words[phrase.head].upos in ("NOUN", "ADJ"):
            before = range(phrase.start, phrase.head)
            if all(low(words, at) in word_set("adverb.degree") for at in before):
                yield phrase.head


def said_of_object(words: Sequence[Word], clause: Clause) -> list[Constituent]:
    """With the adjectives of state that were taken for adverbs: `malede huset blåt`."""
    parts = clause.having("object-predicative")
    verb = words[clause.verbs[-1]].reading.lemma if clause.verbs else ""
    ends = {part.end for part in clause.having("object")}
    for part in clause.having("adverbial") if verb in word_set("verb.opred") else ():
        if part.phrase is None or part.phrase.kind not in ("adverb", "adjective"):
            continue
        is_result = verb == "gøre" and part.start in ends and _is_result(words, part.phrase.head)
        if is_result or _is_state(words, part.phrase):
            parts.append(part)
    return parts


def _is_result(words: Sequence[Word], at: int) -> bool:
    """`gør brevet offentligt`, but not `gør arbejdet hurtigt`."""
    lemma, tag, *_ = words[at].reading
    is_adverb = low(words, at) in word_set("adverb.sentence") | word_set("adverb.degree")
    is_manner = lemma in word_set("manner") or lemma in ("god", "rigtig", "forkert")
    return tag.word_class == "adjective" and not (is_adverb or is_manner)


def _is_state(words: Sequence[Word], phrase: Phrase) -> bool:
    lemma = words[phrase.head].reading.lemma
    return phrase.kind in ("adverb", "adjective") and lemma in word_set("states")


def joined_to(words: Sequence[Word], adjective: int) -> Iterator[int]:
    """A last adjective that was taken for another word: `varm og tør`, `flot, men alt for dyr`."""
    at = adjective + 1 + (low(words, adjective + 1) == ",")
    if low(words, at) not in ("og", "eller", "men"):
        return
    at += 1
    while low(words, at) in word_set("adverb.degree") | word_set("adverb.sentence"):
        at += 1
    is_last = at + 1 == len(words) or low(words, at + 1) in (".", ",", "!", "?")
    if is_last and any(reading.tag.degree == "positive" for reading in words[at].readings):
        yield at


def tells_of(analysis: Analysis, clause: Clause, head: int) -> bool:
    """Whether a word is a clause's subject, also an unsaid one: `Bilen plejer at være ren.`"""
    subject = analysis.subject_of(clause)
    if subject is None and clause.kind == "infinitive" and clause.parent is not None:
        above = analysis.clauses[clause.parent]
        is_free = clause.function in ("subject", "real-subject", "predicative", "modifier")
        is_taken = any(p.phrase for p in above.having("object", "indirect-object", "predicative"))
        return not (is_free or is_taken) and tells_of(analysis, above, head)
    return bool(subject and not subject.conjuncts and subject_head(analysis, clause) == head)

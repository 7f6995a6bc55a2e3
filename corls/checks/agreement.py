"""Agreement: in the noun phrase, of a predicative, and a pronoun's case.

The fixes come from what the parser overrode and from the model. The corrected sentence then says
which agreement it was, and with which word.
"""

from collections.abc import Iterator, Sequence

from corls.checks.candidate import Candidate
from corls.checks.context import Context
from corls.common.word_sets import word_set
from corls.editing.edit import applied, respell
from corls.editing.inflection import in_other_case, repaired
from corls.lexicon.outside import foreign_frequency
from corls.lexicon.tags import FORM_NAMES
from corls.pipeline.sentence import Sentence
from corls.syntax.phrase import COMMON, INDEFINITE, NEUTER, PLURAL
from corls.syntax.places import clashes, noun_phrase_of, place_of, preposition_of, subject_head
from corls.syntax.vocabulary import vocabulary
from corls.tagging.word import Word, low

Spellings = dict[int, str]

_KNOWN_ABROAD = 3.5
_VERB_FORMS = ("infinitive", "present", "passive", "imperative")


def propose(context: Context) -> Iterator[Candidate]:
    repairs = list(_repairs(context))
    single = list(_suspects(context))
    # An article and its adjective are often wrong together: `en ny spil`.
    pairs = (one | other for one in single for other in single if min(other) == min(one) + 1)
    for spellings in {str(one): one for one in (*repairs, *single, *pairs)}.values():
        corrected = context.aligned(respell(context.words, spellings))
        for explain in (_case, _predicative, _noun_phrase) if corrected else ():
            if corrected and (candidate := explain(context, corrected, spellings)):
                yield candidate.having(parsed=spellings in repairs)
                break


def _repairs(context: Context) -> Iterator[Spellings]:
    """What the parser had to override."""
    for mismatch in context.sentence.analysis.mismatches if context.predictions().doubted else ():
        for repair in mismatch.repairs:
            is_doubted = any(context.is_doubted(override.word) for override in repair)
            if is_doubted and (spellings := repaired(context.lexicon, context.words, repair)):
                yield spellings


def _suspects(context: Context) -> Iterator[Spellings]:
    determiners = vocabulary().determiners
    for one in context.predicted(*FORM_NAMES, "small-word", "near-word"):
        word, text = context.words[one.at], one.text.lower()
        if one.action in FORM_NAMES:
            is_agreeing = one.action not in _VERB_FORMS
        elif text in determiners and word.token.form.lower() in determiners:
            others = context.pipeline.morphology.readings(text)
            is_agreeing = not {r.lemma for r in others}.isdisjoint(r.lemma for r in word.readings)
        else:
            is_agreeing = text == (in_other_case(context.lexicon, word) or "").lower()
        if is_agreeing:
            yield {one.at: one.text}


def _noun_phrase(context: Context, corrected: Sentence, spellings: Spellings) -> Candidate | None:
    phrase = noun_phrase_of(corrected.analysis, min(spellings))
    if phrase is None or phrase.mismatch or phrase.end - phrase.start < 2:
        return None
    clash = next((c for c in clashes(context.words, phrase) if c.word in spellings), None)
    if clash is None:
        return None
    at, key = clash.agrees_with, clash.wanted
    if clash.feature == "definiteness":
        at = phrase.possessor.head if phrase.possessor else phrase.start
        key = "noun" if clash.word == phrase.head else clash.wanted
    elif clash.word != phrase.head:
        at = phrase.head
    if at in spellings:
        return None
    fix, first, last = respell(context.words, spellings), phrase.start, phrase.head
    limits = context.words[first].token.start, context.words[last].token.end
    right = " ".join(applied(context.sentence.text, fix, *limits).split())
    found = context.propose(f"agreement-{clash.feature}", fix, key, at, right=right)
    lemma = corrected.words[phrase.head].reading.lemma
    is_loan = foreign_frequency(lemma) >= max(context.lexicon.frequency(lemma) + 1, _KNOWN_ABROAD)
    # Writers disagree on the gender and number of an English noun: `en` or `et release`.
    is_unsettled = is_loan or lemma in word_set("unsettled")
    return found._replace(needs_reading=is_unsettled).having(
        noun=clash.word == phrase.head,
        unsettled=is_unsettled and clash.feature != "definiteness",
        parted=clash.word != phrase.head and _may_begin_a_compound(context.words, phrase.head),
        two_words=len(spellings) > 1,
    )


def _may_begin_a_compound(words: Sequence[Word], head: int) -> bool:
    """Then the words before it agree with the next noun: `en bedre signal styrke`."""
    if head + 1 == len(words) or words[head].reading.tag.definiteness == "definite":
        return False
    following = words[head + 1]
    is_bare = following.reading.tag.definiteness != "definite" and following.token.kind == "word"
    return is_bare and (following.upos == "NOUN" or following.token.form.isupper())


def _predicative(context: Context, corrected: Sentence, spellings: Spellings) -> Candidate | None:
    index, analysis = min(spellings), corrected.analysis
    place = place_of(analysis, index)
    if place is None or place.phrase.kind != "adjective" or place.phrase.head != index:
        return None
    at = subject_head(analysis, place.clause) if place.function == "predicative" else None
    if place.function == "object-predicative":
        at = next((p.phrase.head for p in place.clause.having("object") if p.phrase), None)
    forms = {COMMON: "common", NEUTER: "neuter", PLURAL: "plural"}
    key = next((name for slot, name in forms.items() if place.phrase.slots & slot & INDEFINITE), "")
    if at is None or not key or any(m.start == index for m in analysis.mismatches):
        return None
    found = context.propose("agreement-predicative", respell(context.words, spellings), key, at)
    is_polite = at > 0 and context.words[at].token.form in word_set("polite")  # one, or several
    return found.having(unsettled=is_polite)


def _case(context: Context, corrected: Sentence, spellings: Spellings) -> Candidate | None:
    index, words = min(spellings), context.words
    place = place_of(corrected.analysis, index)
    other = in_other_case(context.lexicon, words[index]) or ""
    if place is None or spellings[index].lower() != other.lower():
        return None
    fix, clause = respell(words, spellings), place.clause
    is_nominative = any(r.tag.case == "nominative" for r in corrected.words[index].readings)
    if (at := preposition_of(place, index)) is not None:
        if is_nominative or low(words, at) in word_set("adverb.like"):
            return None
        return context.propose("pronoun-case", fix, "preposition", at)
    if is_nominative and place.function == "subject" and clause.finite is not None:
        return context.propose("pronoun-case", fix, "subject", clause.finite)
    if not is_nominative and place.function in ("object", "indirect-object") and clause.verbs:
        return context.propose("pronoun-case", fix, "object", clause.verbs[-1])
    return None

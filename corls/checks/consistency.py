"""Where the norm allows two forms, the one that the document uses less."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from corls.checks.candidate import Alternative, Candidate, Evidence
from corls.checks.context import Context
from corls.common.caching import CACHED_WORDS
from corls.common.word_sets import word_set
from corls.editing.edit import Edit, Fix, replace
from corls.lexicon.entries import Form
from corls.lexicon.index import Lexicon
from corls.morphology.generation import match_case
from corls.morphology.readings import Morphology
from corls.tagging.word import is_name_like

_QUOTATIONS = ('""', "»«", "«»", "“”", "„“")
_QUOTED = re.compile(r'(?<![\w"»«“”„])(["»«“”„])(?=\S)[^"»«“”„]*(?<=\S)(["»«“”])(?!\w)')
_PERCENT = re.compile(r"(?<![\w.,])(\d[\d.,]*)(\s?)%(?![-\w])")
_NO_COMPLEMENT = ("PUNCT", "ADP", "CCONJ", "VERB", "AUX")
_SPELT_TWO_WAYS = ("noun", "verb", "adjective", "abbreviation", "conjunction")


class _Choice(NamedTuple):
    own: str
    """The habit that a spelling shows."""
    others: Mapping[str, str]
    """The spelling by each other habit."""


def spellings(context: Context) -> Iterator[Candidate | Evidence]:
    lexicon = context.lexicon
    for index, token in enumerate(context.sentence.tokens):
        if token.kind != "word" or not _may_vary(context.pipeline.morphology, token.form):
            continue
        word = (words := context.words)[index]
        form = word.reading.form
        choice = _choice(lexicon, form) if form else None
        if form and choice and not (word.token.form.istitle() and is_name_like(words, index)):
            # The full stop of `f.eks.` may be the sentence's too.
            stop = "." * (index + 1 == len(words) and form.text.endswith("."))
            written = word.token.form if word.token.form != form.text else ""
            fixes = {
                habit: (replace(words, index, index + 1, _cased(written, text, stop)),)
                for habit, text in choice.others.items()
            }
            yield from _less_used(context, "consistency-spelling", choice.own, fixes)
    yield from _one_word_or_two(context)


@lru_cache(maxsize=CACHED_WORDS)
def _may_vary(morphology: Morphology, text: str) -> bool:
    forms = (reading.form for reading in morphology.readings(text) if reading.form)
    return any(_choice(morphology.lexicon, form) for form in forms)


def _cased(written: str, text: str, stop: str) -> str:
    return match_case(written, text if text.endswith(".") else text + stop)


@lru_cache(maxsize=CACHED_WORDS // 4)
def _choice(lexicon: Lexicon, form: Form) -> _Choice | None:
    lexeme, tag = form.lexeme, form.tag
    if tag.word_class not in _SPELT_TWO_WAYS or lexeme.lemma.endswith((*word_set("unlike"),)):
        return None
    twins = [*(lexicon.lexemes_numbered(lexeme.cor) if lexeme.cor and lexeme.paired else ())]
    for pair in (pair.split("/") for pair in word_set("doubles")):
        if lexeme.lemma in pair:
            twins += [f.lexeme for lemma in pair for f in lexicon.forms(lemma)]
    twins = [twin for twin in twins if twin.lemma != lexeme.lemma and " " not in twin.lemma]
    if twins:
        slots = [f for twin in twins for f in lexicon.paradigm(twin) if f.tag is tag]
        others = {f.lexeme.lemma: f.text for f in slots if f.suggestible}
        is_plain = form.text not in others.values() and _is_one_word(lexicon, form.text)
        return _Choice(lexeme.lemma, others) if others and is_plain else None
    if tag.word_class not in ("noun", "abbreviation") or tag.compounding or not lexeme.cor:
        return None
    texts = {f.text for f in lexicon.paradigm(lexeme) if f.tag is tag and f.suggestible}
    if len(texts) < 2 or not all(len(lexicon.forms(text)) == 1 for text in texts):
        return None
    return _Choice(form.text, {text: text for text in sorted(texts - {form.text})})


def _is_one_word(lexicon: Lexicon, text: str) -> bool:
    """Whether a spelling cannot be a small word, as `alle` and `men` can."""
    return all(form.tag.word_class in _SPELT_TWO_WAYS[:-1] for form in lexicon.forms(text))


def _one_word_or_two(context: Context) -> Iterator[Candidate | Evidence]:
    parted = _parted(context.lexicon)
    for index, (own, following) in enumerate(
        pairwise(t.form.lower() for t in context.sentence.tokens)
    ):
        if own in parted:
            written, other, end = own, parted[own], index + 1
        elif parted.get(own + following) == f"{own} {following}":
            written, other, end = f"{own} {following}", own + following, index + 2
        else:
            continue
        words = context.words
        # Without a complement it is an adverb, and one word: `vi blev indenfor`.
        if written.replace(" ", "") in word_set("parted-prepositions"):
            if (
                words[end - 1].upos != "ADP"
                or end == len(words)
                or words[end].upos in _NO_COMPLEMENT
            ):
                continue
        elif written == "selv om" and words[end - 1].upos != "SCONJ":
            continue
        fix = (replace(words, index, end, match_case(words[index].token.form, other)),)
        yield from _less_used(context, "consistency-spelling", written, {other: fix})


@lru_cache(maxsize=2)
def _parted(lexicon: Lexicon) -> dict[str, str]:
    """The expressions of two words that may be written as one, by that spelling."""
    found = {}
    for text in lexicon.expressions():
        joined = text.replace(" ", "")
        if text.count(" ") == 1 and (forms := lexicon.forms(joined)):
            numbers = {form.lexeme.cor for form in lexicon.forms(text)} - {None}
            is_twin = any(form.lexeme.cor in numbers for form in forms)
            if (is_twin or joined in word_set("parted-prepositions")) and joined not in word_set(
                "unlike"
            ):
                found[joined] = text
    return found


def marks(context: Context) -> Iterator[Candidate | Evidence]:
    text = context.sentence.text
    for found in _QUOTED.finditer(text):
        own = (found[1] + found[2]).replace("””", "“”")
        # A quotation inside another has other marks on purpose.
        is_nested = not set(_QUOTED.sub("", text[: found.start()])).isdisjoint('"»«“”„')
        if own in _QUOTATIONS and not is_nested:
            fixes: dict[str, Fix] = {
                pair: (Edit(*found.span(1), pair[0]), Edit(*found.span(2), pair[1]))
                for pair in _QUOTATIONS
                if pair != own
            }
            yield from _less_used(context, "consistency-marks", own, fixes, "quotation")
    for found in _PERCENT.finditer(text):
        own, other, space = ("5 %", "5%", "") if found[2] else ("5%", "5 %", " ")
        fix = (Edit(*found.span(), f"{found[1]}{space}%"),)
        yield from _less_used(context, "consistency-marks", own, {other: fix}, "percent")


def _less_used(
    context: Context, code: str, own: str, fixes: Mapping[str, Fix], key: str = "reason"
) -> Iterator[Candidate | Evidence]:
    """One use of a habit, and a finding for as long as another is commoner."""
    yield Evidence(f"habit:{own}")
    alternatives = tuple(
        Alternative(f"habit:{habit}", fix, found.message)
        for habit, fix in fixes.items()
        for found in [context.propose(code, fix, key, opening=habit[0], closing=habit[-1])]
    )
    _, first, said = alternatives[0]
    yield Candidate(
        code,
        first,
        said,
        others=tuple(one.fix for one in alternatives[1:]),
        span=(first[0].start, first[-1].end),
        condition=("outnumbered", f"habit:{own}", *(one.evidence for one in alternatives)),
        alternatives=alternatives,
    )

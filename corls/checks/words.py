"""Words that are missing, too many, wrong, or parted or joined wrongly."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import pairwise

from corls.checks.context import Context
from corls.checks.finding import Candidate
from corls.checks.rules import RULES
from corls.checks.spelling.shapes import is_unit_symbol
from corls.common.data import data_rows
from corls.editing.edit import replace, respell
from corls.lexicon.index import Lexicon
from corls.lexicon.tags import FORM_NAMES
from corls.syntax.vocabulary import word_set
from corls.tagging.word import Word, is_name_like, is_plain, is_unknown, low

_LISTED, _HALVES = 12.0, 9.0
"""The weights of a spelling that the lexicon settles, and of two pieces that make a word."""
_TERM = 2.3
"""The weight of an acronym or an identifier before a noun; twice that before a definite one."""
_TERM_SHAPE = re.compile(r"\w*(?:[A-ZÆØÅ]\w*[A-ZÆØÅ\d]|[a-z][A-Z][a-z]+)")
_GOVERNED = -1.5
"""A preposition and its noun are often a word too: `efter navn`."""
_HOUSEHOLD_NAME = 4.8
"""`EU` and `USA` are as often a subject or an object."""


def suggested(context: Context) -> Iterator[Candidate]:
    """The model's own proposals, for when no rule has a better reason."""
    for one in context.suggested("insert", "delete", "small-word", "near-word", *FORM_NAMES):
        fix, word = (one.edit,), context.words[one.at]
        if one.action == "insert":
            if low(context.words, one.at) not in word_set("optional-at") or one.text != "at":
                yield context.propose("missing-word", fix, word=word.token.form)
        elif not is_plain(word):
            continue  # An unknown word is the speller's.
        elif one.action == "delete":
            yield context.propose("extra-word", fix)
        elif _are_variants(context.lexicon, word, one.text):
            continue
        elif one.action == "passive" and word.reading.tag.verb_form == "participle":
            continue  # `en sag behandlet i byretten` needs no finite verb.
        elif one.action in FORM_NAMES:
            yield context.propose("wrong-form", fix, form=RULES["wrong-form"].say(one.action))
        elif not context.lexicon.is_own(word.token.form):
            yield context.propose("wrong-word", fix)


def _are_variants(lexicon: Lexicon, word: Word, text: str) -> bool:
    """Whether the norm allows both in the word's slot: `utrolig` and `utroligt flink`."""
    reading = word.reading
    return any(
        form.lexeme.lemma == reading.lemma and form.tag is reading.tag
        for form in lexicon.forms(text.lower())
    )


def repetitions(context: Context) -> Iterator[Candidate]:
    words = context.words
    for index in range(1, len(words)):
        first, second = words[index - 1].token, words[index].token
        written = first.form.lower() if index == 1 and first.form != "I" else first.form
        # Three in a row are meant.
        is_twice = second.form not in (low(words, index - 2), low(words, index + 1))
        if written == second.form and is_twice and is_plain(words[index]):
            found = context.propose(
                "repetition", (replace(words, index - 1, index + 1, first.text),)
            )
            yield found._replace(span=(first.start, second.end))


def split_ups(context: Context) -> Iterator[Candidate]:
    yield from _halves(context)
    yield from _terms(context)
    for one in context.suggested("join"):
        left, right = context.words[one.at : one.at + 2]
        is_expression = one.text.lower() in _run_ons()
        is_letter = len(left.token.form) == 1 and right.upos not in ("NOUN", "ADJ")
        is_small = left.upos == "CCONJ" or right.upos == "AUX"
        if is_expression or is_letter or is_small or _counts(context.words, one.at):
            continue
        has_hyphen = one.text.startswith(f"{left.token.form}-")
        found = context.propose("split-up", (one.edit,), "hyphen" if has_hyphen else "reason")
        weight = _GOVERNED * (left.upos in ("ADP", "SCONJ"))
        # An acronym or a letter may as well be a subject, so its hyphen is never put in unread.
        yield found._replace(weight=weight, is_contested=has_hyphen)


def _counts(words: Sequence[Word], index: int) -> bool:
    """Whether a word is a Roman numeral, a number still to be filled in, or a unit after one."""
    form = words[index].token.form
    is_unit = index > 0 and words[index - 1].token.kind == "number" and is_unit_symbol(form)
    return is_unit or (len(form) > 1 and not form.strip("IVX"))


def _terms(context: Context) -> Iterator[Candidate]:
    words = context.words
    for index, (term, noun) in enumerate(pairwise(words)):
        is_noun = noun.upos == "NOUN" and noun.token.form.isalpha() and noun.token.form.islower()
        if is_noun and _TERM_SHAPE.fullmatch(form := term.token.form) and not _counts(words, index):
            fix = (replace(words, index, index + 2, f"{term.token.text}-{noun.token.text}"),)
            is_rare = context.lexicon.frequency(form) < _HOUSEHOLD_NAME
            weight = _TERM * is_rare * (2 if noun.reading.tag.definiteness == "definite" else 1)
            found = context.propose("split-up", fix, "hyphen")
            yield found._replace(weight=weight, is_contested=True)


def _halves(context: Context) -> Iterator[Candidate]:
    """Two pieces that make a listed word, where one of them is no word alone: `billeder ne`."""
    words = context.words
    for index, pair in enumerate(pairwise(words)):
        whole = pair[0].token.form + pair[1].token.form
        is_suspect = any(map(is_unknown, pair)) and whole.isalpha() and whole[1:].islower()
        is_meant = whole.lower() in _run_ons() or is_name_like(words, index)
        if is_suspect and not is_meant and context.lexicon.is_normed(whole.lower()):
            fix = (replace(words, index, index + 2, whole),)
            yield context.propose("split-up", fix, "one-word")._replace(weight=_HALVES)


def run_ons(context: Context) -> Iterator[Candidate]:
    words = context.words
    for index, word in enumerate(words):
        # What the lexicon lists is right, so the register and the writer's own words decide.
        if word.readings[0].origin in ("lexicon", "shape") or is_name_like(words, index):
            continue
        if right := _expressions(context.lexicon).get(low(words, index)):
            found = context.propose("run-on", respell(words, {index: right}))
            yield found._replace(weight=_LISTED)
    for one in context.suggested("split"):
        yield context.propose("run-on", (one.edit,))


@lru_cache(maxsize=2)
def _expressions(lexicon: Lexicon) -> dict[str, str]:
    """Each expression by the spelling that it has without its spaces."""
    found = {
        joined: text
        for text in lexicon.expressions()
        if (joined := text.replace(" ", "")).isalpha() and joined.islower()
    }
    return found | _run_ons()


@cache
def _run_ons() -> dict[str, str]:
    """Those that are known to be run together, and so must never be joined."""
    return {
        wrong: text
        for text, *misspelt in data_rows("grammar/spelling/run-ons.tsv")
        for wrong in (text.replace(" ", ""), *misspelt)
    }

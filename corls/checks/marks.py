"""Capitals, hyphens and the apostrophe of the genitive."""

from collections.abc import Iterator

from corls.checks.context import Context
from corls.checks.finding import Candidate
from corls.editing.edit import replace
from corls.lexicon.regular import VOWELS
from corls.syntax.vocabulary import word_set
from corls.tagging.word import is_name_like, is_plain, is_unknown, low

_SIBILANTS = ("s", "x", "z")
_GENITIVE_GAIN = 2.0
_SHORTEST_PART = 3
_BOUND, _LISTED_WHOLE = 8.0, 1.5
"""The weights of a first part that cannot stand alone, and of one that is no noun like the next."""


def first_capital(context: Context) -> Iterator[Candidate]:
    word = context.words[0]
    form = word.token.form
    is_small = form.islower() and form.isalpha() and (len(form) > 1 or form == "i")
    if not is_small or form in word_set("continuations"):
        return
    if (is_plain(word) or context.lexicon.forms(form.capitalize())) and _stands_alone(context):
        edit = replace(context.words, 0, 1, word.token.text.capitalize())
        yield context.propose("capital-sentence", (edit,))


def _stands_alone(context: Context) -> bool:
    """Whether it is a whole sentence, and does not go on from a formula, a list or a quotation."""
    words, analysis = context.words, context.sentence.analysis
    end = words[-1].token.form
    if context.kind != "paragraph" or len(words) < 3 or end not in (".", "?", "!"):
        return False
    clause = next(iter(analysis.clauses), None)
    if clause is None or clause.kind != "main" or clause.finite is None or clause.start:
        return False
    if any(phrase.start < clause.finite for phrase in analysis.fragments):
        return False
    if clause.order == "verb-first" or low(words, 0) == "hvor":
        return end == "?" or words[0].reading.tag.verb_form == "imperative"
    return clause.subject is not None and clause.order != "verb-late"


def capitals(context: Context) -> Iterator[Candidate]:
    for one in context.suggested("lower"):
        is_polite = context.words[one.at].token.form in word_set("polite")
        if is_name_like(context.words, one.at) and not is_polite:
            yield context.propose("capital-needless", (one.edit,))


def hyphens(context: Context) -> Iterator[Candidate]:
    words = context.words
    yield from _first_parts(context)
    for one in context.suggested("close", "suspend"):
        if one.action == "close":
            # A word that COR lists is the speller's, and a part outside COR may need its hyphen.
            parts = (one.text.lower(), *low(words, one.at).split("-"))
            whole, *each = map(context.lexicon.is_in_cor, parts)
            # A first part of several words keeps its hyphen: `bedste ven-princippet`.
            is_group = one.at - 1 in context.sentence.analysis.blamed
            if all(each) and not (whole or is_group or is_name_like(words, one.at)):
                yield context.propose("hyphen-needless", (one.edit,))
        elif low(words, one.at + 1) in (",", "og", "eller", "samt", "/"):
            classes = {word.upos for word in words[one.at : one.at + 3 : 2]}
            if classes != {"ADJ"}:
                yield context.propose("hyphen-suspended", (one.edit,))


def _first_parts(context: Context) -> Iterator[Candidate]:
    """A word before `og` that is also the first part of a compound like the one after it."""
    words, lexicon = context.words, context.lexicon
    for index in range(len(words) - 2):
        form, following = low(words, index), low(words, index + 2)
        if low(words, index + 1) not in ("og", "eller") or not form.isalpha():
            continue
        if words[index + 2].upos != "NOUN" or len(following) < 2 * _SHORTEST_PART:
            continue
        if following.startswith(form) or is_name_like(words, index):
            continue
        if not any(j.text + j.link == form and j.attested for j in lexicon.first_parts(form)):
            continue
        tails = [following[len(j.text + j.link) :] for j in lexicon.first_parts(following)]
        tails = [tail for tail in tails if len(tail) >= _SHORTEST_PART and lexicon.lists(tail)]
        if tails and (is_unknown(words[index]) or any(lexicon.lists(form + t) for t in tails)):
            edit = replace(words, index, index + 1, words[index].token.text + "-")
            is_bound = is_unknown(words[index]) or words[index].reading.tag.case == "genitive"
            weight = _BOUND if is_bound else _LISTED_WHOLE * (words[index].upos != "NOUN")
            yield context.propose("hyphen-suspended", (edit,))._replace(weight=weight)


def genitives(context: Context) -> Iterator[Candidate]:
    words = context.words
    for index, word in enumerate(words):
        form = word.token.form
        if word.token.kind == "word" and form.endswith("'s") and _has_extra(context, index):
            edit = replace(words, index, index + 1, form[:-2] + "s")
            yield context.propose("genitive-apostrophe", (edit,), "extra")
        elif form.istitle() and form.lower() in word_set("names-in-s") and _owns(context, index):
            fix = (replace(words, index, index + 1, word.token.text + "'"),)
            if context.trials.gain(fix) >= _GENITIVE_GAIN:
                yield context.propose("genitive-apostrophe", fix, "missing")


def _owns(context: Context, index: int) -> bool:
    after = context.words[index + 1 : index + 2]
    return any(w.upos in ("NOUN", "ADJ") and w.token.form.islower() and is_plain(w) for w in after)


def _has_extra(context: Context, index: int) -> bool:
    words = context.words
    stem = words[index].token.form[:-2]
    # An abbreviation keeps its apostrophe: `EU's`, `pc's`.
    is_word = stem.isalpha() and stem[1:].islower() and set(VOWELS) & set(stem.lower())
    if not is_word or stem.endswith(_SIBILANTS) or words[index].readings[0].origin == "lexicon":
        return False
    # A foreign name keeps its own spelling: `St. Patrick's Day`, `Ben & Jerry's`.
    is_in_title = index + 1 < len(words) and (
        is_name_like(words, index + 1) or is_unknown(words[index + 1])
    )
    if is_in_title or low(words, index - 1) in word_set("in-titles"):
        return False
    if stem.lower() in word_set("brands"):
        return False
    readings = context.pipeline.morphology.readings(stem)
    if any(r.origin != "guess" and r.tag.word_class in ("noun", "name") for r in readings):
        return True
    is_first_name = index > 0 and is_name_like(words, index) and not is_name_like(words, index - 1)
    return is_first_name and _owns(context, index)

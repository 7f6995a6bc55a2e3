"""Capitals, hyphens and the apostrophe of the genitive."""

from collections.abc import Iterator

from corls.checks.candidate import Candidate
from corls.checks.context import Context
from corls.common.word_sets import word_set
from corls.editing.edit import Edit, replace
from corls.lexicon.regular import VOWELS
from corls.morphology.edges import first_parts
from corls.tagging.word import is_name_like, is_plain, is_unknown, low

_SIBILANTS = ("s", "x", "z")
_GENITIVE_GAIN = 2.0


def first_capital(context: Context) -> Iterator[Candidate]:
    form = context.sentence.tokens[0].form
    is_small = form.islower() and form.isalpha() and (len(form) > 1 or form == "i")
    if not is_small or form in word_set("continuations"):
        return
    word = context.words[0]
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
    for one in context.predicted("lower"):
        is_polite = context.words[one.at].token.form in word_set("polite")
        if is_name_like(context.words, one.at) and not is_polite:
            yield context.propose("capital-needless", (one.edit,))


def hyphens(context: Context) -> Iterator[Candidate]:
    for one in context.predicted("close"):
        # A word that COR lists is the speller's, and a part outside COR may need its hyphen.
        parts = (one.text.lower(), *low(context.words, one.at).split("-"))
        whole, *each = map(context.lexicon.is_in_cor, parts)
        if not whole:
            yield context.propose("hyphen-needless", (one.edit,)).having(parts_in_cor=all(each))
    suspended = {one.at for one in context.predicted("suspend")}
    for index in context.predictions().doubted:
        if low(words := context.words, index + 1) in (",", "og", "eller", "samt", "/"):
            shares_an_end = _shares_an_end(context, index)
            if index in suspended or shares_an_end:
                edit = replace(words, index, index + 1, words[index].token.text + "-")
                yield context.propose("hyphen-suspended", (edit,)).having(
                    shares_an_end=shares_an_end,
                    bound=is_unknown(words[index]) or words[index].reading.tag.case == "genitive",
                    adjectives={word.upos for word in words[index : index + 3 : 2]} == {"ADJ"},
                )


def _shares_an_end(context: Context, index: int) -> bool:
    """Whether a word is also the first part of a compound like the one after `og`."""
    lexicon = context.lexicon
    form, following = low(context.words, index), low(context.words, index + 2)
    if not any(joint.attested for joint in lexicon.as_first_part(form)):
        return False
    ends = [following[len(start) :] for start in first_parts(lexicon, following) if start != form]
    is_bound = is_unknown(context.words[index])
    return any(lexicon.lists(end) and (is_bound or lexicon.lists(form + end)) for end in ends)


def genitives(context: Context) -> Iterator[Candidate]:
    for index, (text, form, start, end, kind) in enumerate(context.sentence.tokens):
        if kind == "word" and form.endswith("'s") and _has_extra(context, index):
            fix = (Edit(start, end, form[:-2] + "s"),)
            yield context.propose("genitive-apostrophe", fix, "extra")
        elif form.istitle() and form.lower() in word_set("names-in-s") and _owns(context, index):
            fix = (Edit(start, end, text + "'"),)
            if context.gain(fix) >= _GENITIVE_GAIN:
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

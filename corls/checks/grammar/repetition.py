"""A word that is written twice: `til til byen`."""

from collections.abc import Iterator, Sequence

from corls.checks.finding import Finding
from corls.checks.grammar.spans import few, span_gain
from corls.checks.grammar.word_sets import word_set
from corls.checks.grammar.words import is_plain, low
from corls.checks.rule import Check, Context, Rule
from corls.common.messages import message
from corls.tagging.word import Word

_GAIN = 1.0
_PRONOUN_GAIN = 2.5
_LONGEST_STRESSED = 6
"""Short adjectives are doubled for stress: `en lang lang dag`."""
_STRESSED = ("ADJ", "ADV", "INTJ", "NUM", "PROPN", "X")
"""Said twice for stress, or as a name: `meget meget stor`, `ja ja`."""


def _doubled(words: Sequence[Word]) -> Iterator[int]:
    before = ""
    for index, word in enumerate(words):
        form = word.token.form
        # Three in a row are meant.
        twice = form == before and form not in (low(words, index - 2), low(words, index + 1))
        if twice and is_plain(word) and form.isalpha():
            yield index - 1
        before = form.lower() if index == 0 and form != "I" else form


def _may_be_stranded(context: Context, index: int) -> bool:
    """Whether the first preposition can end something: `den kamp, hun er med i i dag`."""
    words, analysis = context.sentence.words, context.sentence.analysis
    clause = analysis.clause_at(index)
    if clause is None or low(words, index + 2) in word_set("time"):
        return True
    if clause.verbs and words[clause.verbs[-1]].lemma in word_set("particle-verbs"):
        takes = word_set("particles")
        if low(words, index) in takes and words[index - 1].lemma not in word_set("takes-for"):
            return True
    if clause.kind == "infinitive" and clause.start and words[clause.start - 1].upos != "VERB":
        return True
    while True:
        if clause.gap or clause.having("fronted") or clause.kind == "relative":
            return True
        if clause.parent is None or clause.kind != "infinitive":
            return False
        clause = analysis.clauses[clause.parent]


def _is_slip(context: Context, index: int) -> bool:
    words, analysis = context.sentence.words, context.sentence.analysis
    form = low(words, index)
    if form in word_set("never-doubled"):
        return True
    if form in word_set("prepositions"):
        return not _may_be_stranded(context, index)
    if form in word_set("often-doubled") or words[index + 1].token.form[0].isupper():
        return False
    first = words[index]
    if first.upos == "ADJ" and first.reading.tag.degree:
        return first.reading.tag.degree != "comparative" and len(form) > _LONGEST_STRESSED
    if all(word.upos in _STRESSED for word in words[index : index + 2]):
        return False
    if first.reading.tag.verb_form == "finite":
        # `Det han har har jeg også` lacks a comma instead.
        own = [c for c in analysis.clauses if c.finite == index and c.kind != "main"]
        if own and analysis.is_whole(analysis.clauses[0]):
            return False
        if all(r.tag.word_class != "noun" for r in first.readings):
            return True
    if all(r.tag.word_class == "noun" and r.tag.case is None for r in first.readings):
        return True
    least = _PRONOUN_GAIN if first.upos == "PRON" or form in ("en", "de") else _GAIN
    return span_gain(context, index, index + 2, first.token.text) >= least


def _run(context: Context) -> Iterator[Finding]:
    words = context.sentence.words
    for index in few(_doubled(words)):
        if _is_slip(context, index):
            first, second = words[index].token, words[index + 1].token
            said = message("usage.repetition", word=second.form)
            yield Finding(first.start, second.end, "repetition", said, (first.text,))


RULE = Rule((Check("repetition"),), _run)

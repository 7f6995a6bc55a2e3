"""The endings -ene and -ende, which sound alike: `hun kom løbene`, `i alle landende`."""

import re
from collections.abc import Iterator, Sequence

from corls.checks.finding import Finding
from corls.checks.grammar.fixes import finding, gain, tried
from corls.checks.grammar.words import is_name_like, is_plain, low
from corls.checks.rule import Check, Context, Rule
from corls.common.messages import message
from corls.lexicon.entries import Form
from corls.lexicon.index import Lexicon
from corls.syntax.phrase import DETERMINED, INDEFINITE
from corls.syntax.terms import DEGREE, terms_of
from corls.tagging.word import Word

_BEFORE_PARTICIPLES = frozenset(("komme", "blive"))
_ENDING = re.compile(r"end?e\b|END?E\b")
_CLEAR = 1.5
_RARE = 2.0
_COMMONER = 0.5
"""How much commoner than the written word the other must be, on the Zipf scale."""


def _run(context: Context) -> Iterator[Finding]:
    if not _ENDING.search(context.sentence.text):
        return
    for index, word in enumerate(context.sentence.words):
        form = word.token.form
        if form.endswith(("ene", "ende", "ENE", "ENDE")) and len(form) > 5 and is_plain(word):
            check = _for_participle if form.lower().endswith("ene") else _for_plural
            if not is_name_like(context.sentence.words, index) and (found := check(context, index)):
                yield found


def _for_participle(context: Context, index: int) -> Finding | None:
    words, lexicon = context.sentence.words, context.pipeline.lexicon
    written = low(words, index)
    other = _listed(lexicon, written[:-3] + "ende", "vb.præs.part")
    if other is None or words[index].reading.tag.word_class != "noun" or index == 0:
        return None
    if lexicon.frequency(written[:-3] + "ne") > lexicon.frequency(other.text):
        return None  # `vedtagene` is more likely `vedtagne`.
    excess = lexicon.frequency(other.text) - lexicon.frequency(written)
    cause = _cause_of_participle(words, index)
    if cause is not None and excess >= -_COMMONER:
        is_sure = excess >= _COMMONER or gain(context, {index: other.text}) >= _CLEAR
    else:
        cause = index - 1
        is_sure = excess >= 2 * _COMMONER and gain(context, {index: other.text}) >= _CLEAR
    return _finding(context, index, other, "ende", cause) if is_sure else None


def _cause_of_participle(words: Sequence[Word], index: int) -> int | None:
    """The word that calls for a participle: a noun after it, or `komme` with its subject."""
    before, _, after = terms_of([words[index - 1], words[index], words[(index + 1) % len(words)]])
    opens = before.determiner or before.classes & DEGREE or before.genitive
    if (
        opens
        and before.low != "alle"
        and after.kind == "noun"
        and after.noun & (INDEFINITE | DETERMINED)
    ):
        return index + 1
    for verb, subject in ((index - 1, index - 2), (index - 2, index - 1)):
        if min(verb, subject) >= 0 and words[verb].reading.lemma in _BEFORE_PARTICIPLES:
            tag = words[subject].reading.tag
            if (
                tag.case == "nominative"
                or tag.definiteness == "definite"
                or tag.word_class == "name"
            ):
                if subject < verb and subject and words[subject - 1].upos == "ADP":
                    return None  # `efter pausen kom løbene`
                return verb
    return None


def _for_plural(context: Context, index: int) -> Finding | None:
    words, lexicon = context.sentence.words, context.pipeline.lexicon
    written = low(words, index)
    if any(reading.tag.name != "vb.præs.part" for reading in words[index].readings):
        return None
    other = _listed(lexicon, written[:-4] + "ene", "pl.best")
    if other is None or lexicon.frequency(other.text) - lexicon.frequency(written) < _COMMONER:
        return None
    corrected = tried(context, {index: other.text})
    if corrected is None:
        return None
    analysis = corrected.analysis
    is_rare = lexicon.frequency(written) < _RARE
    if gain(context, {index: other.text}) < (0.0 if is_rare else _CLEAR):
        return None
    for clause in analysis.clauses:
        for top in clause.constituents:
            for part in top.walk():
                phrase = part.phrase
                if phrase and phrase.complement and phrase.complement.head == index:
                    return _finding(context, index, other, "ene", phrase.head)
                fits = part.function == "subject" or (is_rare and part.function == "object")
                if phrase and phrase.head == index and fits and clause.verbs:
                    return _finding(context, index, other, "ene", clause.verbs[0])
    return None


def _listed(lexicon: Lexicon, text: str, tag: str) -> Form | None:
    forms = lexicon.forms(text)
    return next((f for f in forms if f.tag.name.endswith(tag) and f.suggestible), None)


def _finding(context: Context, index: int, other: Form, ending: str, cause: int) -> Finding:
    words = context.sentence.words
    word, lemma = words[index].token.form, other.lexeme.lemma
    return finding(
        context.sentence,
        "verb-ende",
        message(f"verb.{ending}", word=word, lemma=lemma, right=other.text),
        [{index: other.text}],
        [(cause, message("agreement.cause", cause=words[cause].token.form))],
    )


RULE = Rule((Check("verb-ende"),), _run)

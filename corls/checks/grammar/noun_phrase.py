"""Agreement in the noun phrase: `en hus`, `de interessante projekterne`."""

from collections.abc import Iterator, Sequence

from corls.checks.finding import Finding
from corls.checks.grammar.fixes import Fix, finding, gain, rewritten, tried
from corls.checks.grammar.forms import (
    adjective_form,
    determiner_form,
    noun_form,
    slots_of,
    word_list,
)
from corls.checks.grammar.noun_excuses import has_doubtful_noun, is_excused
from corls.checks.grammar.noun_groups import (
    Group,
    clashing_groups,
    may_be_adverb,
    may_stand_alone,
)
from corls.checks.grammar.words import is_name_like
from corls.checks.rule import Check, Context, Rule
from corls.common.messages import message
from corls.pipeline.sentence import Sentence
from corls.syntax.agreement import override
from corls.syntax.features import bits
from corls.syntax.phrase import (
    INDEFINITE,
    PLURAL,
    Override,
    Phrase,
)
from corls.syntax.terms import DEGREE, QUANTITY, Term, terms_of
from corls.tagging.word import Word

_Repair = tuple[Override, ...]

_SENTENCE_ADVERB = bits("Sentence")
_ARTICLES = frozenset(("en", "et"))
_FORMS = {"determiner": determiner_form, "adjective": adjective_form, "noun": noun_form}
# How much lighter the corrected sentence must be. A word that often stands alone needs more.
_CLEAR, _CLEAR_OF_PRONOUN = 0.4, 1.9


def _run(context: Context) -> Iterator[Finding]:
    words = context.sentence.words
    terms = terms_of(words)
    for group in clashing_groups(words, terms):
        if is_excused(words, terms, group):
            continue
        fixes = [
            (repair, fix)
            for repair in _repairs(words, terms, group)
            if (fix := _fix(context, group, repair))
        ]
        if not fixes or has_doubtful_noun(context.pipeline, words, group):
            continue
        if _is_confirmed(context, terms, group, fixes[0][1]):
            yield _finding(context.sentence, group, fixes[0][0][0], [fix for _, fix in fixes])


def _repairs(words: Sequence[Word], terms: Sequence[Term], group: Group) -> list[_Repair]:
    """The ways to agree that a writer may have meant, the likeliest first."""
    members, allowed = group.members, group.allowed
    if group.determiner is None:
        if not _stands_bare(words, terms, group):
            return []
        allowed &= INDEFINITE
    if not allowed:
        return []
    repairs = override(members, allowed, group.start, group.head + 1)[1].repairs
    likely = [repair for repair in repairs if _is_likely(terms, group, repair)]
    # A noun without an article is more often plural than a mass noun.
    return sorted(likely, key=lambda r: (r[-1].word == group.head, r[0].form.number != "plural"))


def _stands_bare(words: Sequence[Word], terms: Sequence[Term], group: Group) -> bool:
    """Whether the adjective that clashes, with no determiner before it, can only be the noun's."""
    noun = group.members[-1][2]
    clashing = [at for at, _, slots in group.members[:-1] if not slots & noun & group.allowed]
    if len(clashing) != 1 or not noun & INDEFINITE:
        return False
    at = clashing[0]
    term, before = terms[at], terms[at - 1] if at else None
    # The form in -e may have its determiner further off: `den af os valgte vej`.
    if term.low.endswith("e") or term.kind in ("participle", "noun") or is_name_like(words, at):
        return False
    if term.classes & (DEGREE | QUANTITY | _SENTENCE_ADVERB):
        return False
    if not may_be_adverb(term):
        return True
    if term.low.endswith("t"):
        return before is not None and before.kind == "preposition"
    return term.low not in word_list("adverbs-without-t") or (
        before is not None and before.kind in ("preposition", "adjective", "number")
    )


def _is_likely(terms: Sequence[Term], group: Group, repair: _Repair) -> bool:
    changed = [change.word for change in repair]
    if group.head in changed:
        if len(repair) > 1 or group.determiner is None or repair[0].feature == "gender":
            return False
        if group.joined and repair[0].feature == "number":
            return False
        # What looks like a plural may be a singular that the lexicon lacks: `en lejer`.
        noun = terms[group.head]
        is_agent = terms[group.start].low in _ARTICLES and noun.low.endswith(("er", "e"))
        return not (noun.genitive or is_agent)
    if terms[group.head].low.endswith("s") and any(change.feature == "number" for change in repair):
        return False  # It may be a genitive or an English plural: `de nye tanks`.
    if group.determiner in changed:
        # `det offentlige og private firmaer` is two phrases.
        if group.joined and terms[group.start].low not in _ARTICLES:
            return False
        return all(change.feature == "gender" for change in repair) or len(repair) == 1
    return len(repair) == 1 or not group.joined or terms[group.start].low in _ARTICLES


def _fix(context: Context, group: Group, repair: _Repair) -> Fix | None:
    roles = {at: role for at, role, _ in group.members}
    fix = {}
    for change in repair:
        word = context.sentence.words[change.word]
        text = _FORMS[roles[change.word]](context.pipeline.lexicon, word, slots_of(change.form))
        if text is None:
            return None
        fix[change.word] = text
    return fix


def _is_confirmed(context: Context, terms: Sequence[Term], group: Group, fix: Fix) -> bool:
    """Whether the corrected words are one phrase to the parser, in a clearly lighter sentence."""
    corrected = tried(context, fix)
    if corrected is None:
        return False
    phrase = _phrase_of(corrected, group)
    if phrase is None or phrase.mismatch:
        return False
    if (written := _phrase_of(context.sentence, group)) and not written.mismatch:
        return True  # The parser allows forms that spelling rules out: `det virkelige livet`.
    if may_stand_alone(terms[group.start]) and not (
        group.start and terms[group.start - 1].kind == "preposition"
    ):
        return gain(context, fix) >= _CLEAR_OF_PRONOUN
    return gain(context, fix) >= _CLEAR


def _phrase_of(sentence: Sentence, group: Group) -> Phrase | None:
    phrases = sentence.analysis.noun_phrases
    return next((p for p in phrases if p.start <= group.start and p.head == group.head), None)


def _finding(sentence: Sentence, group: Group, change: Override, fixes: list[Fix]) -> Finding:
    at, key = change.agrees_with, change.wanted
    if change.feature == "definiteness":
        at, key = group.start, "noun-after" if change.word == group.head else change.wanted
    elif change.word != group.head and group.allowed != PLURAL:
        at = group.head
    cause = sentence.words[at].token.form
    right = " ".join(rewritten(sentence, fixes[0], group.start, group.head).split())
    return finding(
        sentence,
        f"agreement-{change.feature}",
        message(f"agreement.{key}", cause=cause, right=right),
        fixes,
        [(at, message("agreement.cause", cause=cause))],
    )


RULE = Rule(
    (Check("agreement-gender"), Check("agreement-number"), Check("agreement-definiteness")), _run
)

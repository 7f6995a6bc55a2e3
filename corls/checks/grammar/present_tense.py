"""An infinitive where the present tense belongs: `hun lære dansk`."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from corls.checks.finding import Finding
from corls.checks.grammar.fixes import finding, gain, tried
from corls.checks.grammar.forms import word_list
from corls.checks.grammar.present_suspects import (
    BEFORE_INFINITIVES,
    PRONOUNS,
    is_suspect,
    may_report,
)
from corls.checks.grammar.verb_groups import (
    MODALS,
    SUBJECT_PRONOUNS,
    before_adverbs,
    clause_of_verb,
    is_smooth,
    subject_head,
    takes_infinitive,
)
from corls.checks.grammar.words import is_unknown, low
from corls.checks.rule import Check, Context, Rule
from corls.common.messages import message
from corls.lexicon.index import Lexicon
from corls.lexicon.tags import TAGS
from corls.morphology.generation import inflect
from corls.morphology.reading import Reading
from corls.pipeline.sentence import Sentence
from corls.syntax.analysis import Clause
from corls.tagging.word import Word

_INFINITIVE, _PRESENT = TAGS["vb.inf.akt"], TAGS["vb.præs.akt"]
_CLEAR, _CLEAR_OF_OTHER_CLASS = 2.5, 3.5
_ERRANDS = frozenset(("ude", "inde", "oppe", "nede", "henne", "ovre", "hjemme"))
_LAST_LETTERS = frozenset("eiouyæøåEIOUYÆØÅ")
_LONG = 14
_REACH = 60


def _run(context: Context) -> Iterator[Finding]:
    sentence = context.sentence
    words = sentence.words
    mended: dict[int, str] = {}
    for index, word in enumerate(words):
        if word.token.form[-1:] not in _LAST_LETTERS:
            continue
        for reading in word.readings:
            if reading.tag is _INFINITIVE:
                break
        else:
            continue
        if words[index - 1].token.form in BEFORE_INFINITIVES and index:
            continue
        present = _present(context.pipeline.lexicon, reading)
        if not present or not is_suspect(context, index, present, mended):
            continue
        fix = {**mended, index: present}
        corrected = tried(context, fix)
        clause = corrected and clause_of_verb(corrected.analysis, index)
        if not corrected or not clause or clause.finite != index:
            continue
        subject = subject_head(corrected.analysis, clause)
        gained = gain(context, fix) - (gain(context, mended) if mended else 0.0)
        if subject is not None and _is_confirmed(context, corrected, clause, subject, gained):
            mended = fix
            name = words[subject].token.form
            yield finding(
                sentence,
                "verb-present",
                message("verb.present", word=word.token.form, right=present, cause=name),
                [{index: present}],
                [(subject, message("verb.subject", cause=name))],
            )


@lru_cache(maxsize=4096)
def _present(lexicon: Lexicon, infinitive: Reading) -> str | None:
    if infinitive.origin != "lexicon" or infinitive.lemma in MODALS:
        return None
    forms = inflect(lexicon, infinitive, _PRESENT)
    return next((text for text in forms if text != infinitive.lemma), None)


def _has_infinitive(word: Word) -> bool:
    return any(reading.tag is _INFINITIVE for reading in word.readings)


def _is_confirmed(
    context: Context, corrected: Sentence, clause: Clause, subject: int, gained: float
) -> bool:
    words, index = context.sentence.words, clause.finite
    assert index is not None
    before = before_adverbs(words, index)
    is_verb = words[index].reading.tag is _INFINITIVE
    if is_verb and clause.kind == "reporting" and may_report(words, index):
        return gained > 0
    after_relative = before == subject and low(words, subject) in ("der", "som")
    if is_verb and after_relative and clause.kind == "relative" and gained > 0:
        return low(words, subject - 1) != "såvel" and not _may_be_role(words, subject)
    if gained < (_CLEAR if is_verb else _CLEAR_OF_OTHER_CLASS):
        return False
    if _is_shaky(context, corrected, clause, subject):
        return False
    if clause.subject is None:
        return _continues_present(corrected, clause)
    is_pronoun = low(words, subject) in PRONOUNS and subject in (before, index + 1)
    if subject < index and _is_far(words, clause.subject.start, index):
        return False
    if not is_pronoun and (
        index > 3 * _LONG or (low(words, subject) == "hvad" and subject > index)
    ):
        return False
    if not is_pronoun and (not _opens_well(words) or _may_share_modal(words, clause)):
        return False
    if subject > index:
        if low(words, index + 1) in SUBJECT_PRONOUNS:
            return True
        if not _is_plainly_inverted(corrected, clause, subject):
            return False
    elif not is_pronoun and clause.start and _is_unmarked(words, clause):
        return False  # `hun bemærkede en mand ligge der`
    if not is_smooth(corrected.analysis, max(clause.start, subject - _REACH), index + 2):
        return False
    if subject < index and low(words, before) == "," and _may_continue_list(words, clause):
        return False
    opened = clause.conjunction is not None and low(words, clause.start) not in ("som", "end")
    start = clause.start if opened else 0
    if not opened and low(words, subject) in SUBJECT_PRONOUNS:
        start = max(0, min(clause.start, subject - 1))
    return not _is_governed(words, start, index, corrected)


def _may_be_role(words: Sequence[Word], index: int) -> bool:
    """Whether `som` may mean as: `bruges som tolke`."""
    is_noun = any(reading.tag.word_class == "noun" for reading in words[index + 1].readings)
    return is_noun and low(words, index) == "som" and words[index - 1].upos == "VERB"


def _is_far(words: Sequence[Word], start: int, index: int) -> bool:
    """Whether so much stands between a subject and its verb that they may not belong together."""
    between = words[start:index]
    commas = sum(word.token.form == "," for word in between)
    if commas == 1 and not any(word.reading.tag.verb_form == "finite" for word in between):
        return True
    if commas % 2 and low(words, before_adverbs(words, index)) != ",":
        return any(word.upos == "CCONJ" for word in between)
    has_infinitive = any(word.reading.tag is _INFINITIVE for word in between)
    return commas > 2 or (has_infinitive and len(between) > _LONG)


def _is_plainly_inverted(corrected: Sentence, clause: Clause, subject: int) -> bool:
    """Whether the phrase after the verb is its subject, and no object of an infinitive."""
    words = corrected.words
    if clause.order == "verb-first" or low(words, clause.start) in word_list("before-infinitives"):
        return False
    if _is_bare(corrected, clause, subject) or (clause.subject and clause.subject.clause):
        return False
    if not _opens_well(words):
        return False
    assert clause.finite is not None
    # An infinitive in a clause that fills the front field is closed off by it.
    is_closed = any(
        part.clause
        and part.clause.kind == "subordinate"
        and part.end >= clause.finite - 1
        and part.end - part.start <= _LONG
        for part in clause.in_field("front")
    )
    end = clause.start if is_closed else clause.finite
    earlier = words[max(0, end - _REACH) : end]
    return not any(word.token.form in MODALS or word.reading.tag is _INFINITIVE for word in earlier)


def _is_unmarked(words: Sequence[Word], clause: Clause) -> bool:
    """Whether neither a conjunction nor a mark shows where a clause begins."""
    has_word = clause.conjunction is not None or clause.coordinator is not None
    return not has_word and words[clause.start - 1].token.kind == "word"


def _opens_well(words: Sequence[Word]) -> bool:
    """Whether the sentence begins as one, and so is no continuation of a list or a line."""
    first = next((word.token.form for word in words if word.token.kind != "punctuation"), "")
    return first[:1].isupper() or (first[:1].isdigit() and low(words, 1) not in (",", ")"))


def _is_shaky(context: Context, corrected: Sentence, clause: Clause, subject: int) -> bool:
    """Whether the corrected clause rests on a misspelling, a lost verb or a mere label."""
    words, index = context.sentence.words, clause.finite
    assert index is not None
    if any(word.token.kind == "opaque" for word in words[subject + 1 : index]):
        return True  # It may stand for a modal.
    if is_unknown(words[index - 1]) and words[index - 1].token.form.islower():
        return True
    if any(
        words[at].reading.tag.verb_form == "finite"
        and corrected.words[at].reading.tag.verb_form != "finite"
        for at in range(clause.start, index)
    ):
        return True
    if low(words, subject) in PRONOUNS:
        return low(words, subject) == "som" and before_adverbs(words, index) != subject
    # A heading or an item may do without a finite verb.
    if context.kind != "paragraph" and low(words, len(words) - 1) not in ".?!":
        return True
    head = words[subject]
    if head.upos in ("ADV", "VERB") or (subject == 0 and _has_infinitive(head)):
        return True  # `Spise, drikke og sove.`
    if words[index].reading.tag is _INFINITIVE:
        return False
    if corrected.words[subject].upos not in ("NOUN", "PROPN") or _is_bare(
        corrected, clause, subject
    ):
        return True
    return not corrected.analysis.is_whole(clause)


def _is_bare(sentence: Sentence, clause: Clause, subject: int) -> bool:
    """Whether the subject is a singular noun with nothing before it."""
    tag = sentence.words[subject].reading.tag
    is_alone = clause.subject is not None and clause.subject.start == subject
    return is_alone and (tag.number, tag.definiteness) == ("singular", "indefinite")


def _may_share_modal(words: Sequence[Word], clause: Clause) -> bool:
    """Whether a verb with a noun as its subject may yet belong to an earlier modal or `at`.

    `Vi skal ud, og Eva blive her.` Only a conjunction, or a place inside the subject, rules it out.
    """
    assert clause.finite is not None
    if clause.conjunction is not None and low(words, clause.conjunction) not in ("som", "end"):
        return False
    if clause.subject and clause.subject.start > clause.finite:
        return False
    is_joined = low(words, clause.start) in ("og", "men") and low(words, clause.start - 1) == ","
    for at in range(max(0, clause.finite - _REACH), clause.finite):
        is_inside = any(
            part.clause and part.clause.start <= at < part.clause.end
            for top in clause.constituents
            for part in top.walk()
        )
        governs = low(words, at) in MODALS or (
            not is_joined and words[at].reading.tag is _INFINITIVE
        )
        if governs and not is_inside:
            return True
    return False


def _may_continue_list(words: Sequence[Word], clause: Clause) -> bool:
    """Whether an infinitive after a comma may be the next of several."""
    start = clause.subject.start if clause.subject else clause.start
    earlier = words[max(0, start - _REACH) : start]
    return any(w.reading.tag is _INFINITIVE or w.token.form in MODALS for w in earlier)


def _is_governed(words: Sequence[Word], start: int, index: int, corrected: Sentence) -> bool:
    """Whether an earlier verb may still be waiting for this infinitive."""
    analysis = corrected.analysis
    for at in range(max(start, index - _REACH), index):
        if takes_infinitive(words[at]):
            clause = clause_of_verb(analysis, at)
            if clause is None or (clause.verbs[-1] == at and low(words, at) in MODALS):
                return True
            if clause.verbs[-1] == at and not any(low(words, i) == "," for i in range(at, index)):
                return True
    return False


def _continues_present(corrected: Sentence, clause: Clause) -> bool:
    """Whether the verb follows `og` and a present tense, and no infinitive that it could join."""
    words, analysis = corrected.words, corrected.analysis
    if clause.follows is None or clause.coordinator is None or clause.finite is None:
        return False
    first = analysis.clauses[clause.follows]
    if first.finite is None or words[first.finite].reading.tag.tense != "present":
        return False
    if any(low(words, at) in _ERRANDS for at in range(first.finite, clause.coordinator)):
        return False  # `hun er ude og handle`
    return is_smooth(analysis, first.start, clause.finite + 2) and not any(
        word.reading.tag.verb_form == "infinitive" or word.token.form in MODALS
        for word in words[max(0, clause.finite - _REACH) : clause.finite]
    )


RULE = Rule((Check("verb-present"),), _run)

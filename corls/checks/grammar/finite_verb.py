"""A clause with no finite verb, or with two: `han købt en bil`, `hun er har travlt`."""

from collections.abc import Iterator, Sequence

from corls.checks.finding import Finding, Related
from corls.checks.grammar.fixes import finding, gain, tried
from corls.checks.grammar.forms import verb_form, word_list
from corls.checks.grammar.verb_groups import (
    SUBJECT_PRONOUNS,
    before_adverbs,
    clause_of_verb,
    is_smooth,
    subject_head,
)
from corls.checks.grammar.words import is_name_like, low
from corls.checks.rule import Check, Context, Rule
from corls.common.messages import message
from corls.lexicon.index import Lexicon
from corls.tagging.word import Word

_PAST = "vb.præt.akt"
_AUXILIARIES = frozenset(("have", "være", "blive", "få"))
_CLEAR = 3.5
_REACH = 30
_OPENING = 5


def _run(context: Context) -> Iterator[Finding]:
    words = context.sentence.words
    for index, word in enumerate(words[:_OPENING]):
        form = word.reading.tag.verb_form
        if form == "finite":
            if found := _doubled(context, index):
                yield found
            break
        if form == "participle" and _is_whole_statement(context, index):
            yield from filter(None, [_missing(context, index - 1, index)])
            break
    for index, word in enumerate(words):
        if word.token.form.lower() in SUBJECT_PRONOUNS:
            found = _missing(context, index, index + 1) or _missing(context, index, index - 1)
            if found:
                yield found


def _is_whole_statement(context: Context, index: int) -> bool:
    """Whether a participle stands between a noun and an object, as it does in no headline."""
    words = context.sentence.words
    if index == 0 or context.kind != "paragraph" or words[-1].token.form != ".":
        return False
    subject = words[index - 1]
    if subject.upos != "PROPN" and subject.reading.tag.definiteness != "definite":
        return False
    analysis = context.sentence.analysis
    return any(
        (mistake.rule, mistake.word, mistake.clause) == ("participle-for-finite", index, 0)
        and any(part.start == index + 1 for part in analysis.clauses[0].having("object"))
        for mistake in analysis.mistakes
    )


def _missing(context: Context, subject: int, index: int) -> Finding | None:
    """The word beside a subject, if it is one slip away from the verb that the subject lacks."""
    sentence = context.sentence
    words = sentence.words
    if not low(words, index).endswith("t") or is_name_like(words, index):
        return None
    if words[index].upos in ("ADP", "PRON", "DET", "SCONJ", "PART"):
        return None
    if any(reading.tag.verb_form == "finite" for reading in words[index].readings):
        return None
    past = _near_past(context.pipeline.lexicon, words[index])
    if not past or _has_verb(words, subject, index):
        return None
    corrected = tried(context, {index: past})
    clause = corrected and clause_of_verb(corrected.analysis, index)
    if not corrected or not clause or clause.finite != index or clause.order == "verb-first":
        return None
    if subject_head(corrected.analysis, clause) != subject or gain(context, {index: past}) < _CLEAR:
        return None
    if not is_smooth(corrected.analysis, clause.start, clause.end):
        return None
    name = words[subject].token.form
    fixes = [{index: past}]
    if index > subject and words[index].reading.tag.verb_form == "participle":
        verb = "er" if _takes_be(words[index]) else "har"
        fixes.append({index: f"{verb} {low(words, index)}"})
    said = message("verb.missing", cause=name, right=past)
    related = [(subject, message("verb.subject", cause=name))]
    return finding(sentence, "verb-missing", said, fixes, related)


def _near_past(lexicon: Lexicon, word: Word) -> str | None:
    """The past tense that is one slip away: `købte` from `købt`, `skabte` from `skabet`."""
    form = word.token.form.lower()
    past = verb_form(lexicon, word, "vb.perf.part", _PAST)
    if past in (form + "e", form[:-1] + "de"):
        return past
    swapped = form[:-2] + "te"
    is_past = form.endswith("et") and any(f.tag.name == _PAST for f in lexicon.forms(swapped))
    return swapped if is_past else None


def _takes_be(word: Word) -> bool:
    return word.reading.lemma in word_list("perfect-with-være")


def _has_verb(words: Sequence[Word], subject: int, index: int) -> bool:
    """Whether the pronoun has a finite verb on its other side, or may borrow an auxiliary."""
    if index < subject:
        after = words[subject + 1 : subject + 4]
        return any(word.reading.tag.verb_form == "finite" for word in after)
    if low(words, index + 1) in ("og", "eller"):
        return True  # `som man berettiget eller ej møder`
    before = before_adverbs(words, subject)
    if before >= 0 and words[before].reading.lemma in _AUXILIARIES:
        return True
    # `hun er rejst, og jeg efterladt`
    return low(words, before) in ("og", "men", "eller", "som", "end") and any(
        word.reading.lemma in _AUXILIARIES for word in words[max(0, subject - _REACH) : subject]
    )


def _doubled(context: Context, index: int) -> Finding | None:
    """Two verbs after the opening subject, where the writer typed one and left the other.

    In any other place the first verb may end a clause: `det vi har er nok`.
    """
    sentence = context.sentence
    words = sentence.words
    pair = words[index : index + 2]
    if len(pair) < 2 or pair[0].reading.lemma not in _AUXILIARIES or low(words, 0).startswith("hv"):
        return None
    is_finite = [
        reading.tag.verb_form == "finite" for reading in (pair[1].reading, *pair[1].readings)
    ]
    if not (all(is_finite) or (is_finite[0] and pair[1].upos == "AUX")):
        return None
    analysis = sentence.analysis
    clause = analysis.clauses[0]
    part = clause.subject
    if not part or not part.phrase or (part.start, part.end) != (0, index) or part.modifiers:
        return None
    subject = part.phrase.head
    if clause.finite != index or low(words, index) == low(words, index + 1):
        return None
    text = sentence.text[: pair[0].token.start] + sentence.text[pair[1].token.start :]
    if analysis.weight - context.pipeline.analyse(text).analysis.weight < _CLEAR:
        return None
    first, second = pair[0].token, pair[1].token
    name = words[subject].token
    return Finding(
        first.start,
        second.end,
        "verb-double",
        message("verb.double", cause=name.form, first=first.form, second=second.form),
        (second.text, first.text),
        (Related(name.start, name.end, message("verb.subject", cause=name.form)),),
    )


RULE = Rule((Check("verb-missing"), Check("verb-double")), _run)

"""The form of a verb. The parser and the model propose, and the verb group explains."""

from collections.abc import Iterator

from corls.checks.candidate import Candidate
from corls.checks.context import Context
from corls.common.word_sets import word_set
from corls.editing.edit import Fix, replace, respell
from corls.editing.inflection import in_form
from corls.lexicon.tags import FormName, form_name
from corls.syntax.analysis import ErrorRule
from corls.syntax.places import clause_of_verb, subject_head, verb_governor
from corls.tagging.word import Word, is_plain, low

_WANTED: dict[ErrorRule, FormName] = {
    "infinitive-for-finite": "present",
    "finite-for-infinitive": "infinitive",
    "finite-for-participle": "participle",
    "infinitive-for-participle": "participle",
    "participle-for-finite": "past",
}
_FINITE = {"present", "past", "passive"}


def forms(context: Context) -> Iterator[Candidate]:
    if not context.predictions().doubted:
        return
    words = context.words
    suspects = [
        (mistake.word, in_form(context.lexicon, words[mistake.word], _WANTED[mistake.rule]))
        for mistake in context.sentence.analysis.mistakes
        if mistake.rule in _WANTED and context.is_doubted(mistake.word)
    ]
    parsed = set(suspects)
    suspects += [(one.at, one.text) for one in context.predicted(*_WANTED.values())]
    # `skabet` for `skabte` is no form of the verb, but two letters that changed places.
    swapped = (one for one in context.predicted("near-word") if one.text.endswith("te"))
    suspects += [(one.at, one.text) for one in swapped if low(words, one.at).endswith("et")]
    for index, text in suspects:
        if text and (candidate := _explained(context, index, respell(words, {index: text}))):
            yield candidate.having(parsed=(index, text) in parsed)


def _explained(context: Context, index: int, fix: Fix) -> Candidate | None:
    corrected = context.aligned(fix)
    clause = corrected and clause_of_verb(corrected.analysis, index)
    if not corrected or not clause or any(m.word == index for m in corrected.analysis.mistakes):
        return None
    written, right = _names(context.words[index]), _names(corrected.words[index])
    if index == clause.finite:
        at = subject_head(corrected.analysis, clause)
        if at is not None and "present" in right and "infinitive" in written:
            found = context.propose("verb-present", fix, at=at)
            return found.having(further="imperative" in written)
        if at is not None and right & {"past", "present"} and not written & _FINITE:
            found = _missing_verb(context, index, fix, at)
            # A participle is one letter from the past tense.
            return found.having(further="past" not in right)
    elif (at := verb_governor(corrected.analysis, clause, index)) is not None:
        for name in ("infinitive", "participle"):
            if name in right and name not in written and "passive" not in written:
                return context.propose(f"verb-{name}", fix, at=at)
    return None


def _missing_verb(context: Context, index: int, fix: Fix, subject: int) -> Candidate:
    candidate, word = context.propose("verb-missing", fix, at=subject), context.words[index]
    if subject > index or "participle" not in _names(word):
        return candidate
    auxiliary = "er" if word.reading.lemma in word_set("perfect-with-er") else "har"
    perfect = replace(context.words, index, index + 1, f"{auxiliary} {word.token.text}")
    return candidate._replace(others=((perfect,),))


def _names(word: Word) -> set[FormName | None]:
    return {form_name(r.tag) for r in word.readings if r.tag.word_class == "verb"}


def doubled(context: Context) -> Iterator[Candidate]:
    """Two finite verbs in a row, where the writer typed one and left the other."""
    doubted, last = context.predictions().doubted, len(context.sentence.tokens) - 1
    for index in sorted({at + step for at in doubted for step in (-1, 0)} - {-1, 0, last}):
        first, second = context.words[index : index + 2]
        are_finite = first.reading.tag.verb_form == second.reading.tag.verb_form == "finite"
        are_helping = first.upos == second.upos == "AUX" and _names(second) <= {"present", "past"}
        if (are_finite and first.lemma != second.lemma) or are_helping:
            yield from _either_verb(context, index)


def _either_verb(context: Context, index: int) -> Iterator[Candidate]:
    first, second = (word.token for word in context.words[index : index + 2])
    keep_last, keep_first = (
        (replace(context.words, index, index + 2, t.text),) for t in (second, first)
    )
    for fix in (keep_last, keep_first) if first.form != second.form else ():
        found = context.propose("verb-double", fix, first=first.form, second=second.form)
        yield found._replace(span=(first.start, second.end)).having(typed_last=fix is keep_last)


def ene_ende(context: Context) -> Iterator[Candidate]:
    """The endings -ene and -ende, which sound alike."""
    for index in context.predictions().doubted:
        word, written = context.words[index], low(context.words, index)
        for ending, other, name in _ENDINGS if is_plain(word) else ():
            text = written.removesuffix(ending) + other
            forms = context.lexicon.forms(text) if written[2:].endswith(ending) else ()
            if form := next((f for f in forms if form_name(f.tag) == name), None):
                fix = respell(context.words, {index: text})
                yield context.propose("verb-ende", fix, other, lemma=form.lexeme.lemma)


_ENDINGS = (("ene", "ende", "present-participle"), ("ende", "ene", "plural-definite"))

"""Brackets, quotation marks, the question mark and doubled spaces."""

import re
from collections.abc import Iterator

from corls.checks.candidate import Candidate, Evidence
from corls.checks.context import Context
from corls.checks.habits import NARROW_SPACE, WIDE_SPACE
from corls.checks.pairing import CLOSERS, QUOTES, lone_marks
from corls.common.word_sets import word_set
from corls.editing.edit import Edit, replace
from corls.tagging.word import low

_DOUBLE_SPACE = re.compile(r"(?<=[\w,]) {2,}(?=\w)")


def unpaired(context: Context) -> Iterator[Candidate | Evidence]:
    lone = lone_marks(context.sentence.text)
    for index, (text, _, start, end, token_kind) in enumerate(
        context.sentence.tokens if lone else ()
    ):
        if token_kind == "punctuation" and start in lone:
            kind = QUOTES.get(text) or CLOSERS.get(text, text)
            key = "quote" if text in QUOTES else "closing" if kind != text else "opening"
            yield Evidence(f"unpaired:{key}:{kind}")
            found = context.point_out("mark-unpaired", index, index + 1, key).having(doubtful=True)
            fix = (Edit(start, end, ""),) if key == "closing" else ()
            yield found._replace(fix=fix, condition=("unpaired", str(start), kind))


def question_mark(context: Context) -> Iterator[Candidate]:
    tokens = context.sentence.tokens
    if len(tokens) < 3 or tokens[-1].text != "." or not tokens[0].form.istitle():
        return
    is_asked = tokens[0].form.lower() in word_set("questions")
    if not (is_asked or tokens[1].form.lower() in ("du", "i")):
        return
    words = context.words
    analysis = context.sentence.analysis
    mains = [c for c in analysis.clauses if c.kind in ("main", "reporting", "verbless")]
    if len(mains) != 1 or mains[0].start or mains[0].finite is None or analysis.fragments:
        return
    clause, finite = mains[0], mains[0].finite
    # Beside a formula or a reference, `Hvor …` and `Hvordan …` explain and do not ask.
    if any(w.token.form in (":", ";", "?", "–", "-") or w.token.kind == "opaque" for w in words):
        return
    if is_asked:
        front = [word.upos for word in words[1:finite]]
        is_question = clause.order == "verb-second" and set(front) <= {"ADJ", "ADV", "NOUN"}
        # `Hvor er her koldt.` is an exclamation, and `Hvor ... er` may explain a formula.
        if low(words, 0) == "hvor" and finite == 1:
            is_question &= low(words, 2) in word_set("subjects") and not clause.having(
                "predicative"
            )
        is_question &= low(words, 0) != "hvilket" and low(words, 1) != "angår"
    else:
        # With a comma it may be a condition: `Kommer du, går jeg.`
        is_whole = sum(word.reading.tag.verb_form == "finite" for word in words) == 1
        is_addressed = low(words, 1) in ("du", "i") and words[1].upos == "PRON"
        is_wish = words[0].reading.lemma == "måtte"
        is_question = finite == 0 and is_addressed and is_whole and not is_wish
    if is_question:
        edit = replace(words, len(words) - 1, len(words), "?")
        found = context.propose("mark-question", (edit,), at=0)
        yield found._replace(condition=("ends-there", str(edit.end))).having(doubtful=True)


def double_spaces(context: Context) -> Iterator[Candidate | Evidence]:
    runs = list(_DOUBLE_SPACE.finditer(context.sentence.text))
    yield WIDE_SPACE if runs else NARROW_SPACE
    ends_as_a_sentence = context.sentence.tokens[-1].form in ".?!"
    if len(runs) == 1 and runs[0][0] == "  " and context.kind == "paragraph" and ends_as_a_sentence:
        found = context.propose("mark-space", (Edit(*runs[0].span(), " "),), "double")
        yield found._replace(condition=("few-wide-spaces",))

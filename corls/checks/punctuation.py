"""Brackets, quotation marks, the question mark and doubled spaces."""

import re
from collections.abc import Iterator
from functools import lru_cache, partial

from corls.checks.context import Context
from corls.checks.finding import Candidate, Evidence, Survey
from corls.editing.edit import Edit, replace
from corls.syntax.vocabulary import word_set
from corls.tagging.word import low

_CLOSERS = {")": "(", "]": "["}
# Danish opens a quotation with either mark of a kind, so these are only counted.
_QUOTES = dict.fromkeys('"“”„', '"') | dict.fromkeys("»«", "»")
_MARKS = re.compile(
    r"""(?P<passed>
        (?<!\w)[:;]-?[()](?!\w)                            # a smiley
      | [\[\](][-−\d.,;\s∞]+[,;][-−\d.,\s∞]+[\[\])]        # an interval
      | ["'“”][()\[\]]["'“”]                               # a bracket that is spoken of
    ) | [()\[\]"“”„»«]""",
    re.VERBOSE,
)
_LIST_MARK = re.compile(r"(?<!\w)(?:\d+\.?[a-z]?|[A-Za-z]|[ivx]+|\*+)\Z")
_DOUBLE_SPACE = re.compile(r"(?<=[\w,]) {2,}(?=\w)")
_WIDE, _NARROW = Evidence("spacing:wide"), Evidence("spacing:narrow")
_MOST_WIDE = 0.15
"""A larger share of sentences with wide spaces is a layout, such as text with an even margin."""

_MAY_GO_ON = -0.8
"""A quotation often goes on outside the text that is checked."""


def unpaired(context: Context) -> Iterator[Candidate | Evidence]:
    text = context.sentence.text
    lone = _lone_marks(text)
    for index, word in enumerate(context.words):
        token = word.token
        if token.kind == "punctuation" and token.start in lone:
            kind = _QUOTES.get(token.text) or _CLOSERS.get(token.text, token.text)
            key = (
                "quote" if token.text in _QUOTES else "closing" if kind != token.text else "opening"
            )
            yield Evidence(f"unpaired:{key}:{kind}")
            found = context.point_out("mark-unpaired", index, index + 1, key)
            if key == "closing":
                found = found._replace(fix=(replace(context.words, index, index + 1, ""),))
            weight = _MAY_GO_ON * (key == "quote")
            yield found._replace(condition=partial(_is_lone, token.start, kind), weight=weight)


def _is_lone(offset: int, kind: str, survey: Survey) -> bool:
    """In its paragraph, and in the document, where a pair may span several paragraphs."""
    if survey.start + offset not in _lone_marks(survey.unit):
        return False
    opening, closing, quotes = (
        survey.counts[f"unpaired:{key}:{kind}"] for key in ("opening", "closing", "quote")
    )
    # Many lone quotation marks are a habit, such as opening each paragraph of a long quotation.
    return quotes in (1, 3) if quotes else not (opening and closing)


@lru_cache(maxsize=16)
def _lone_marks(text: str) -> frozenset[int]:
    """The offsets of the marks that pair with nothing. One after `a` or `2` may mark a list."""
    lone: list[int] = []
    waiting: dict[str, list[int]] = {"(": [], "[": [], '"': [], "»": []}
    for found in _MARKS.finditer(text):
        mark, at = found[0], found.start()
        if found["passed"]:
            continue
        before = text[max(0, at - 6) : at]
        if mark in _QUOTES:
            own, is_opening = waiting[_QUOTES[mark]], not before[-1:].strip("([/-–— ")
            is_spaced = is_opening and not text[at + 1 : at + 2].strip()
            if own and (is_spaced or not is_opening):
                own.pop()
            elif is_opening or not before[-1].isdigit():  # `24"` is inches.
                own.append(at)
        elif mark not in _CLOSERS:
            waiting[mark].append(at)
        elif waiting[_CLOSERS[mark]]:
            waiting[_CLOSERS[mark]].pop()
        elif not _LIST_MARK.search(before):
            lone.append(at)
    return frozenset((*lone, *(at for own in waiting.values() for at in own)))


def question_mark(context: Context) -> Iterator[Candidate]:
    words = context.words
    if len(words) < 3 or words[-1].token.text != "." or not words[0].token.form.istitle():
        return
    is_asked = low(words, 0) in word_set("questions")
    if not (is_asked or words[0].reading.tag.verb_form == "finite"):
        return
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
        yield found._replace(condition=partial(_ends_there, edit.end))


def _ends_there(offset: int, survey: Survey) -> bool:
    return not survey.unit[survey.start + offset :].lstrip()[:1].islower()


def double_spaces(context: Context) -> Iterator[Candidate | Evidence]:
    runs = list(_DOUBLE_SPACE.finditer(context.sentence.text))
    yield _WIDE if runs else _NARROW
    ends_as_a_sentence = context.words[-1].token.form in ".?!"
    if len(runs) == 1 and runs[0][0] == "  " and context.kind == "paragraph" and ends_as_a_sentence:
        found = context.propose("mark-space", (Edit(*runs[0].span(), " "),), "double")
        yield found._replace(condition=_is_rare)


def _is_rare(survey: Survey) -> bool:
    return survey.counts[_WIDE.key] <= 1 + _MOST_WIDE * survey.counts[_NARROW.key]

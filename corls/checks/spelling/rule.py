"""Words that are misspelt."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from corls.checks.context import Context
from corls.checks.finding import Candidate, Condition, Evidence, Preference, Survey
from corls.checks.spelling.corrections import Correction
from corls.checks.spelling.names import is_initial
from corls.checks.spelling.suggest import speller_of, suggestions
from corls.checks.spelling.verdict import Verdict
from corls.common.messages import Message, message
from corls.editing.edit import Fix, replace
from corls.lexicon.outside import foreign_frequency

_RECURRING = 2
_HABITUAL = 3.8
"""The cost of two errors that a writer may well repeat."""
_SLIP, _WEAK = 2.2, -0.5
_RARE, _EVERYDAY = 3.0, 5.5
_LEAST_SCORE, _MOST_SCORE, _LOG_ODDS_PER_SCORE = -2.3, 2.0, 0.8
_KNOWN_ABROAD, _AS_A_LOAN = 3.0, 1.6
_COUNTED_BELOW, _SHORTEST_COUNTED = 4.0, 5
_REACH = 2.0
"""A suggestion that the document uses comes first from so far behind."""
_INFLECTION = re.compile(r"(?<=..)(.)\1?'?(?:e?rne|ene|e[nrt]|e)?s?$")
_CLEAR_LEAD = 1.5
_LONGEST_QUOTED = 60
_CODES = {
    "unknown": "spelling",
    "apostrophe": "spelling",
    "compound": "spelling-compound",
    "hyphen": "spelling-hyphen",
    "norm": "spelling-norm",
    "known-name": "spelling-known-name",
    "name": "spelling-name",
    "foreign": "spelling-foreign",
    "new": "spelling-new",
}


def _is_seldom(key: str, limit: int, survey: Survey) -> bool:
    return survey.counts[key] < limit


def _uses_of_a_new_word(word: str, verdict: Verdict) -> int | None:
    """How often it must recur to be a word; None if it is too near a known one ever to be."""
    if not verdict.close:
        return _RECURRING
    if verdict.fault == "apostrophe":
        return None
    from rapidfuzz.distance import OSA

    # Nobody makes the same two unusual errors again and again.
    best = verdict.candidates[0] if verdict.candidates else None
    if best and best.cost > _HABITUAL and OSA.distance(word.lower(), best.text.lower()) > 1:
        return _RECURRING + 1
    # Nor a slip that leads to a rare word. A loan or a linking letter that recurs is meant.
    is_weak = best and best.cost > _SLIP and best.score < _WEAK
    is_loan = max(foreign_frequency(word), foreign_frequency(_stem(word) + "e")) > 0
    if best is None or is_weak or best.kind == "link" or (is_loan and best.frequency < _EVERYDAY):
        return _RECURRING + 1
    return _RECURRING + 3 if best.frequency < _RARE else None


def _stem(word: str) -> str:
    """A new word recurs in any of its inflections."""
    return _INFLECTION.sub(r"\1", word[:_LONGEST_QUOTED].lower(), count=1)


def unless_it_recurs(word: str, limit: int) -> tuple[Evidence, Condition]:
    key = f"spelling:{_stem(word)}"
    return Evidence(key), partial(_is_seldom, key, limit)


def _weight(word: str, best: Correction | None) -> float:
    """The log odds that an error adds by being a likely one."""
    score = min(max(best.score, _LEAST_SCORE), _MOST_SCORE) if best else _LEAST_SCORE
    return _LOG_ODDS_PER_SCORE * score - _AS_A_LOAN * (foreign_frequency(word) >= _KNOWN_ABROAD)


def _is_contested(word: str, offered: Sequence[Correction]) -> bool:
    """Whether the writer may have meant another word, or a name or a loan that is right."""
    if not offered or foreign_frequency(word) > 0 or offered[0].kind == "compound":
        return True
    return any(one.score > offered[0].score - _CLEAR_LEAD for one in offered[1:])


def _used(word: str) -> Evidence:
    return Evidence(f"word:{word.lower()}")


def _in_the_text(choices: Sequence[tuple[str, Message]], survey: Survey) -> tuple[str, Message]:
    """The first suggestion that the document uses, or else the first."""
    return next((one for one in choices if survey.counts[_used(one[0]).key]), choices[0])


def _preference(word: str, verdict: Verdict, offered: Sequence[Correction]) -> Preference | None:
    """Only rare words are counted, so a common one gives way only to a close rival."""
    reach = _REACH / 2 if offered and offered[0].frequency >= _COUNTED_BELOW else _REACH
    close = [one for one in offered if one.score >= offered[0].score - reach]
    if not any(one.frequency < _COUNTED_BELOW for one in close[1:]):
        return None
    return partial(_in_the_text, [(one.text, _reason(word, verdict, one)) for one in close])


def propose(context: Context) -> Iterator[Candidate | Evidence]:
    words = context.sentence.words
    for index, word in enumerate(words):
        token = word.token
        verdict = speller_of(context.pipeline).verdict(words, index)
        if verdict is None:
            is_long = len(token.form) >= _SHORTEST_COUNTED
            if is_long and context.lexicon.frequency(token.form) < _COUNTED_BELOW:
                yield _used(token.form)
            continue
        stem, condition = _stem(token.form), None
        if limit := _uses_of_a_new_word(token.form, verdict):
            use, condition = unless_it_recurs(token.form, limit)
            yield use
        if token.form.istitle():
            if verdict.fault == "name" and not is_initial(words, index):
                yield Evidence(f"spelling-name:{stem}")
            elif verdict.close:
                condition = partial(_is_seldom, f"spelling-name:{stem}", 1)
        offered = suggestions(context.pipeline, words, index, verdict)
        best = offered[0] if offered else None
        if verdict.fault == "name" and best is None:
            continue  # The writer knows that it is a name.
        fixes: list[Fix] = [(replace(words, index, index + 1, one.text),) for one in offered]
        fix, *others = fixes or [()]
        yield Candidate(
            _CODES[verdict.fault],
            fix,
            _reason(token.form, verdict, best),
            weight=_weight(token.form, best) if verdict.fault in ("unknown", "compound") else 0,
            preference=_preference(token.form, verdict, offered),
            others=tuple(others),
            span=(token.start, token.end),
            condition=condition,
            is_contested=_is_contested(token.form, offered),
        )


def _reason(word: str, verdict: Verdict, best: Correction | None) -> Message:
    if len(word) > _LONGEST_QUOTED:
        word = word[:_LONGEST_QUOTED] + "…"
    if verdict.fault in ("name", "foreign", "new"):
        return message(f"spelling.{verdict.fault}", word=word)
    if best is None:
        return message("spelling.unknown", word=word)
    key: str = verdict.fault
    if best.kind in ("capital", "inflection", "link"):
        key = best.kind
    elif key == "apostrophe" and "'" in word:
        key = "no-apostrophe"
    elif key == "unknown" and verdict.close:
        key = "typo"
    return message(f"spelling.{key}", word=word, meant=best.text)

"""Words that are misspelt."""

import re
from collections.abc import Iterator
from functools import partial

from corls.checks.context import Context
from corls.checks.finding import Candidate, Evidence, Survey
from corls.checks.spelling.corrections import Correction
from corls.checks.spelling.names import is_initial
from corls.checks.spelling.suggest import is_in_doubt, speller_of, suggestions
from corls.checks.spelling.verdict import Verdict
from corls.common.messages import Message, message
from corls.editing.edit import Fix, replace

_RECURRING = 2
_HABITUAL = 3.8
"""The cost of two errors that a writer may well repeat."""
_INFLECTION = re.compile(r"(?<=..)(.)\1?'?(?:e?rne|ene|e[nrt]|e)?s?$")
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
    from rapidfuzz.distance import OSA

    # Nobody makes the same two unusual errors again and again.
    best = verdict.candidates[0] if verdict.candidates else None
    if best and best.cost > _HABITUAL and OSA.distance(word.lower(), best.text.lower()) > 1:
        return _RECURRING + 1
    return None


def propose(context: Context) -> Iterator[Candidate | Evidence]:
    words = context.sentence.words
    for index, word in enumerate(words):
        if not is_in_doubt(word):
            continue
        verdict = speller_of(context.pipeline).verdict(words, index)
        if verdict is None:
            continue
        token = word.token
        # A new word recurs in any of its inflections.
        stem = _INFLECTION.sub(r"\1", token.form[:_LONGEST_QUOTED].lower(), count=1)
        condition = None
        if limit := _uses_of_a_new_word(token.form, verdict):
            condition = partial(_is_seldom, f"spelling:{stem}", limit)
            yield Evidence(f"spelling:{stem}")
        if token.form.istitle():
            if verdict.fault == "name" and not is_initial(words, index):
                yield Evidence(f"spelling-name:{stem}")
            elif verdict.close:
                condition = partial(_is_seldom, f"spelling-name:{stem}", 1)
        offered = suggestions(words, index, verdict)
        said = _reason(token.form, verdict, offered[0] if offered else None)
        fixes: list[Fix] = [(replace(words, index, index + 1, one.text),) for one in offered]
        fix, *others = fixes or [()]
        yield Candidate(
            _CODES[verdict.fault],
            fix,
            said,
            others=tuple(others),
            span=(token.start, token.end),
            condition=condition,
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

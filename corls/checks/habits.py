"""The second pass: what depends on the writer's habits, or on the rest of the paragraph."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from corls.checks.candidate import Candidate, Evidence
from corls.checks.pairing import lone_marks
from corls.settings import StartComma

WITH_START_COMMA, WITHOUT_START_COMMA = (
    Evidence("start-comma:with"),
    Evidence("start-comma:without"),
)
WIDE_SPACE, NARROW_SPACE = Evidence("spacing:wide"), Evidence("spacing:narrow")
_FEWEST = 4
_MAJORITY = 3
"""A habit shows in at least `_FEWEST` clauses, and in so many for each that breaks it."""
_MANY = 20
_CLEAR_MAJORITY = 9
"""`_MANY` breaks suggest several writers, so the habit must then be clearer."""
_MOST_WIDE = 0.15
"""A larger share of sentences with wide spaces is a layout, such as text with an even margin."""


class Surroundings(NamedTuple):
    """What is known of the document around a sentence."""

    counts: Mapping[str, int]
    """How often each piece of `Evidence` occurs; a missing key reads as 0."""
    start_comma: StartComma = "auto"
    unit: str = ""
    """The paragraph, item or cell that holds the sentence."""
    start: int = 0
    """Where the sentence begins in it."""


def as_shown(candidate: Candidate, around: Surroundings) -> Candidate | None:
    """A selected candidate as the whole document has it; None if it is not shown there."""
    if candidate.condition and not _TESTS[candidate.condition[0]](around, *candidate.condition[1:]):
        return None
    first = max(candidate.alternatives, key=lambda one: around.counts[one.evidence], default=None)
    if first is None or first.fix == candidate.fix:
        return candidate
    others = (candidate.fix, *(fix for fix in candidate.others if fix != first.fix))
    return candidate._replace(
        fix=first.fix, message=first.message, others=others, needs_reading=True
    )


def start_comma_style(around: Surroundings) -> StartComma:
    """The style that a document is held to; `auto` if it has no clear habit."""
    if around.start_comma != "auto":
        return around.start_comma
    used, unused = around.counts[WITH_START_COMMA.key], around.counts[WITHOUT_START_COMMA.key]
    majority = _MAJORITY if min(used, unused) < _MANY else _CLEAR_MAJORITY
    if max(used, unused) < max(_FEWEST, majority * min(used, unused)):
        return "auto"
    return "always" if used > unused else "never"


def _is_unpaired(around: Surroundings, offset: str, kind: str) -> bool:
    """In its paragraph, and in the document, where a pair may span several paragraphs."""
    if around.start + int(offset) not in lone_marks(around.unit):
        return False
    opening, closing, quotes = (
        around.counts[f"unpaired:{key}:{kind}"] for key in ("opening", "closing", "quote")
    )
    # Many lone quotation marks are a habit, such as opening each paragraph of a long quotation.
    return quotes in (1, 3) if quotes else not (opening and closing)


def _ends_there(around: Surroundings, offset: str) -> bool:
    return not around.unit[around.start + int(offset) :].lstrip()[:1].islower()


def _has_few_wide_spaces(around: Surroundings) -> bool:
    return around.counts[WIDE_SPACE.key] <= 1 + _MOST_WIDE * around.counts[NARROW_SPACE.key]


_TESTS: dict[str, Callable[..., bool]] = {
    "start-comma": lambda around, style: start_comma_style(around) == style,
    "outnumbered": lambda a, own, *others: any(a.counts[o] > a.counts[own] for o in others),
    "never": lambda around, evidence: not around.counts[evidence],
    "unpaired": _is_unpaired,
    "ends-there": _ends_there,
    "few-wide-spaces": _has_few_wide_spaces,
}

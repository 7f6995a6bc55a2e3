"""From scored candidates to remarks. One error gives one remark, and no error hides another."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from corls.checks.context import Context
from corls.checks.finding import Candidate, Remark
from corls.checks.rules import RULES
from corls.editing.edit import applied

_WORTH_OFFERING = 0.15
"""The confidence from which a candidate that lost is offered as a further suggestion."""
_WORTH_WIDENING = 0.5
_MOST_SUGGESTIONS = 5
_NEAR = 25
"""Two fixes within so many characters may be two ways of mending one error."""


class Scored(NamedTuple):
    candidate: Candidate
    confidence: float


def select(context: Context, scored: Iterable[Scored]) -> tuple[Remark, ...]:
    ranked = sorted(
        (one for one in explained(context, scored) if one.candidate.code in context.enabled),
        key=lambda one: (_rank(one.candidate), -one.confidence),
    )
    chosen: list[Scored] = []
    for one in ranked:
        candidate = one.candidate
        rival = next(
            (n for n, c in enumerate(chosen) if _are_rivals(context, c.candidate, one)), None
        )
        if rival is None:
            if one.confidence >= RULES[candidate.code].threshold:
                chosen.append(one)
        elif _is_worth_offering(one):
            offered, confidence = _offering(chosen[rival], one)
            is_contested = offered.is_contested or one.confidence >= _WORTH_WIDENING
            chosen[rival] = Scored(offered._replace(is_contested=is_contested), confidence)
    chosen = [one for one in chosen if not _follows_from_a_typo(context, one.candidate, chosen)]
    return tuple(sorted((_remark(context, one, chosen) for one in chosen), key=lambda f: f[:2]))


def explained(context: Context, scored: Iterable[Scored]) -> Iterable[Scored]:
    """One candidate for each corrected sentence: that of the rule with the best reason for it."""
    best: dict[object, Scored] = {}
    for one in sorted(scored, key=_vagueness):
        fix = one.candidate.fix
        result = applied(context.sentence.text, fix) if fix else one.candidate.span
        key = result, _is_aside(one.candidate) and one.candidate.code
        best[key] = _seconded(best[key], one) if key in best else one
    return [one for one in best.values() if one.confidence >= _least(one.candidate)]


def _seconded(first: Scored, other: Scored) -> Scored:
    """A reason does not make the model's own proposal less likely, unless it doubts that one."""
    rule = RULES[first.candidate.code]
    is_open = rule.judged and not rule.patterns and first.candidate.weight >= 0
    if is_open and RULES[other.candidate.code].general and RULES[other.candidate.code].judged:
        return first._replace(confidence=max(first.confidence, other.confidence))
    return first


def _vagueness(scored: Scored) -> tuple[bool, bool, float]:
    """A pattern names the very words, so it knows more than a function does."""
    rule = RULES[scored.candidate.code]
    return rule.general, not (rule.patterns or rule.shapes or rule.terms), -scored.confidence


def _least(candidate: Candidate) -> float:
    return min(_WORTH_OFFERING, RULES[candidate.code].threshold)


def _is_hint(candidate: Candidate) -> bool:
    return RULES[candidate.code].severity == "hint"


def _rank(candidate: Candidate) -> int:
    """Errors go first, then advice, and then guesses."""
    return 2 if _is_hint(candidate) else int(RULES[candidate.code].advice)


def _is_aside(candidate: Candidate) -> bool:
    """Advice with no fix is about a stretch, and leaves room for findings inside it."""
    return RULES[candidate.code].advice and not candidate.fix


def _is_a_matter_of_style(candidate: Candidate) -> bool:
    return candidate.condition is not None and not candidate.span


def _is_worth_offering(scored: Scored) -> bool:
    candidate = scored.candidate
    is_error = not (_rank(candidate) or _is_a_matter_of_style(candidate))
    return is_error and bool(candidate.fix) and scored.confidence >= _WORTH_OFFERING


def _are_rivals(context: Context, chosen: Candidate, scored: Scored) -> bool:
    """Whether they change the same text, or the one that is chosen mends the other's error too."""
    other = scored.candidate
    (start, end), (low, high) = _changed(chosen), _changed(other)
    if _is_aside(chosen) or _is_aside(other):
        return False
    if not (chosen.fix and other.fix):
        return start < high and low < end
    if any(edit.clashes(own) for edit in other.fix for own in chosen.fix):
        return True
    # What only some documents show must not silence what all of them should.
    if _is_a_matter_of_style(chosen) or not RULES[other.code].judged:
        return False
    is_near = low - end < _NEAR and start - high < _NEAR
    return is_near and not context.scorer.outlasts(other.fix, chosen.fix)


def _follows_from_a_typo(context: Context, candidate: Candidate, chosen: Sequence[Scored]) -> bool:
    """Whether the word that explains an error is misspelt, and the error goes when it is mended."""
    cause = candidate.cause
    return cause is not None and any(
        typo.span == cause[:2]
        and typo.fix
        and not _is_hint(typo)
        and not context.scorer.outlasts(candidate.fix, typo.fix)
        for typo, _ in chosen
    )


def _offering(chosen: Scored, other: Scored) -> Scored:
    """With a further suggestion. One beside the first widens the range, so it needs more."""
    candidate, fix = chosen.candidate, other.candidate.fix
    start, end = _changed(candidate)
    is_within = start <= fix[0].start and fix[-1].end <= end
    is_beside = fix[0].start <= end + 1 and start - 1 <= fix[-1].end and not candidate.span
    if candidate.fix and (is_within or (is_beside and other.confidence >= _WORTH_WIDENING)):
        others = (*candidate.others, fix)[: _MOST_SUGGESTIONS - 1]
        return chosen._replace(candidate=candidate._replace(others=others))
    return chosen


def _changed(candidate: Candidate) -> tuple[int, int]:
    fix = candidate.fix
    return candidate.span or (fix[0].start, fix[-1].end)


def _remark(context: Context, scored: Scored, chosen: Sequence[Scored]) -> Remark:
    candidate, text = scored.candidate, context.sentence.text
    others = (one.candidate for one in chosen if one is not scored)
    taken = [_changed(other) for other in others if not _is_aside(other)]
    fixes = [candidate.fix] if candidate.fix else []
    fixes += [fix for fix in candidate.others if _is_free(fix[0].start, fix[-1].end, taken)]
    limits = [_changed(candidate), *((fix[0].start, fix[-1].end) for fix in fixes)]
    start, end = min(limits)[0], max(end for _, end in limits)
    if not candidate.span:
        start, end = _underlined(context, start, end, taken)
    suggestions = tuple(dict.fromkeys(applied(text, fix, start, end) for fix in fixes))
    related = (candidate.cause,) if candidate.cause else ()
    remark = Remark(start, end, candidate.code, candidate.message, suggestions, scored.confidence)
    condition, preference = candidate.condition, candidate.preference
    remark = remark._replace(related=related, condition=condition, preference=preference)
    return remark._replace(is_contested=candidate.is_contested)


def _underlined(
    context: Context, start: int, end: int, taken: Sequence[tuple[int, int]]
) -> tuple[int, int]:
    """An edit between words is shown on the word before it, or if that is taken, the next."""
    tokens = [word.token for word in context.words]
    before = next((token for token in tokens if token.end == start), None)
    if before is None or (start < end and context.sentence.text[start].isalnum()):
        return start, end
    if _is_free(before.start, start, taken):
        return before.start, end
    after = next((token for token in tokens if token.start >= end), before)
    if start == end and after.start > end:
        return start, after.end if _is_free(after.start, after.end, taken) else after.start
    return (start, end) if start < end else (before.start, end)


def _is_free(start: int, end: int, taken: Sequence[tuple[int, int]]) -> bool:
    return not any(low < end and start < high for low, high in taken)

"""Which candidates are shown. One error gives one finding, and no error hides another."""

from collections.abc import Iterable, Sequence

from corls.checks.candidate import Alternative, Candidate
from corls.checks.context import Context
from corls.checks.rivals import is_of_the_norm
from corls.checks.rules import RULES, SURE
from corls.scoring.scorer import Scorer
from corls.scoring.signals import outlasts

_WORTH_OFFERING = 0.15
"""The confidence from which a fix that lost to one of another stretch is a further suggestion."""
_WORTH_WIDENING = 0.5
_LEAST_SHARE = 0.1
"""Of the first suggestion's chance, for a further one. A misspelt word gets all that there are."""
_MOST_SUGGESTIONS = 5
_NEAR = 25
"""Two fixes within so many characters may be two ways of mending one error."""


def pooled(rivals: Sequence[Candidate], scorer: Scorer) -> Candidate:
    """Scored rivals as one: the likeliest fix, with the chance that any of them is right."""
    best, *rest = sorted(rivals, key=lambda one: not one.fix)
    least = best.confidence * _LEAST_SHARE * ("misspelt" not in best.features)
    offered = [one for one in rest if one.fix and one.confidence >= least][: _MOST_SUGGESTIONS - 1]
    # A rare word that the document uses elsewhere goes first, if it is only one slip away.
    close = [one for one in (best, *offered) if one is best or "close" in one.features]
    used = [
        Alternative(a.evidence, one.fix, one.message) for one in close for a in one.alternatives
    ]
    if used and used[0].fix != best.fix:
        used.insert(0, Alternative("", best.fix, best.message))
    is_sure = best.confidence >= (SURE if is_of_the_norm(best) else scorer.safe)
    return best._replace(
        confidence=sum(one.confidence for one in rivals),
        others=(*best.others, *(one.fix for one in offered)),
        alternatives=tuple(used) if len(used) > 1 else (),
        needs_reading=best.needs_reading or bool(best.others) or not is_sure,
    )


def select(context: Context, scored: Iterable[Candidate], least: float) -> tuple[Candidate, ...]:
    """`least` is the confidence from which a finding is shown."""
    enabled = [one for one in scored if one.code in context.enabled]
    enabled = [_with_its_converse(one, enabled) for one in enabled]
    chosen: list[Candidate] = []
    for one in sorted(enabled, key=_precedence):
        is_shown = one.confidence >= least or _rank(one) or "unexplained" in one.features
        if is_shown or _is_worth_offering(one):
            rival = next((n for n, c in enumerate(chosen) if _are_rivals(context, c, one)), None)
            if rival is None and is_shown:
                chosen.append(one)
            elif rival is not None and _is_worth_offering(one):
                chosen[rival] = _offering(chosen[rival], one)
    chosen = [one for one in chosen if not _follows_from_a_typo(context, one, chosen)]
    return tuple(sorted((_placed(context, one, chosen) for one in chosen), key=lambda c: c.limits))


def _with_its_converse(one: Candidate, scored: Sequence[Candidate]) -> Candidate:
    """Two words that disagree are one error, whichever of them is changed: `denne bøger`."""
    if not one.cause:
        return one
    places = one.cause[:2], one.limits
    converse = (c for c in scored if c.cause and (c.limits, c.cause[:2]) == places and c is not one)
    other = max((c.confidence for c in converse), default=0)
    is_likelier = one.confidence >= other
    return one._replace(confidence=min(one.confidence + other * is_likelier, 1))


def _precedence(candidate: Candidate) -> tuple[float, ...]:
    """Of two that are both sure, the one with a rule for its reason goes first."""
    is_general = RULES[candidate.code].general
    return _rank(candidate), -min(candidate.confidence, SURE), is_general, -candidate.confidence


def _rank(candidate: Candidate) -> int:
    """Errors go first, then advice, and then hints."""
    rule = RULES[candidate.code]
    return 2 if rule.severity == "hint" else int(rule.advice)


def _is_aside(candidate: Candidate) -> bool:
    """Advice with no fix is about a stretch, and leaves room for findings inside it."""
    return RULES[candidate.code].advice and not candidate.fix


def _is_a_matter_of_style(candidate: Candidate) -> bool:
    return bool(candidate.condition) and not candidate.span


def _is_worth_offering(candidate: Candidate) -> bool:
    is_error = not (_rank(candidate) or _is_a_matter_of_style(candidate))
    return is_error and bool(candidate.fix) and candidate.confidence >= _WORTH_OFFERING


def _are_rivals(context: Context, chosen: Candidate, other: Candidate) -> bool:
    """Whether they change the same text, or the one that is chosen mends the other's error too."""
    (start, end), (low, high) = chosen.limits, other.limits
    if _is_aside(chosen) or _is_aside(other):
        return False
    if not (chosen.fix and other.fix):
        return start < high and low < end
    if any(edit.clashes(own) for edit in other.fix for own in chosen.fix):
        return True
    # What only some documents show must not silence what all of them should.
    if _is_a_matter_of_style(chosen) or not RULES[other.code].judged or _rank(other):
        return False
    is_near = low - end < _NEAR and start - high < _NEAR and "unknown" not in other.features
    return is_near and not outlasts(context, other.fix, chosen.fix)


def _follows_from_a_typo(context: Context, one: Candidate, chosen: Sequence[Candidate]) -> bool:
    """Whether the word that explains an error is misspelt, and the error goes when it is mended."""
    typos = (c for c in chosen if one.cause and c.span == one.cause[:2] and c.fix and not _rank(c))
    return bool(one.fix) and any(not outlasts(context, one.fix, typo.fix) for typo in typos)


def _offering(chosen: Candidate, other: Candidate) -> Candidate:
    """With a further suggestion. One beside the first widens the range, so it needs more."""
    (start, end), (low, high) = chosen.limits, (other.fix[0].start, other.fix[-1].end)
    is_likely = other.confidence >= _WORTH_WIDENING
    is_beside = low <= end + 1 and start - 1 <= high and not chosen.span
    if chosen.fix and ((start <= low and high <= end) or (is_beside and is_likely)):
        chosen = chosen._replace(others=(*chosen.others, other.fix)[: _MOST_SUGGESTIONS - 1])
    return chosen._replace(needs_reading=chosen.needs_reading or is_likely)


def _placed(context: Context, candidate: Candidate, chosen: Sequence[Candidate]) -> Candidate:
    """With the range to underline, which holds all of its suggestions and no other finding."""
    taken = [one.limits for one in chosen if one is not candidate and not _is_aside(one)]
    others = tuple(fix for fix in candidate.others if _is_free(fix[0].start, fix[-1].end, taken))
    limits = [candidate.limits, *((fix[0].start, fix[-1].end) for fix in others)]
    span = min(limits)[0], max(end for _, end in limits)
    if not candidate.span:
        span = _underlined(context, *span, taken)
    return candidate._replace(features={}, others=others, span=span)


def _underlined(
    context: Context, start: int, end: int, taken: Sequence[tuple[int, int]]
) -> tuple[int, int]:
    """An edit between words is shown on the word before it, or if that is taken, the next."""
    tokens = context.sentence.tokens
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

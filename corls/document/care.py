"""How carefully a document is written, which tells how likely a doubtful finding is to be right.

A sentence's confidence is that for a draft. It is lower in a long text with few sure errors.
"""

import math
from collections.abc import Iterable, Mapping

from corls.checks.finding import Remark
from corls.checks.rules import RULES, SURE

_SENTENCE, _ERROR = "care:sentence", "care:error"
_ERRORS_IN_A_DRAFT = 0.1
"""The sure errors for each sentence from which a text counts as a draft."""
_PRESUMED = 3.0
"""So many errors are presumed, so that a short text is taken as a draft."""
_LEAST_SHARE = 0.25


def evidence_of(remarks: Iterable[Remark]) -> tuple[str, ...]:
    """What one sentence tells."""
    sure = (one for one in remarks if one.confidence >= SURE and one.condition is None)
    return (_SENTENCE, *(_ERROR for one in sure if not RULES[one.code].advice))


def weighed(remark: Remark, counts: Mapping[str, int]) -> Remark | None:
    """With its confidence in this document; None if that is below its rule's threshold."""
    rule = RULES[remark.code]
    if not rule.judged:
        return remark
    expected = _ERRORS_IN_A_DRAFT * counts[_SENTENCE]
    share = max(_LEAST_SHARE, min(1.0, (counts[_ERROR] + _PRESUMED) / (expected + _PRESUMED / 2)))
    # In steps, so that a new sentence seldom changes the findings of the others.
    right = remark.confidence * 2 ** (round(2 * math.log2(share)) / 2)
    confidence = right / (right + 1 - remark.confidence)
    return remark._replace(confidence=confidence) if confidence >= rule.threshold else None

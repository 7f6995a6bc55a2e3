"""A fix as the changes that a proofreader would mark: whole words, and marks by themselves."""

import re
from difflib import SequenceMatcher
from itertools import accumulate

from corls.api.results import Finding
from corls.text.difference import Change

_TOKEN = re.compile(r"[\w\u0300-\u036f\u00ad]+|.", re.DOTALL)


def changes_of(finding: Finding) -> list[Change]:
    """Those of its first suggestion, with offsets in the whole text."""
    old, new = _TOKEN.findall(finding.text), _TOKEN.findall(finding.suggestions[0])
    starts = list(accumulate(map(len, old), initial=finding.start))
    # A space alone is no reason to part two changes, as where two words change places.
    steps = SequenceMatcher(str.isspace, old, new, autojunk=False).get_opcodes()
    return [
        (starts[a], starts[b], "".join(new[c:d])) for how, a, b, c, d in steps if how != "equal"
    ]

"""How a spelling sounds, as a key that a word shares with its misspellings by ear."""

import re
from functools import cache

from corls.common.data import data_rows

RULES_FILE = "grammar/spelling/sounds.tsv"

_PLAIN = dict(zip("éèêëáàâãíìîïóòôúùûüäöçñwz", "eeeeaaaaiiiiooouuuyæøsnvs", strict=True))
_PLAIN |= dict.fromkeys("'-. ", "")
_UNUSUAL = re.compile(f"[{re.escape(''.join(_PLAIN))}]")


@cache
def _rules() -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(row[0], re.MULTILINE), "".join(row[1:])) for row in data_rows(RULES_FILE)]


def sound(text: str) -> str:
    """The key of a word, or of many words with one to a line, which is far quicker."""
    text = _UNUSUAL.sub(lambda found: _PLAIN[found[0]], text.lower())
    for pattern, replacement in _rules():
        text = pattern.sub(replacement, text)
    return text

"""How a spelling sounds, as a key that a word shares with its misspellings by ear."""

import re
from bisect import bisect_left
from functools import cache

from corls.common.data import data_path, data_rows
from corls.lexicon.records import read_lines

RULES_FILE = "grammar/spelling/sounds.tsv"
SPOKEN_FILE = "grammar/models/pronunciations.tsv.xz"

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


def spoken_like(spelling: str) -> list[str]:
    """Words that sound like a spelling, though the rules cannot tell: `bureau` for `byro`."""
    rows, key = _spoken(), sound(spelling) + "\t"
    found = rows[bisect_left(rows, key) : bisect_left(rows, key + "\uffff")]
    return [row.removeprefix(key) for row in found]


@cache
def _spoken() -> list[str]:
    return read_lines(data_path(SPOKEN_FILE))

"""The hash by which GitHub's code scanning knows a line again after edits above it.

GitHub's upload step works it out too, and warns about any other value.
"""

from collections import Counter
from collections.abc import Set

from corls.api.findings import LINE_END

_WINDOW = 100
"""So many UTF-16 units count, from the start of the line. Spaces and tabs are left out."""
_BASE, _MODULUS = 37, 2**64
_END_OF_FILE = "\uffff"


def line_hashes(text: str, wanted: Set[int]) -> dict[int, str]:
    """For the wanted lines, which count from 1. Lines with the same hash are numbered."""
    lines = LINE_END.split(text) if wanted else []
    dense = [line.replace(" ", "").replace("\t", "") for line in lines]
    whole = "\n".join(dense) + _END_OF_FILE + "\0" * _WINDOW
    hashes, seen, start = {}, Counter[bytes](), 0
    for number, line in enumerate(dense, 1):
        window = whole[start : start + _WINDOW].encode("utf-16-be", "surrogatepass")[: 2 * _WINDOW]
        seen[window] += 1
        if number in wanted:
            hashes[number] = f"{_hash(window):x}:{seen[window]}"
        start += len(line) + 1
    return hashes


def _hash(window: bytes) -> int:
    value = 0
    for at in range(0, len(window), 2):
        value = (value * _BASE + int.from_bytes(window[at : at + 2])) % _MODULUS
    return value

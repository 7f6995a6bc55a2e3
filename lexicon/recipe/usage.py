"""The spellings that edited text and other word lists have."""

import lzma
import math
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from corls.common.data import data_path
from corls.lexicon.outside import UNLISTED, pack_bands

_WORD = re.compile(r"(?<![\w./\\-])[^\W\d_]+(?![\w/\\]|[.-]\w|-)")
_LISTED = 5
"""Being in a word list counts as so many uses."""
_FEWEST_USES = 3
_ZIPF_OF_ONE_USE = 1.4
_NAME_LISTS = ("first-names", "surnames", "villages")


def corpus_lines(data: Path) -> Iterator[str]:
    """A line that is repeated counts once."""
    for path in sorted((data / "corpus").glob("*.txt.xz")):
        with lzma.open(path, "rt", encoding="utf-8") as lines:
            yield from set(lines)


def corpus_counts(data: Path) -> Counter[str]:
    """Whole words as they are spelt."""
    counts: Counter[str] = Counter()
    for line in corpus_lines(data):
        counts.update(_WORD.findall(line))
    return counts


def dictionary_forms(data: Path) -> set[str]:
    """The forms that Den Danske Ordbog gives for some of its headwords."""
    with lzma.open(data / "words/ddo-forms.csv.xz", "rt", encoding="utf-8") as lines:
        return {form for line in lines for form in line.strip().rpartition(",")[2].split(";")}


def uses(data: Path) -> Counter[str]:
    counts = corpus_counts(data)
    counts.update(dict.fromkeys(dictionary_forms(data), _LISTED))
    return counts


def write_unlisted(data: Path, counts: Counter[str], listed: set[str]) -> None:
    """Names keep their capital, and are those that are not also used in lower case."""
    counts = counts.copy()
    for name in _NAME_LISTS:
        words = set((data / f"words/{name}.txt").read_text(encoding="utf-8").split())
        counts.update(dict.fromkeys(words, _LISTED))
    kept = {
        word: math.log10(count) + _ZIPF_OF_ONE_USE
        for word, count in counts.items()
        if count >= _FEWEST_USES and word.isalpha() and listed.isdisjoint((word, word.lower()))
        if word.islower() or (word.istitle() and counts[word.lower()] < count)
    }
    data_path(UNLISTED).write_bytes(pack_bands(kept))

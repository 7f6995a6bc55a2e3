"""Reading the errors and texts in `../shared` that the checks are measured on."""

import re
import zlib
from collections import Counter
from functools import cache
from typing import NamedTuple

from rapidfuzz.distance import Postfix, Prefix

from corls.text.source import Source
from tests.support import SHARED, unmark

DATA = SHARED / "data"
TEXTS = ("news", "tatoeba", "europarl-tokenised", "laws")
HALVES = ("tuning", "held-out")

_FORMATS = {"tex": "latex", "md": "markdown", "rst": "rst"}
_LOOSE_SPACE = re.compile(r" (?=[,.:;?!)](?:\s|$))|(?<=\() ")


class Error(NamedTuple):
    """A text, and the same with one error mended. Any other errors are in both."""

    kind: str
    wrong: str
    right: str
    half: str = "all"
    start_comma: str = "auto"

    def span(self):
        """The whole words of the wrong text that differ."""
        start = self.wrong.rfind(" ", 0, Prefix.similarity(self.wrong, self.right)) + 1
        same = Postfix.similarity(self.wrong[start:], self.right[start:])
        space = self.wrong.find(" ", len(self.wrong) - same)
        return start, len(self.wrong) if space < 0 else space

    def marked(self):
        start, end = self.span()
        right = self.right[start : len(self.right) - len(self.wrong) + end]
        return f"{self.wrong[:start]}⟦{self.wrong[start:end]}→{right}⟧{self.wrong[end:]}"


def rows(name):
    lines = (DATA / name).read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


@cache
def _sources():
    counts = Counter(row[0] for row in rows("errors/real.tsv"))
    return sorted(counts, key=lambda source: (-counts[source], source))


def half_of(source):
    """Sources are dealt out by their number of errors, so that the halves are of a size."""
    known = source in _sources()
    return HALVES[(_sources().index(source) if known else zlib.crc32(source.encode())) % 2]


def real_errors():
    for source, kind, marked in rows("errors/real.tsv"):
        style = "always" if kind == "comma-missing-start" else "auto"
        yield Error(kind, *unmark(marked)[:2], half_of(source), style)


def seeded_errors():
    for kind, _, marked in rows("errors/seeded.tsv"):
        yield Error(kind, *unmark(marked)[:2])
    for sides in rows("errors/present-tense.tsv"):
        wrong, right = (side.split() for side in sides)
        if len(wrong) == len(right):
            for at, (written, meant) in enumerate(zip(wrong, right, strict=True)):
                if written != meant:
                    kind = "missing -r" if len(written) < len(meant) else "extra -r"
                    mended = [*wrong[:at], meant, *wrong[at + 1 :]]
                    yield Error(kind, " ".join(wrong), " ".join(mended))


def drafts():
    """Each as its half, its source text and its format."""
    for name, source, _ in rows("drafts/SOURCES.tsv"):
        text = (DATA / "drafts" / name).read_text(encoding="utf-8")
        yield half_of(source), text, _FORMATS[name.rpartition(".")[2]]


def edited_texts(words, apart=False):
    for name in TEXTS:
        paragraphs = paragraphs_of(name, words)
        for text in paragraphs if apart else ["\n\n".join(paragraphs)]:
            yield name, text, "text"


def paragraphs_of(name, words):
    """Lines spread evenly over a text, about so many words in all, or all for 0."""
    text = (DATA / f"text/{name}.txt").read_text(encoding="utf-8")
    if name.endswith("tokenised"):
        # Its lines also break after `hr.`, in the middle of a sentence.
        text = re.sub(r"(?<=\b[hH]r\.)\n", " ", _LOOSE_SPACE.sub("", text).replace(" ' ", "'"))
    if name == "laws":
        # The model of context has read those of 2025.
        text = "\n".join(f"# {law}" for law in text.split("\n# ") if law.startswith("2026"))
    lines = text.splitlines()
    return lines[:: max(1, sum(map(count_words, lines)) // words)] if words else lines


def count_words(text, format="text"):
    if format != "text":
        text = " ".join(unit.text for block in Source(text, format).blocks for unit in block.units)
    return sum(any(map(str.isalnum, chunk)) for chunk in text.split())

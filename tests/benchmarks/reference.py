"""Reading the errors and texts in `../shared` that the checks are measured on."""

import lzma
import re
from typing import NamedTuple

from rapidfuzz.distance import Postfix, Prefix

from corls.text.source import Source
from grammar.training import corrections
from grammar.training.corrections import read_rows
from tests.support import SHARED, unmark

DATA = SHARED / "data"
TEXTS = ("news", "tatoeba", "europarl-tokenised", "laws")
HALVES = corrections.HALVES

_RIGHT_WORDS = {
    **dict.fromkeys(TEXTS, 20_000),
    **dict.fromkeys(("wikipedia-leads", "leipzig"), 45_000),
    **dict.fromkeys(("linuxbog", "debian-www", "microsoft-docs", "folketinget"), 20_000),
    **dict.fromkeys(("libreoffice-help", "free-manuals", "den-frie-bibel", "flores"), 10_000),
    "storybooks": 2000,
}
_MOST_READ = 8_000_000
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
    return read_rows(DATA / name)


def half_of(source):
    return corrections.half_of(DATA, source)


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


def right_texts():
    """Over 300,000 words of many kinds, for reading every safe fix. They hold some real slips."""
    for name, words in _RIGHT_WORDS.items():
        if name in TEXTS:
            paragraphs = paragraphs_of(name, words)
        else:
            with lzma.open(DATA / f"corpus/{name}.txt.xz", "rt", encoding="utf-8") as file:
                paragraphs = _spread(file.read(_MOST_READ).splitlines(), words)
        yield name, "\n\n".join(paragraphs), "text"


def paragraphs_of(name, words):
    """Lines spread evenly over a text, about so many words in all, or all for 0."""
    text = (DATA / f"text/{name}.txt").read_text(encoding="utf-8")
    if name.endswith("tokenised"):
        # Its lines also break after `hr.`, in the middle of a sentence.
        text = re.sub(r"(?<=\b[hH]r\.)\n", " ", _LOOSE_SPACE.sub("", text).replace(" ' ", "'"))
    if name == "laws":
        # The model of context has read those of 2025.
        text = "\n".join(f"# {law}" for law in text.split("\n# ") if law.startswith("2026"))
    return _spread(text.splitlines(), words) if words else text.splitlines()


def _spread(lines, words):
    return lines[:: max(1, sum(map(count_words, lines)) // words)]


def count_words(text, format="text"):
    if format != "text":
        text = " ".join(unit.text for block in Source(text, format).blocks for unit in block.units)
    return sum(any(map(str.isalnum, chunk)) for chunk in text.split())

"""The text that the scorer is fitted to, and which fixes of it are right."""

import zlib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import Literal, NamedTuple

from rapidfuzz.distance import Indel, Levenshtein

from corls.checks.explanation import description
from corls.checks.rules import RULES
from corls.settings import StartComma
from corls.text.sentences import split_sentences
from corls.text.tokens import tokenize
from grammar.training.corpus import Source, as_text
from grammar.training.corrections import LICENSED, half_of, marked_ranges, read_rows, sides
from grammar.training.encoder.batches import Prepared
from grammar.training.seeding.lessons import Lessons
from grammar.training.seeding.noise import SPACE_FOR_HYPHEN
from grammar.training.seeding.slips import Slips

Origin = Literal["real", "corrected", "social", "seeded", "edited", "unedited", "rule"]

TRUST: dict[Origin, tuple[float, float]] = {
    "real": (1.0, 0.9),
    "corrected": (0.2, 0.7),
    "social": (0.1, 1.0),
    "seeded": (0.2, 0.1),
    "edited": (0.9, 0.03),
    "unedited": (0.6, 0.55),
    "rule": (0.7, 0.0),
}
"""What an example counts for, and how many errors are unmarked for each that a draft would have.

The first are set so that all together have a draft's share of errors, about one in forty words.
"""
_CLEAN_WORDS = {
    "folketinget": 4500,
    "laws-2007-2026": 3000,
    "tatoeba-more": 3500,
    "model-written": 2000,
    "parole": 4500,
    "wikipedia-leads": 7000,
    "leipzig": 8000,
    "microsoft-docs": 2500,
    "libreoffice-help": 2000,
    "linuxbog": 6000,
    "debian-www": 4000,
}
_EDITED = ("folketinget", "laws-2007-2026", "tatoeba-more", "model-written", "parole")
_SEEDED_SENTENCES = 1400
_LONE_WORDS = 350


class Example(NamedTuple):
    text: str
    right: str
    """With the errors mended that are known."""
    origin: Origin
    start_comma: StartComma = "auto"
    pointed: tuple[tuple[int, int], ...] = ()
    """Errors that have no one fix, such as a bracket that is never closed."""

    def is_mended_by(self, corrected: str) -> bool:
        """Whether a text is on a shortest way from this one to the right one."""
        if corrected == self.right or self.text == self.right:
            return corrected == self.right
        if Levenshtein.distance(corrected, self.right) >= Levenshtein.distance(
            self.text, self.right
        ):
            return False
        start, middle, end = map(_forms, (self.text, corrected, self.right))
        return all(
            distance(start, middle) + distance(middle, end) == distance(start, end)
            for distance in (Indel.distance, Levenshtein.distance)
        )

    def errors(self) -> list[tuple[int, int]]:
        """The ranges of the tokens that are wrong, and the places where one is missing."""
        tokens = tokenize(self.text)
        starts = [*(token.start for token in tokens), len(self.text)]
        changes = Levenshtein.opcodes(_forms(self.text), _forms(self.right))
        spans = ((one.src_start, one.src_end) for one in changes if one.tag != "equal")
        changed = ((starts[a], tokens[b - 1].end if b > a else starts[a]) for a, b in spans)
        return [*changed, *self.pointed]


def _forms(text: str) -> list[str]:
    return [token.form for token in tokenize(text)]


def examples(data: Path, prepared: Prepared, slips: Slips) -> list[Example]:
    """The corpus gives only sentences that the encoder has not been trained on."""
    chance = Random(1)
    clean = [one for source in prepared.sources for one in _clean(source, chance)]
    written = list(_written(data))
    return [*written, *_seeded(prepared, slips, chance), *clean, *_alone(written, clean), *_rules()]


def _written(data: Path) -> Iterator[Example]:
    for source, kind, marked in read_rows(data / "errors/real.tsv"):
        if half_of(data, source) == "tuning":
            yield Example(
                *sides(marked), "real", "always" if kind == "comma-missing-start" else "auto"
            )
    for name in LICENSED:
        yield from (Example(*sides(marked), "corrected") for *_, marked in read_rows(data / name))
    for _, marked in read_rows(data / "errors/danplus.tsv")[::2]:
        text, right = (as_text(side.split()) for side in sides(marked))
        yield Example(text, right, "social")


def _seeded(prepared: Prepared, slips: Slips, chance: Random) -> Iterator[Example]:
    sources = [source for source in prepared.sources if source.commas != "unsure"]
    sentences = Lessons(sources, prepared.counts, slips, chance).sentences(held_out=True)
    for _ in range(_SEEDED_SENTENCES):
        _, noisy, places = next(sentences)
        text = as_text(place.form + "," * place.comma for place in places)
        has_all = all(place.wants_comma is not None for place in places)
        yield Example(
            text,
            as_text(noisy).replace(SPACE_FOR_HYPHEN, "-"),
            "seeded",
            "always" if has_all else "auto",
        )


def _clean(source: Source, chance: Random) -> Iterator[Example]:
    words, sentences = _CLEAN_WORDS.get(source.name, 0), source.held_out()
    for forms in chance.sample(sentences, len(sentences)):
        if (words := words - len(forms)) < 0:
            break
        origin: Origin = "edited" if source.name in _EDITED else "unedited"
        yield Example(
            text := as_text(forms), text, origin, "always" if source.commas == "all" else "auto"
        )


def _alone(written: list[Example], clean: list[Example]) -> Iterator[Example]:
    """Words with no sentence around them, as in a list or a table."""
    for one in written:
        wrong, right = (Counter(_forms(a)) - Counter(_forms(b)) for a, b in (one[:2], one[1::-1]))
        if wrong.total() == right.total() == 1 and min(map(len, (*wrong, *right))) > 3:
            yield Example(min(wrong), min(right), "social")
    words = {form for one in clean for form in _forms(one.text) if form.isalpha()}
    for word in sorted(words, key=lambda word: zlib.crc32(word.encode()))[:_LONE_WORDS]:
        yield Example(word, word, "social")


def _rules() -> Iterator[Example]:
    """Some rules find errors that no other text here has."""
    for code in (code for code, rule in RULES.items() if rule.finds_errors):
        given = description(code)["examples"]
        for marked in (*given["wrong"], *given["right"], *given.get("headings", ())):
            text, right = sides(marked)
            if len(list(split_sentences(text))) == 1:
                pointed = tuple(marked_ranges(marked)) * (text == right)
                yield Example(text, right, "rule", given.get("start-comma", "auto"), pointed)

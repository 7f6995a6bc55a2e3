"""Compound analysis: find the parts, prove that they combine, and rank the results."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from corls.lexicon.entries import Form
from corls.lexicon.index import Lexicon
from corls.lexicon.tags import TAGS
from corls.morphology.constituents import (
    CHEAPEST_FIRST,
    CHEAPEST_LAST,
    Constituent,
    Constituents,
    is_affix,
    word_set,
)
from corls.morphology.morphs import TAG_OF_CATEGORY, category_of, joined
from corls.morphology.reading import Part, Reading

LONGEST_WORD = 100
"""A longer word is no compound."""

_MOST_FIRST_PARTS = 6
_BEAM = 1.2
"""Analyses that cost this much more than the best are dropped."""
_HIGHEST_COST = 10.0
_ALLOWANCE_PER_PART = 3.0
_HIGHEST_COST_IF_LISTED = 8.6
_HYPHENATED_COST = 4.0
_NUMBER = re.compile(r"\d+(?:[.,/:–-]\d+)*\.?|[½¼¾]")


class Analysis(NamedTuple):
    cost: float
    """Minus the decimal logarithm of a rough probability: 9 - cost is near the Zipf frequency."""
    reading: Reading


class Compounds:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._constituents = Constituents(lexicon)
        self.analyses = lru_cache(maxsize=20_000)(self._analyse)
        """Every plausible analysis of a word with valid linking letters, cheapest first."""
        self._listed_split = lru_cache(maxsize=20_000)(self._split_listed)

    def readings(self, word: str) -> tuple[Reading, ...]:
        """The readings of a word as a new compound with valid linking letters, best first."""
        best: dict[object, Reading] = {}
        for _, reading in self.analyses(word):
            best.setdefault((reading.lemma, reading.tag), reading)
        return tuple(best.values())

    def cost(self, word: str) -> float | None:
        """What the best analysis costs: about 6 for an ordinary compound, 9 for a doubtful one."""
        analyses = self.analyses(word)
        return analyses[0].cost if analyses else None

    def relinked(self, word: str) -> list[tuple[str, float]]:
        """The compounds that differ from a word in one linking letter, with costs, best first."""
        if len(word) > LONGEST_WORD:
            return []
        forms = self._lexicon.forms
        found: dict[str, float] = {}
        for cut in range(3, len(word) - 1):
            left, rest = word[:cut], word[cut:]
            stems = (left, left[:-1]) if left[-1] in "se" else (left,)
            known = any(forms(stem) or forms(stem + "e") for stem in stems)
            if not (self._constituents.lasts(rest) or (known and self.analyses(rest))):
                continue
            for start in {stem + link for stem in stems for link in ("", "s", "e")} - {left}:
                for cost, reading in self.analyses(start + rest):
                    if len(start) in _boundaries(reading.parts):
                        found[start + rest] = min(cost, found.get(start + rest, cost))
        return sorted(found.items(), key=lambda item: (item[1], item[0]))

    def split(self, word: str, reading: Reading) -> tuple[Part, ...]:
        """The top split behind a reading, also of a compound that the lexicon lists whole."""
        if reading.parts or reading.form is None:
            return reading.parts
        return self._listed_split(reading.form)

    def split_part(self, part: Part) -> tuple[Part, ...]:
        """The top split of a part, also of one that the lexicon lists whole."""
        if part.parts or part.form is None:
            return part.parts
        form = part.form
        if form.text != part.text:
            # A first part is split as its base form is, and then cut to the letters that it has.
            base = (f for f in self._lexicon.forms(form.lexeme.lemma) if f.lexeme == form.lexeme)
            form = next(base, form)
        if not (parts := self._listed_split(form)):
            return ()
        first, last = parts
        start = first.text + first.link
        if not part.text.startswith(start):
            return ()
        return first, last._replace(text=part.text[len(start) :])

    def _split_listed(self, form: Form) -> tuple[Part, ...]:
        lexeme = form.lexeme
        if lexeme.word_class not in ("noun", "verb", "adjective"):
            return ()
        if lexeme.lemma in word_set("simple") or (len(lexeme.lemma) < 5 and "-" not in form.text):
            return ()
        for cost, reading in self.analyses(form.text):
            if reading.tag is not form.tag or reading.lemma != lexeme.lemma:
                continue
            if len(reading.parts) == 2 and self._convincing(form, cost, *reading.parts):
                return reading.parts
        return ()

    def _convincing(self, whole: Form, cost: float, first: Part, last: Part) -> bool:
        """Whether a listed word is the compound that it can be read as."""
        if first.link.endswith("-"):
            return True
        if first.text in word_set("opaque-prefixes"):
            return False
        if min(len(first.text), len(last.lemma)) >= 5 and not (first.parts or last.parts):
            return True
        return cost <= _HIGHEST_COST_IF_LISTED + (whole.lexeme.cor is None)

    def _analyse(self, word: str) -> tuple[Analysis, ...]:
        if not 2 < len(word) <= LONGEST_WORD:
            return ()
        if word.endswith("-"):
            found = self._elided(word[:-1])
        elif word.startswith("-"):
            found = self._continued(word[1:])
        elif "-" in word:
            found = self._hyphenated(word)
        else:
            found = self._solid(word)
        ranked = sorted(found, key=lambda analysis: analysis.cost)
        return tuple(a for a in ranked if a.cost <= ranked[0].cost + 2 * _BEAM)

    def _solid(self, word: str) -> Iterator[Analysis]:
        """Search by the number of parts, and stop when more parts can only cost more."""
        starts: dict[int, tuple[float, tuple[Constituent, ...]]] = {0: (0.0, ())}
        best = float("inf")
        for depth in range(_MOST_FIRST_PARTS):
            limit = _HIGHEST_COST + depth * _ALLOWANCE_PER_PART
            reached: dict[int, tuple[float, tuple[Constituent, ...]]] = {}
            for start, (spent, before) in starts.items():
                if spent + CHEAPEST_FIRST + CHEAPEST_LAST > min(best + _BEAM, limit):
                    continue
                for first in self._firsts(word[start:], before):
                    end = start + len(first.part.text) + len(first.part.link)
                    firsts, cost = (*before, first), spent + first.cost
                    for last in self._constituents.lasts(word[end:]):
                        total = cost + last.cost
                        if total <= limit and (reading := self._bracket(firsts, last)):
                            best = min(best, total)
                            yield Analysis(total, reading)
                    if len(word) - end >= 5 and (end not in reached or cost < reached[end][0]):
                        reached[end] = cost, firsts
            starts = reached

    def _firsts(self, rest: str, before: tuple[Constituent, ...]) -> Iterator[Constituent]:
        for first in self._constituents.firsts(rest):
            yield first
            part = first.part
            if not before or part.link or not part.form or part.form.tag.word_class != "noun":
                continue
            # `bord` takes no link, but a new compound that ends in it may: `havebordsdug`.
            if rest.startswith("s", len(part.text)) and part.text[-1] not in "sxze":
                whole = before[-1].part.text + before[-1].part.link + part.text
                if not any(j.text == whole for j in self._lexicon.first_parts(whole + "s")):
                    yield first._replace(cost=first.cost + 0.5, part=part._replace(link="s"))

    def _bracket(self, firsts: tuple[Constituent, ...], last: Constituent) -> Reading | None:
        """Group the parts from the left, as Danish mostly does; a prefix takes all after it."""
        first = firsts[0]
        if len(firsts) > 1:
            if is_affix(first) or any(map(is_affix, firsts[1:])):
                if not (rest := self._bracket(firsts[1:], last)):
                    return None
                last = _as_last(rest)
            else:
                for following in firsts[1:]:
                    first = self._joined_first(first, following)
        return _reading(first, last)

    def _joined_first(self, left: Constituent, right: Constituent) -> Constituent:
        start = left.part.text + left.part.link
        lemma = start + right.part.lemma
        word_class = right.part.form and right.part.form.tag.word_class
        listed = (f for f in self._lexicon.forms(lemma) if f.lexeme.lemma == lemma)
        form = next((f for f in listed if f.tag.word_class == word_class), None)
        inner = (left.part, right.part._replace(link=""))
        part = Part(start + right.part.text, right.part.link, lemma, form, inner)
        return Constituent(left.cost + right.cost, part, right.category)

    def _hyphenated(self, word: str) -> Iterator[Analysis]:
        left, _, right = word.rpartition("-")
        lasts = list(self._constituents.lasts(right))
        if not lasts:
            lasts = [_as_last(reading, cost) for cost, reading in self.analyses(right)]
        if right[:1].isupper() and left[:1].isupper():
            lasts += [
                Constituent(CHEAPEST_LAST, Part(right, "", f.lexeme.lemma, f), category_of(f.tag))
                for f in self._lexicon.forms(right)
                if f.tag.word_class == "name"
            ]
        if not lasts:
            return
        for first in self._before_hyphen(left):
            for last in lasts:
                # After a number, `-årig` and `-året` are COR's suffixes and not the words.
                cost = first.cost + (CHEAPEST_LAST - 1 if is_affix(last) else last.cost)
                if reading := _reading(first, last):
                    yield Analysis(cost, reading)

    def _before_hyphen(self, text: str) -> list[Constituent]:
        """A hyphen allows more first parts: numbers, letters, abbreviations, names and phrases."""

        def free(lemma: str, form: Form | None, category: str = "andet") -> list[Constituent]:
            category = category_of(form.tag) if form else category
            return [Constituent(_HYPHENATED_COST, Part(text, "-", lemma, form), category)]

        if _NUMBER.fullmatch(text):
            return free(text, None, "600")
        if not text or (text[0].islower() and text[1:2].isupper() and text[1:].isupper()):
            return []
        forms = self._lexicon.forms
        if text[0].isupper() and (listed := forms(text)):
            return free(listed[0].lexeme.lemma, listed[0])
        spelling = text.lower() if text.istitle() else text
        if len(text) > 1 and (firsts := self._whole_firsts(spelling)):
            return firsts
        if len(text) > 1 and (listed := forms(spelling)):
            form = min(listed, key=lambda f: (f.text != f.lexeme.lemma, f.id is None))
            # A capital may also make it a name: `Bent-sagen`.
            if spelling == text:
                return free(form.lexeme.lemma, form)
        if text[0].isupper() or len(text) == 1 or any(c.isdigit() for c in text):
            return free(text, None)
        if inner := self.analyses(text):
            cost, reading = inner[0]
            part = Part(text, "-", reading.lemma, None, reading.parts)
            return [Constituent(cost - 1, part, category_of(reading.tag))]
        words = text.split("-")
        return free(text, None) if len(words) > 1 and all(map(forms, words)) else []

    def _whole_firsts(self, text: str) -> list[Constituent]:
        """`text` as one first part with its link, and then a hyphen."""
        return [
            first._replace(part=first.part._replace(link=link))
            for first in self._constituents.firsts(text + "-")
            if first.part.text + (link := first.part.link.removesuffix("-") + "-") == text + "-"
        ]

    def _elided(self, text: str) -> Iterator[Analysis]:
        """A first part whose last part comes later: `for-` in `for- og bagdør`."""
        firsts = self._before_hyphen(text)
        if not firsts and text.endswith("s"):
            firsts = [
                first._replace(part=first.part._replace(link="s-"))
                for first in self._before_hyphen(text[:-1])
            ]
        for cost, part, _ in firsts:
            tag = part.form.tag if part.form else TAGS["sb.sms"]
            if tag.word_class in ("noun", "verb") and not tag.compounding:
                tag = TAGS[
                    {"common": "sb.fk.sms", "neuter": "sb.itk.sms", None: "sb.sms"}[tag.gender]
                ]
            yield Analysis(
                cost + CHEAPEST_LAST, Reading(part.lemma, tag, "compound", None, (part,))
            )

    def _continued(self, text: str) -> Iterator[Analysis]:
        """A last part whose first part came before: `-udgifter` in `lønindtægter og -udgifter`."""
        lasts = self._constituents.lasts(text) or [
            _as_last(reading, cost) for cost, reading in self.analyses(text)
        ]
        for cost, part, category in lasts:
            if tag := TAG_OF_CATEGORY.get(category):
                reading = Reading(part.lemma, tag, "compound", None, (part,))
                yield Analysis(cost + CHEAPEST_FIRST, reading)


def _reading(first: Constituent, last: Constituent) -> Reading | None:
    """The reading of two parts, if their categories are proved to combine."""
    category = joined(first.category, first.part.link, last.category)
    if category is None:
        return None
    lemma = first.part.text + first.part.link + last.part.lemma
    return Reading(lemma, TAG_OF_CATEGORY[category], "compound", None, (first.part, last.part))


def _as_last(reading: Reading, cost: float = 0.0) -> Constituent:
    text = "".join(part.text + part.link for part in reading.parts)
    part = Part(text, "", reading.lemma, None, reading.parts)
    return Constituent(cost, part, category_of(reading.tag))


def _boundaries(parts: tuple[Part, ...], start: int = 0) -> set[int]:
    """Where each part after the first begins, at any depth."""
    found = set()
    for part in parts:
        found |= _boundaries(part.parts, start) | {start}
        start += len(part.text) + len(part.link)
    return found

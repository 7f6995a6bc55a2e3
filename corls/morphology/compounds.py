"""Compound analysis: find the parts, prove that they combine, and rank the results."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from corls.common.caching import CACHED_WORDS
from corls.lexicon.index import Lexicon
from corls.morphology.constituents import (
    Constituent,
    Constituents,
    is_affix,
    part_list,
)
from corls.morphology.hyphens import Hyphens
from corls.morphology.joining import CostedReading, as_last, join, preference
from corls.morphology.morphs import category_of
from corls.morphology.reading import Part, Reading
from corls.morphology.splitting import ListedSplitter

LONGEST_WORD = 100
"""A longer word is no compound."""

_MOST_FIRST_PARTS = 6
_CHEAP_COMPOUND = 5.8
"""Two more parts hardly ever cost less."""
_BEAM = 2.4
"""Analyses that cost this much more than the best are dropped."""
_HIGHEST_COST = 9.8
_ALLOWANCE_PER_PART = 3.0
_NAME_COST = 5.0


class Compounds:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._constituents = Constituents(lexicon)
        self.analyses = lru_cache(maxsize=CACHED_WORDS // 4)(self._analyse)
        """Every plausible analysis of a word with valid linking letters, best first."""
        self._hyphens = Hyphens(lexicon, self._constituents, self.analyses)
        self._splitter = ListedSplitter(lexicon, self._constituents, self.readings)
        self._listed_split = lru_cache(maxsize=CACHED_WORDS // 4)(self._splitter.split)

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
        if reading.form is not None:
            return reading.parts or self._listed_split(reading.form)
        if reading.origin == "guess" and reading.tag.word_class == "noun":
            return (
                () if len(word) > LONGEST_WORD else self._splitter.split_unknown(word, reading.tag)
            )
        return reading.parts

    def readings_with(self, word: str, first_lemma: str, last_lemma: str) -> list[Reading]:
        """The readings of a word that another parser has split, given its two parts' lemmas."""
        for cut in range(1, min(len(word), LONGEST_WORD)):
            forms = [f for f in self._lexicon.forms(word[cut:]) if f.lexeme.lemma == last_lemma]
            if not forms:
                continue
            start = word[:cut]
            stem = start.removesuffix("-")
            known = [*self._constituents.firsts(stem), self._constituents.any_first(stem)]
            spelt = [c.part for c in known if c and c.part.text + c.part.link == stem]
            first = next(
                (part for part in spelt if part.lemma == first_lemma),
                Part(stem, "", first_lemma, None),
            )
            first = first._replace(link=first.link + start[len(stem) :])
            return [
                Reading(start + last_lemma, f.tag, "compound", None, (first, last))
                for f in forms
                for last in [Part(f.text, "", last_lemma, f)]
            ]
        return []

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

    def _analyse(self, word: str) -> tuple[CostedReading, ...]:
        if not 2 < len(word) <= LONGEST_WORD:
            return ()
        found: Iterable[CostedReading]
        if "-" in word:
            found = self._hyphens.analyses(word)
        else:
            unmarked = self._after_name if word.istitle() else self._after_unmarked
            found = list(self._solid(word)) or unmarked(word)
        ranked = sorted(found, key=lambda a: a.cost - preference(a.reading.parts))
        return tuple(a for a in ranked if a.cost <= ranked[0].cost + _BEAM)

    def _solid(self, word: str) -> Iterator[CostedReading]:
        """Search by the number of parts, and stop when more parts can only cost more."""
        starts: dict[int, tuple[float, tuple[Constituent, ...]]] = {0: (0.0, ())}
        best = float("inf")
        for depth in range(_MOST_FIRST_PARTS):
            limit = _HIGHEST_COST + depth * _ALLOWANCE_PER_PART
            reached: dict[int, tuple[float, tuple[Constituent, ...]]] = {}
            for start, (spent, before) in starts.items():
                if spent + _CHEAP_COMPOUND > min(best, limit):
                    continue
                for first in self._firsts(word[start:], before):
                    end = start + len(first.part.text) + len(first.part.link)
                    firsts, cost = (*before, first), spent + first.cost
                    for last in self._constituents.lasts(word[end:]):
                        total = cost + last.cost
                        plausible = total <= limit + _leeway((*firsts, last))
                        if plausible and (reading := self._bracket(firsts, last)):
                            best = min(best, total)
                            yield CostedReading(total, reading)
                    if len(word) - end >= 5 and (end not in reached or cost < reached[end][0]):
                        reached[end] = cost, firsts
            starts = reached

    def _after_unmarked(self, word: str) -> Iterator[CostedReading]:
        for cut in range(4, len(word) - 4):
            if first := self._constituents.unmarked_first(word[:cut]):
                for last in self._constituents.lasts(word[cut:]):
                    if first.cost + last.cost <= _HIGHEST_COST and (new := join(first, last)):
                        yield CostedReading(first.cost + last.cost, new)

    def _after_name(self, word: str) -> Iterator[CostedReading]:
        """A name and a noun, as in `Pisatesten`. Without an ending it could be another name."""
        for cut in range(4, len(word) - 5):
            for last in self._constituents.lasts(word[cut:]):
                form = last.part.form
                if not (form and form.tag.word_class == "noun" and form.id):
                    continue
                if len(form.lexeme.lemma) < 4 or form.tag.definiteness != "definite":
                    continue
                for name in self._lexicon.forms(word[:cut]):
                    if name.tag.word_class == "name":
                        link = "s" if name.tag.case and name.text.endswith("s") else ""
                        part = Part(name.text.removesuffix(link), link, name.lexeme.lemma, name)
                        first = Constituent(_NAME_COST, part, category_of(name.tag))
                        if reading := join(first, last):
                            yield CostedReading(first.cost + last.cost, reading)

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
                last = as_last(rest)
            else:
                for following in firsts[1:]:
                    first = self._joined_first(first, following)
        return join(first, last)

    def _joined_first(self, left: Constituent, right: Constituent) -> Constituent:
        start = left.part.text + left.part.link
        lemma = start + right.part.lemma
        word_class = right.part.form and right.part.form.tag.word_class
        listed = (f for f in self._lexicon.forms(lemma) if f.lexeme.lemma == lemma)
        form = next((f for f in listed if f.tag.word_class == word_class), None)
        inner = (left.part, right.part._replace(link=""))
        part = Part(start + right.part.text, right.part.link, lemma, form, inner)
        return Constituent(left.cost + right.cost, part, right.category)


def _leeway(parts: tuple[Constituent, ...]) -> float:
    """A typo often leaves tiny words beside a real one, and hardly ever two long ones."""
    words = [c.part for c in parts if not is_affix(c)]
    tiny = [p.form for p in words if p.form and len(p.lemma + p.link) <= 3]
    # The commonest nouns, such as `hus` and `bil`, do make compounds in numbers.
    doubt = sum(
        0.4 if f.lexeme.centrality >= 2 and f.tag.word_class == "noun" else 1.0 for f in tiny
    )
    doubt += len(words) > 2 and not words[1].link and words[0].text in part_list("particles")
    return all(len(part.lemma) >= 6 for part in words) - doubt


def _boundaries(parts: tuple[Part, ...], start: int = 0) -> set[int]:
    """Where each part after the first begins, at any depth."""
    found = set()
    for part in parts:
        found |= _boundaries(part.parts, start) | {start}
        start += len(part.text) + len(part.link)
    return found

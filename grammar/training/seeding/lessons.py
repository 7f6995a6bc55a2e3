"""An endless stream of the corpus' sentences, with noise and errors put in."""

from collections import Counter
from collections.abc import Iterator, Sequence
from random import Random
from typing import NamedTuple

from corls.networks.actions import GAP_ACTIONS, WORD_ACTIONS
from grammar.training.corpus import Source
from grammar.training.seeding.drills import drills
from grammar.training.seeding.noise import Noise
from grammar.training.seeding.seeder import Place, Seeder
from grammar.training.seeding.slips import RECIPE, Slips

IGNORED = -100
"""PyTorch's mark for an answer that is not known."""
_WORD_NUMBERS = {action: number for number, action in enumerate(WORD_ACTIONS)}
_GAP_NUMBERS = {action: number for number, action in enumerate(GAP_ACTIONS)}


class Seeded(NamedTuple):
    original: list[str]
    noisy: list[str]
    """With what is no error put in."""
    places: list[Place]


class Lessons:
    def __init__(
        self, sources: Sequence[Source], counts: Counter[str], slips: Slips, chance: Random
    ) -> None:
        self._sources = sources
        self._chance, self._slips = chance, slips
        self._noise = Noise(slips, counts, chance)
        self.seeder = Seeder(slips, chance)

    def sentences(self, *, held_out: bool = False) -> Iterator[Seeded]:
        weights = [source.weight for source in self._sources]
        drilled = drills(self._sources, self._slips, self._chance, held_out=held_out)
        while True:
            if 100 * self._chance.random() < RECIPE["drills"]["share"]:
                source, original, focus = next(drilled)
                noisy = original
            else:
                [source], focus = self._chance.choices(self._sources, weights), ""
                original, following = source.draw(self._chance, held_out=held_out)
                noisy = self._noise.added_to(original, following)
            places = self.seeder.seed(noisy, source.commas, focus)
            if source.splits_compounds:
                self.seeder.distrust_gaps(places)
            yield Seeded(original, noisy, places)


def answers_of(place: Place) -> tuple[int, int, int]:
    """The numbers of the word's action and the gap's, and whether the comma is wrong."""
    return (
        _WORD_NUMBERS[place.action],
        IGNORED if place.gap is None else _GAP_NUMBERS[place.gap],
        IGNORED if place.wants_comma is None else place.wants_comma != place.comma,
    )

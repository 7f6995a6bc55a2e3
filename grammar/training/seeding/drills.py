"""Short sentences for the errors that writers often make, but that the corpus has few places for.

Among two million words, `lide` stands too seldom for a network to learn that `lige` is written for
it. A drill picks a word or a kind of comma first, and then a sentence that has it.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice
from random import Random
from typing import NamedTuple

from grammar.training.corpus import Source
from grammar.training.seeding.slips import RECIPE, Slips

_DRILLS = RECIPE["drills"]
_SHAPES = {name: re.compile(pattern) for name, (pattern, _) in _DRILLS["shapes"].items()}
_MOST_READ, _MOST_KEPT, _FEWEST = 25_000, 300, 12
"""Of one source's sentences, and of those for one drill; and what a drill needs in all."""


class Drill(NamedTuple):
    source: Source
    forms: list[str]
    focus: str
    """The token at which an error is likely, in lower case."""


def drills(
    sources: Sequence[Source], slips: Slips, chance: Random, *, held_out: bool
) -> Iterator[Drill]:
    """The words that are written for others are drilled too, where they are right."""
    confused = {word for right, wrongs in RECIPE["words"].items() for word in (right, *wrongs)}
    words = {w.lower() for w in confused if slips.lexicon.frequency(w) < _DRILLS["common"]}
    found: defaultdict[str, list[Drill]] = defaultdict(list)
    for source in sources:
        own: defaultdict[str, list[Drill]] = defaultdict(list)
        short = source.short_sentences(_DRILLS["longest"], held_out=held_out)
        for forms in islice(short, _MOST_READ):
            for word in sorted(words.intersection(map(str.lower, forms))):
                own[word].append(Drill(source, forms, word))
            for name, shape in _SHAPES.items():
                if match := shape.search(" ".join(forms)):
                    own[name].append(Drill(source, forms, match[1].lower()))
        for name, some in own.items():
            found[name] += chance.sample(some, min(len(some), _MOST_KEPT))
    names = [name for name, some in found.items() if len(some) >= _FEWEST]
    # A drill with few sentences must not be learnt by heart.
    shares = [min(1, len(found[name]) / _MOST_KEPT) for name in names]
    weights = [s * _DRILLS["shapes"].get(n, (0, 1))[1] for n, s in zip(names, shares, strict=True)]
    while True:
        yield chance.choice(found[chance.choices(names, weights)[0]])

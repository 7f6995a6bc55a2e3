"""The schema as a weighted pushdown automaton, whose moves are worked out when first needed.

A frame is an open clause as an integer: the number of its place in the lowest bits, and its flags
above those. A state is a stack of frames in one integer, the innermost lowest, so that a move is a
few bit operations and equal stacks are equal keys.
"""

from operator import itemgetter

from corls.syntax.features import CATEGORY, bits, weights
from corls.syntax.schema import Schema, Step

END = bits("END")
COMMA = bits("Comma")
BOUNDARY = bits("Boundary")
"""Marks a symbol with a comma that a clause's opening or closing has already explained."""
PLACE = 0xFF
_BY_WEIGHT = itemgetter(0)

Steps = tuple[Step, ...]
Move = tuple[float, int, int, int, Steps]
"""Its weight and steps; it takes `state` to `(state & kept) << shift | added`, given in between."""
Table = tuple[list[int], dict[int, tuple[Move, ...]]]
"""For one symbol: the bits of a frame that matter at each place, and the moves by those bits."""
Closing = tuple[float, Steps, tuple[tuple[float, int, Steps], ...]]
"""The lightest way to close a frame, and the frames that can follow it, with weights and steps."""


class Automaton:
    def __init__(self, schema: Schema) -> None:
        self._schema = schema
        self._weights = weights("clause")
        self._places = ["", *dict.fromkeys(place for place, _ in schema.steps)]
        self._numbers = {place: number for number, place in enumerate(self._places)}
        every = [step for steps in schema.steps.values() for step in steps]
        flags = [*schema.groups.values(), *(first for _, first in schema.clauses.values())]
        self.width = max([*flags, *(step.sets | step.flags for step in every)]).bit_length()
        """The number of bits in a frame."""
        self.start = self._numbers["text"]
        self.too_deep = 1 << self.width * int(weights("search")["depth"])
        self.skip = Step("read", self._weights["skip"], field="outside", function="fragment")
        self.missing_comma = self._weights["missing-comma"]
        self._break_off = Step("close", self._weights["incomplete"], error="incomplete")
        self._steps: dict[tuple[str, int], list[Step]] = {}
        self._masks: dict[int, tuple[list[int], int]] = {}
        self._shared: dict[int, Table] = {}
        self.tables: dict[int, Table] = {}
        self.closings: dict[int, Closing] = {}
        """By a frame's bits in `closing_mask`."""
        self.closing_mask = PLACE | schema.groups["shared"]
        for step in every:
            if step.operation in ("close", "next"):
                self.closing_mask |= step.flags
        self.size = 0
        """How many lists of moves it holds."""

    def table(self, symbol: int) -> Table:
        """Symbols that differ only in features that no step asks about share their table."""
        category = symbol & CATEGORY
        if category not in self._masks:
            masks = [PLACE] * len(self._places)
            features = CATEGORY | COMMA | BOUNDARY
            features |= self._schema.groups["last"] | self._schema.groups["valency"]
            for number, place in enumerate(self._places):
                for step in self._steps_at(place, category):
                    masks[number] |= step.flags
                    features |= step.features
            self._masks[category] = masks, features
        masks, features = self._masks[category]
        found = self.tables[symbol] = self._shared.setdefault(symbol & features, (masks, {}))
        return found

    def moves(self, frame: int, symbol: int) -> tuple[Move, ...]:
        """What a clause can do with a phrase without closing, lightest first."""
        masks, known = self.tables.get(symbol) or self.table(symbol)
        frame &= masks[frame & PLACE]
        if frame not in known:
            self.size += 1
            found: list[Move] = []
            for step in self._steps_at(self._places[frame & PLACE], symbol & CATEGORY):
                if step.condition.holds(symbol, frame):
                    self._add_moves(found, step, frame, symbol)
            known[frame] = tuple(sorted(found, key=_BY_WEIGHT))
        return known[frame]

    def _add_moves(self, found: list[Move], step: Step, frame: int, symbol: int) -> None:
        groups = self._schema.groups
        weight = _weight(step, symbol, frame)
        cleared = groups["last"] | step.clears | PLACE
        added = step.sets | (self._numbers[step.place] if step.place else frame & PLACE)
        if step.operation == "read":
            if symbol & COMMA and not (symbol & BOUNDARY or step.features & COMMA):
                weight += self._weights["stray-comma"]
            passed = groups["last"] | (groups["valency"] if step.take else 0)
            added |= symbol & passed & ~step.clears
            found.append((weight, ~(cleared | passed), 0, added, (step,)))
            return
        first = self._numbers[step.start] | self._schema.clauses[step.start][1]
        inside = symbol | BOUNDARY if symbol & COMMA else symbol
        for more, kept, shift, pushed, steps in self.moves(first, inside):
            frames = (added << self.width | first & kept) << shift | pushed
            found.append((weight + more, ~cleared, self.width + shift, frames, (step, *steps)))

    def closing(self, frame: int) -> Closing:
        place = self._places[frame & PLACE]
        ways = [(self._break_off.weight, self._break_off)]
        for step in self._schema.steps.get((place, END), ()):
            if step.condition.holds(0, frame):
                ways.append((_weight(step, 0, frame), step))
        weight, close = min(ways, key=_BY_WEIGHT)
        shared = frame & self._schema.groups["shared"]
        following = tuple(
            (weight + _weight(step, 0, frame), self._numbers[step.start] | shared, (close, step))
            for step in self._schema.steps.get((place, 0), ())
            if step.operation == "next" and step.condition.holds(0, frame)
        )
        found = self.closings[frame] = weight + self._weights["close"], (close,), following
        return found

    def _steps_at(self, place: str, category: int) -> list[Step]:
        """The steps from a place that read a category, or open a clause that can begin with it."""
        if (place, category) not in self._steps:
            steps = self._schema.steps
            found = self._steps[place, category] = list(steps.get((place, category), ()))
            found += [
                step
                for step in steps.get((place, 0), ())
                if step.operation == "open" and self._steps_at(step.start, category)
            ]
        return self._steps[place, category]


def _weight(step: Step, symbol: int, flags: int) -> float:
    weight = step.weight
    for (features, no_features, needed, no_flags), extra in step.extras:
        if symbol & features or flags & needed or no_features & ~symbol or no_flags & ~flags:
            weight += extra
    return weight

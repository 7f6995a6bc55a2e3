"""The schema as a weighted pushdown automaton, whose moves are worked out when first needed.

A frame is an open clause as an integer: the number of its place in the lowest bits, and its flags
above those. A state is a stack of frames in one integer, the innermost lowest, so that a move is a
few bit operations and equal stacks are equal keys.
"""

from dataclasses import replace
from functools import reduce
from operator import itemgetter, or_
from typing import NamedTuple

from corls.syntax.features import CATEGORY, bits, weights
from corls.syntax.schema import Schema, Step

END = bits("END")
COMMA = bits("Comma")
BOUNDARY = bits("Boundary")
"""Marks a symbol with a comma that a clause's opening or closing has already explained."""
PLACE = 0xFF
_NONFINITE = bits("nonfinite")
_BY_WEIGHT = itemgetter(0)

Steps = tuple[Step, ...]
Move = tuple[float, int, int, int, Steps]
"""Weight, kept, shift, added and steps: it takes `state` to `(state & kept) << shift | added`."""
Table = tuple[list[int], dict[int, tuple[Move, ...]]]
"""For one symbol: the bits of a frame that matter at each place, and the moves by those bits."""
Closing = tuple[float, Steps, tuple[tuple[float, int, Steps], ...]]
"""The lightest way to close a frame, and the frames that can follow it, with weights and steps."""


class _Option(NamedTuple):
    """A step that suits a symbol."""

    asked: int
    """All the flags that it asks about."""
    tested: int
    needed: int
    """Those of the tested flags that must be set."""
    extras: list[tuple[int, int, float]]
    """Extra weights, by flags present or absent."""
    moves: list[Move]


class Automaton:
    def __init__(self, schema: Schema) -> None:
        self._schema = schema
        self._weights = weights("clause")
        self._places = ["", *dict.fromkeys(place for place, _ in schema.steps)]
        self._numbers = {place: number for number, place in enumerate(self._places)}
        every = [step for steps in schema.steps.values() for step in steps]
        flags = [*schema.groups.values(), *(start.flags for start in schema.clauses.values())]
        self.width = max([*flags, *(step.sets | step.flags for step in every)]).bit_length()
        """The number of bits in a frame."""
        self.start = self._numbers["text"]
        self.too_deep = 1 << self.width * int(weights("search")["depth"])
        self.skip = Step("read", self._weights["skip"], field="outside", function="fragment")
        self.missing_comma = self._weights["missing-comma"]
        self._break_off = Step("close", self._weights["incomplete"], error="incomplete")
        self._steps: dict[tuple[str, int], list[Step]] = {}
        self._options: dict[tuple[int, int], list[_Option]] = {}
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
        return self.tables.setdefault(symbol, ([0] * len(self._places), {}))

    def moves(self, frame: int, symbol: int) -> tuple[Move, ...]:
        """What a clause can do with a phrase without closing, lightest first."""
        masks, known = self.tables.get(symbol) or self.table(symbol)
        place = frame & PLACE
        options = self._options.get((place, symbol))
        if options is None:
            options = self._options[place, symbol] = self._find_options(place, symbol)
        if not masks[place]:
            masks[place] = reduce(or_, (option.asked for option in options), PLACE)
        frame &= masks[place]
        moves = known.get(frame)
        if moves is None:
            found: list[Move] = []
            for _, tested, needed, extras, own in options:
                if frame & tested == needed:
                    more = 0.0
                    for flags, no_flags, extra in extras:
                        if frame & flags or no_flags & ~frame:
                            more += extra
                    found += [_heavier(move, more) for move in own] if more else own
            moves = known[frame] = tuple(sorted(found, key=_BY_WEIGHT))
            self.size += 1
        return moves

    def _find_options(self, place: int, symbol: int) -> list[_Option]:
        options = []
        for step in self._steps_at(self._places[place], symbol & CATEGORY):
            features, no_features, flags, no_flags = step.condition
            if symbol & features != features or symbol & no_features:
                continue
            weight, extras = step.weight, []
            for condition, extra in step.extras:
                if condition.flags or condition.no_flags:
                    extras.append((condition.flags, condition.no_flags, extra))
                elif condition.holds(symbol, 0):
                    weight += extra
            if moves := self._step_moves(step, weight, place, symbol):
                options.append(_Option(step.flags, flags | no_flags, flags, extras, moves))
        return options

    def _step_moves(self, step: Step, weight: float, place: int, symbol: int) -> list[Move]:
        groups = self._schema.groups
        cleared = groups["last"] | step.clears | PLACE
        added = step.sets | (self._numbers[step.place] if step.place else place)
        if step.operation == "read":
            if symbol & COMMA and not (symbol & BOUNDARY or step.features & COMMA):
                weight += self._weights["stray-comma"]
            passed = groups["last"] | (groups["valency"] if step.take else 0)
            return [
                (weight, ~(cleared | passed), 0, added | symbol & passed & ~step.clears, (step,))
            ]
        first = self._numbers[step.start] | self._schema.clauses[step.start].flags
        width, inside = self.width, symbol | BOUNDARY if symbol & COMMA else symbol
        return [
            (
                weight + more,
                ~cleared,
                width + shift,
                (added << width | first & kept) << shift | pushed,
                (step, *steps),
            )
            for more, kept, shift, pushed, steps in self.moves(first, inside)
        ]

    def closing(self, frame: int) -> Closing:
        place = self._places[frame & PLACE]
        ways = [(self._break_off.weight, self._break_off)]
        for step in self._schema.steps.get((place, END), ()):
            if step.condition.holds(0, frame):
                ways.append((_weight(step, frame), step))
        weight, close = min(ways, key=_BY_WEIGHT)
        if frame & _NONFINITE:
            close = replace(close, kind="infinitive")
        shared = frame & self._schema.groups["shared"]
        following = tuple(
            (weight + _weight(step, frame), self._numbers[step.start] | shared, (close, step))
            for step in self._schema.steps.get((place, 0), ())
            if step.operation == "next" and step.condition.holds(0, frame)
        )
        found = self.closings[frame] = weight + self._weights["close"], (close,), following
        return found

    def _steps_at(self, place: str, category: int) -> list[Step]:
        """The steps from a place that read a category, or open a clause that can begin with it."""
        if (place, category) not in self._steps:
            steps = self._schema.steps
            found = list(steps.get((place, category), ()))
            found += [
                step
                for step in steps.get((place, 0), ())
                if step.operation == "open" and self._steps_at(step.start, category)
            ]
            self._steps[place, category] = found
        return self._steps[place, category]


def _heavier(move: Move, more: float) -> Move:
    weight, kept, shift, added, steps = move
    return weight + more, kept, shift, added, steps


def _weight(step: Step, frame: int) -> float:
    return step.weight + sum(extra for condition, extra in step.extras if condition.holds(0, frame))

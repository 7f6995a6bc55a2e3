"""The schema as a weighted pushdown automaton, whose moves are worked out when first needed."""

from operator import itemgetter

from corls.syntax.features import CATEGORY, bits, weights
from corls.syntax.schema import Schema, Step

END = bits("END")
_COMMA, _DASH, _SUBORDINATE = bits("Comma"), bits("Dash"), bits("subord")
_BOUNDARY = bits("Boundary")
"""Marks a symbol before which a clause has already been opened or closed."""
_BY_WEIGHT = itemgetter(0)

Steps = tuple[Step, ...]
Move = tuple[float, "State", Steps]
_Frame = tuple[str, int]
_Inner = tuple[float, tuple[_Frame, ...], Steps]
"""A move that closes nothing: the frames replace the innermost one."""
_Options = tuple[list[_Inner], list[_Inner], float, Step]
"""A frame's own moves, those of a clause that follows it, and the lightest way to close it."""


class State:
    """A stack of open clauses. Equal stacks are one object."""

    __slots__ = ("above", "depth", "frame", "moves", "parent")

    def __init__(self, parent: "State | None", frame: _Frame) -> None:
        self.parent = parent
        self.frame = frame
        self.depth: int = parent.depth + 1 if parent else 0
        self.above: dict[_Frame, State] = {}
        self.moves: dict[int, list[Move]] = {}
        """By symbol, lightest first."""


class Automaton:
    def __init__(self, schema: Schema) -> None:
        self._schema = schema
        self._weights = weights("clause")
        self._beam = weights("search")["beam"]
        self._depth = weights("search")["depth"]
        self._skip = Step("read", self._weights["skip"], field="outside", function="fragment")
        self._skip_dash = Step("read", self._weights["skip-dash"])
        self._break_off = Step("close", self._weights["incomplete"], error="incomplete")
        self._options: dict[tuple[_Frame, int], _Options] = {}
        self._inner: dict[tuple[_Frame, int], list[_Inner]] = {}
        self._closings: dict[_Frame, tuple[float, Step]] = {}
        self._openers: dict[tuple[str, int], list[Step]] = {}
        self._ground = State(None, ("", 0))
        self.start = State(self._ground, ("text", 0))
        self.size = 0
        """How many lists of moves it holds."""

    def moves(self, state: State, symbol: int) -> list[Move]:
        """What a state can do with a phrase, lightest first. Never nothing."""
        found = self._moves(state, symbol)
        if symbol != END and (state.depth > 1 or not found):
            skip = self._skip_dash if symbol & _DASH else self._skip
            if not found or skip.weight < found[0][0] + self._beam:
                found = sorted([*found, (skip.weight, state, (skip,))], key=_BY_WEIGHT)
        state.moves[symbol] = found
        return found

    def _moves(self, state: State, symbol: int) -> list[Move]:
        self.size += 1
        frame, parent = state.frame, state.parent
        assert parent
        options = self._options.get((frame, symbol)) or self._find_options(frame, symbol)
        own, following, closing, close = options
        found: list[Move] = []
        for weight, frames, steps in own + following if following else own:
            reached = parent
            for above in frames:
                known = reached.above.get(above)
                reached = known or reached.above.setdefault(above, State(reached, above))
            if reached.depth <= self._depth:
                found.append((weight, reached, steps))
        if parent is self._ground:
            if symbol == END:
                found.append((0.0, parent, ()))
        elif not found or closing < found[0][0] + self._beam:
            outer = parent.moves.get(symbol | _BOUNDARY)
            if outer is None:
                passed = END if symbol == END else symbol | _BOUNDARY
                outer = parent.moves[symbol | _BOUNDARY] = self._moves(parent, passed)
            for weight, reached, steps in outer:
                found.append((closing + weight, reached, (close, *steps)))
        if len(found) > 1:
            found.sort(key=_BY_WEIGHT)
            limit = found[0][0] + self._beam
            while found[-1][0] > limit:
                found.pop()
        return found

    def _find_options(self, frame: _Frame, symbol: int) -> _Options:
        place, flags = frame
        closing, close = self._closings.get(frame) or self._find_closing(frame)
        following = []
        for step in self._openers_at(place, symbol & CATEGORY):
            if step.operation == "next" and step.condition.holds(symbol, flags):
                first = step.start, flags & self._schema.groups["shared"]
                weight = closing + _weight(step, symbol, flags)
                for more, frames, steps in self._inner_moves(first, symbol | _BOUNDARY):
                    following.append((weight + more, frames, (close, step, *steps)))
        closing += self._weights["close"]
        if flags & _SUBORDINATE and not symbol & (_COMMA | _BOUNDARY | END):
            closing += self._weights["missing-comma"]
        options = self._inner_moves(frame, symbol), following, closing, close
        self._options[frame, symbol] = options
        return options

    def _find_closing(self, frame: _Frame) -> tuple[float, Step]:
        place, flags = frame
        ways = [(self._break_off.weight, self._break_off)]
        for step in self._schema.steps.get((place, END), ()):
            if step.condition.holds(0, flags):
                ways.append((_weight(step, 0, flags), step))
        return self._closings.setdefault(frame, min(ways, key=_BY_WEIGHT))

    def _inner_moves(self, frame: _Frame, symbol: int) -> list[_Inner]:
        found = self._inner.get((frame, symbol))
        if found is not None:
            return found
        place, flags = frame
        groups, category = self._schema.groups, symbol & CATEGORY
        kept = flags & ~groups["last"]
        found = []
        for step in self._schema.steps.get((place, category), ()) if category != END else ():
            if step.condition.holds(symbol, flags):
                weight = _weight(step, symbol, flags)
                if symbol & _COMMA and not (symbol & _BOUNDARY or step.mentions & _COMMA):
                    weight += self._weights["stray-comma"]
                after = kept | symbol & groups["last"]
                if step.take:
                    after = after & ~groups["valency"] | symbol & groups["valency"]
                after = after & ~step.clears | step.sets
                found.append((weight, ((step.place or place, after),), (step,)))
        for step in self._openers_at(place, category):
            if step.operation == "open" and step.condition.holds(symbol, flags):
                weight = _weight(step, symbol, flags)
                waiting = step.place or place, kept & ~step.clears | step.sets
                first = step.start, self._schema.clauses[step.start][1]
                for more, frames, steps in self._inner_moves(first, symbol | _BOUNDARY):
                    found.append((weight + more, (waiting, *frames), (step, *steps)))
        found.sort(key=_BY_WEIGHT)
        self._inner[frame, symbol] = found
        return found

    def _openers_at(self, place: str, category: int) -> list[Step]:
        """The steps from a place that open a clause which can begin with a category."""
        found = self._openers.get((place, category))
        if found is None:
            steps = self._schema.steps
            found = self._openers[place, category] = [
                step
                for step in (steps.get((place, 0), ()) if category != END else ())
                if (step.start, category) in steps or self._openers_at(step.start, category)
            ]
        return found


def _weight(step: Step, symbol: int, flags: int) -> float:
    weight = step.weight
    for (features, no_features, needed, no_flags), extra in step.extras:
        if symbol & features or flags & needed or no_features & ~symbol or no_flags & ~flags:
            weight += extra
    return weight

"""The beam search for the lightest way through a stretch of words, and its close rivals."""

import heapq
from collections.abc import Callable, Iterator
from itertools import count
from math import inf
from operator import itemgetter
from typing import Any, NamedTuple, TypeAlias

from corls.syntax.analysis import Doubts
from corls.syntax.automaton import BOUNDARY, END, PLACE, Automaton, Steps
from corls.syntax.chunks import Chunk, Chunker
from corls.syntax.features import bits, weights
from corls.syntax.phrase import Phrase
from corls.syntax.schema import Step

Node: TypeAlias = tuple[float, int, "Node | None", Chunk, Steps]
"""The weight so far, the state reached, the node before, and the chunk and steps that led from it.

A sentence makes over a hundred of them, and a class in place of the tuple slows parsing by 7%.
"""
Path = list[tuple[Chunk, Steps, float]]
"""Each phrase with the steps that took it, and the weight that they added together."""

_weight_of: Callable[[tuple[Any, ...]], float] = itemgetter(0)
_SUBORDINATE, _MAIN = bits("subord"), bits("main")
_MOST_RIVALS = 2000
_LONGEST_DETOUR = 60


class Result(NamedTuple):
    last: Node
    beaten: list[Node]
    """The nodes that lost to a lighter one with the same state at the same word."""

    @property
    def weight(self) -> float:
        return _weight_of(self.last)


def search(automaton: Automaton, chunker: Chunker) -> Result:
    beam, width = weights("search")["beam"], int(weights("search")["width"])
    size, commas, tables = chunker.size, chunker.commas, automaton.tables
    too_deep, skip = automaton.too_deep, automaton.skip
    end = chunker.indexes[size - 1] + 1
    nothing = Phrase("word", end, end, end)
    opening, closing = Chunk(0, END, 0.0, nothing), Chunk(size + 1, END, 0.0, nothing)
    reached: list[dict[int, Node] | None] = [None] * (size + 1)
    reached[0] = {automaton.start: (0.0, automaton.start, None, opening, ())}
    bounds = [inf] * (size + 1)
    beaten: list[Node] = []
    furthest = 0
    for position in range(size):
        here = reached[position]
        if not here:
            continue
        nodes = sorted(here.values(), key=_weight_of)[:width] if len(here) > 1 else [*here.values()]
        # Inside a longer phrase, an analysis must also keep up with those that took it whole.
        limit = min(bounds[position], bounds[furthest])
        if _weight_of(nodes[0]) > limit:
            continue
        chunks = chunker.chunks(position)
        comma = commas[position]
        may_follow = comma or chunker.terms[position].coordinates
        starts = _starts(automaton, nodes, limit, comma, may_follow)
        for chunk in chunks:
            stop, symbol, cost = chunk.stop, chunk.symbol, chunk.weight
            there = reached[stop]
            if there is None:
                there = reached[stop] = {}
            bound = bounds[stop]
            if stop < furthest and bounds[furthest] < bound:
                bound = bounds[furthest]
            masks, known = tables.get(symbol) or automaton.table(symbol)
            for base, state, node, closed in starts:
                base += cost
                if base > bound:
                    break
                moves = None if comma and closed else known.get(state & masks[state & PLACE])
                if moves is None:
                    moves = automaton.moves(
                        state, symbol | BOUNDARY if comma and closed else symbol
                    )
                for weight, kept, shift, added, steps in moves:
                    weight += base
                    if weight > bound:
                        break
                    if not shift:
                        after = state & kept | added
                    elif (after := (state & kept) << shift | added) > too_deep:
                        continue
                    if weight + beam < bound:
                        bound = weight + beam
                    arrived: Node = (weight, after, node, chunk, closed + steps)
                    rival = there.setdefault(after, arrived)
                    if rival is not arrived:
                        if weight < _weight_of(rival):
                            there[after], arrived = arrived, rival
                        beaten.append(arrived)
            # Any phrase can be skipped, so the search always comes through.
            for node in nodes:
                weight, state, _, _, _ = node
                weight = weight + cost + skip.weight
                if weight > bound:
                    break
                if state not in there or weight < _weight_of(there[state]):
                    there[state] = (weight, state, node, chunk, (skip,))
                    bound = min(bound, weight + beam)
            bounds[stop] = bound
            if stop > furthest:
                furthest = stop
    ends = sorted(
        (_end(automaton, n, closing) for n in (reached[size] or {}).values()), key=_weight_of
    )
    return Result(ends[0], beaten + ends[1:])


def _starts(
    automaton: Automaton, nodes: list[Node], bound: float, comma: bool, may_follow: bool
) -> list[tuple[float, int, Node, Steps]]:
    """The states from which the next phrase can be read: each node's, and those after closings."""
    width, mask, closings = automaton.width, automaton.closing_mask, automaton.closings
    starts: list[tuple[float, int, Node, Steps]] = []
    for node in nodes:
        weight, state, _, _, _ = node
        if weight > bound:
            break
        closed: Steps = ()
        starts.append((weight, state, node, closed))
        while outer := state >> width:
            more, close, following = closings.get(state & mask) or automaton.closing(state & mask)
            if may_follow:
                for extra, frame, steps in following:
                    starts.append((weight + extra, outer << width | frame, node, closed + steps))
            weight += more
            if state & _SUBORDINATE and not (comma or closed):
                weight += automaton.missing_comma
            if weight > bound:
                break
            state, closed = outer, closed + close
            starts.append((weight, state, node, closed))
    starts.sort(key=_weight_of)
    return starts


def _end(automaton: Automaton, node: Node, closing: Chunk) -> Node:
    weight, state, _, _, _ = node
    closed: Steps = ()
    while outer := state >> automaton.width:
        frame = state & automaton.closing_mask
        more, close, _ = automaton.closings.get(frame) or automaton.closing(frame)
        weight, state, closed = weight + more, outer, closed + close
    return weight, 0, node, closing, closed


def path_to(node: Node) -> Path:
    path = []
    weight, _, before, chunk, steps = node
    while before:
        path.append((chunk, steps, weight - _weight_of(before)))
        weight, _, before, chunk, steps = before
    path.reverse()
    return path


def _meeting(node: Node) -> tuple[int, int]:
    """Nodes that reach the same position in the same state are rivals."""
    _, state, _, chunk, _ = node
    return chunk.stop, state


def _by_meeting(result: Result) -> dict[tuple[int, int], list[Node]]:
    rivals: dict[tuple[int, int], list[Node]] = {}
    for node in result.beaten:
        rivals.setdefault(_meeting(node), []).append(node)
    return rivals


def paths(result: Result, margin: float) -> Iterator[tuple[float, Path]]:
    """Every path within a margin of the lightest, with its weight, lightest first."""
    rivals = _by_meeting(result)
    order = count()
    queue: list[tuple[float, int, Node, Path, bool]] = [(0.0, next(order), result.last, [], True)]
    while queue:
        extra, _, node, tail, may_swap = heapq.heappop(queue)
        tail = list(tail)
        while True:
            weight, _, before, chunk, steps = node
            if before is None:
                break
            for rival in rivals.get(_meeting(node), ()) if may_swap else ():
                more = extra + _weight_of(rival) - weight
                if more <= margin and len(queue) < _MOST_RIVALS:
                    heapq.heappush(queue, (more, next(order), rival, list(tail), False))
            tail.append((chunk, steps, weight - _weight_of(before)))
            node, may_swap = before, True
        yield result.weight + extra, tail[::-1]


def _position(node: Node) -> int:
    _, _, _, chunk, _ = node
    return chunk.stop


def add_doubts(result: Result, doubts: Doubts) -> None:
    """Note where each rival of the lightest path differs from it, and by how little it lost."""
    rivals = _by_meeting(result)
    # The lightest path, by the positions where its chunks stop or start.
    winners: dict[int, Node] = {}
    ending: dict[int, Phrase] = {}
    starting: dict[int, Phrase] = {}
    labels: dict[int, tuple[object, ...]] = {}
    breaks: dict[int, tuple[object, ...]] = {}
    node = result.last
    while True:
        _, _, before, chunk, steps = node
        if before is None:
            break
        start = _position(before)
        winners[chunk.stop], node = node, before
        ending[chunk.stop] = starting[start] = chunk.phrase
        labels[start], breaks[start] = _label(chunk, steps), _break(chunk, steps)

    def note(margins: dict[int, float], index: int, margin: float) -> None:
        if margin < margins.get(index, inf):
            margins[index] = margin

    for stop, winner in winners.items():
        for rival in rivals.get(_meeting(winner), ()):
            margin = _weight_of(rival) - _weight_of(winner)
            detour = _detour(rival, winners)
            for start in range(min(detour), stop):
                rival_break: tuple[object, ...] = ()
                if start in detour:
                    chunk, steps = detour[start]
                    if labels.get(start) != _label(chunk, steps):
                        for index in range(chunk.phrase.start, chunk.phrase.end):
                            note(doubts.words, index, margin)
                    rival_break = _break(chunk, steps)
                if breaks.get(start, ()) != rival_break:
                    # A boundary has two indexes when punctuation stands at it.
                    if start in detour:
                        note(doubts.boundaries, chunk.phrase.start, margin)
                    if start in starting:
                        note(doubts.boundaries, starting[start].start, margin)
                    if start in ending:
                        note(doubts.boundaries, ending[start].end, margin)


def _detour(rival: Node, winners: dict[int, Node]) -> dict[int, tuple[Chunk, Steps]]:
    """A rival's chunks and steps since it left the lightest path, by where they start."""
    detour: dict[int, tuple[Chunk, Steps]] = {}
    node: Node | None = rival
    while node and len(detour) < _LONGEST_DETOUR:
        _, _, before, chunk, steps = node
        if before is None or winners.get(chunk.stop) is node:
            break
        detour[_position(before)] = chunk, steps
        node = before
    return detour


def _label(chunk: Chunk, steps: Steps) -> tuple[object, ...]:
    step = steps[-1] if steps and chunk.symbol != END else None
    return chunk.stop, chunk.phrase.kind, step and step.function, step and step.error


def _opens_main(step: Step) -> bool:
    if step.operation == "next":
        return bool(step.condition.flags & _MAIN)
    return step.kind in ("main", "reporting")


def _break(chunk: Chunk, steps: Steps) -> tuple[object, ...]:
    """Which clauses close and open before a phrase, as far as commas care."""
    if chunk.symbol == END:
        return ()
    return tuple(
        step.operation if step.operation == "close" else _opens_main(step)
        for step in steps
        if step.operation != "read" and (step.operation, step.kind) != ("close", "infinitive")
    )

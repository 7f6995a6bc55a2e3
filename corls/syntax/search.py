"""The beam search for the lightest way through a stretch of words, and its close rivals."""

import heapq
from collections.abc import Iterator
from itertools import count
from math import inf
from operator import itemgetter
from typing import Any, NamedTuple

from corls.syntax.analysis import Doubts
from corls.syntax.automaton import END, Automaton, State, Steps
from corls.syntax.chunks import Chunk, Chunker
from corls.syntax.features import weights
from corls.syntax.phrase import Phrase

Node = tuple[float, State, Any, Chunk, Steps]
"""The weight so far, the state reached, the node before (or None), and what led from it."""
Path = list[tuple[Chunk, Steps]]

_BY_WEIGHT = itemgetter(0)
_MOST_RIVALS = 2000
_LONGEST_DETOUR = 60


class Result(NamedTuple):
    last: Node
    beaten: list[Node]
    """The nodes that lost to a lighter one with the same state at the same word."""


def search(automaton: Automaton, chunker: Chunker) -> Result:
    beam, width = weights("search")["beam"], int(weights("search")["width"])
    size = chunker.size
    end = chunker.indexes[size - 1] + 1
    closing: Chunk = (size + 1, END, 0.0, Phrase("word", end, end, end))
    reached: list[dict[State, Node] | None] = [None] * (size + 2)
    reached[0] = {automaton.start: (0.0, automaton.start, None, (0, *closing[1:]), ())}
    bounds = [inf] * (size + 2)
    beaten: list[Node] = []
    furthest = 0
    for position in range(size + 1):
        here = reached[position]
        if not here:
            continue
        limit = bounds[position]
        if furthest > position and bounds[furthest] < limit:
            limit = bounds[furthest]
        nodes = sorted(here.values(), key=_BY_WEIGHT)[:width] if len(here) > 1 else [*here.values()]
        if nodes[0][0] > limit:
            continue
        for chunk in chunker.chunks(position) if position < size else (closing,):
            stop, symbol, cost, _ = chunk
            there = reached[stop]
            if there is None:
                there = reached[stop] = {}
                if stop > furthest:
                    furthest = stop
            bound = bounds[stop]
            for node in nodes:
                base = node[0] + cost
                if base > bound or node[0] > limit:
                    break
                state = node[1]
                for weight, after, steps in state.moves.get(symbol) or automaton.moves(
                    state, symbol
                ):
                    weight += base
                    if weight > bound:
                        break
                    if weight + beam < bound:
                        bound = weight + beam
                    known = there.get(after)
                    if known is None:
                        there[after] = (weight, after, node, chunk, steps)
                    elif weight < known[0]:
                        there[after] = (weight, after, node, chunk, steps)
                        beaten.append(known)
                    else:
                        beaten.append((weight, after, node, chunk, steps))
            bounds[stop] = bound
    [last] = (reached[size + 1] or {}).values()
    return Result(last, beaten)


def path_to(node: Node) -> Path:
    path = []
    while node[2] is not None:
        path.append((node[3], node[4]))
        node = node[2]
    path.reverse()
    return path


def _by_meeting(result: Result) -> dict[tuple[int, State], list[Node]]:
    rivals: dict[tuple[int, State], list[Node]] = {}
    for node in result.beaten:
        rivals.setdefault((node[3][0], node[1]), []).append(node)
    return rivals


def paths(result: Result, margin: float) -> Iterator[tuple[float, Path]]:
    """Every path within a margin of the lightest, with its weight, lightest first."""
    rivals = _by_meeting(result)
    order = count()
    queue: list[tuple[float, int, Node, Path, bool]] = [(0.0, next(order), result.last, [], True)]
    while queue:
        extra, _, node, tail, may_swap = heapq.heappop(queue)
        tail = list(tail)
        while node[2] is not None:
            for rival in rivals.get((node[3][0], node[1]), ()) if may_swap else ():
                more = extra + rival[0] - node[0]
                if more <= margin and len(queue) < _MOST_RIVALS:
                    heapq.heappush(queue, (more, next(order), rival, list(tail), False))
            tail.append((node[3], node[4]))
            node, may_swap = node[2], True
        yield result.last[0] + extra, tail[::-1]


def add_doubts(result: Result, doubts: Doubts) -> None:
    """Note where each rival of the lightest path differs from it, and by how little it lost."""
    rivals = _by_meeting(result)
    best: dict[int, Node] = {}
    labels: dict[int, tuple[object, ...]] = {}
    breaks: dict[int, tuple[object, ...]] = {}
    starts: dict[int, int] = {}
    node = result.last
    while node[2] is not None:
        best[node[3][0]] = node
        start = node[2][3][0]
        labels[start], breaks[start], starts[start] = _label(node), _break(node), node[3][3].start
        node = node[2]
    best[0] = node

    def note(margins: dict[int, float], index: int, margin: float) -> None:
        if margin < margins.get(index, inf):
            margins[index] = margin

    for stop, winner in best.items():
        for rival in rivals.get((stop, winner[1]), ()):
            margin, node = rival[0] - winner[0], rival
            seen: dict[int, Node] = {}
            while best.get(node[3][0]) is not node and len(seen) < _LONGEST_DETOUR:
                seen[node[2][3][0]] = node
                node = node[2]
            for start in range(node[3][0], stop):
                other = seen.get(start)
                if other and labels.get(start) != _label(other):
                    for index in range(other[3][3].start, other[3][3].end):
                        note(doubts.words, index, margin)
                if breaks.get(start, ()) != (_break(other) if other else ()):
                    # A boundary has two indexes when punctuation stands at it.
                    note(doubts.boundaries, other[3][3].start if other else starts[start], margin)
                    if start in best and start in starts:
                        note(doubts.boundaries, starts[start], margin)
                        if start:
                            note(doubts.boundaries, best[start][3][3].end, margin)


def _label(node: Node) -> tuple[object, ...]:
    step = node[4][-1] if node[4] and node[3][1] != END else None
    return node[3][0], node[3][3].kind, step and step.function, step and step.error


def _break(node: Node) -> tuple[object, ...]:
    """Which clauses close and open before a phrase, as far as commas care."""
    if node[3][1] == END:
        return ()
    return tuple(
        step.kind in ("main", "reporting") if step.operation == "open" else step.operation
        for step in node[4]
        if step.operation != "read"
    )

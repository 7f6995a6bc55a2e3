"""The beam search for the lightest way through a stretch of words, and its close rivals."""

import heapq
from collections.abc import Iterator
from itertools import count
from math import inf
from operator import itemgetter
from typing import Any, NamedTuple

from corls.syntax.analysis import Doubts
from corls.syntax.automaton import BOUNDARY, END, PLACE, Automaton, Steps
from corls.syntax.chunks import Chunk, Chunker
from corls.syntax.features import bits, weights
from corls.syntax.phrase import Phrase
from corls.syntax.schema import Step

Node = tuple[float, int, Any, Chunk, Steps]
"""The weight so far, the state reached, the node before (or None), and what led from it."""
Path = list[tuple[Chunk, Steps, float]]
"""Each phrase with the steps that took it, and the weight that they added together."""

_BY_WEIGHT = itemgetter(0)
_SUBORDINATE, _MAIN = bits("subord"), bits("main")
_MOST_RIVALS = 2000
_LONGEST_DETOUR = 60


class Result(NamedTuple):
    last: Node
    beaten: list[Node]
    """The nodes that lost to a lighter one with the same state at the same word."""


def search(automaton: Automaton, chunker: Chunker) -> Result:
    beam, width = weights("search")["beam"], int(weights("search")["width"])
    size, commas, tables = chunker.size, chunker.commas, automaton.tables
    too_deep, skip = automaton.too_deep, automaton.skip
    end = chunker.indexes[size - 1] + 1
    closing: Chunk = (size + 1, END, 0.0, Phrase("word", end, end, end))
    reached: list[dict[int, Node] | None] = [None] * (size + 1)
    reached[0] = {automaton.start: (0.0, automaton.start, None, (0, *closing[1:]), ())}
    bounds = [inf] * (size + 1)
    beaten: list[Node] = []
    furthest = 0
    for position in range(size):
        here = reached[position]
        if not here:
            continue
        nodes = sorted(here.values(), key=_BY_WEIGHT)[:width] if len(here) > 1 else [*here.values()]
        # Inside a longer phrase, an analysis must also keep up with those that took it whole.
        limit = min(bounds[position], bounds[furthest])
        if nodes[0][0] > limit:
            continue
        chunks = chunker.chunks(position)
        comma = commas[position]
        may_follow = comma or chunker.terms[position].coordinates
        starts = _starts(automaton, nodes, limit, comma, may_follow)
        for chunk in chunks:
            stop, symbol, cost, _ = chunk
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
                    arrived = (weight, after, node, chunk, closed + steps)
                    rival = there.setdefault(after, arrived)
                    if rival is not arrived:
                        if weight < rival[0]:
                            there[after], arrived = arrived, rival
                        beaten.append(arrived)
            # Any phrase can be skipped, so the search always comes through.
            for node in nodes:
                weight = node[0] + cost + skip.weight
                if weight > bound:
                    break
                if node[1] not in there or weight < there[node[1]][0]:
                    there[node[1]] = (weight, node[1], node, chunk, (skip,))
                    bound = min(bound, weight + beam)
            bounds[stop] = bound
            if stop > furthest:
                furthest = stop
    ends = sorted(
        (_end(automaton, n, closing) for n in (reached[size] or {}).values()), key=_BY_WEIGHT
    )
    return Result(ends[0], beaten + ends[1:])


def _starts(
    automaton: Automaton, nodes: list[Node], bound: float, comma: bool, may_follow: bool
) -> list[tuple[float, int, Node, Steps]]:
    """The states from which the next phrase can be read: each node's, and those after closings."""
    width, mask, closings = automaton.width, automaton.closing_mask, automaton.closings
    starts: list[tuple[float, int, Node, Steps]] = []
    for node in nodes:
        weight, state = node[0], node[1]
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
    starts.sort(key=_BY_WEIGHT)
    return starts


def _end(automaton: Automaton, node: Node, closing: Chunk) -> Node:
    weight, state = node[0], node[1]
    closed: Steps = ()
    while state >> automaton.width:
        frame = state & automaton.closing_mask
        more, close, _ = automaton.closings.get(frame) or automaton.closing(frame)
        weight, state, closed = weight + more, state >> automaton.width, closed + close
    return weight, 0, node, closing, closed


def path_to(node: Node) -> Path:
    path = []
    while node[2] is not None:
        path.append((node[3], node[4], node[0] - node[2][0]))
        node = node[2]
    path.reverse()
    return path


def _by_meeting(result: Result) -> dict[tuple[int, int], list[Node]]:
    rivals: dict[tuple[int, int], list[Node]] = {}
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
            tail.append((node[3], node[4], node[0] - node[2][0]))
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


def _opens_main(step: Step) -> bool:
    if step.operation == "next":
        return bool(step.condition.flags & _MAIN)
    return step.kind in ("main", "reporting")


def _break(node: Node) -> tuple[object, ...]:
    """Which clauses close and open before a phrase, as far as commas care."""
    if node[3][1] == END:
        return ()
    return tuple(
        step.operation if step.operation == "close" else _opens_main(step)
        for step in node[4]
        if step.operation != "read" and (step.operation, step.kind) != ("close", "infinitive")
    )

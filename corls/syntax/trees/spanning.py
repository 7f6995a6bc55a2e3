"""From the scores of heads to a tree."""

import numpy as np

from corls.syntax.trees.network import Floats

NEVER = -1e9


def best_heads(arcs: Floats) -> list[int]:
    """The head of each place but 0, which is the root and gets just one dependent.

    Each word takes its best head. A cycle is then broken where that costs least.
    """
    scores = arcs.copy()
    np.fill_diagonal(scores, NEVER)
    root = 1 + int((scores[1:, 0] - scores[1:, 1:].max(1)).argmax())
    scores[:, 0] = NEVER
    heads: list[int] = scores.argmax(1).tolist()
    heads[0] = heads[root] = 0
    while True:
        rooted, cycle = _walk(heads)
        if not cycle:
            return heads
        losses = scores[cycle].max(1, keepdims=True) - scores[np.ix_(cycle, rooted)]
        word, head = divmod(int(losses.argmin()), len(rooted))
        heads[cycle[word]] = rooted[head]


def _walk(heads: list[int]) -> tuple[list[int], list[int]]:
    """The words that lead up to the root, and those that are in a cycle."""
    is_rooted = {0: True}
    cycles: list[int] = []
    for place in range(1, len(heads)):
        path = []
        while place not in is_rooted and place not in path:
            path.append(place)
            place = heads[place]
        if place not in is_rooted:
            cycles += path[path.index(place) :]
        is_rooted.update(dict.fromkeys(path, is_rooted.get(place, False)))
    return [place for place, rooted in is_rooted.items() if rooted and place], cycles

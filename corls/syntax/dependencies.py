"""Each word's head and relation, by the conventions of UD Danish-DDT.

They come from a learned model, not from the fields, and only `annotate` and the library ask.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from corls.syntax.trees import guidelines
from corls.syntax.trees.network import CLASSES, Encoded, Floats, shipped_network
from corls.syntax.trees.punctuation import UNATTACHED, attach_marks
from corls.syntax.trees.spanning import NEVER, best_heads
from corls.tagging.ud import possible_classes
from corls.tagging.word import Upos, Word

_LONGEST = 250
"""A longer sentence is parsed in stretches, since the work grows with the square."""
_WORDS_IN_BATCH = 2000


class Node(NamedTuple):
    head: int
    """As in CoNLL-U: words count from 1, and the root's head is 0."""
    relation: str
    upos: Upos
    """The tagger's, unless the tree shows the word to have another of its possible uses."""


def dependencies(sentences: Sequence[Sequence[Word]]) -> list[list[Node]]:
    """A tree for each sentence. Many together take less time, and get the same trees."""
    trees: list[list[Node]] = [[] for _ in sentences]
    for batch in _batches(sentences):
        encoded = shipped_network().encode([words for _, words in batch])
        for (number, words), read in zip(batch, encoded, strict=True):
            _extend(trees[number], _tree(words, read))
    return trees


def _batches(sentences: Sequence[Sequence[Word]]) -> Iterator[list[tuple[int, Sequence[Word]]]]:
    batch, size = [], 0
    for number, words in enumerate(sentences):
        for start in range(0, len(words), _LONGEST):
            batch.append((number, words[start : start + _LONGEST]))
            size += len(batch[-1][1])
            if size >= _WORDS_IN_BATCH:
                yield batch
                batch, size = [], 0
    if batch:
        yield batch


def _extend(tree: list[Node], stretch: list[Node]) -> None:
    """A later stretch hangs on the first one's root."""
    if not tree:
        tree += stretch
        return
    start, root = len(tree), [node.head for node in tree[:_LONGEST]].index(0) + 1
    for head, relation, upos in stretch:
        joined = "punct" if upos == "PUNCT" else "parataxis"
        tree.append(Node(head + start, relation, upos) if head else Node(root, joined, upos))


def _tree(words: Sequence[Word], read: Encoded) -> list[Node]:
    """Here and below, place 0 is the root and the words count from 1."""
    places = [0, *(place for place, word in enumerate(words, 1) if word.upos != "PUNCT")]
    heads = [0] + [UNATTACHED] * len(words)
    relations = ["root"] + ["punct"] * len(words)
    classes: list[Upos] = ["X", *(word.upos for word in words)]
    if len(places) == 1:
        heads[1], relations[1] = 0, "root"
    else:
        read = Encoded(read.arcs[places][:, places], read.own[places], read.above[places])
        nodes = _labelled([words[place - 1] for place in places[1:]], read)
        for place, (head, relation, upos) in zip(places[1:], nodes, strict=True):
            heads[place], relations[place], classes[place] = places[head], relation, upos
    attach_marks(["", *(word.token.form for word in words)], heads, relations)
    return list(map(Node, heads[1:], relations[1:], classes[1:]))


def _labelled(words: Sequence[Word], read: Encoded) -> list[Node]:
    """The best tree of words that are not punctuation, within the guidelines."""
    network = shipped_network()
    names = network.inventory.relations
    heads = best_heads(read.arcs)
    scores, class_scores = network.labels(read, heads)
    classes: list[Upos] = ["X"]
    for place, word in enumerate(words, 1):
        first, *others = possible_classes(word)
        if others:
            first = _best_class((first, *others), class_scores[place], scores[place], heads[place])
        classes.append(first)
    scores = scores + np.array([_allowed(upos) for upos in classes])
    choices = scores.argmax(1).tolist()
    relations = ["root"] * len(heads)
    siblings: list[list[str]] = [[] for _ in heads]
    # The surer of two rival subjects is labelled first.
    for place in _from_the_top(heads, scores.max(1).tolist()):
        relation, head = names[choices[place]], heads[place]
        while not guidelines.may_govern(relations[head], relation):
            head = heads[place] = heads[head]
        setting = (place > head, relations[head], siblings[head])
        if not guidelines.fits(relation, *setting):
            ranked = (-scores[place]).argsort()
            allowed = (names[n] for n in ranked if guidelines.may_have(classes[place], names[n]))
            relation = next((name for name in allowed if guidelines.fits(name, *setting)), "dep")
        relations[place] = relation
        siblings[head].append(relation)
    return list(map(Node, heads[1:], relations[1:], classes[1:]))


def _best_class(possible: Sequence[Upos], scores: Floats, relations: Floats, head: int) -> Upos:
    """By its own score together with that of the best relation that it may have."""

    def score(upos: Upos) -> float:
        with_relation = (relations + _allowed(upos)).max() if head else 0
        return float(scores[CLASSES.index(upos)] + with_relation)

    return max(possible, key=score)


@cache
def _allowed(upos: Upos) -> Floats:
    """What to add to the scores of relations for a word of this class."""
    names = shipped_network().inventory.relations
    return np.array([0 if guidelines.may_have(upos, name) else NEVER for name in names], np.float32)


def _from_the_top(heads: Sequence[int], sureness: Sequence[float]) -> list[int]:
    """Every word but the root's dependent, each after its head."""
    children: list[list[int]] = [[] for _ in heads]
    for place in sorted(range(1, len(heads)), key=sureness.__getitem__, reverse=True):
        children[heads[place]].append(place)
    order = children[0]
    for place in order:
        order += children[place]
    return order[1:]

"""The teacher: a tagger and parser that is too slow to ship, and so labels text for the others.

It sees each word as XLM-RoBERTa and the small network read it, with the labels that it may have.
"""

from collections.abc import Iterator, Sequence
from random import Random

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn
from torch.nn import functional

from corls.networks.features import places_of
from corls.networks.small import SmallNetwork
from corls.syntax.trees.network import CLASSES
from corls.syntax.trees.spanning import best_heads
from grammar.training.tagger.learning import TreeScorer, batches, stacked
from grammar.training.tagger.parole import Gold, Labelling
from grammar.training.tagger.silver import Silver
from grammar.training.tagger.treebank import Row
from grammar.training.tagger.word_states import Encoder, States

_WIDTH, _UNITS = 320, 192
_DROPOUT, _INPUT_DROPOUT = 0.25, 0.2
_CHUNK = 2000
"""So many sentences are read, and kept, at a time."""

Inputs = tuple[States, NDArray[np.bool_]]
"""For the root and each word: its states, and which labels it may have."""


class Viewer:
    """Gives what the teacher sees of sentences."""

    def __init__(self, encoder: Encoder, labelling: Labelling, labels: Sequence[str]) -> None:
        self._encoder, self.labelling = encoder, labelling
        self._context = SmallNetwork(labelling.morphology)
        self.columns = {name: number for number, name in enumerate(["", *labels])}

    def columns_of(self, form: str) -> list[int]:
        """The column of each of a word's choices."""
        return [self.columns.get(choice.label.name, 0) for choice in self.labelling.choices(form)]

    def chunks(self, sentences: Sequence[Sequence[str]]) -> Iterator[list[Inputs]]:
        for start in range(0, len(sentences), _CHUNK):
            chunk = sentences[start : start + _CHUNK]
            yield list(map(self._inputs, chunk, self._encoder.states(chunk)))

    def _inputs(self, forms: Sequence[str], encoded: States) -> Inputs:
        places, commas = zip(*places_of(forms), strict=True)
        [outputs] = self._context.read(
            [[(forms[p], c) for p, c in zip(places, commas, strict=True)]]
        )
        # The other half is the next word's state.
        own = outputs.states[:, : outputs.states.shape[1] // 2]
        states = np.zeros((len(forms) + 1, encoded.shape[1] + own.shape[1]), np.float16)
        states[1:, : encoded.shape[1]] = encoded
        states[1:][list(places), encoded.shape[1] :] = own
        possible = np.zeros((len(forms) + 1, len(self.columns)), np.bool_)
        for place, form in enumerate(forms, 1):
            possible[place, self.columns_of(form)] = True
        return states, possible


class Teacher(TreeScorer):
    def __init__(self, sample: States, labels: int, relations: int) -> None:
        """The states are scaled by `sample`, since a few of RoBERTa's dwarf the others."""
        super().__init__(_WIDTH, _UNITS, relations, _DROPOUT)
        self.register_buffer("mean", torch.from_numpy(sample).float().mean(0))
        self.register_buffer("spread", torch.from_numpy(sample).float().std(0) + 1e-3)
        self.projection = nn.Linear(sample.shape[1], _WIDTH)
        self.possible = nn.Linear(labels, _WIDTH, bias=False)
        self.possible.weight.data *= 6
        self.tags = nn.Linear(_WIDTH + 2 * _UNITS, labels)

    def forward(self, states: Tensor, possible: Tensor, heads: Tensor) -> tuple[Tensor, ...]:
        """The scores of a tree, and then those of the labels."""
        states, tags = self.tagged(states, possible)
        return *self.score(states, heads), tags

    def tagged(self, states: Tensor, possible: Tensor) -> tuple[Tensor, Tensor]:
        states = (states.float() - self.mean) / self.spread
        states = functional.dropout1d(states.transpose(1, 2), _INPUT_DROPOUT, self.training)
        words = self.projection(states.transpose(1, 2)) / 4 + self.possible(possible.float())
        states = self.read(words)
        tags = self.tags(torch.cat((self.thin(words), states), 2))
        return states, tags + 6.0 * possible


def labelled(
    teacher: Teacher, viewer: Viewer, relations: Sequence[str], sentences: Sequence[Sequence[str]]
) -> Iterator[Silver]:
    remaining = iter(sentences)
    for chunk in viewer.chunks(sentences):
        verdicts: dict[int, tuple[NDArray[np.float32], list[list[int]]]] = {}
        for group in batches([len(states) for states, _ in chunk], Random(0)):
            verdicts |= zip(group, _verdicts(teacher, [chunk[n] for n in group]), strict=True)
        for number, forms in zip(range(len(chunk)), remaining, strict=False):
            yield _silver(forms, *verdicts[number], viewer, relations)


def _verdicts(
    teacher: Teacher, batch: Sequence[Inputs]
) -> Iterator[tuple[NDArray[np.float32], list[list[int]]]]:
    """For each sentence, the scores of its labels, and each word's head, relation and class."""
    with torch.inference_mode():
        states, tags = teacher.tagged(*stacked(batch))
        arcs, _, _ = teacher.score(states, torch.zeros(states.shape[:2], dtype=torch.long))
        heads = torch.tensor([best_heads(scores) for scores in arcs.numpy()])
        _, relations, classes = teacher.score(states, heads)
    trees = torch.stack((heads, relations.argmax(2), classes.argmax(2)), 2)
    return zip(tags[:, 1:].numpy(), trees[:, 1:].tolist(), strict=True)


def _silver(
    forms: Sequence[str],
    tags: NDArray[np.float32],
    tree: list[list[int]],
    viewer: Viewer,
    relations: Sequence[str],
) -> Silver:
    silver = Silver([], [])
    for form, scores, (head, relation, upos) in zip(forms, tags, tree, strict=True):
        choice = viewer.labelling.choices(form)[scores[viewer.columns_of(form)].argmax()]
        lemma = choice.lemma or choice.readings[0].lemma
        silver.labels.append(Gold(form, lemma, choice.label.name))
        if choice.label.upos == "PUNCT":
            silver.tree.append(Row(form, lemma, "PUNCT", head, "punct"))
        else:
            silver.tree.append(Row(form, lemma, CLASSES[upos], head, relations[relation]))
    return silver

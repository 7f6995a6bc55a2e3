"""Train the teacher, and let it label silver text. It goes on from what it finds in the folder."""

from collections.abc import Sequence
from itertools import chain
from random import Random

import numpy as np
import torch

from corls.lexicon.store import open_lexicon
from corls.morphology.readings import Morphology
from grammar.training.job import Job
from grammar.training.tagger.augmentation import fragments
from grammar.training.tagger.learning import IGNORED, Example, fit, schedule, tree_targets
from grammar.training.tagger.parole import Gold, Labelling, read_parole
from grammar.training.tagger.silver import drawn, write_silver
from grammar.training.tagger.teacher import Teacher, Viewer, labelled
from grammar.training.tagger.treebank import Row, read_treebank
from grammar.training.tagger.word_states import Encoder

SEED = 1
_EPOCHS = 15
_RATE = 2e-3


def examples(
    viewer: Viewer, tagged: list[list[Gold]], treebank: list[list[Row]], relations: Sequence[str]
) -> list[Example]:
    """Most of the treebank's sentences are PAROLE's too, and teach both labels and a tree."""
    labels = {tuple(gold.form for gold in sentence): sentence for sentence in tagged}
    trees = {tuple(row.form for row in rows): rows for rows in treebank}
    sentences = list(labels | trees)
    found = []
    for forms, inputs in zip(sentences, chain.from_iterable(viewer.chunks(sentences)), strict=True):
        blank = np.full(len(forms) + 1, IGNORED)
        tree = tree_targets(trees[forms], relations) if forms in trees else (blank,) * 3
        columns = blank.copy()
        for place, gold in enumerate(labels.get(forms, ()), 1):
            if (right := viewer.labelling.right_choice(gold)) is not None:
                columns[place] = viewer.columns_of(gold.form)[right]
        found.append(Example(inputs, (*tree, columns)))
    return found


def train(found: list[Example], relations: int) -> Teacher:
    with_tree = [example for example in found if example.targets[0].max() != IGNORED]
    others = [example for example in found if example.targets[0].max() == IGNORED]
    epochs = schedule(with_tree, others, _EPOCHS)
    sample = np.concatenate([example.inputs[0][1:] for example in with_tree[::4]])
    labels = found[0].inputs[1].shape[1]
    return fit(lambda: Teacher(sample, labels, relations), epochs, _RATE, SEED)


def run(job: Job) -> None:
    treebank, parole = read_treebank(job.treebank), read_parole(job.parole)
    lexicon, chance = open_lexicon(), Random(SEED)
    labelling = Labelling(Morphology(lexicon), parole)
    labels = {c.label.name for s in parole for gold in s for c in labelling.choices(gold.form)}
    viewer = Viewer(Encoder(job.scratch("encoded")), labelling, sorted(labels))
    relations = sorted({row.relation for rows in treebank for row in rows})
    saved = job.scratch("teacher.pt")
    if not saved.exists():
        tagged = parole + [part for s in parole for part in fragments(s, lexicon, chance)]
        torch.save(train(examples(viewer, tagged, treebank, relations), len(relations)), saved)
    teacher = torch.load(saved, weights_only=False)
    silver = labelled(teacher, viewer, relations, drawn(job.corpus, SEED))
    write_silver(job.silver, silver)

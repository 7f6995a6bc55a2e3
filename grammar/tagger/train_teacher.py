"""Train the teacher, and let it label silver text.

Run as `python grammar/tagger/train_teacher.py TREEBANK PAROLE CORPUS WORK`. It writes
`WORK/silver.tsv`, and goes on from what it finds in that folder when it is run again.
"""

import argparse
from collections.abc import Sequence
from itertools import chain
from pathlib import Path
from random import Random

import numpy as np
import torch
from augmentation import fragments
from corpus import Gold, Labelling, read_parole
from encoder import Encoder
from learning import IGNORED, Example, fit, schedule, tree_targets
from silver import drawn, write_silver
from teacher import Teacher, Viewer, labelled
from treebank import Row, read_treebank

from corls.lexicon.store import open_lexicon
from corls.morphology.readings import Morphology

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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("treebank", "parole", "corpus", "work"):
        parser.add_argument(name, type=Path)
    arguments = parser.parse_args()
    treebank, parole = read_treebank(arguments.treebank), read_parole(arguments.parole)
    lexicon, chance = open_lexicon(), Random(SEED)
    labelling = Labelling(Morphology(lexicon), parole)
    labels = {c.label.name for s in parole for gold in s for c in labelling.choices(gold.form)}
    viewer = Viewer(Encoder(arguments.work / "encoded"), labelling, sorted(labels))
    relations = sorted({row.relation for rows in treebank for row in rows})
    saved = arguments.work / "teacher.pt"
    if not saved.exists():
        tagged = parole + [part for s in parole for part in fragments(s, lexicon, chance)]
        torch.save(train(examples(viewer, tagged, treebank, relations), len(relations)), saved)
    teacher = torch.load(saved, weights_only=False)
    silver = labelled(teacher, viewer, relations, drawn(arguments.corpus, SEED))
    write_silver(arguments.work / "silver.tsv", silver)


if __name__ == "__main__":
    main()

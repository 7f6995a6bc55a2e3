"""Train the small network. Run it again with the same folder to go on from its checkpoint."""

import gc
import pickle
import time
from collections.abc import Iterator
from itertools import count, islice

import numpy as np
import torch
from torch import Tensor
from torch.optim.swa_utils import AveragedModel, get_ema_multi_avg_fn

from corls.common.data import data_path
from corls.lexicon.store import open_lexicon
from corls.morphology.readings import Morphology
from grammar.training.corpus import read_sources, weighted_counts
from grammar.training.job import Job
from grammar.training.network.batches import Batches, Prepared
from grammar.training.network.counting import count_neighbours, first_vectors, numbered
from grammar.training.network.export import adopt, export
from grammar.training.network.learner import WIDTH, Learner
from grammar.training.network.muon import Muon
from grammar.training.network.vocabulary import WORDS, feature_names
from grammar.training.seeding.slips import Slips

_WORDS = 144e6
_GROUPS_IN_A_STEP = 5
_WARM_UP_STEPS = 40
_DECAYING_SHARE = 0.75
_EMPHASIS = ((0.2, 0.6), (1.0, 2.3))
"""The shares of training left between which errors thin out, and the factors on their chances.

Dense errors teach more for each token, but in the end the model must expect few.
"""
_SECONDS_BETWEEN_SAVES = 180
_TEST_GROUPS = 40


def prepare(job: Job) -> Prepared:
    cache = job.scratch("network-corpus.pickle")
    if cache.exists():
        prepared: Prepared = pickle.loads(cache.read_bytes())
        return prepared
    sources = read_sources(job.data, "network")
    counts, morphology = weighted_counts(sources), Morphology(open_lexicon())
    names = feature_names(counts, morphology)
    text = numbered(sources, {name: row for row, name in enumerate(names[: WORDS + 1])})
    neighbours = count_neighbours(text, names[: WORDS + 1], Slips(morphology))
    prepared = Prepared(sources, counts, names, neighbours, first_vectors(text, WORDS + 1, WIDTH))
    cache.write_bytes(pickle.dumps(prepared))
    return prepared


def optimisers(learner: Learner) -> list[torch.optim.Optimizer]:
    """Muon for the inner matrices, and Adam for the rest."""
    named = dict(learner.named_parameters())
    table = named.pop("table")
    inner = [named.pop(n) for n in list(named) if "weight" in n and not n.startswith("output")]
    return [
        Muon(inner, 2.5e-3, 0.03),
        torch.optim.AdamW([table], 6e-3, (0.9, 0.995), weight_decay=0.02, fused=True),
        torch.optim.AdamW(named.values(), 2e-3, (0.9, 0.99), weight_decay=0, fused=True),
    ]


def steps(learner: Learner, batches: Batches, read: Tensor, total: float) -> Iterator[Tensor]:
    """Update the weights until `read` has reached `total` words."""
    chosen, groups = optimisers(learner), batches.groups()
    rates = [(group, group["lr"]) for optimiser in chosen for group in optimiser.param_groups]
    for step in count(1):
        left = 1 - read.item() / total
        if left <= 0:
            return
        batches.lessons.seeder.emphasis = float(np.interp(left, *_EMPHASIS))
        batch = list(islice(groups, _GROUPS_IN_A_STEP))
        losses = learner.losses(batch)
        learner.zero_grad()
        torch.autograd.backward(losses.sum())
        torch.nn.utils.clip_grad_norm_(learner.parameters(), 1.0)
        for group, rate in rates:
            group["lr"] = rate * min(1, step / _WARM_UP_STEPS, left / _DECAYING_SHARE)
        for optimiser in chosen:
            optimiser.step()
        read += sum(len(group.sizes) for group in batch)
        yield losses.detach()


def run(job: Job) -> None:
    gc.disable()  # It would walk the caches of half a million words again and again.
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)  # A step takes a tenth longer with them.
    torch.manual_seed(1)
    prepared, morphology = prepare(job), Morphology(open_lexicon())
    learner, read = Learner(len(prepared.names), prepared.first_vectors), torch.tensor(0)
    checkpoint, models = job.scratch("network.pt"), data_path("grammar/models")
    if checkpoint.exists():
        weights, read = torch.load(checkpoint)
        learner.load_state_dict(weights)
    elif job.further:
        adopt(learner, prepared.names, models)
    test = list(islice(Batches(prepared, morphology, "test").groups(held_out=True), _TEST_GROUPS))
    batches = Batches(prepared, morphology, str(read.item()))
    average = AveragedModel(learner, multi_avg_fn=get_ema_multi_avg_fn(0.95))
    saved = time.monotonic()
    for step, _ in enumerate(steps(learner, batches, read, job.words or _WORDS)):
        if step % 5 == 0:
            average.update_parameters(learner)
        if time.monotonic() - saved > _SECONDS_BETWEEN_SAVES:
            with torch.no_grad():
                losses = average.module.losses(test).tolist()
            print(f"{read.item():,} words; held-out", *map("{:.4f}".format, losses), flush=True)
            torch.save((learner.state_dict(), read), draft := checkpoint.with_suffix(".draft"))
            draft.replace(checkpoint)
            saved = time.monotonic()
    export(average.module, prepared.names, models)
    prepared.neighbours.save(models / "word-pairs.npz")

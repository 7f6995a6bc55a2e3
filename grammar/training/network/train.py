"""Train the model of context: python grammar/model/training.py ../shared/data WORK_FOLDER

Run it again with the same folder to resume. The weights in the folder are always usable.
"""

import argparse
import gc
import os
import pickle
import time
from collections.abc import Iterator
from itertools import count, islice
from pathlib import Path
from random import Random

import numpy as np
import torch
from torch import Tensor
from torch.multiprocessing import get_context
from torch.optim.swa_utils import AveragedModel, get_ema_multi_avg_fn

from corls.lexicon.store import open_lexicon
from corls.morphology.readings import Morphology
from grammar.training.corpus import read_sources, weighted_counts
from grammar.training.network.batches import Batches, Prepared
from grammar.training.network.counting import count_neighbours, first_vectors, numbered
from grammar.training.network.learner import WIDTH, Learner
from grammar.training.network.muon import Muon
from grammar.training.network.vocabulary import WORDS, feature_names
from grammar.training.seeding.slips import Slips

_GROUPS_IN_A_STEP = 5
_WARM_UP_STEPS = 40
_DECAYING_SHARE = 0.75
_EMPHASIS = ((0.2, 0.6), (1.0, 2.3))
"""The shares of training left between which errors thin out, and the factors on their chances.

Dense errors teach more for each token, but in the end the model must expect few.
"""
_SECONDS_BETWEEN_SAVES = 180
_TEST_GROUPS = 40


def prepare(data: Path, cache: Path) -> Prepared:
    if cache.exists():
        prepared: Prepared = pickle.loads(cache.read_bytes())
        return prepared
    sources = read_sources(data, "network")
    counts, morphology = weighted_counts(sources), Morphology(open_lexicon())
    names = feature_names(counts, morphology)
    text = numbered(sources, {name: row for row, name in enumerate(names[: WORDS + 1])})
    neighbours = count_neighbours(text, names[: WORDS + 1], Slips(morphology))
    neighbours.save(cache.with_name("counts.npz"))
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
    """Update the weights until all workers together have read `total` tokens."""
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


def assist(learner: Learner, prepared: Prepared, read: Tensor, total: float, seed: str) -> None:
    """A further worker updates the same weights without locks, when a core is idle."""
    os.nice(19)
    torch.manual_seed(Random(seed).getrandbits(32))
    leader = os.getppid()
    batches = Batches(prepared, Morphology(open_lexicon()), seed)
    for _ in steps(learner, batches, read, total):
        if os.getppid() != leader:
            return


def lead(learner: Learner, prepared: Prepared, read: Tensor, options: argparse.Namespace) -> None:
    morphology = Morphology(open_lexicon())
    test = list(islice(Batches(prepared, morphology, "test").groups(held_out=True), _TEST_GROUPS))
    batches = Batches(prepared, morphology, f"{options.seed} {read.item()}")
    average = AveragedModel(learner, multi_avg_fn=get_ema_multi_avg_fn(0.95))

    def save() -> None:
        with torch.no_grad():
            losses = average.module.losses(test).tolist()
        print(
            f"{read.item() / 1e6:.1f}M tokens; held-out", *(f"{x:.4f}" for x in losses), flush=True
        )
        folder, unfinished = options.folder, options.folder / "unfinished.npz"
        torch.save({"weights": learner.state_dict(), "read": read}, unfinished)
        unfinished.replace(folder / "checkpoint.pt")
        average.module.export(prepared.names, unfinished)
        unfinished.replace(folder / "weights.npz")

    saved = time.monotonic()
    for step, _ in enumerate(steps(learner, batches, read, options.tokens)):
        if step % 5 == 0:
            average.update_parameters(learner)
        if time.monotonic() - saved > _SECONDS_BETWEEN_SAVES:
            save()
            saved = time.monotonic()
    save()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with corpus/ and text/laws.txt")
    parser.add_argument("folder", type=Path, help="for the checkpoint, weights.npz and counts.npz")
    parser.add_argument("--tokens", type=float, default=200e6, help="how many to read in all")
    parser.add_argument("--workers", type=int, default=1, help="with more, runs differ a little")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--start-from", type=Path, help="a weights.npz to train further")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    gc.disable()  # It would walk the caches of half a million words again and again.
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)  # A step takes a tenth longer with them.
    torch.manual_seed(options.seed)
    prepared = prepare(options.data, options.folder / "prepared.pickle")
    learner = Learner(len(prepared.names), prepared.first_vectors)
    read = torch.tensor(0)
    if (options.folder / "checkpoint.pt").exists():
        checkpoint = torch.load(options.folder / "checkpoint.pt")
        learner.load_state_dict(checkpoint["weights"])
        read = checkpoint["read"]
    elif options.start_from:
        learner.adopt(prepared.names, options.start_from)
    learner.share_memory()
    read.share_memory_()
    for worker in range(1, options.workers):
        given = (learner, prepared, read, options.tokens, f"{options.seed} {worker} {read.item()}")
        get_context("fork").Process(target=assist, args=given, daemon=True).start()
    lead(learner, prepared, read, options)


if __name__ == "__main__":
    main()

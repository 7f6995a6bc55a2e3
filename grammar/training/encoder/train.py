"""Fine-tune the encoder. Run it again with the same folder to go on from its checkpoint."""

import gc
import pickle
import signal
import time
from itertools import islice
from pathlib import Path
from threading import Event
from typing import Any

import numpy as np
import torch

from corls.lexicon.store import open_lexicon
from corls.morphology.readings import Morphology
from corls.scoring.pieces import Vocabulary
from grammar.training.corpus import read_sources, weighted_counts
from grammar.training.encoder import pretrained
from grammar.training.encoder.batches import Batch, Batches, Prepared, names_of_features
from grammar.training.encoder.learner import Learner
from grammar.training.job import Job
from grammar.training.seeding.slips import Slips

CHECKPOINT = "encoder.pt"
_WORDS = 4.4e6
_RATES = {"layers": 1.1e-4, "meant.": 1e-4, "features": 3e-3, "": 7e-4}
"""By the start of a parameter's name."""
_WARM_UP_STEPS = 50
_GROUPS_IN_A_STEP = ((0.0, 0.15, 1.0), (12, 8, 4))
"""By the share of training that is left. Small steps learn sooner, and large ones cost less."""
_DECAYING_SHARE = 0.7
_EMPHASIS = ((0.05, 0.6), (1.1, 2.0))
"""The shares of training left between which errors thin out, and the factors on their chances."""
_SECONDS_BETWEEN_SAVES = 480
_TEST_BATCHES = 6


def prepare(job: Job) -> Prepared:
    cache = job.scratch("encoder-corpus.pickle")
    if not cache.exists():
        sources = read_sources(job.data, "encoder")
        cache.write_bytes(pickle.dumps(Prepared(sources, weighted_counts(sources))))
    prepared: Prepared = pickle.loads(cache.read_bytes())
    return prepared


def load(path: Path) -> tuple[Learner, dict[str, Any]]:
    """The learner, and the rest of a checkpoint."""
    state = torch.load(path, mmap=True)
    weights = state.pop("weights")
    learner = Learner(len(weights["embeddings"]), len(state["names"]))
    learner.load_state_dict(weights)
    return learner, state


def _begin(prepared: Prepared, morphology: Morphology) -> tuple[Learner, dict[str, Any]]:
    pieces, rows = pretrained.pruned_pieces(prepared.counts)
    names = names_of_features(prepared.counts, morphology)
    learner = Learner(len(rows), len(names))
    learner.adopt(pretrained.weights(), rows)
    return learner, {"pieces": pieces, "names": names, "words": 0, "steps": 0}


def _optimiser(learner: Learner) -> torch.optim.Optimizer:
    named = {name: one for name, one in learner.named_parameters() if one.requires_grad}
    groups = [
        {"params": [named.pop(name) for name in list(named) if name.startswith(start)]}
        for start in _RATES
    ]
    return torch.optim.AdamW(groups, betas=(0.9, 0.99), weight_decay=0.01, fused=True)


def _losses(learner: Learner, batch: Batch) -> torch.Tensor:
    # Where the processor has bfloat16, products are six times as quick in it.
    with torch.autocast("cpu", enabled=torch.cpu._is_avx512_bf16_supported()):
        return learner.losses(batch)


def run(job: Job) -> None:
    gc.disable()  # It would walk the caches of half a million words again and again.
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(1)
    prepared, morphology = prepare(job), Morphology(open_lexicon())
    path, words = job.scratch(CHECKPOINT), job.words or _WORDS
    learner, state = load(path) if path.exists() else _begin(prepared, morphology)
    optimiser = _optimiser(learner)
    if "optimiser" in state:
        optimiser.load_state_dict(state.pop("optimiser"))
    vocabulary, slips = Vocabulary(state["pieces"], state["names"], morphology), Slips(morphology)
    held_out = Batches(prepared, vocabulary, slips, "test").groups(held_out=True)
    batches = Batches(prepared, vocabulary, slips, str(state["words"]))
    test = [batches.batch(list(islice(held_out, 12))) for _ in range(_TEST_BATCHES)]
    groups, saved = batches.groups(), time.monotonic()
    stopped = Event()  # A termination ends the step, and saves.
    signal.signal(signal.SIGTERM, lambda *_: stopped.set())
    while (left := 1 - state["words"] / words) > 0 and not stopped.is_set():
        batches.lessons.seeder.emphasis = float(np.interp(left, *_EMPHASIS))
        batch = batches.batch(list(islice(groups, round(np.interp(left, *_GROUPS_IN_A_STEP)))))
        optimiser.zero_grad()
        _losses(learner, batch).sum().backward()
        torch.nn.utils.clip_grad_norm_(learner.parameters(), 1.0)
        state["steps"] += 1
        for group, rate in zip(optimiser.param_groups, _RATES.values(), strict=True):
            group["lr"] = rate * min(1, state["steps"] / _WARM_UP_STEPS, left / _DECAYING_SHARE)
        optimiser.step()
        state["words"] += len(batch.answers)
        is_last = stopped.is_set() or state["words"] >= words
        if is_last or time.monotonic() - saved > _SECONDS_BETWEEN_SAVES:
            with torch.no_grad():
                losses = torch.stack([_losses(learner, one) for one in test]).mean(0).tolist()
            print(f"{state['words']:,} words; held-out", *map("{:.4f}".format, losses), flush=True)
            whole = state | {"weights": learner.state_dict(), "optimiser": optimiser.state_dict()}
            torch.save(whole, draft := path.with_suffix(".draft"))
            draft.replace(path)
            saved = time.monotonic()

"""Fine-tune the encoder. Run it again with the same folder to go on from its checkpoint."""

import gc
import re
import signal
import time
from itertools import islice
from threading import Event
from typing import Any

import numpy as np
import torch

from corls.common.data import data_path
from corls.lexicon.store import open_lexicon
from corls.morphology.readings import Morphology
from corls.networks.pieces import Vocabulary
from grammar.training.encoder import pretrained
from grammar.training.encoder.batches import Batches, Prepared, names_of_features, prepare
from grammar.training.encoder.export import shipped
from grammar.training.encoder.learner import CHECKPOINT, Learner, load
from grammar.training.job import Job
from grammar.training.seeding.slips import Slips

_WORDS = 1.85e6
_RATES = {r"\.(down|up)$": 7e-4, "^layers": 2e-4, r"^meant\.": 1e-4, "^features": 3e-3, "": 7e-4}
"""By the first pattern that is found in a parameter's name."""
_WARM_UP_STEPS = 80
_GROUPS_IN_A_STEP = ((0.0, 0.15, 1.0), (8, 5, 3))
"""By the share of training that is left. Small steps learn sooner, and large ones cost less."""
_DECAYING_SHARE = 0.7
_EMPHASIS = ((0.05, 0.6), (1.1, 2.0))
"""The shares of training left between which errors thin out, and the factors on their chances."""
_SECONDS_BETWEEN_SAVES = 600
_TEST_BATCHES = 4


def _begin(prepared: Prepared, morphology: Morphology) -> tuple[Learner, dict[str, Any]]:
    pieces, rows = pretrained.pruned_pieces(prepared.counts)
    names = names_of_features(prepared.counts, morphology)
    learner = Learner(len(rows), len(names))
    learner.adopt(pretrained.weights(), rows)
    return learner, {"pieces": pieces, "names": names, "words": 0, "steps": 0}


def _optimiser(learner: Learner) -> torch.optim.Optimizer:
    named = {name: one for name, one in learner.named_parameters() if one.requires_grad}
    groups = [
        {"params": [named.pop(name) for name in list(named) if re.search(pattern, name)]}
        for pattern in _RATES
    ]
    return torch.optim.AdamW(groups, betas=(0.9, 0.99), weight_decay=0.01, fused=True)


def run(job: Job) -> None:
    gc.disable()  # It would walk the caches of half a million words again and again.
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(1)
    prepared, morphology = prepare(job), Morphology(open_lexicon())
    path, words = job.scratch(CHECKPOINT), job.words or _WORDS
    if path.exists():
        learner, state = load(path)
    elif job.further:
        learner, state = shipped(data_path("grammar/models"))
    else:
        learner, state = _begin(prepared, morphology)
    optimiser = _optimiser(learner)
    if "optimiser" in state:
        optimiser.load_state_dict(state.pop("optimiser"))
    vocabulary, slips = Vocabulary(state["pieces"], state["names"], morphology), Slips(morphology)
    held_out = Batches(prepared, vocabulary, slips, "test").groups(held_out=True)
    batches = Batches(prepared, vocabulary, slips, str(state["words"]))
    test = [batches.batch(list(islice(held_out, 12))) for _ in range(_TEST_BATCHES)]
    learner.hasten(test[0])
    groups, saved = batches.groups(), time.monotonic()
    stopped = Event()  # A termination ends the step, and saves.
    signal.signal(signal.SIGTERM, lambda *_: stopped.set())
    while (left := 1 - state["words"] / words) > 0 and not stopped.is_set():
        batches.lessons.seeder.emphasis = float(np.interp(left, *_EMPHASIS))
        batch = batches.batch(list(islice(groups, round(np.interp(left, *_GROUPS_IN_A_STEP)))))
        optimiser.zero_grad()
        learner.losses(batch).sum().backward()
        torch.nn.utils.clip_grad_norm_(learner.parameters(), 1.0)
        state["steps"] += 1
        for group, rate in zip(optimiser.param_groups, _RATES.values(), strict=True):
            group["lr"] = rate * min(1, state["steps"] / _WARM_UP_STEPS, left / _DECAYING_SHARE)
        optimiser.step()
        state["words"] += len(batch.answers)
        is_last = stopped.is_set() or state["words"] >= words
        if is_last or time.monotonic() - saved > _SECONDS_BETWEEN_SAVES:
            with torch.no_grad():
                losses = torch.stack([learner.losses(one) for one in test]).mean(0).tolist()
            print(f"{state['words']:,} words; held-out", *map("{:.4f}".format, losses), flush=True)
            whole = state | {"weights": learner.state_dict(), "optimiser": optimiser.state_dict()}
            torch.save(whole, draft := path.with_suffix(".draft"))
            draft.replace(path)
            saved = time.monotonic()

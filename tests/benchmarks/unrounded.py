"""The yardstick with the encoder as it was trained, to show what rounding its weights costs.

python -m tests.benchmarks.unrounded CHECKPOINT [the yardstick's options]
"""

import sys

import numpy as np
import torch

from corls.networks import encoder
from corls.networks.pieces import Inputs
from grammar.training.encoder.learner import load
from grammar.training.graphs import OUTPUTS
from tests.benchmarks import yardstick


class Unrounded:
    """Stands in for the shipped weights, and for their graph."""

    def __init__(self, checkpoint):
        self._learner, self.graph = load(checkpoint)[0], self
        trained = {name: one.numpy() for name, one in self._learner.state_dict().items()}
        self.tables = encoder.Weights().tables | trained
        self.tables["embeddings.scale"] = np.ones((len(trained["embeddings"]), 1), np.float32)

    @torch.no_grad()
    def run(self, _, given):
        learner, count = self._learner, len(given["pieces"])
        learner.embeddings.data = torch.from_numpy(given["pieces"])
        inputs = Inputs(np.arange(count), given["features"], given["places"])
        hidden, own = learner(inputs, [(1, count)])
        words, gaps, commas = (p.softmax(1) for p in learner.actions(hidden).split(OUTPUTS, 1))
        states = torch.cat((learner.meant(own), hidden), 1)
        return [part.numpy() for part in (words, gaps, commas[:, 1], states)]


if __name__ == "__main__":
    torch.set_num_threads(1)
    weights = Unrounded(sys.argv.pop(1))
    encoder._shipped = lambda: weights
    yardstick.main()

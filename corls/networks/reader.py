"""The networks of one depth, with one lexicon."""

from collections.abc import Sequence
from typing import Literal

from corls.morphology.readings import Morphology
from corls.networks.predictions import Predictions, words_to_read
from corls.networks.runtime import Network
from corls.networks.small import SmallNetwork
from corls.networks.spellings import Spellings
from corls.pipeline.sentence import Sentence
from corls.settings import Depth

NetworkName = Literal["encoder", "small"]
_LEAST_CHANCES = {"thorough": 0.05, "quick": 0.2}
"""What a network gives less chance is seldom shown, and is most of the work."""


class Reader:
    def __init__(self, morphology: Morphology, depth: Depth) -> None:
        self.spellings = Spellings(morphology)
        self.least_chance = _LEAST_CHANCES[depth]
        self.small = SmallNetwork(morphology)
        self.networks: dict[NetworkName, Network] = {"small": self.small}
        """The first proposes, and all judge."""
        if depth == "thorough":
            from corls.networks.encoder import Encoder

            self.networks = {"encoder": Encoder(morphology), **self.networks}
        self.first = next(iter(self.networks))

    def read(self, name: NetworkName, sentences: Sequence[Sentence]) -> list[Predictions]:
        network = self.networks[name]
        said = zip(sentences, network.read(list(map(words_to_read, sentences))), strict=True)
        return [Predictions(network, self.spellings, self.least_chance, *one) for one in said]

"""What every step of training is given."""

from pathlib import Path
from typing import NamedTuple


class Job(NamedTuple):
    data: Path
    """The reference data."""
    work: Path
    """A folder outside the repository, for checkpoints and what one step hands to the next."""
    words: float | None = None
    """How many words a network reads in all, if not its usual number."""
    further: bool = False
    """Whether a network with no checkpoint starts from its shipped weights."""

    def scratch(self, name: str) -> Path:
        self.work.mkdir(parents=True, exist_ok=True)
        return self.work / name

    @property
    def parole(self) -> Path:
        return self.data / "tagged/parole.tsv"

    @property
    def treebank(self) -> Path:
        return self.data / "tagged/ddt-train.conllu"

    @property
    def corpus(self) -> Path:
        return self.data / "corpus"

    @property
    def silver(self) -> Path:
        return self.scratch("silver.tsv")

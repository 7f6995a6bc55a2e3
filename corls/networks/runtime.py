"""What the networks share: how their files are opened, and what they say about a sentence."""

import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from corls.common.data import data_path
from corls.common.errors import CorlsError
from corls.networks.actions import ACTIONS

Floats = NDArray[np.float32]
Words = Sequence[tuple[str, bool]]
"""A sentence as a network reads it: each word, and whether a comma follows it."""


class Outputs(NamedTuple):
    """A row for each word. The first three are probabilities."""

    words: Floats
    gaps: Floats
    commas: Floats
    states: Floats


class Network(Protocol):
    def read(self, sentences: Sequence[Words]) -> list[Outputs]:
        """A sentence's outputs are the same whatever is read with it."""

    def meant(self, state: Floats, written: str, near: Sequence[str]) -> Mapping[str, float]:
        """If another word was meant at a place: the chance of some near words, and of any other
        that is likely. A word that the network has no way to judge is left out."""

    def missing(self, state: Floats) -> Mapping[str, float]:
        """If a word is missing after a place: the chance of each likely one."""


@contextmanager
def opening(name: str) -> Iterator[str]:
    """The path of a file in grammar/models. Any failure to read it becomes one clear line."""
    path = data_path(f"grammar/models/{name}")
    try:
        yield str(path)
    except Exception as error:  # numpy, zipfile and onnxruntime have no common class for theirs.
        state = "damaged" if path.exists() else "missing"
        raise CorlsError(f"the model file {path} is {state}; install corls again") from error


def open_tables(name: str) -> dict[str, NDArray[Any]]:
    """A network's arrays. The archive's checksums cover them."""
    with opening(name) as path, np.load(path, allow_pickle=False) as stored:
        if lines_of(stored["actions"]) != list(ACTIONS):
            raise ValueError("it was made for other actions")
        return dict(stored)


def open_graph(name: str, checksum: int) -> Any:
    """An onnxruntime session on one thread, since more might round its sums otherwise."""
    import onnxruntime

    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.enable_mem_pattern = False  # It would keep a plan for each length of sentence.
    options.log_severity_level = 4
    onnxruntime.disable_telemetry_events()
    with opening(name) as path:
        if checksum_of(path) != checksum:
            raise ValueError("its checksum is not the one that its tables name")
        return onnxruntime.InferenceSession(path, options, ["CPUExecutionProvider"])


def checksum_of(path: str) -> int:
    checksum = 0
    with open(path, "rb") as file:
        while chunk := file.read(1 << 20):
            checksum = zlib.crc32(chunk, checksum)
    return checksum


def lines_of(stored: NDArray[Any]) -> list[str]:
    return stored.tobytes().decode().split("\n")


def softmax(scores: Floats) -> Floats:
    powers = np.exp(scores - scores.max(-1, keepdims=True))
    shares: Floats = powers / powers.sum(-1, keepdims=True)
    return shares

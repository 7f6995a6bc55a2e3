"""The statistical model and its file.

The model is linear: a feature has a weight for each of some columns, and a label's score is the
sum of three columns (its kind, its group and its name) over the features present.
"""

import json
import struct
import sys
import zlib
from array import array
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from itertools import accumulate
from pathlib import Path

from corls.common.data import data_path
from corls.common.errors import CorlsError
from corls.tagging.labels import Label

MODEL_FILE = "grammar/models/tagger.bin"
SCALE = 12
"""Weights are stored as whole numbers of one byte: this many to a natural logarithm's unit."""

_MAGIC = b"corls tagger 2\n"
_UNPACKED = 20_000
_HIGH_BYTE = 255
"""Stands for the upper half of a lane, and so is no column's number."""


def column_names(label: Label) -> tuple[str, str, str]:
    return label.kind, label.group, label.name


class _Vectors(dict[str, int]):
    """Each feature's weights side by side in one integer, so that one addition adds them all.

    A feature is unpacked when it is met, and kept until `_UNPACKED` others have been.
    """

    def __init__(
        self, features: list[str], lengths: bytes, columns: bytes, weights: bytes, lanes: int
    ) -> None:
        self.rows = dict(zip(features, range(len(features)), strict=True))
        self._starts = array("I", accumulate(lengths, initial=0))
        self._columns = columns
        # With its sign bit flipped, a weight is a plain byte that is 128 too large.
        self._weights = weights.translate(bytes(byte ^ 0x80 for byte in range(256)))
        self._layout = bytes(byte for lane in range(lanes) for byte in (lane, _HIGH_BYTE))
        self._every_column = bytes([*range(lanes), _HIGH_BYTE])
        self._blanks = b"\x80" * lanes + b"\0"
        self._bias = int.from_bytes(b"\x80\0" * lanes, "little")

    def __missing__(self, feature: str) -> int:
        row = self.rows[feature]
        own = slice(self._starts[row], self._starts[row + 1])
        # A loop over the weights would take a fifteenth of the time that a news text takes.
        table = bytes.maketrans(
            self._every_column + self._columns[own], self._blanks + self._weights[own]
        )
        vector = int.from_bytes(self._layout.translate(table), "little") - self._bias
        if len(self) >= _UNPACKED:
            self.clear()
        self[feature] = vector
        return vector


class Model:
    def __init__(self, stored: bytes) -> None:
        if not stored.startswith(_MAGIC):
            raise ValueError("it has another format")
        body = zlib.decompress(stored[len(_MAGIC) :])
        ends = list(accumulate(struct.unpack_from("<5I", body), initial=20))
        header, words, features, lengths, columns, weights = (
            body[start:end] for start, end in zip(ends, [*ends[1:], len(body)], strict=True)
        )
        lists = json.loads(header)
        # Column 0 has no weights: it stands for whatever training did not meet.
        self._columns = {name: n for n, name in enumerate(lists["columns"], 1)}
        self.classes = numbered_classes(text.split() for text in lists["classes"])
        """Each common word's class by its neighbours in a large corpus."""
        rows = words.decode().split("\n")
        self._vocabulary = dict(zip(rows[::2], rows[1::2], strict=False))
        lanes = len(self._columns) + 1
        vectors = _Vectors(features.decode().split("\n"), lengths, columns, weights, lanes)
        self._vector, self._has = vectors.__getitem__, vectors.rows.__contains__
        self._size = 2 * lanes
        # Each lane of two bytes starts at half its range, so that no sum borrows from the next.
        self._zeros = int.from_bytes(b"\x00\x80" * lanes, "little")
        self.columns = cache(self._find_columns)
        """Where `totals` has the three parts of a label's score."""

    def seen(self, word: str) -> dict[str, str]:
        """The labels that a lower-case word had in training, each with its lemma."""
        fields = self._vocabulary.get(word)
        if fields is None:
            return {}
        pairs = fields.split("\t")
        return {name: lemma or word for name, lemma in zip(pairs[::2], pairs[1::2], strict=True)}

    def totals(self, features: Iterable[str]) -> Sequence[int]:
        """The sum of each column over the features, plus a constant."""
        packed = sum(map(self._vector, filter(self._has, features)), self._zeros)
        lanes = memoryview(packed.to_bytes(self._size, sys.byteorder)).cast("H")
        return lanes if sys.byteorder == "little" else lanes[::-1]

    def _find_columns(self, label: Label) -> tuple[int, ...]:
        return tuple(self._columns.get(name, 0) for name in column_names(label))


def numbered_classes(classes: Iterable[Iterable[str]]) -> dict[str, int]:
    return {word: number for number, words in enumerate(classes, 1) for word in words}


def encode_model(
    columns: Sequence[str],
    vocabulary: Mapping[str, Mapping[str, str]],
    weights: Mapping[str, Sequence[tuple[int, int]]],
    classes: Sequence[Sequence[str]] = (),
) -> bytes:
    """A model's file. `weights` has each feature's pairs of column (from 1) and weight."""
    words = (
        word
        + "\n"
        + "\t".join(f"{name}\t{lemma * (lemma != word)}" for name, lemma in seen.items())
        for word, seen in sorted(vocabulary.items())
    )
    features = sorted(weights)
    lists = {"columns": list(columns), "classes": [" ".join(sorted(c)) for c in classes]}
    sections = [
        json.dumps(lists, ensure_ascii=False).encode(),
        "\n".join(words).encode(),
        "\n".join(features).encode(),
        bytes(len(weights[feature]) for feature in features),
        bytes(column for feature in features for column, _ in weights[feature]),
        bytes(weight & 0xFF for feature in features for _, weight in weights[feature]),
    ]
    sizes = struct.pack("<5I", *map(len, sections[:5]))
    return _MAGIC + zlib.compress(sizes + b"".join(sections), 9)


def read_model(path: Path) -> Model:
    try:
        return Model(path.read_bytes())
    except (OSError, ValueError, KeyError, zlib.error, struct.error) as error:
        raise CorlsError(f"cannot read the tagger's model {path}: {error}") from error


@cache
def shipped_model() -> Model:
    return read_model(data_path(MODEL_FILE))

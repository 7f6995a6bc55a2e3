"""Matrices as small whole numbers, which are quicker to multiply and smaller to ship."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from corls.networks.runtime import Floats

_DAMPING = 0.02
_BLOCK = 128


class Rounded(NamedTuple):
    whole: NDArray[np.int8]
    scales: Floats
    """A column, with a factor for each row."""


def rounded(matrix: Floats, most: int, gram: Floats | None = None) -> Rounded:
    """With numbers from `-most` to `most`.

    `gram` is `inputs.T @ inputs` for a sample of what the matrix is multiplied with. The columns
    that are not yet rounded then make up for the error of each one that is (GPTQ).
    """
    scales = np.maximum(np.abs(matrix).max(1, keepdims=True), 1e-8) / np.float32(most)
    if gram is None:
        return Rounded(np.rint(matrix / scales).astype(np.int8), scales)
    order = np.argsort(-gram.diagonal())
    damped = gram[order][:, order] + _DAMPING * np.median(gram.diagonal()) * np.eye(len(gram))
    effects = np.linalg.cholesky(np.linalg.inv(damped)).astype(np.float32)
    columns = (matrix / scales).T[order]
    for start in range(0, len(columns), _BLOCK):
        end, errors = start + _BLOCK, []
        for at in range(start, min(end, len(columns))):
            whole = np.rint(columns[at]).clip(-most, most)
            errors.append((columns[at] - whole) / effects[at, at])
            columns[at] = whole
            columns[at + 1 : end] -= np.outer(effects[at + 1 : end, at], errors[-1])
        columns[end:] -= effects[end:, start:end] @ np.array(errors)
    return Rounded(columns[np.argsort(order)].T.astype(np.int8), scales)

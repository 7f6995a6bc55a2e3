"""Collecting garbage at times when the writer does not feel it.

A full collection walks every cache, which takes longer than a hover may. So it never starts by
itself, and runs only after building an index or when the editor has been silent for a while.
"""

import gc
import sys

_NEVER = 1 << 30
_YOUNG_COLLECTIONS = 50
_SHORT_SILENCE = 2.0
_LONG_SILENCE = 60.0


class Collector:
    def __init__(self) -> None:
        self.has_much_to_free = False
        gc.freeze()
        gc.set_threshold(5_000, 4, _NEVER)
        gc.enable()

    def collect_if_due(self, silent_seconds: float) -> None:
        if (self.has_much_to_free and silent_seconds > _SHORT_SILENCE) or (
            gc.get_count()[2] > _YOUNG_COLLECTIONS and silent_seconds > _LONG_SILENCE
        ):
            self.has_much_to_free = False
            give_back_memory()


def give_back_memory() -> None:
    gc.collect()
    # glibc keeps what was freed until it is told otherwise: 70 MB after building an index.
    if sys.platform == "linux":
        import ctypes

        if trim := getattr(ctypes.CDLL(None), "malloc_trim", None):
            trim(0)

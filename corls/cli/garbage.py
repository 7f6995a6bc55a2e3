"""Garbage collection for a process that runs one command."""

import atexit
import gc


def collect_seldom() -> None:
    """Most of what survives a sentence is caches, which a collection walks in vain."""
    gc.set_threshold(50_000, 20, 20)
    # Python would otherwise walk them once more on its way out, which takes up to a second.
    atexit.register(gc.freeze)

"""Garbage collection for a process that runs one command."""

import gc


def collect_seldom() -> None:
    """Most of what survives a sentence is caches, and walking them took a fifth of the time."""
    gc.set_threshold(50_000, 20, 20)

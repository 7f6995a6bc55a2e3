"""How many cores there are to work on."""

import os

_MOST_ON_WINDOWS = 61


def cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else min(os.cpu_count() or 1, _MOST_ON_WINDOWS)

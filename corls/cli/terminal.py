"""What the commands write beside their results: complaints and progress."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Self

# Control characters, line separators and the marks that reorder text.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """The text as one line that cannot steer a terminal, with as many characters as before."""
    return _UNSAFE.sub(lambda unsafe: " " if unsafe[0].isspace() else "\ufffd", text)


def complain(text: str) -> None:
    print(f"corls: {printable(text)}", file=sys.stderr)


def terminal_locale() -> str:
    names = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    if name := next(filter(None, names), None):
        return name
    import locale

    return locale.getlocale()[0] or ""


class Progress:
    """A bar on standard error, if that is a terminal. It appears at the first `show`."""

    def __init__(self, label: str) -> None:
        self._label = label
        self._bar: Any = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def show(self, share: float) -> None:
        """Show how much is done, from 0 to 1."""
        self._move(min(share, 1), total=1, bar_format="{l_bar}{bar}| {elapsed}<{remaining}")

    def show_size(self, size: int) -> None:
        """Show how much has been read of an input whose end is not known."""
        self._move(size, unit="B", unit_scale=True)

    @contextmanager
    def hidden(self) -> Iterator[None]:
        """Take the bar away while something else is written to the terminal."""
        if self._bar is not None:
            self._bar.clear()
        yield
        if self._bar is not None:
            sys.stdout.flush()
            self._bar.refresh()

    def _move(self, position: float, **style: Any) -> None:
        if self._bar is None:
            if not sys.stderr.isatty():
                return
            from tqdm import tqdm

            # The monitor is a thread, and worker processes may be forked later.
            tqdm.monitor_interval = 0
            self._bar = tqdm(desc=self._label, leave=False, miniters=0, **style)
        self._bar.update(position - self._bar.n)

"""What the commands write beside their results: complaints and progress."""

import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Self

# Control characters, line separators and the marks that reorder text.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_QUICK = 30_000
"""So many bytes are done before a bar could be read."""


def printable(text: str, keep: str = "") -> str:
    """The text as one line that cannot steer a terminal, with as many characters as before."""

    def harmless(unsafe: re.Match[str]) -> str:
        return unsafe[0] if unsafe[0] in keep else " " if unsafe[0].isspace() else "\ufffd"

    return _UNSAFE.sub(harmless, text)


def wants_colour() -> bool:
    return (
        sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    )


def complain(text: str) -> None:
    print(f"corls: {printable(text)}", file=sys.stderr)


def terminal_locale() -> str:
    names = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    if name := next(filter(None, names), None):
        return name
    import locale

    return locale.getlocale()[0] or ""


class Progress:
    """A bar on standard error, if that is a terminal. It appears when it first moves."""

    def __init__(self, label: str, sizes: Sequence[int | None] = ()) -> None:
        """`sizes` are those of the inputs in bytes, where they are known, for `advance`."""
        self._label = label
        self._total = 0 if None in sizes else sum(filter(None, sizes))
        self._done = 0
        self._bar: Any = None

    def __enter__(self) -> Self:
        if self._total > _QUICK:
            self.show(0)
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def show(self, share: float) -> None:
        """Show how much is done, from 0 to 1."""
        self._move(min(share, 1), total=1, bar_format="{l_bar}{bar}| {elapsed}<{remaining}")

    def advance(self, text: str) -> None:
        """Count a stretch of the inputs as done."""
        self._done += len(text.encode(errors="replace"))
        if not self._total:
            self._move(self._done, unit="B", unit_scale=True)
        elif self._total > _QUICK:
            self.show(self._done / self._total)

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

            self._bar = tqdm(desc=self._label, leave=False, miniters=0, **style)
        self._bar.update(position - self._bar.n)

"""The counts of the second pass, and who has to look again when one of them changes."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Generic, TypeVar

Reader = TypeVar("Reader", bound=Hashable)

_EVERY_KEY = ""


class WatchedCounts(Mapping[str, int]):
    """A view of the counts that remembers which keys were asked for. A missing key reads as 0."""

    def __init__(self, counts: Counter[str]) -> None:
        self._counts = counts
        self.keys_read: set[str] = set()

    def __getitem__(self, key: str) -> int:
        self.keys_read.add(key)
        return self._counts[key]

    def __contains__(self, key: object) -> bool:
        return isinstance(key, str) and self[key] > 0

    def __iter__(self) -> Iterator[str]:
        self.keys_read.add(_EVERY_KEY)
        return iter(self._counts)

    def __len__(self) -> int:
        self.keys_read.add(_EVERY_KEY)
        return len(self._counts)


class Tally(Generic[Reader]):
    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()
        self._changes: Counter[str] = Counter()
        self._readers: dict[str, set[Reader]] = {}
        self._keys_read: dict[Reader, set[str]] = {}

    def add(self, keys: Iterable[str], amount: int) -> None:
        for key in keys:
            self._changes[key] += amount

    def settle(self) -> set[Reader]:
        """Apply what was added, and return the readers of the counts that came out different."""
        stale: set[Reader] = set()
        for key, change in self._changes.items():
            if change:
                self._counts[key] += change
                if not self._counts[key]:
                    del self._counts[key]
                stale.update(self._readers.get(key, ()), self._readers.get(_EVERY_KEY, ()))
        self._changes.clear()
        return stale

    def view(self) -> WatchedCounts:
        return WatchedCounts(self._counts)

    def note(self, reader: Reader, keys: set[str]) -> None:
        """Record all the keys that a reader now depends on."""
        before = self._keys_read.pop(reader, set())
        for key in before - keys:
            self._readers[key].remove(reader)
            if not self._readers[key]:
                del self._readers[key]
        for key in keys - before:
            self._readers.setdefault(key, set()).add(reader)
        if keys:
            self._keys_read[reader] = keys

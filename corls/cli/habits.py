"""Telling when the files of one workspace are held to different comma styles."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from corls.settings import StartComma


class CommaHabits:
    def __init__(self) -> None:
        self._files: dict[tuple[Path | None, StartComma], dict[str, None]] = defaultdict(dict)

    def add(self, root: Path | None, name: str, habit: StartComma) -> None:
        self._files[root, habit][name] = None

    def disagreements(self) -> Iterator[str]:
        for root in dict.fromkeys(root for root, _ in self._files):
            using, leaving = self._files[root, "always"], self._files[root, "never"]
            if using and leaving:
                yield (
                    f"note: start commas are used in {_named(list(using))}, "
                    f"and left out in {_named(list(leaving))}. To settle the style, "
                    'put start-comma = "always" or "never" in corls.toml.'
                )


def _named(files: list[str]) -> str:
    return files[0] if len(files) == 1 else f"{files[0]} and {len(files) - 1} more"

"""Reading Stavekontrolden's Hunspell files, and applying its suffix classes."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

FORBIDDEN, NEEDS_AFFIX, GENITIVE, NOT_SUGGESTED = 6, 8, 10, 86

_ENTRY = re.compile(r"(?P<word>.+?)(?:/(?P<flags>[\d,]+))?(?P<fields>(?: [a-z]{2}:.*)?)")


class DicLine(NamedTuple):
    word: str
    flags: frozenset[int]
    listed: tuple[str, ...]
    """The irregular forms (`al:`), which have no tags."""


class Suffix(NamedTuple):
    strip: str
    add: str
    then: tuple[int, ...]
    condition: re.Pattern[str]


class Derived(NamedTuple):
    """A form, with the class and the ending that made it."""

    text: str
    flag: int
    ending: str


class Dictionary:
    def __init__(self, folder: Path) -> None:
        self._suffixes: dict[int, list[Suffix]] = defaultdict(list)
        for line in (folder / "index.aff").read_text(encoding="utf-8").splitlines():
            fields = line.split()
            if fields[:1] == ["SFX"] and fields[2] not in "YN":
                add, _, then = fields[3].partition("/")
                self._suffixes[int(fields[1])].append(
                    Suffix(
                        fields[2].strip("0"),
                        add.strip("0"),
                        _flags(then),
                        re.compile((fields[4] if len(fields) > 4 else ".") + "$"),
                    )
                )
        self.entries = list(_entries(folder / "index.dic"))

    def derive(self, word: str, flags: frozenset[int] | tuple[int, ...]) -> Iterator[Derived]:
        """The forms that the flags give. A doubled consonant or apostrophe leads on to more."""
        for flag in sorted(flags):
            for suffix in self._suffixes.get(flag, ()):
                if word.endswith(suffix.strip) and suffix.condition.search(word[-6:]):
                    text = word[: len(word) - len(suffix.strip)] + suffix.add
                    if NEEDS_AFFIX in suffix.then:
                        yield from self.derive(text, suffix.then)
                    else:
                        yield Derived(text, flag, suffix.add)


def _flags(text: str | None) -> tuple[int, ...]:
    return tuple(int(flag) for flag in (text or "").split(",") if flag)


def _entries(path: Path) -> Iterator[DicLine]:
    for line in path.read_text(encoding="utf-8").splitlines()[1:]:
        match = _ENTRY.fullmatch(line.strip().replace('"', ""))
        # An `st:` line repeats a form that its stem lists under `al:`.
        if match is None or "st:" in line:
            continue
        flags = frozenset(_flags(match["flags"]))
        listed = re.findall(r" al:(\S.*?)(?= [a-z]{2}:|$)", match["fields"])
        if FORBIDDEN not in flags:
            yield DicLine(match["word"].replace("\\/", "/"), flags, tuple(listed))

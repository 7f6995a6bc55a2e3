"""Cues: the patterns of context that the files on homographs and expressions are written in.

Commas part them. `ost` is a word or lemma within ten words, `NUM _` and `_ til at` are neighbours,
and `…` skips up to two words. Capitals are UD's word classes. `=ledte` is the word's own spelling,
and `<sick>` a semantic tag or sublemma that another parser has given it.
"""

from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from corls.tagging.word import Word

_WINDOW = 10
_MOST_SKIPPED = 2


class Surroundings:
    """A stretch of a sentence, and what stands around it."""

    def __init__(
        self,
        words: Sequence[Word],
        start: int,
        end: int,
        semantics: Collection[str] = (),
        other_parts: Collection[str] = (),
    ) -> None:
        self.words = words
        self.start = start
        self.end = end
        self.semantics = semantics
        self.other_parts = other_parts
        """For a part of a compound: the lemmas of the other parts."""

    @cached_property
    def nearby(self) -> set[str]:
        before = self.words[max(self.start - _WINDOW, 0) : self.start]
        after = self.words[self.end : self.end + _WINDOW]
        found = set(self.other_parts)
        for word in (*before, *after):
            found.update((word.token.form.lower(), word.reading.lemma))
            found.update(part.lemma for part in word.reading.parts)
        return found

    def follows(self, pattern: Sequence[str], index: int, step: int) -> bool:
        """Whether the words from `index` on, in the direction of `step`, match a pattern."""
        if not pattern:
            return True
        if pattern[0] == "…":
            skips = range(_MOST_SKIPPED + 1)
            return any(self.follows(pattern[1:], index + n * step, step) for n in skips)
        if not 0 <= index < len(self.words):
            return pattern[0] == "PUNCT"
        word = self.words[index]
        names = (word.upos, word.token.form.lower(), word.reading.lemma)
        return pattern[0] in names and self.follows(pattern[1:], index + step, step)


class Cues(NamedTuple):
    nearby: frozenset[str] = frozenset()
    neighbours: tuple[tuple[Sequence[str], Sequence[str]], ...] = ()
    """What must stand before, nearest first, and what must stand after."""
    spellings: frozenset[str] = frozenset()
    semantics: frozenset[str] = frozenset()

    def hits(self, context: Surroundings) -> int:
        """How many cues hold. A spelling or a semantic tag is sure, and counts thrice."""
        count = len(self.nearby & context.nearby) if self.nearby else 0
        count += 3 * len(self.semantics.intersection(context.semantics))
        if context.other_parts or not context.words:
            return count + 2 * len(self.nearby.intersection(context.other_parts))
        count += 3 * (context.words[context.start].token.form.lower() in self.spellings)
        return count + sum(
            context.follows(before, context.start - 1, -1)
            and context.follows(after, context.end, 1)
            for before, after in self.neighbours
        )


def parse_cues(text: str) -> Cues:
    """Read cues that are separated by commas."""
    cues = [cue.strip() for cue in text.split(",") if cue.strip()]

    def sides(patterns: Iterable[str]) -> Iterable[tuple[Sequence[str], Sequence[str]]]:
        for pattern in patterns:
            before, _, after = pattern.partition("_")
            yield before.split()[::-1], after.split()

    return Cues(
        frozenset(cue for cue in cues if cue[0] not in "=<" and "_" not in cue),
        tuple(sides(cue for cue in cues if cue[0] != "<" and "_" in cue)),
        frozenset(cue[1:] for cue in cues if cue[0] == "="),
        frozenset(cue[1:-1] for cue in cues if cue[0] == "<"),
    )

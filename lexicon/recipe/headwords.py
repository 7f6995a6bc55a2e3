"""COR's headword table, and joining its ids to our lexemes."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from lexicon.recipe.drafts import Draft

# Double forms that the norm allows throughout: `ministerium` and `ministerie`, `far` and `fader`.
_ALTERNATIONS = {
    "sb": (
        ("ium$", "ie"),
        ("(?<=.{5})ie$", "ium"),
        ("(fa|mo|bro)r$", r"\1der"),
        ("(?<=.{3})(fa|mo|bro)der$", r"\1r"),
    ),
    "vb": (("(?<=[iy])e$", ""), ("(?<=[iy])$", "e")),
    "adv": (("vist$", "vis"), ("igt$", "ig")),
    "adj": (("vist$", "vis"),),
}


class Headword(NamedTuple):
    cor: str
    lemma: str
    word_class: str
    centrality: int
    types: tuple[str, ...]


class Headwords:
    def __init__(self, path: Path, variants: Iterable[Sequence[str]]) -> None:
        self.by_word: dict[tuple[str, str], list[Headword]] = {}
        self.classes: dict[str, set[str]] = {}
        self._by_outline: dict[tuple[str, str], set[str]] = {}
        self.variants = {(ours, word_class): theirs for word_class, ours, theirs in variants}
        for line in path.read_text(encoding="utf-8").splitlines()[1:]:
            cor, lemma, word_class, centrality, types = line.split("\t")
            rank = max(map(int, re.findall(r"\d", centrality)), default=0)
            headword = Headword(cor, lemma, word_class, rank, tuple(re.findall(r"\w+", types)))
            self.by_word.setdefault((lemma, word_class), []).append(headword)
            self.classes.setdefault(lemma, set()).add(word_class)
            self._by_outline.setdefault((_outline(lemma), word_class), set()).add(lemma)

    def of(self, draft: Draft) -> list[Headword]:
        """Its own, and those of another spelling: `mor` is a headword, but also `moder`."""
        spellings = {
            draft.headword or draft.lemma,
            self.variants.get((draft.lemma, draft.word_class)),
        }
        return sorted(
            h for s in spellings if s for h in self.by_word.get((s, draft.word_class), [])
        )

    def spelling(self, lemma: str, word_class: str) -> str | None:
        """The table's spelling of a word that the norm lets one spell in several ways."""
        if (lemma, word_class) in self.by_word:
            return lemma
        for variant in self._respellings(lemma, word_class):
            if (variant, word_class) in self.by_word:
                return variant
        alike = self._by_outline.get((_outline(lemma), word_class), set())
        return next(iter(alike)) if len(alike) == 1 and word_class != "fork" else None

    def _respellings(self, lemma: str, word_class: str) -> Iterator[str]:
        if (lemma, word_class) in self.variants:
            yield self.variants[lemma, word_class]
        for pattern, replacement in _ALTERNATIONS.get(word_class, ()):
            yield re.sub(pattern, replacement, lemma)
        if word_class == "sb" and re.match(
            "(?![a-z]*[aeiouy][a-z]*[aeiouy])[a-z]{2,4}(-|$)", lemma
        ):
            letters, hyphen, rest = lemma.partition("-")
            yield letters.upper() + hyphen + rest


def _outline(lemma: str) -> str:
    """Without what the norm may leave to the writer: an acute accent, or a space."""
    plain = unicodedata.normalize("NFD", lemma).replace("\u0301", "")
    return plain.replace(" ", "")

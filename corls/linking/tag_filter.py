"""The tag filter: from another parser's tags to a description in COR's terms."""

import re
from collections.abc import Iterable
from typing import get_args, get_type_hints

from corls.common.data import data_path
from corls.common.errors import CorlsError
from corls.lexicon.tags import Tag, WordClass
from corls.linking.matching import FEATURES, Description

_SUBLEMMA = re.compile(r"(?<=[^\W\d])-\d$")


class TagFilter:
    def __init__(self) -> None:
        self._classes: dict[str, tuple[str, ...]] = {}
        self._features: dict[str, dict[str, str]] = {}
        path = data_path("grammar/tag-filter.tsv")
        self.extend(path.read_text(encoding="utf-8"), path.name)

    def extend(self, table: str, name: str) -> None:
        """Add the rows of a filter file. They replace earlier rows for the same tags."""
        hints = get_type_hints(Tag)
        known = set(get_args(WordClass)) | {
            f"{feature}={value}"
            for feature in FEATURES
            for value in get_args(get_args(hints[feature])[0])
        }
        for number, line in enumerate(table.splitlines(), 1):
            if not line.strip() or line.startswith("#"):
                continue
            tags, _, meaning = line.partition("\t")
            meanings = meaning.split()
            if not meanings:
                raise CorlsError(f"{name}, line {number}: expected tags, a tab and their meaning")
            if unknown := [item for item in meanings if item not in known]:
                raise CorlsError(f"{name}, line {number}: {unknown[0]} is no word class or feature")
            for tag in tags.split():
                self._classes[tag] = tuple(item for item in meanings if "=" not in item)
                self._features[tag] = {
                    feature: value
                    for feature, _, value in (m.partition("=") for m in meanings)
                    if value
                }

    def describe(self, lemma: str, tags: Iterable[str]) -> Description:
        """Unknown tags are ignored. Tags in angle brackets and sublemmas (`ret-2`) are semantic."""
        classes: tuple[str, ...] = ()
        features: dict[str, str] = {}
        semantics = {lemma} if _SUBLEMMA.search(lemma) else set()
        for tag in tags:
            if tag.startswith("<") and tag.endswith(">"):
                semantics.add(tag[1:-1])
                continue
            for piece in (tag,) if tag in self._classes else tag.lstrip("#").split("."):
                classes = classes or self._classes.get(piece, ())
                features.update(self._features.get(piece, ()))
        return Description(
            without_sublemma(lemma), classes, tuple(features.items()), frozenset(semantics)
        )


def without_sublemma(lemma: str) -> str:
    return _SUBLEMMA.sub("", lemma)

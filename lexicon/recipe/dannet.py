"""How DanNet relates words: its sets of synonyms, and the thesaurus that was made from it."""

import lzma
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from lexicon.recipe.wiktionary import Key, packed_rows

_CLASSES = {"navneord": "noun", "verbum": "verb", "tillægsord": "adjective"}
_RELATIONS = {"overbegreb": "broader", "underbegreb": "narrower", "nærliggende betydning": "near"}
# The first that matches a sense's note counts.
_USAGES = {
    "slang": "slang|unge|yngre|børn|porno",
    "jargon": "jargon",
    "dated": r"gl\.|hist|nu sj|bibel",
    "rare": r"sj\.",
    "special": ".",
}
_CUT_AT = 30
"""The thesaurus has only so many letters of a definition."""
_ALTERNATIVES = re.compile(r"[;,] | el\. | og ")
_DEGREE = re.compile("^(meget|særlig|særdeles|temmelig|ret|helt|yderst|overordentlig|usædvanlig) ")


class Line(NamedTuple):
    """A set of synonyms, as the thesaurus has it under one word."""

    head: Key
    relation: str
    """`broader`, `narrower` or `near`; empty for a set that the word itself is in."""
    words: list[Key]
    definition: str

    def defining_words(self) -> Iterator[tuple[Key, bool]]:
        """Those that define the set by themselves, each with whether it has a degree before it."""
        pieces = _ALTERNATIVES.split(self.definition.strip())
        for piece in pieces[: -1 if len(self.definition) >= _CUT_AT else None]:
            plain = _DEGREE.sub("", piece)
            yield (plain, self.words[0][1]), plain != piece


def read_sets(path: Path) -> list[dict[Key, str]]:
    """Each set's words, with their usage in that sense."""
    members: defaultdict[str, dict[Key, str]] = defaultdict(dict)
    for synset, word, word_class, note, _ in packed_rows(path)[1:]:
        usage = next((name for name, notes in _USAGES.items() if re.search(notes, note)), "")
        members[synset][word, word_class.lower()] = usage
    return list(members.values())


def read_thesaurus(path: Path) -> list[Line]:
    """It does not give a headword's class, so that is taken to be each line's own."""
    lines, head = [], ""
    for line in lzma.decompress(path.read_bytes()).decode().splitlines()[1:]:
        first, *cells = line.split("|")
        if not (found := re.fullmatch(r"\((\w+)\) ?(.*)", first)):
            head = first
        elif cells and (word_class := _CLASSES.get(found[1])):
            relation = next((r for n, r in _RELATIONS.items() if cells[0].endswith(f"({n})")), "")
            words = [(cell.partition(" (")[0], word_class) for cell in cells]
            own = [(head, word_class)] * (not relation)
            lines.append(Line((head, word_class), relation, own + words, found[2]))
    return lines

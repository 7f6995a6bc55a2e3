"""The table of synonyms: each word's candidates, and what the dictionaries say for each pair.

`lexicon/synonym-weights.tsv` turns that evidence into log odds. `synonym_fitting.py` fits it.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import permutations, product
from pathlib import Path

from corls.common.data import data_path, data_rows
from corls.editing.substitution import INFLECTED
from corls.lexicon.dictionary import Kinship, synonym_weights
from corls.lexicon.offensive import may_offend
from corls.lexicon.records import FREQUENCIES, Record, read_frequencies
from lexicon.recipe.dannet import Line, read_sets, read_thesaurus
from lexicon.recipe.vectors import Vectors
from lexicon.recipe.wiktionary import Key, label, read_wiktionary, translations

Evidence = dict[str, float]

_CONTRASTS = "lexicon/recipe/contrasts.tsv"
MOST_SYNONYMS = 24
_NEIGHBOURS = 20
_LEAST_ODDS = -4.0
_COMMON = 3.0
"""On the Zipf scale. A rarer word is offered only where a dictionary calls it a synonym."""
_EVERYDAY = 4.2
"""A word as common as this is not marked as rare or dated, as DanNet marks `synes`."""
_DIRECT = ("same-set", "same-gloss", "defines", "defined-by", "near")


class Thesaurus:
    def __init__(self, folder: Path, records: Sequence[Record]) -> None:
        lemmas = {(r.lexeme.lemma, r.lexeme.word_class) for r in records}
        self.senses = read_wiktionary(folder / "wiktionary-da-en.tsv.xz", lemmas)
        self._frequencies = lemma_frequencies(records)
        self._offered = {
            (r.lexeme.lemma, r.lexeme.word_class)
            for r in records
            if " " not in r.lexeme.lemma and not may_offend(r.slots[0].form(r.lexeme))
        }
        self._links: defaultdict[Key, dict[Key, Evidence]] = defaultdict(dict)
        self._notes: defaultdict[Key, list[str]] = defaultdict(list)
        """A word's usage in each of its senses."""
        self._shared_notes: dict[tuple[Key, Key], str] = {}
        """The second word's usage in the first sense that the two share."""
        self._add_sets(read_sets(folder / "dannet-senses.tsv.xz"))
        self._add_relations(read_thesaurus(folder / "thesaurus.dat.xz"))
        self._add_glosses()
        self._vectors = Vectors()
        self._add_neighbours()
        self._close = {
            key: [other for other, found in links.items() if any(map(found.get, _DIRECT))]
            for key, links in self._links.items()
        }

    def rows(self) -> Iterator[tuple[str, ...]]:
        """A word, its class, and its candidates with their log odds in tenths, the best first."""
        weights = synonym_weights()["table"]
        for key in self._links:
            scored = (
                (round(10 * math.fsum(weights[n] * v for n, v in found.items())), other)
                for other, found in self.candidates(key).items()
                if not _are_contrasts(key[0], other[0], found)
            )
            best = sorted(scored, key=lambda one: (-one[0], one[1]))[:MOST_SYNONYMS]
            cells = [
                f"{other[0]}|{odds}|{self._kinship(key, other)}|{self._usage_for(key, other)}"
                for odds, other in best
                if odds >= 10 * _LEAST_ODDS or "same-set" in self._links[key].get(other, ())
            ]
            if cells:
                yield *key, *(cell.rstrip("|") for cell in cells)

    def candidates(self, key: Key) -> dict[Key, Evidence]:
        links, paths = self._links.get(key, {}), defaultdict[Key, list[float]](list)
        for between in self._close.get(key, ()):
            for other in self._close[between]:
                paths[other].append(len(self._close[between]) ** -0.5)
        found = {}
        for other in (*links, *(other for other, ways in paths.items() if len(ways) > 1)):
            own = links.get(other, {})
            if self._is_candidate(key, other, own):
                shared = math.log1p(math.fsum(paths.get(other, ())))
                found[other] = own | self._described(key, other, own) | {"shared-synonyms": shared}
        return found

    def _is_candidate(self, key: Key, other: Key, links: Evidence) -> bool:
        if other == key or other not in self._offered or _are_opposites(key[0], other[0]):
            return False
        is_plain = self._frequencies[other] >= _COMMON and not other[0].endswith(key[0])
        return is_plain or any(map(links.get, _DIRECT))

    def _described(self, key: Key, other: Key, links: Evidence) -> Evidence:
        likeness = self._vectors.likeness(key, other)
        # `mandag` and `tirsdag` are alike too, so it counts that no dictionary links two words.
        is_only_alike = set(links) <= {"neighbour", "its-neighbour"}
        return likeness | {
            key[1]: 1,
            f"only-alike-{key[1]}": is_only_alike,
            "rare": not likeness,
            "frequency": min(max(self._frequencies[other], 2), 4.5) - 4,
            "its-senses": math.log(len(self._notes.get(other, ())) or 1),
            "marked": bool(self._usage(other)),
            "kind-of": other[0].endswith(key[0]),
        }

    def _link(self, key: Key, other: Key, name: str, value: float = 1) -> None:
        are_listed = key in self._frequencies and other in self._frequencies
        if are_listed and key != other and key[1] == other[1] in INFLECTED:
            found = self._links[key].setdefault(other, {})
            found[name] = max(found.get(name, 0), value)

    def _add_sets(self, sets: list[dict[Key, str]]) -> None:
        for members in sets:
            for key, usage in members.items():
                self._notes[key].append(usage)
        for members in sets:
            for key, other in permutations(members, 2):
                self._shared_notes.setdefault((key, other), members[other])
                self._link(key, other, "same-set")
                self._link(key, other, "share-of-senses", 1 / len(self._notes[key]))
                self._link(key, other, "share-of-its-senses", 1 / len(self._notes[other]))
                self._link(key, other, "small-set", 2 / len(members))

    def _add_relations(self, lines: list[Line]) -> None:
        kinds = Counter(line.head for line in lines if line.relation == "narrower")
        for line in lines:
            for word in line.words:
                if line.relation == "near":
                    self._link(line.head, word, "near")
                    self._link(word, line.head, "near")
                elif line.relation:
                    # A term with few kinds under it is close to each of them.
                    count = kinds[word if line.relation == "broader" else line.head] or 1
                    self._link(line.head, word, line.relation)
                    self._link(line.head, word, f"just-{line.relation}", count**-0.5)
                for other, has_degree in line.defining_words():
                    self._link(word, other, "defined-by")
                    self._link(other, word, "stronger" if has_degree else "defines")

    def _add_glosses(self) -> None:
        by_term: defaultdict[Key, dict[Key, float]] = defaultdict(dict)
        for key, senses in self.senses.items():
            for term, weight in translations(senses).items():
                by_term[term, key[1]][key] = weight
        shared: defaultdict[tuple[Key, Key], list[float]] = defaultdict(list)
        for words in by_term.values():
            for key, other in permutations(words, 2):
                shared[key, other].append(words[key] * words[other])
                self._link(key, other, "main-gloss", words[key])
        for (key, other), weights in shared.items():
            self._link(key, other, "same-gloss")
            self._link(key, other, "gloss-overlap", math.log1p(math.fsum(weights)))

    def _add_neighbours(self) -> None:
        for key, nearest in self._vectors.nearest(_NEIGHBOURS):
            for place, other in enumerate(nearest, 1):
                self._link(key, other, "neighbour", place**-0.5)
                self._link(other, key, "its-neighbour", place**-0.5)

    def _usage(self, key: Key) -> str:
        notes = self._notes.get(key, [])
        is_marked = notes and all(notes) and self._frequencies[key] < _EVERYDAY
        return notes[0] if is_marked else label(self.senses.get(key, []))

    def _usage_for(self, key: Key, other: Key) -> str:
        """In the sense that the two share: `dyt` is informal for a car, but not for a sound."""
        note = self._shared_notes.get((key, other), "")
        holds = note in ("slang", "jargon") or (note and self._frequencies[other] < _EVERYDAY)
        own = translations(self.senses.get(key, [])).keys()
        shared = [one for one in self.senses.get(other, []) if own & translations([one]).keys()]
        return note if holds else self._usage(other) or label(shared)

    def _kinship(self, key: Key, other: Key) -> Kinship:
        """DanNet does not rank senses, so Wiktionary's first tells which is the main one."""
        found = self._links[key].get(other, {})
        if "same-set" not in found:
            return ""
        main = translations(self.senses.get(key, [])[:1])
        is_only = found["share-of-senses"] == found["share-of-its-senses"] == 1
        is_alike = not main.keys().isdisjoint(translations(self.senses.get(other, [])))
        return "main" if is_only or is_alike else "listed"


def _are_opposites(first: str, second: str) -> bool:
    """Whether a prefix makes the one the opposite of the other: `uklar`, `mislykkes`."""
    short, long = sorted((first, second), key=len)
    return any(long == prefix + short for prefix in ("u", "mis", "in", "il", "ir", "ikke-"))


def _are_contrasts(first: str, second: str, found: Evidence) -> bool:
    """Adjectives in -sk name kinds, so two that are only alike differ: `dansk`, `norsk`."""
    are_kinds = first.endswith("sk") and second.endswith("sk") and found.get("only-alike-adjective")
    return bool(are_kinds) or (first, second) in _contrasts()


@cache
def _contrasts() -> set[tuple[str, str]]:
    sides = (pair for row in data_rows(_CONTRASTS) for pair in permutations(row, 2))
    return {pair for one, other in sides for pair in product(one.split(), other.split())}


def lemma_frequencies(records: Sequence[Record]) -> dict[Key, float]:
    """The count of `bo` is the verb's, so a word goes by its forms that no other word has."""
    counted = dict(read_frequencies(data_path(FREQUENCIES)))
    owners: defaultdict[str, set[Key]] = defaultdict(set)
    found: dict[Key, float] = {}
    for record in records:
        key: Key = record.lexeme.lemma, record.lexeme.word_class
        found[key] = 0.0
        for text in {slot.spell(key[0]) for slot in record.slots} & counted.keys():
            owners[text].add(key)
    for text, keys in owners.items():
        for key in keys:
            # A shared form counts as a thirtieth.
            found[key] = max(found[key], counted[text] - 1.5 * (len(keys) > 1))
    return found

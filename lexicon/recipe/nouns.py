"""The paradigms of nouns and names."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from lexicon.recipe.drafts import NEVER_OFFERED, Draft, genitive
from lexicon.recipe.hunspell import DicLine, Dictionary

_COMMON = {2, 14, 44, 58, 65, 75}
_NEUTER = {4, 15, 45, 57, 66, 70, 76, 84, 87}
_PLURAL = {5, 11, 13, 43, 64, 71, 85}
_UNCHANGED_PLURAL = {46}
_DOUBLING = {3, 7, 18, 19, 47, 48, 50, 51}
_CONTRACTING = {65, 66}
_OTHER_SINGULAR = 72
PLURAL_ONLY = 74
FLAGS = _COMMON | _NEUTER | _PLURAL | _UNCHANGED_PLURAL | _DOUBLING | {PLURAL_ONLY}


class Cells:
    """The four cells of a noun before the genitive, with the definite singular by gender."""

    def __init__(self, lemma: str) -> None:
        self.lemma = lemma
        self.singular = [lemma]
        self.definite: dict[str, list[str]] = {}
        self.plural: list[str] = []
        self.definite_plural: list[str] = []

    def drafts(self) -> Iterator[Draft]:
        apostrophe = any(
            t.startswith(self.lemma + "'") for ts in self.definite.values() for t in ts
        )
        for gender, definite in (self.definite or {"": []}).items():
            prefix = f"sb.{gender}." if gender else "sb."
            draft = Draft(self.lemma, "sb", coded=bool(gender) or not self.singular)
            cells = {
                "sg.ubest": self.singular,
                "sg.best": definite,
                "pl.ubest": self.plural,
                "pl.best": self.definite_plural,
            }
            for name, texts in cells.items():
                draft.add(prefix + name, texts)
                for text in texts:
                    draft.add(
                        f"{prefix}{name}.gen", genitive(text, apostrophe and text == self.lemma)
                    )
            yield draft


def noun_cells(dictionary: Dictionary, entry: DicLine) -> Cells:
    cells = Cells(entry.word)
    for text, flag, ending in dictionary.derive(entry.word, entry.flags):
        if ending.endswith("s"):
            continue
        if flag in _COMMON or flag in _NEUTER:
            cells.definite.setdefault("fk" if flag in _COMMON else "itk", []).append(text)
            if flag in _CONTRACTING:
                # The norm also allows the long form: `mangelen` beside `manglen`.
                cells.definite["fk" if flag in _COMMON else "itk"].append(entry.word + text[-2:])
        elif flag in _PLURAL:
            (cells.definite_plural if ending.endswith("ne") else cells.plural).append(text)
        elif flag in _UNCHANGED_PLURAL or flag == PLURAL_ONLY:
            cells.plural.append(entry.word)
            cells.definite_plural.append(text)
        elif flag == _OTHER_SINGULAR:
            cells.singular.append(text)
    _sort_listed(cells, entry.listed)
    if entry.word.endswith(("hundred", "tusind")):
        cells.singular.append(entry.word + "e")
        cells.definite = {"itk": [entry.word + "et"]}
    if PLURAL_ONLY in entry.flags and not cells.definite:
        cells.singular = []
    return cells


def _sort_listed(cells: Cells, listed: Sequence[str]) -> None:
    """Tell irregular forms apart by their endings. Genitives are made by rule afterwards."""
    lemma = cells.lemma
    known = {lemma, *listed, *cells.plural, *cells.definite_plural}
    known.update(*cells.definite.values())
    plurals: list[str] = []
    definite_plurals: list[str] = []
    for text in listed:
        if text.endswith(("'", "'s")):
            continue
        if text.endswith("s") and text[:-1] in known:
            # A borrowed plural in -s has a genitive of its own, and a native genitive has none.
            if text + "'" in known or text + "ene" in known:
                plurals.append(text)
        elif text.endswith(("ene", "rne")):
            definite_plurals.append(text)
        elif text.endswith(("en", "et")) or text in (lemma + "n", lemma + "t"):
            cells.definite.setdefault("fk" if text.endswith("n") else "itk", []).append(text)
        else:
            plurals.append(text)
    unchanged = lemma.endswith("en") and lemma[:-2] + "nene" in definite_plurals
    if unchanged or (definite_plurals and not plurals and not cells.plural):
        plurals.insert(0, lemma)
    cells.plural += plurals
    cells.definite_plural += definite_plurals


def is_danish(entry: DicLine) -> bool:
    """Whether listed forms include a Danish definite one, unlike those of the Latin terms."""
    return any(re.search("(en|et|ene|rne)s$", text) for text in entry.listed)


def join_plurals(
    all_cells: list[Cells], irregular: Iterable[Sequence[str]], is_headword: Callable[[str], bool]
) -> list[Cells]:
    """Give `mand` the plural `mænd`, which the dictionary lists as a word of its own."""
    endings = sorted([*irregular, ("", "er"), ("", "e"), ("", "s")], key=lambda row: -len(row[1]))
    by_lemma: dict[str, list[Cells]] = {}
    for cells in all_cells:
        if cells.singular:
            by_lemma.setdefault(cells.lemma, []).append(cells)
    kept = []
    for cells in all_cells:
        # `tænder` is a headword too, but that word has a singular and an entry of its own.
        is_own_plural = is_headword(cells.lemma) and cells.lemma not in by_lemma
        own_word = bool(cells.singular) or is_own_plural
        owners = [] if own_word else _owners(cells.lemma, endings, by_lemma)
        for owner in owners:
            owner.plural += cells.plural
            owner.definite_plural += cells.definite_plural
        if not owners:
            kept.append(cells)
    return kept


def _owners(
    plural: str, endings: list[Sequence[str]], by_lemma: dict[str, list[Cells]]
) -> list[Cells]:
    for singular_ending, plural_ending in endings:
        if plural.endswith(plural_ending):
            found = by_lemma.get(plural.removesuffix(plural_ending) + singular_ending, [])
            gendered = [cells for cells in found if cells.definite] or found
            if gendered:
                return [cells for cells in gendered if not cells.plural] or gendered
    return []


def english_plural(noun: str) -> str:
    if noun.endswith("y") and noun[-2] not in "aeo":
        return noun[:-1] + "ies"
    return noun + ("es" if noun.endswith(("s", "x", "ch", "sh")) else "s")


def name(word: str, listed: Sequence[str] = ()) -> Draft:
    draft = Draft(word, "prop")
    draft.add("prop", [word])
    draft.add("prop.gen", genitive(word))
    if word[-1] == "s":
        draft.add("prop.gen", [NEVER_OFFERED + word + "'s"])
    draft.add("prop", (NEVER_OFFERED + text for text in listed if text[:-2] != word))
    return draft

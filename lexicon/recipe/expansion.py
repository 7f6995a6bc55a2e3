"""From the dictionary's entries and our own tables to lexemes with tagged forms."""

import re
from collections.abc import Iterator
from functools import partial

from corls.common.data import data_rows
from lexicon.recipe import adjectives, nouns, stems, verbs
from lexicon.recipe.drafts import NEVER_OFFERED, Draft, genitive
from lexicon.recipe.headwords import Headwords
from lexicon.recipe.hunspell import GENITIVE, NOT_SUGGESTED, DicLine, Dictionary

_NAME, _TAKES_DIRECTION, _FINAL = 9, 54, {34, 39}
_DIRECTIONS = ("Nord", "Syd", "Øst", "Vest", "Nordøst", "Nordvest", "Sydøst", "Sydvest")


class Expansion:
    """Holds one draft for each lemma, class and gender: nothing tells us more apart."""

    def __init__(self, dictionary: Dictionary, headwords: Headwords) -> None:
        self.dictionary = dictionary
        self.headwords = headwords
        self.drafts: dict[tuple[str, str], dict[str, Draft]] = {}
        self.irregular_verbs = verbs.read_irregular(data_rows("lexicon/irregular-verbs.tsv"))
        self.unexplained: list[DicLine] = []
        """Entries that are neither marked with a class nor given one by the headword table."""
        self._ours: set[tuple[str, str]] = set()

    def __iter__(self) -> Iterator[Draft]:
        for genders in self.drafts.values():
            # A noun without a gender is only a second listing, if the noun also has one.
            yield from (d for gender, d in genders.items() if gender or len(genders) == 1
                        or ("sb.pl.ubest" in d.forms and "sb.sg.ubest" not in d.forms))  # fmt: skip

    def add(self, draft: Draft, entry: DicLine | None = None) -> None:
        key = (draft.lemma, draft.word_class)
        if entry is not None:
            draft.stems |= stems.marked_stems(self.dictionary, entry)
            draft.final |= bool(entry.flags & _FINAL) and draft.word_class in ("sb", "adj")
            draft.offered = NOT_SUGGESTED not in entry.flags
        genders = self.drafts.setdefault(key, {})
        if key in self._ours:
            for ours in genders.values():
                ours.stems |= draft.stems
        elif draft.gender in genders:
            genders[draft.gender].absorb(draft)
        else:
            genders[draft.gender] = draft

    def add_our_tables(self) -> None:
        """What we wrote replaces what the dictionary says about the same lemma and class."""
        for lemma, *cells in data_rows("lexicon/closed-classes.tsv"):
            draft = Draft(lemma, re.split("[.=?]", cells[0])[0])
            for tag, _, texts in (cell.partition("=") for cell in cells):
                draft.add(tag.removesuffix("?"), (texts or lemma).split("|"))
                if tag.endswith("?"):
                    draft.uncoded.add(tag.removesuffix("?"))
            draft.final = draft.word_class == "sb"
            if draft.word_class == "præfiks":
                draft = uninflected(lemma, "præfiks")
            self.add(draft)
        for row in data_rows("lexicon/irregular-adjectives.tsv"):
            self.add(adjectives.from_row(row))
        for lemma, spellings in data_rows("lexicon/abbreviations.tsv"):
            draft = Draft(lemma, "fork")
            draft.add("fork", spellings.split("|"))
            self.add(draft)
        self._ours = set(self.drafts)

    def add_dictionary(self) -> None:
        all_cells: dict[nouns.Cells, DicLine] = {}
        for entry in self.dictionary.entries:
            if entry.flags & nouns.FLAGS or self._is_irregular_noun(entry):
                all_cells[nouns.noun_cells(self.dictionary, entry)] = entry
            elif drafts := self._drafts_of(entry):
                for draft in drafts:
                    self.add(draft, entry)
            else:
                self.unexplained.append(entry)
            if _NAME in entry.flags:
                self.add(nouns.name(entry.word, entry.listed), entry)
            if _TAKES_DIRECTION in entry.flags and self._has_class(entry.word, "prop"):
                for direction in _DIRECTIONS:
                    self.add(nouns.name(direction + entry.word.lower()))
        plurals = data_rows("lexicon/irregular-plurals.tsv")
        is_headword = partial(self._has_class, word_class="sb")
        for cells in nouns.join_plurals(list(all_cells), plurals, is_headword):
            for draft in cells.drafts():
                self.add(draft, all_cells[cells])

    def _is_irregular_noun(self, entry: DicLine) -> bool:
        if not entry.listed or entry.flags & adjectives.FLAGS:
            return False
        if GENITIVE not in entry.flags:
            return any(text.endswith("ernes") for text in entry.listed)
        return nouns.is_danish(entry) or self._has_class(entry.word, "sb")

    def _has_class(self, word: str, word_class: str) -> bool:
        return self.headwords.spelling(word, word_class) is not None

    def _drafts_of(self, entry: DicLine) -> list[Draft]:
        word = entry.word
        if entry.flags & verbs.FLAGS:
            weak = verbs.weak_verb(self.dictionary, entry)
            return [weak, *verbs.irregular_verbs(entry, self.irregular_verbs)]
        if entry.flags & adjectives.FLAGS:
            return [adjectives.adjective(self.dictionary, entry)]
        if _NAME in entry.flags:
            return [nouns.name(word)]
        if irregular := verbs.irregular_verbs(entry, self.irregular_verbs):
            return irregular
        if word.endswith("es") and word[:-1] + "des" in entry.listed:
            return [verbs.by_rule(word)]
        if word + "e" in entry.listed and not word.endswith("a") and entry.flags & _FINAL:
            return [adjectives.adjective(self.dictionary, entry)]
        return []

    def add_unexplained(self) -> None:
        """Keep every spelling that is still missing, with the class that its shape suggests."""
        spelt = {text for draft in self for text in draft.spellings()}
        prefixes = [entry for entry in self.unexplained if stems.PREFIX in entry.flags]
        for entry in self.unexplained:
            for word_class in ("sb", "adj", "adv", "talord", "præp"):
                for draft in self.drafts.get((entry.word, word_class), {}).values():
                    draft.stems = draft.stems or stems.marked_stems(self.dictionary, entry)
            if entry.word not in spelt and stems.PREFIX not in entry.flags:
                self.add(_by_shape(entry), entry)
            for text in entry.listed:
                if text not in spelt:
                    self.add(uninflected(text, "andet"), entry._replace(flags=frozenset({86})))
        self._add_first_parts(prefixes)
        for entry in self.dictionary.entries:
            if verbs.VERBAL_NOUN in entry.flags:
                noun = entry.word + ("n" if entry.word.endswith("e") else "en")
                if noun not in spelt:
                    draft = Draft(noun, "sb", offered=False)
                    draft.add("sb.fk.sg.ubest", [noun])
                    self.add(draft)

    def _add_first_parts(self, entries: list[DicLine]) -> None:
        """An entry such as `kalve-` is a word's first part if it can be, and else a prefix."""
        owners: dict[str, list[tuple[Draft, str]]] = {}
        for draft in self:
            if draft.word_class in ("sb", "vb", "adj", "adv", "præp", "talord", "prop"):
                for stem, link in stems.possible_stems(draft):
                    owners.setdefault(stem, []).append((draft, link))
        for stem, lemma, link in data_rows("lexicon/first-parts.tsv"):
            for draft in self.drafts[lemma, "sb"].values():
                draft.stems[stem] = link
                owners[stem] = [(draft, link)]
        for entry in entries:
            stem = entry.word.removesuffix("-")
            found = [
                (draft, link)
                for draft, link in owners.get(stem, [])
                if len(stem) > 3
                or draft.word_class == "præp"
                or (len(stem) > 2 and stem in draft.stems)
            ]
            if not found:
                self.add(uninflected(entry.word, "præfiks"))
            elif not any(stem in draft.stems for draft, _ in owners[stem]):
                draft, link = min(
                    found, key=lambda o: (o[0].lemma != stem, o[0].word_class != "sb")
                )
                draft.stems[stem] = link


def uninflected(word: str, tag: str) -> Draft:
    draft = Draft(word, tag.split(".")[0])
    draft.add(tag, [word])
    if tag == "præfiks":
        draft.stems[word.removesuffix("-")] = ""
    return draft


def _by_shape(entry: DicLine) -> Draft:
    word = entry.word
    if word.endswith(".") or (not word.istitle() and not re.search("[aeiouyæøåé]", word)):
        if word.isupper() and len(word) > 1 and not re.fullmatch("[IVXLC]+", word):
            return nouns.name(word)
        draft = uninflected(word, "fork")
        if GENITIVE in entry.flags:
            draft.add("fork.gen", [word + "s", NEVER_OFFERED + word + "'s"])
        return draft
    if word[0].isupper():
        return nouns.name(word)
    if re.search("(vis|vist|fra|sinde|steds|lunde|om|over|under|omkring|[il]gt|væk|ad)$", word):
        return uninflected(word, "adv")
    if GENITIVE in entry.flags:
        draft = uninflected(word, "sb.sg.ubest")
        draft.add("sb.sg.ubest.gen", genitive(word))
        return draft
    if entry.flags & _FINAL and not entry.listed:
        return adjectives.decline(word, [word], [word], [word], [word], [], [])
    return uninflected(word, "andet")

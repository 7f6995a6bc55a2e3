"""Check the lexicon against usage: `python -m lexicon.recipe.survey DICTIONARY DATA`.

DATA is the reference data. Writes `lexicon/attested.tsv` and `lexicon/genders.tsv`, which
`build.py` reads, and `lexicon/unlisted.txt.gz`, the words and names in use that the lexicon lacks.
"""

import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from corls.common.data import data_path, data_rows
from lexicon.recipe import additions
from lexicon.recipe.build import expand
from lexicon.recipe.drafts import Draft
from lexicon.recipe.gender_counts import write_genders
from lexicon.recipe.headwords import Headwords
from lexicon.recipe.hunspell import Dictionary
from lexicon.recipe.stems import attest, possible_stems
from lexicon.recipe.usage import uses, write_unlisted

Row = tuple[str, str, str]

_HEAD = """\
# Made by recipe/survey.py: what the corpus and Den Danske Ordbog's forms show that a word lacks.
# The kind, the lemma, and the spelling that shows it.
"""
_USES = 3
_COMPOUNDS, _SHARE_OF_COMPOUNDS = 3, 0.15
"""A first part must begin so many compounds, and such a share of those that its noun begins."""
_SHORTEST_PART = 4
_ABSTRACT = re.compile(r".{4}(ing|hed|else|tet|ion|i|ens|ance|isme)$")
"""Other nouns with -er are as often another word: `vandforbruger`."""


class Survey:
    def __init__(self, drafts: list[Draft], counts: Counter[str]) -> None:
        self._drafts, self._counts = drafts, counts
        self._spelt = {text for draft in drafts for text in draft.spellings()}
        self._stems = {stem for draft in drafts for stem in draft.stems}
        self._nouns: defaultdict[str, list[Draft]] = defaultdict(list)
        for draft in drafts:
            if f"sb.{draft.gender}.sg.best" in draft.forms and draft.lemma.islower():
                self._nouns[draft.lemma].append(draft)

    def rows(self) -> list[Row]:
        return sorted({*self._degrees(), *self._plurals(), *self._genders(), *self._first_parts()})

    def _new_uses(self, *texts: str) -> int:
        """A spelling that another word has shows nothing."""
        return sum(self._counts[text] for text in texts if text not in self._spelt)

    def _degrees(self) -> Iterator[Row]:
        for draft in self._drafts:
            inflected = draft.forms.get("adj.pl", [""])[0]
            if (
                "adj.kompar" not in draft.forms
                and inflected.endswith("e")
                and inflected[-3:] != "ske"
            ):
                forms = additions.with_degrees(draft).forms
                comparative = forms["adj.kompar"][0]
                if self._new_uses(comparative, *forms["adj.superl.pl"]) >= _USES:
                    yield "degree", draft.lemma, comparative

    def _plurals(self) -> Iterator[Row]:
        for lemma, drafts in self._nouns.items():
            has_plural = any(".pl." in tag for draft in drafts for tag in draft.forms)
            if _ABSTRACT.search(lemma) and not has_plural:
                plural = drafts[0].forms[f"sb.{drafts[0].gender}.sg.best"][0][:-1] + "r"
                if self._new_uses(plural, plural + "ne") >= _USES:
                    yield "plural", lemma, plural

    def _genders(self) -> Iterator[Row]:
        for lemma, (draft, *more) in self._nouns.items():
            other = additions.regendered(draft)
            own, new = (one.forms[f"sb.{one.gender}.sg.best"][0] for one in (draft, other))
            lasts = self._last_parts(lemma)
            ends = (
                last for at in range(1, len(lemma) - 2) for last in self._nouns.get(lemma[at:], ())
            )
            if more or not lasts or any(last.gender == draft.gender for last in ends):
                continue
            plurals = {first + plural for first, last in lasts for plural in _plurals_of(last)}
            is_unproved = not self._counts[own] and plurals & _plurals_of(draft)
            if is_unproved or self._new_uses(new) >= max(_USES, self._counts[own]):
                yield "gender", lemma, new

    def _last_parts(self, lemma: str) -> list[tuple[str, Draft]]:
        """The nouns that a noun may end in, after another. A compound has the last one's gender."""
        return [
            (lemma[:at], last)
            for at in range(_SHORTEST_PART, len(lemma) - 2)
            if lemma[:at] in self._nouns or lemma[:at].removesuffix("s") in self._nouns
            for last in self._nouns.get(lemma[at:], ())
        ]

    def _first_parts(self) -> Iterator[Row]:
        lemmas = {
            text: lemma
            for lemma, drafts in self._nouns.items()
            for draft in drafts
            for text in draft.spellings()
            if len(lemma) > _SHORTEST_PART and draft.final
        }
        lasts: defaultdict[str, set[str]] = defaultdict(set)
        for word in filter(str.islower, self._counts):
            for cut in range(_SHORTEST_PART, len(word) - _SHORTEST_PART):
                if word[cut:] in lemmas:
                    lasts[word[:cut]].add(lemmas[word[cut:]])
                    if word[:cut] in self._stems:
                        break  # A longer first part would only split the same word again.
        for lemma, (draft, *_) in self._nouns.items():
            found = {stem: lasts[stem] for stem, _ in possible_stems(draft)}
            enough = max(_COMPOUNDS, _SHARE_OF_COMPOUNDS * sum(map(len, found.values())))
            for stem in (lemma, lemma + "s"):
                # `salgs` + `tal` may as well be `salg` + `stal`.
                clear = [last for last in found.get(stem, ()) if last[0] not in "se"]
                if len(lemma) > _SHORTEST_PART and stem not in self._stems and len(clear) >= enough:
                    yield "first-part", lemma, stem


def _plurals_of(noun: Draft) -> set[str]:
    return set(noun.forms.get(f"sb.{noun.gender}.pl.ubest", ()))


def main(dictionary: str, data: str) -> None:
    headwords = Headwords(Path(data, "cor/headwords.tsv"), data_rows("lexicon/variants.tsv"))
    drafts = expand(Dictionary(Path(dictionary)), headwords, attested=False)
    attest(drafts, headwords.classes)
    counts = uses(Path(data))
    rows = Survey(drafts, counts).rows()
    text = _HEAD + "".join("\t".join(row) + "\n" for row in rows)
    data_path(additions.TABLE).write_text(text, encoding="utf-8")
    write_genders(Path(data), expand(Dictionary(Path(dictionary)), headwords), headwords, counts)
    write_unlisted(Path(data), counts, {text for draft in drafts for text in draft.spellings()})


if __name__ == "__main__":
    main(*sys.argv[1:])

"""Counting the uses of each gender of the nouns that are listed with both."""

import re
from collections import Counter, defaultdict
from pathlib import Path

from corls.common.data import data_path
from corls.lexicon.genders import TABLE
from lexicon.recipe.drafts import Draft
from lexicon.recipe.headwords import Headwords
from lexicon.recipe.usage import corpus_lines

_HEAD = """\
# Made by recipe/survey.py, for the nouns with two genders: the lemma, how many headwords are spelt
# so, and the corpus's uses of the common and the neuter gender, by determiner or definite ending.
"""
_DETERMINED = re.compile(
    r" (?:(en|[mds]in|denne|hver|ingen|enhver)|et|[mds]it|dette|hvert|intet|ethvert) (\w+)(?![\w-])"
)


def write_genders(
    data: Path, drafts: list[Draft], headwords: Headwords, counts: Counter[str]
) -> None:
    nouns: defaultdict[str, list[Draft]] = defaultdict(list)
    owners: defaultdict[str, set[tuple[str, str]]] = defaultdict(set)
    for draft in drafts:
        if draft.gender:
            nouns[draft.lemma].append(draft)
        for text in draft.spellings():
            owners[text].add((draft.lemma, draft.word_class))
    determined: Counter[tuple[str, str]] = Counter()
    for line in corpus_lines(data):
        determined.update((n, "fk" if common else "itk") for common, n in _DETERMINED.findall(line))

    def uses(draft: Draft) -> int:
        definite = draft.forms.get(f"sb.{draft.gender}.sg.best", ())
        own = sum(counts[text] for text in definite if len(owners[text]) == 1)
        return own + determined[draft.lemma, draft.gender]

    rows = [
        (lemma, len(headwords.of(both[0])), *map(uses, both))
        for lemma, both in sorted(nouns.items())
        if len(both) == 2 and headwords.of(both[0])
    ]
    lines = ("\t".join(map(str, row)) + "\n" for row in rows if any(row[2:]))
    data_path(TABLE).write_text(_HEAD + "".join(lines), encoding="utf-8")

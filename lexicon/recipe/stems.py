"""First parts of compounds and their linking letters."""

import re
from collections import Counter
from collections.abc import Container, Iterator

from lexicon.recipe.drafts import Draft
from lexicon.recipe.hunspell import DicLine, Dictionary

_LINKS = frozenset({29, 30, 31, 53, 55, 56, 60, 61, 62, 63, 67, 68, 69, 88})
_HYPHEN = 37
PREFIX = 81
_TAKES_S = re.compile("(ing|hed|ion|skab|tet|dom|else|sel)$")
_SHORTEST_PART = 3
_ENOUGH_TO_OVERRULE = 4


def marked_stems(dictionary: Dictionary, entry: DicLine) -> dict[str, str]:
    """The first parts that the entry's flags give."""
    stems = {entry.word + "-": "-"} if _HYPHEN in entry.flags else {}
    for text, _, ending in dictionary.derive(entry.word, entry.flags & _LINKS):
        if ending == "-" or not ending.endswith("-"):
            stems[text] = re.sub("^.(?=er?$)", "", ending)
    return stems


def possible_stems(draft: Draft) -> Iterator[tuple[str, str]]:
    """The first parts that Danish could make of a word, with their linking letters."""
    lemma = draft.lemma
    yield lemma, ""
    if draft.word_class == "vb":
        yield from ((stem, "") for stem in draft.forms.get("vb.imp", ()))
    elif draft.word_class == "sb":
        if lemma[-1] != "s":
            yield lemma + "s", "s"
        if lemma[-1] == "e":
            yield lemma[:-1], ""
            yield lemma[:-1] + "s", "s"
        else:
            yield lemma + "e", "e"
            yield lemma + lemma[-1] + "e", "e"


def attest(drafts: list[Draft], headwords: Container[str]) -> tuple[Counter[str], Counter[str]]:
    """Split the listed words, and add the first parts that only they show.

    Returns how many words begin with each first part, and how many of COR's headwords.
    """
    last_parts = {d.lemma for d in drafts if d.final and len(d.lemma) >= _SHORTEST_PART}
    marked = {stem for draft in drafts for stem in draft.stems}
    possible: dict[str, list[tuple[Draft, str]]] = {}
    for draft in drafts:
        if draft.word_class in ("sb", "vb", "adj", "adv", "præp", "talord"):
            for stem, link in possible_stems(draft):
                possible.setdefault(stem, []).append((draft, link))
    # A verb's first part is mostly a prefix or a particle, which says little about new compounds.
    verbs = {d.lemma for d in drafts if d.word_class == "vb"} - {
        d.lemma for d in drafts if d.word_class in ("sb", "adj")
    }
    counts: Counter[str] = Counter()
    in_register: Counter[str] = Counter()
    for word in sorted({d.lemma for d in drafts if d.word_class in ("sb", "adj", "vb")}):
        starts = [word[:i] for i in range(2, len(word)) if word[i:] in last_parts]
        found = [s for s in starts if s in marked and (len(s) > 2 or len(word) > 6)]
        found = found or [s for s in starts if s in possible and 2 < len(s) < len(word) - 3][:1]
        if word not in verbs:
            counts.update(found)
        if word in headwords:
            in_register.update(found)
    for stem, count in counts.items():
        # `sort` in `sortbørs` is marked on the noun alone, but is as well the adjective.
        for draft, _ in possible.get(stem, []) if count > 1 else []:
            if draft.lemma == stem and draft.word_class in ("adj", "adv", "præp", "talord"):
                draft.stems[stem] = ""
        if stem not in marked:
            for draft, link in _likeliest(stem, possible[stem]):
                usual = max((counts[other] for other in draft.stems), default=0)
                if (
                    not draft.stems
                    or draft.word_class != "sb"
                    or count >= max(_ENOUGH_TO_OVERRULE, usual / 3)
                ):
                    draft.stems[stem] = link
    for draft in drafts:
        if draft.word_class == "sb" and draft.gender and not draft.stems and len(draft.lemma) > 3:
            link = "s" if _TAKES_S.search(draft.lemma) else ""
            draft.stems[draft.lemma + link] = link
    return counts, in_register


def _likeliest(stem: str, owners: list[tuple[Draft, str]]) -> list[tuple[Draft, str]]:
    """A word that is spelt like the first part explains it better than one that was changed."""
    return [owner for owner in owners if owner[0].lemma == stem] or owners[:1] * (len(stem) > 4)

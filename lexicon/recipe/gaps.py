"""Paradigms for the headwords that the dictionary lacks, or lists without any inflection."""

import re
from collections import Counter

from corls.common.data import data_rows
from lexicon.recipe import adjectives, nouns, verbs
from lexicon.recipe.drafts import Draft, genitive
from lexicon.recipe.expansion import Expansion, uninflected

_SHORTEST_MODEL = 3
_ORDINAL = re.compile("(?<!^tv)(ende|(?<!ot)te|fjerde|tredje|anden)$")


def fill_gaps(expansion: Expansion) -> None:
    headwords = expansion.headwords
    for row in data_rows("lexicon/corrections.tsv"):
        _correct(expansion, *row)
    for draft in expansion:
        draft.headword = draft.headword or headwords.spelling(draft.lemma, draft.word_class)
    covered = {(draft.headword, draft.word_class) for draft in expansion}
    bare = {entry.word for entry in expansion.unexplained}
    models = _Models(expansion)
    for (lemma, word_class), found in headwords.by_word.items():
        spelt_out = word_class == "fork" and any(
            other.cor == found[0].cor
            for other_class in headwords.classes[lemma] - {"fork"}
            for other in headwords.by_word[lemma, other_class]
        )
        known = (lemma, word_class) in expansion.drafts or (
            (lemma, word_class) in covered and lemma.endswith(("ie", "ium"))
        )
        if not spelt_out and not known:
            for draft in _paradigms(lemma, word_class, models, lemma in bare):
                expansion.add(draft)
    # A second spelling, such as `selvom`, is listed without a class.
    for word in sorted(bare - headwords.classes.keys()):
        for word_class in ("konj", "adv", "pron", "præp", "udråbsord", "flerord", "adj", "sb"):
            headword = headwords.spelling(word, word_class)
            if headword and (word, word_class) not in expansion.drafts:
                for draft in _paradigms(word, word_class, models, bare=True):
                    draft.headword = headword
                    expansion.add(draft)
    _add_variants(expansion)


def _add_variants(expansion: Expansion) -> None:
    """A second spelling that the dictionary lacks inflects like the first."""
    spelt = {text for draft in expansion for text in draft.spellings()}
    spelt |= {entry.word for entry in expansion.unexplained}
    for (lemma, word_class), headword in expansion.headwords.variants.items():
        if lemma not in spelt:
            for model in list(expansion.drafts[headword, word_class].values()):
                draft = model.modelled(lemma, _shared_ending(lemma, headword))
                draft.headword, draft.final = headword, model.final
                expansion.add(draft)


def _shared_ending(lemma: str, like: str) -> int:
    return max(size for size in range(len(like) + 1) if lemma.endswith(like[len(like) - size :]))


def _correct(expansion: Expansion, lemma: str, like: str, also: str = "") -> None:
    listed = expansion.drafts.get((lemma, "sb"), {})
    stems = {stem: link for old in listed.values() for stem, link in old.stems.items()}
    if not also:
        listed.clear()
    for model in list(expansion.drafts[like, "sb"].values()):
        draft = model.modelled(lemma, _shared_ending(lemma, like))
        draft.stems = dict(stems)
        expansion.add(draft)


class _Models:
    """Finds the known word that a new one inflects like."""

    def __init__(self, expansion: Expansion) -> None:
        self._drafts = expansion.drafts
        self._stems = {stem for draft in expansion for stem in draft.stems}
        self._by_ending: dict[tuple[str, str], list[Draft]] = {}
        for draft in expansion:
            if draft.word_class == "adj" or draft.gender:
                for size in range(2, min(len(draft.lemma), 7)):
                    key = (draft.lemma[-size:], draft.word_class)
                    self._by_ending.setdefault(key, []).append(draft)

    def by_last_part(self, lemma: str, word_class: str) -> list[Draft]:
        # `kassemester` ends in `semester`, but only `kasse` is a known first part.
        starts = sorted(
            range(2, len(lemma) - 1), key=lambda i: i < 4 or lemma[:i] not in self._stems
        )
        for start in starts:
            last, first = lemma[start:], lemma[:start]
            genders = self._drafts.get((last, word_class), {})
            models = [d for d in genders.values() if d.gender or word_class != "sb"]
            if models and (len(last) > 4 or first[-1] == "-" or self._is_first_part(first, last)):
                drafts = [model.modelled(lemma, len(last)) for model in models]
                for draft in drafts:
                    draft.coded &= len(drafts) == 1
                    if word_class == "sb":
                        draft.doubt("pl")  # A compound may lack the plural of its last part.
                return drafts
        return []

    def _is_first_part(self, first: str, last: str) -> bool:
        return len(first) + len(last) > 2 * _SHORTEST_MODEL - 1 and any(
            (lemma, word_class) in self._drafts
            for lemma in (first, first.removesuffix("s"), first.removesuffix("e"), first + "-")
            for word_class in ("sb", "adj", "vb", "adv", "præp", "præfiks")
        )

    def by_ending(self, lemma: str, word_class: str) -> list[Draft]:
        """Like the words with the same ending, if nearly all of those share a gender."""
        for size in range(min(len(lemma), 6), 1, -1):
            alike = self._by_ending.get((lemma[-size:], word_class), [])
            if len(alike) < 8:
                continue
            if Counter(d.gender for d in alike).most_common(1)[0][1] < 0.95 * len(alike):
                return []
            drafts = [model.modelled(lemma, size) for model in alike[:200]]
            shapes = Counter(repr(draft.forms) for draft in drafts)
            likeliest = max(drafts, key=lambda draft: shapes[repr(draft.forms)])
            return [likeliest.doubt("sb", "itk", "best", "pl", "kompar", "superl", "adv")]
        return []


def _paradigms(lemma: str, word_class: str, models: _Models, bare: bool) -> list[Draft]:
    """`bare` says that the dictionary has the word, and gives it no endings."""
    if word_class == "sb":
        found = [] if bare else models.by_last_part(lemma, "sb") or models.by_ending(lemma, "sb")
        found = found or list(nouns.Cells(lemma).drafts())
        for draft in found:
            draft.final = True
        return found
    if word_class == "adj":
        found = [] if bare else models.by_last_part(lemma, "adj") or models.by_ending(lemma, "adj")
        return found or [adjectives.decline(lemma, [lemma], [lemma], [lemma], [lemma], [], [])]
    if word_class == "vb":
        return models.by_last_part(lemma, "vb") or [verbs.by_rule(lemma).doubt("præt", "perf")]
    if word_class == "prop":
        return [nouns.name(lemma)]
    if word_class == "talord":
        draft = Draft(lemma, "talord")
        for tag in (
            ("talord.ord.fk", "talord.ord.itk") if _ORDINAL.search(lemma) else ("talord.kard",)
        ):
            draft.add(tag, [lemma])
            draft.add(tag + ".gen", genitive(lemma))
        # COR's older files have `tredje` under the code of the cardinals.
        return [draft.doubt("ord", "gen")]
    if word_class == "suffiks":
        is_noun = lemma[-1] in "etr" or "ing" in lemma
        draft = uninflected(lemma, "suffiks.sb" if is_noun else "suffiks.adj")
        draft.coded = not lemma.endswith("s")
        return [draft]
    return [uninflected(lemma, word_class)]

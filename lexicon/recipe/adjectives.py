"""The paradigms of adjectives."""

from collections.abc import Sequence

from lexicon.recipe.drafts import Draft
from lexicon.recipe.hunspell import DicLine, Dictionary

_NEUTER = {49, 82}
_NEVER_ADVERBS = {"anden", "egen", "få", "flere", "halvanden", "lille", "mange", "mangen", "sikken"}
FLAGS = frozenset({12, 23, 24, 25, 26, 27, 28, 38, 40, 41, 42, 59, 77, 78} | _NEUTER)


def adjective(dictionary: Dictionary, entry: DicLine) -> Draft:
    word = entry.word
    neuter, inflected, comparative, superlative = [], [], [], []
    for text, flag, ending in dictionary.derive(word, entry.flags & FLAGS):
        if flag in _NEUTER and text.endswith("t"):
            neuter.append(text)
        elif ending.endswith("ere") or (flag, ending) == (23, "re"):
            comparative.append(text)
        elif ending.endswith("st"):
            superlative.append(text)
        elif ending.endswith("e") and not ending.endswith("ste"):
            inflected.append(text)
    for text in entry.listed:
        if text.endswith("st") and text + "e" in entry.listed:
            superlative.append(text)
        elif text.endswith("t"):
            neuter.append(text)
        elif text.endswith("re") and len(text) > len(word) + 1:
            comparative.append(text)
        elif text.endswith("e") and text[:-1] not in superlative:
            inflected.append(text)
    if word.endswith("glad"):
        neuter = [word]
    inflected = inflected or [word]
    if word.endswith(("fri", "ny", "sky")):
        inflected = list(dict.fromkeys([*inflected, word]))
    # A strong participle may end in -et in both genders: `en velskreven` or `velskrevet bog`.
    common = [word] + [text for text in neuter if text == word[:-2] + "et" and word.endswith("en")]
    return decline(word, common, neuter or [word], inflected, inflected, comparative, superlative)


def from_row(row: Sequence[str]) -> Draft:
    lemma, *cells = row
    return decline(lemma, *([] if cell == "-" else cell.split("|") for cell in cells))


def decline(lemma: str, *cells: list[str]) -> Draft:
    common, neuter, definite, plural, comparative, superlative = cells
    draft = Draft(lemma, "adj", final=True)
    draft.add("adj.sg.ubest.fk", common)
    draft.add("adj.sg.ubest.itk", neuter)
    draft.add("adj.sg.best", definite)
    draft.add("adj.pl", plural)
    draft.add("adj.kompar", comparative)
    draft.add("adj.superl.sg.ubest", superlative)
    definite_superlative = [text + "e" for text in superlative]
    draft.add("adj.superl.sg.best", definite_superlative)
    draft.add("adj.superl.pl", definite_superlative)
    # Only whole paradigms tell us which of COR's codes a form has.
    draft.coded = bool(common or plural)
    if lemma not in _NEVER_ADVERBS:
        # The adverb's -t is optional after -ig and -vis.
        draft.add("adj.adv", neuter + (common if lemma.endswith(("ig", "vis")) else []))
        draft.add("adj.adv.kompar", comparative)
        draft.add("adj.adv.superl", superlative)
    used_as_noun = definite + plural + comparative + definite_superlative
    draft.add("adj.gen", [text + "s" for text in used_as_noun if text[-1] not in "sxz"])
    return draft

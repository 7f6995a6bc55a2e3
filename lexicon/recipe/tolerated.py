"""Forms of COR's headwords that the norm may allow, though the dictionary lacks them.

The dictionary is older than the norm of 2024, and the headword table has no forms. So these are
accepted, but never suggested, and their ids stop at the lemma.
"""

import re
from collections.abc import Iterator

from corls.lexicon.outside import foreign_frequency
from lexicon.recipe import nouns
from lexicon.recipe.drafts import NEVER_OFFERED, Draft, genitive
from lexicon.recipe.expansion import Expansion

Forms = Iterator[tuple[str, str]]
"""Each is a tag and a spelling."""

_ENGLISH_LETTERS = re.compile("w|sh|ch$|ck|oo|ee|ea[^glnu]|oa.|ai|ay|igh|c[lor]|..[^aeiouy]y$")
_COMMON_IN_ENGLISH = 3.0
"""On the Zipf scale."""
# Verbal nouns, participles, languages and keys take no endings: `snorken`, `færøsk` and `h-mol`.
_NEVER_INFLECTED = re.compile(r"(en|ende|sk|-dur|-mol|[^a-zæøåé])$")
# The spelling does not show whether such a last consonant is doubled before an ending.
_MAY_DOUBLE = re.compile("[^aeiouyæøå](?!e[lr])[aeiouyæøå][bdfgklmnpst]$")


def add_tolerated(expansion: Expansion) -> None:
    drafts = list(expansion)
    spelt = {text for draft in drafts for text in draft.spellings()}
    bare = {entry.word for entry in expansion.unexplained}
    for draft in filter(expansion.headwords.of, drafts):
        found = list(_plurals_of_a_loan(draft))
        # A word that the dictionary lists without endings has none: `januar`, `karate`.
        if draft.lemma not in bare:
            found += [(tag, text) for tag, text in _regular_forms(draft) if text not in spelt]
        for tag, text in found:
            _tolerate(draft, tag, [text])
            if draft.word_class == "sb":
                _tolerate(draft, f"{tag}.gen", genitive(text))


def _tolerate(draft: Draft, tag: str, texts: list[str]) -> None:
    if tag not in draft.forms:
        draft.uncoded.add(tag)
    draft.add(tag, [NEVER_OFFERED + text for text in texts if text not in draft.forms.get(tag, ())])


def _plurals_of_a_loan(draft: Draft) -> Forms:
    """The norm gave some loans the Danish plural (`hipstere`), and some the English one."""
    tag = f"sb.{draft.gender}.pl.ubest"
    lemma, plurals = draft.lemma, draft.forms.get(tag)
    if plurals == [lemma + "s"] and lemma.endswith("er"):
        yield tag, lemma + "e"
    elif plurals and lemma.islower() and _ENGLISH_LETTERS.search(lemma):
        english = nouns.english_plural(lemma)
        if min(foreign_frequency(lemma), foreign_frequency(english)) >= _COMMON_IN_ENGLISH:
            yield tag, english


def _regular_forms(draft: Draft) -> Forms:
    """Of a noun or an adjective that has only its base form. A noun gets both genders."""
    lemma = draft.lemma
    if _NEVER_INFLECTED.search(lemma) or set(draft.spellings()) - {lemma, *genitive(lemma)}:
        return
    if draft.word_class == "adj" and re.search("(iv|al|ær|øs|ig|ym|yn|af)$", lemma):
        yield "adj.sg.ubest.itk", lemma + "t"
        yield from ((tag, lemma + "e") for tag in ("adj.pl", "adj.sg.best"))
    elif "sb.sg.ubest" in draft.forms:
        for stem in (
            lemma.removesuffix("e"),
            *[lemma + lemma[-1]] * bool(_MAY_DOUBLE.search(lemma)),
        ):
            is_agent = stem.endswith("er")
            yield "sb.fk.sg.best", stem + "en"
            yield "sb.itk.sg.best", stem + "et"
            yield "sb.pl.ubest", stem + ("e" if is_agent else "er")
            yield "sb.pl.best", stem + ("ne" if is_agent else "erne")

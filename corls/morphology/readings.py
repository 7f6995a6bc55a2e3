"""Every reading of a token: from the lexicon, else as a compound, else guessed."""

from collections.abc import Sequence
from functools import lru_cache

from corls.common.caching import CACHED_WORDS
from corls.lexicon.entries import Form
from corls.lexicon.index import Lexicon
from corls.lexicon.tags import TAGS
from corls.morphology.compounds import Compounds
from corls.morphology.guessing import guess
from corls.morphology.reading import Reading
from corls.text.tokens import Token, TokenKind

Cohort = tuple[Reading, ...]

_TAG_OF_KIND = {
    "punctuation": TAGS["tegn"],
    "symbol": TAGS["symbol"],
    "address": TAGS["andet"],
    "opaque": TAGS["kode"],
}


class Morphology:
    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        self.compounds = Compounds(lexicon)
        self._cohort = lru_cache(maxsize=CACHED_WORDS)(self._find)

    def cohorts(self, tokens: Sequence[Token]) -> list[Cohort]:
        """The readings of each token; never none. A cohort does not depend on its neighbours."""
        cohort = self._cohort
        return [cohort(token.form, token.kind) for token in tokens]

    def readings(self, word: str) -> Cohort:
        """The readings of a word, folded as `Token.form` is."""
        return self._cohort(word, "word")

    def _find(self, text: str, kind: TokenKind) -> Cohort:
        if kind == "number":
            name = "talord.ord.fk" if text.endswith(".") else "talord.kard"
            return (Reading(text, TAGS[name], "shape"),)
        if kind != "word":
            return (Reading(text, _TAG_OF_KIND[kind], "shape"),)
        spellings = _spellings(text)
        listed = [_reading(form) for s in spellings for form in self.lexicon.forms(s)]
        if listed:
            return tuple(listed)
        # Before a hyphen the capital is the first part's own: `A4-papir`, `Bush-regeringen`.
        for spelling in spellings if "-" in text else reversed(spellings):
            if compounded := self.compounds.readings(spelling):
                return compounded
        return guess(text)


def _reading(form: Form) -> Reading:
    return Reading(form.lexeme.lemma, form.tag, "lexicon", form)


def _spellings(word: str) -> tuple[str, ...]:
    """The word as written, then as it may be listed if its capitals are only for show."""
    if not word[:1].isupper():
        return (word,)
    if word.isupper():
        return tuple(dict.fromkeys((word, word.capitalize(), word.lower())))
    return (word, word[0].lower() + word[1:])

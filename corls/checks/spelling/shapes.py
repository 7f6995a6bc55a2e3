"""What the characters of a token give away: codes, units, and endings that need an apostrophe."""

import re
from functools import cache

from corls.common.data import data_rows
from corls.lexicon.index import Lexicon

_ENDING = "(?:e[nrt]|e?rne|ene|ere|eren)s?"
_NEEDS_APOSTROPHE = re.compile(rf"(\d+)-?({_ENDING})|([A-ZÆØÅ]{{2,}})({_ENDING}|s)")
_HAS_APOSTROPHE = re.compile(rf"([a-zæøåé]{{3,}})'({_ENDING}|[nrs]|ne)", re.IGNORECASE)
_LATIN_WORD = re.compile(r"[A-Za-zÀ-ÖØ-öø-ÿ][a-zß-öø-ÿ'.]+|[A-ZÀ-ÖØ-Þ]{6,}")
_ROMAN_NUMERAL = re.compile(r"x{0,3}(?:ix|iv|v?i{0,3})")


def is_no_word(text: str) -> bool:
    """A letter, acronym, unit, code or word in another script: nothing that can be misspelt."""
    return (
        not _LATIN_WORD.fullmatch(text)
        or _ROMAN_NUMERAL.fullmatch(text) is not None
        or text in _units()
    )


def is_unit_symbol(text: str) -> bool:
    return text in _units() or (len(text) == 1 and text.isupper())


def with_right_apostrophe(lexicon: Lexicon, text: str) -> str | None:
    """`1980'erne` for `1980erne`, and `pizzaer` for `pizza'er`. None if it is right as it is."""
    if found := _NEEDS_APOSTROPHE.fullmatch(text):
        stem, ending = filter(None, found.groups())
        if stem.isdigit() or lexicon.forms(stem) or lexicon.forms(stem.lower()):
            return f"{stem}'{ending}"
    elif (found := _HAS_APOSTROPHE.fullmatch(text)) and text.islower():
        stem, ending = found.groups()
        lexemes = {f.lexeme for f in lexicon.forms(stem) if f.tag.word_class == "noun"}
        for joined in (stem + ending, stem + stem[-1] + ending):
            if any(form.lexeme in lexemes for form in lexicon.forms(joined)):
                return joined
    return None


@cache
def _units() -> frozenset[str]:
    return frozenset(unit for row in data_rows("grammar/spelling/units.tsv") for unit in row)

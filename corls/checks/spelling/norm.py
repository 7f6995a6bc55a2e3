"""Where the norm settles a word that the lexicon lacks: it is right, or has one right spelling."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache, lru_cache

from corls.common.data import data_rows
from corls.lexicon.index import Lexicon
from corls.lexicon.outside import foreign_frequency
from corls.morphology.readings import Morphology
from corls.tagging.word import Word, low

_UNACCENTED = str.maketrans("áéíóúýǽǿǻ", "aeiouyæøå")
_ENDING = "(?:e[nrt]|e?rne|ene|ere|eren)s?"
_NEEDS_APOSTROPHE = re.compile(rf"(\d+)-?({_ENDING})|([A-ZÆØÅ]{{2,}})({_ENDING}|s)")
_HAS_APOSTROPHE = re.compile(rf"([a-zæøåé]{{3,}})'({_ENDING}|[nrs]|ne)", re.IGNORECASE)
_LATIN_WORD = re.compile(r"[A-Za-zÀ-ÖØ-öø-ÿ][a-zß-öø-ÿ'.]+|[A-ZÀ-ÖØ-Þ]{6,}")
_ROMAN_NUMERAL = re.compile(r"x{0,3}(?:ix|iv|v?i{0,3})")


def is_right(morphology: Morphology, words: Sequence[Word], index: int) -> bool:
    """Whether it is a known word with an accent for stress, a part of something known, or a
    compound that ends in an abbreviation (`kontonr.`) or in one of the writer's own words."""
    form, lexicon = words[index].token.form, morphology.lexicon
    own, before, after = (low(words, index + step) for step in (0, -1, 1))
    # A word may be broken at a line's end, or be quoted as `[d]ette`.
    wholes = [before[:-1] + own] * before.endswith("-") + [own[:-1] + after] * own.endswith("-")
    if before == "]" and words[index - 1].token.end == words[index].token.start:
        wholes.append(low(words, index - 2) + own)
    wholes += [form[:-1]] * form.endswith("'") + [form + "."] * (after == ".")
    if any(morphology.readings(whole)[0].origin != "guess" for whole in wholes):
        return True
    plain = form.translate(_UNACCENTED)
    is_stressed = plain != form and morphology.readings(plain)[0].origin == "lexicon"
    is_shortened = after == "." and any(lexicon.lists(f"{e}.") for e in _last_parts(lexicon, own))
    is_own = lexicon.own.forms and any(map(lexicon.is_own, _last_parts(lexicon, own)))
    if is_stressed or is_shortened or is_own:
        return True
    return _is_in_a_phrase(lexicon, words, index) or _is_all_foreign(lexicon, words)


def _is_all_foreign(lexicon: Lexicon, words: Sequence[Word]) -> bool:
    """A few words of another language, which were too few to be passed over."""
    forms = [w.token.form.lower() for w in words if w.token.kind == "word" and w.token.form[1:]]
    return len(forms) > 1 and all(foreign_frequency(f) > lexicon.frequency(f) for f in forms)


def _last_parts(lexicon: Lexicon, word: str) -> list[str]:
    """What follows each first part of some length."""
    ends = (word[len(joint.text + joint.link) :] for joint in lexicon.first_parts(word))
    return [end for end in ends if 1 < len(end) < len(word) - 2]


def _is_in_a_phrase(lexicon: Lexicon, words: Sequence[Word], index: int) -> bool:
    """An idiom or a foreign phrase, which can also begin a compound: `ad hoc-udvalg`."""

    def opening(at: int) -> str:
        return low(words, at).partition("-")[0]

    return any(
        all(opening(index - place + n) == word for n, word in enumerate(phrase))
        for place, phrase in _phrases(lexicon).get(opening(index), ())
    )


@lru_cache(maxsize=2)
def _phrases(lexicon: Lexicon) -> dict[str, list[tuple[int, list[str]]]]:
    by_word = defaultdict(list)
    listed = (row[0] for row in data_rows("grammar/spelling/phrases.tsv"))
    for phrase in (*lexicon.expressions(), *listed):
        # An abbreviation that only the phrase has is read apart from its stop: `ved hj. af`.
        for text in dict.fromkeys((phrase, phrase.replace(". ", " . "))):
            words = [word.partition("-")[0] for word in text.lower().split()]
            for place, word in enumerate(words):
                by_word[word].append((place, words))
    return by_word


def without_hyphens(lexicon: Lexicon, word: str) -> str | None:
    """COR's spelling of a word that it has in one piece, or with spaces."""
    first, *rest = word.split("-")
    is_plain = first and word[1:].islower() and min(map(len, rest), default=0) > 1
    texts = (word.lower().replace("-", link) for link in ("", " ") if is_plain)
    return next(filter(lexicon.is_normed, texts), None)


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

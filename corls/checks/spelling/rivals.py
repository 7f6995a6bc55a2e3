"""Listed words that explain a spelling better than the reading that it has."""

import re
from collections.abc import Iterator, Sequence

from corls.checks.spelling.corrections import FREQUENCY_WEIGHT, Correction, Corrections
from corls.checks.spelling.errors import Misspelling
from corls.lexicon.index import Lexicon
from corls.morphology.reading import Part
from corls.morphology.readings import Morphology

_LIKELIER = 4.3
"""How well a rival must score. This and the weights were set by reading findings in corpora."""
_ORDINARY_COMPOUND = 6.0
_DOUBTFUL_COMPOUND = 8.0
# Letters that Danish usually replaces in loans.
_RESPELLINGS = re.compile("c|ph|th|rh|x|z|qu|ou|ü")
_SHORT_PART = 5
_RESPELT = 1.5
_MISHEARD = 1.9
_SLIP = 3.0


def hides_a_typo(morphology: Morphology, candidates: Corrections, word: str) -> bool:
    """Whether a new compound is less likely than an error in a listed word."""
    analyses = morphology.compounds.analyses(word)
    if not analyses:
        return False
    cost, reading = analyses[0]
    if any(part.form and part.form.lexeme.provenance == "user" for part in reading.parts):
        return False
    if _is_one_word_in_pieces(morphology.lexicon, candidates, reading.parts):
        return True
    rejoined = set(_rejoined(word, reading.parts))
    alike = [rival for rival in candidates.alike(word) if rival.cost <= _MISHEARD]
    rivals = candidates.among(word, rejoined) + alike
    # A slip seldom leaves two long words behind.
    if cost > _DOUBTFUL_COMPOUND or (cost > _ORDINARY_COMPOUND and _has_short(reading.parts)):
        rivals += candidates.close(word, common=cost < _DOUBTFUL_COMPOUND)
    for rival in rivals:
        lexemes = [form.lexeme for form in morphology.lexicon.forms(rival.text)]
        if any(lexeme.lemma == reading.lemma for lexeme in lexemes):
            continue  # The last part has a form that the listed compound lacks.
        score = FREQUENCY_WEIGHT * (rival.frequency + cost) - 1.4 * rival.cost
        # The norm fixes how a headword is joined and spelt; in other words, usage varies.
        score += any(lexeme.cor for lexeme in lexemes)
        score += 1.7 * (rival.text in rejoined or rival in alike)
        # Any word is near its other inflections, so a difference in the ending says less.
        score -= 1.0 * (word[-2:] != rival.text[-2:])
        if score >= _LIKELIER:
            return True
    return False


def _is_one_word_in_pieces(
    lexicon: Lexicon, candidates: Corrections, parts: Sequence[Part]
) -> bool:
    """Whether a new first part is a slip in a common word: `tran` + `aktion` in a longer one."""
    first = parts[0]
    if first.form or not first.parts or not _has_short(first.parts):
        return False
    rarest = min(lexicon.frequency(part.lemma) for part in first.parts)
    return any(
        rival.cost <= _SLIP and rival.frequency > rarest and rival.text[-2:] == first.text[-2:]
        for rival in candidates.close(first.text, common=True)
    )


def _has_short(parts: Sequence[Part]) -> bool:
    return any(len(part.text) <= _SHORT_PART or _has_short(part.parts) for part in parts)


def _rejoined(word: str, parts: Sequence[Part], start: int = 0) -> Iterator[str]:
    """The word with a letter more or less, or another link, where two of its parts meet."""
    for part in parts:
        yield from _rejoined(word, part.parts, start)
        start += len(part.text) + len(part.link)
        if part is not parts[-1]:
            left, right = word[:start], word[start:]
            for stem in (left, left[:-1]) if left[-1:] in "set" + right[:1] else (left,):
                for link in ("", "s", "e", "t", "n", "-", stem[-1:], stem[-1:] + "e"):
                    yield stem + link + right


def normed_spellings(lexicon: Lexicon, candidates: Corrections, word: str) -> list[Correction]:
    """COR's spelling of a word that is listed only outside COR: `fosfor` for `phosphor`."""
    listed = bool(lexicon.facts["register"] and lexicon.corrections(word))
    if not listed and not _RESPELLINGS.search(word):
        return []
    own = lexicon.forms(word)
    if not own or any(f.lexeme.cor or f.lexeme.provenance == "user" for f in own):
        return []
    if listed:
        return [
            candidate for candidate in candidates.of(word, False) if candidate.kind == "register"
        ]
    tags = {form.tag for form in own}
    found = danish_spellings(lexicon, candidates, word)
    return [one for one in found if any(f.tag in tags for f in lexicon.forms(one.text))]


def danish_spellings(lexicon: Lexicon, candidates: Corrections, word: str) -> list[Correction]:
    """The headwords that are a loan with its foreign letters replaced: `kobra` for `cobra`."""
    # A short one, such as `the` or `box`, is as often English.
    respellings = len(_RESPELLINGS.findall(word)) * (len(word) >= _SHORT_PART)
    cost = Misspelling(word).cost
    return [
        candidate
        for candidate in (candidates.alike(word) if respellings else ())
        if candidate.text.isalpha()
        and candidate.text.islower()
        and len(_RESPELLINGS.findall(candidate.text)) < respellings
        and cost(candidate.text) <= _RESPELT * respellings
        and lexicon.is_in_cor(candidate.text)
    ]

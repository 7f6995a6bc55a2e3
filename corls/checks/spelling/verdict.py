"""What to make of a word that the lexicon does not list, seen on its own."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from corls.checks.spelling import shapes
from corls.checks.spelling.candidates import LONGEST_WORD, Candidate, Candidates
from corls.checks.spelling.coinages import is_derived, is_loose_compound
from corls.checks.spelling.endings import reinflected
from corls.checks.spelling.foreign import foreign_frequency
from corls.checks.spelling.rivals import hides_a_typo, normed_spellings
from corls.lexicon.nearby import COMMON
from corls.morphology.readings import Morphology

Fault = Literal["unknown", "compound", "hyphen", "apostrophe", "norm", "known-name", "name", "foreign", "new"]
"""`compound` is a possible compound that is likelier a typo. The last three are no errors."""

_CLOSE = 4.5
"""The cost of one slip, or of two common errors."""
_KNOWN_ABROAD = 3.0
_EVERYDAY = 4.5
_RESPELT_PLACE = 2.3
_CLOSE_COMPOUND = -4.0
_LONG_NAME = 8
_CACHED_WORDS = 20_000
_SURNAME = re.compile(r"(?:s[eo]n|g(?:aa|å)rd|berg|mann?|rup|[qk]vist)s?$")
_UNACCENTED = str.maketrans("áéíóúýǽǿǻ", "aeiouyæøå")


class Verdict(NamedTuple):
    fault: Fault
    candidates: tuple[Candidate, ...] = ()
    close: bool = False
    """Near enough to a known word to be an error however often it recurs."""


class Judge:
    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        self._lexicon = morphology.lexicon
        self._candidates = Candidates(morphology)
        self.verdict = lru_cache(maxsize=_CACHED_WORDS)(self._judge)
        """None for a word that is right. `initial` says that its place explains a capital."""

    def past_tense(self, word: str) -> Verdict | None:
        """For a participle that stands where only the past tense can."""
        pasts = dict.fromkeys(reinflected(self._lexicon, word.lower(), "vb.præt.akt"))
        found = tuple(Candidate(text, 1.0, 3.0, "inflection") for text in pasts)
        return Verdict("unknown", found, True) if found else None

    def _judge(self, word: str, initial: bool) -> Verdict | None:
        if self._morphology.readings(word)[0].origin == "lexicon":
            normed = normed_spellings(self._lexicon, self._candidates, word)
            return Verdict("norm", tuple(normed)) if normed else None
        if self._lexicon.corrections(word):
            candidates = self._candidates.of(word)
            if candidates and candidates[0].kind == "register":
                # The register also lists variants that are merely uncommon.
                return Verdict(
                    "compound" if self._is_compound(word) else "unknown", candidates, True
                )
        if mended := shapes.with_right_apostrophe(self._lexicon, word):
            return Verdict("apostrophe", (Candidate(mended, 1.0, 3.0, "word"),), True)
        if "-" in word:
            return self._hyphenated(word, initial)
        if shapes.is_no_word(word) or self._is_stressed(word):
            return None
        if "'" in word or "." in word:
            return self._punctuated(word)
        if word[0].isupper():
            return self._capitalised(word, initial)
        if self._is_compound(word):
            return self._compound(word)
        return self._unknown(word)

    def _is_compound(self, word: str) -> bool:
        return self._morphology.readings(word)[0].origin == "compound"

    def _is_stressed(self, word: str) -> bool:
        """Any word may have an acute accent that shows its stress: `Hun fór op`."""
        plain = word.translate(_UNACCENTED)
        return plain != word and self._morphology.readings(plain)[0].origin == "lexicon"

    def _unknown(self, word: str) -> Verdict:
        if abroad := foreign_frequency(word):
            near = self._near(word) if abroad >= _EVERYDAY else self._candidates.of(word)[:2]
            if not any(_beats_loan(candidate, abroad) for candidate in near):
                return Verdict("foreign", tuple(c for c in near if _is_close(word, c)))
        candidates = self._candidates.of(word)
        best = candidates[0] if candidates else None
        close = best is not None and _is_close(word, best)
        if len(word) <= LONGEST_WORD and not (best and _beats_coinage(best)):
            loose = not (close and best and best.kind != "split" and not best.invented)
            if is_derived(self._lexicon, word) or (
                loose and is_loose_compound(self._morphology, word)
            ):
                return Verdict("new", tuple(c for c in candidates if _is_close(word, c)))
        return Verdict("unknown", candidates, close)

    def _near(self, word: str) -> list[Candidate]:
        """The few best candidates that a quick search finds, for a word that is probably right."""
        slips = self._candidates.close(word, common=len(word) < _LONG_NAME)
        return self._candidates.alike(word)[:2] + slips[:2]

    def _compound(self, word: str) -> Verdict | None:
        if hides_a_typo(self._morphology, self._candidates, word):
            return Verdict("compound", self._candidates.of(word), True)
        return None

    def _capitalised(self, word: str, initial: bool) -> Verdict | None:
        """A name, unless it is very near a well-known word or name."""
        compound = self._is_compound(word)
        if compound and initial and (verdict := self._compound(word.lower())):
            return verdict
        name = None if compound else Verdict("name")
        if len(word) < (3 if initial else 5) or len(word) > LONGEST_WORD:
            return name
        spellings = (word, word.removesuffix("s")) if len(word) > 4 else (word,)
        if max(map(foreign_frequency, spellings)) >= _KNOWN_ABROAD:
            return name
        candidates = self._candidates.of(word)[:2] if initial and not compound else self._near(word)
        for candidate in candidates:
            if self._beats_name(word, candidate, initial):
                fault: Fault = "unknown" if candidate.text.islower() else "known-name"
                return Verdict(fault, self._candidates.of(word), True)
        near = tuple(
            c
            for c in candidates
            if c.cost <= _RESPELT_PLACE or (c.frequency >= COMMON and _is_close(word, c))
        )
        return name and Verdict("name", near)

    def _beats_name(self, word: str, candidate: Candidate, initial: bool) -> bool:
        """Whether an error in a known word is likelier than a name that the lexicon lacks."""
        if not _is_close(word, candidate):
            return False
        # The longer a name is, the less likely it is to be near a word by chance.
        as_name = max(1.5 - 0.5 * (len(word) - 6), -0.5) + bool(foreign_frequency(word))
        if candidate.text.islower():
            as_name = as_name - 2.0 if initial else max(as_name, 0.5)
        elif any(form.lexeme.cor for form in self._lexicon.forms(candidate.text)):
            # The norm spells these places, while people spell their names as they like.
            if candidate.cost <= _RESPELT_PLACE and len(word) > 5:
                return True
            as_name -= 1.0
        elif len(word) >= _LONG_NAME and not _SURNAME.search(word):
            known = self._lexicon.frequency(candidate.text) or foreign_frequency(candidate.text)
            return bool(known) and candidate.cost <= 3.0 and not foreign_frequency(word)
        else:
            as_name = max(as_name, 0.0) + 0.3
        return candidate.frequency - candidate.cost > as_name

    def _punctuated(self, word: str) -> Verdict | None:
        """An abbreviation or a foreign word, unless it is a known one with other punctuation."""
        bare = word.replace("'", "").replace(".", "")
        if word.endswith("'") and self._morphology.readings(bare)[0].origin != "guess":
            return None
        if word[0].isupper():
            return None
        candidates = self._candidates.of(word)
        if "." in word:
            candidates = tuple(
                c for c in candidates if c.text.replace(".", "") == bare and "." in c.text
            )
        elif foreign_frequency(word.split("'")[0]):
            return None
        if candidates and candidates[0].cost <= 3.0:
            return Verdict("unknown", candidates, True)
        return None

    def _hyphenated(self, word: str, initial: bool) -> Verdict | None:
        """Right if its pieces are, unless the lexicon has it as one word."""
        pieces = word.split("-")
        if (
            pieces[0]
            and min(map(len, pieces[1:])) > 1
            and (word[1:] if initial else word).islower()
        ):
            for text in (word.lower().replace("-", ""), word.lower().replace("-", " ")):
                if any(f.suggestible and f.lexeme.cor for f in self._lexicon.forms(text)):
                    return Verdict("hyphen", (Candidate(text, 1.0, 3.0, "word"),))
        if self._is_compound(word):
            return None
        for index, piece in enumerate(pieces):
            if not piece.islower() or len(piece) < 4 or self._is_piece(piece):
                continue
            verdict = self.verdict(piece, False)
            if verdict is None or verdict.fault != "unknown":
                continue
            if index and verdict.candidates and verdict.candidates[0].kind == "link":
                continue  # A first part with a hyphen may take another link: `e-bogslæser`.
            if not all(pieces) and not verdict.close:
                continue  # It may be half of a word that is broken at the end of a line.
            if not verdict.close and any(p[:1].isupper() for p in pieces):
                return Verdict("name")
            mended = [
                c._replace(text="-".join([*pieces[:index], c.text, *pieces[index + 1 :]]))
                for c in verdict.candidates
                if " " not in c.text
            ]
            whole = [c for c in self._candidates.of(word) if c.cost <= _CLOSE and not c.invented]
            return verdict._replace(candidates=(*whole, *mended))
        return None

    def _is_piece(self, piece: str) -> bool:
        """Whether it is a word, a loan, or a first part with its linking letter."""
        known = self._morphology.readings
        if known(piece)[0].origin != "guess" or foreign_frequency(piece):
            return True
        if piece.endswith("s") and known(piece[:-1])[0].origin != "guess":
            return True
        return any(j.text + j.link == piece for j in self._lexicon.first_parts(piece))


def _is_close(word: str, candidate: Candidate) -> bool:
    if candidate.kind == "split" and candidate.frequency < 1.0:
        return False
    if candidate.kind == "compound":
        return candidate.score > _CLOSE_COMPOUND
    return candidate.cost <= min(_CLOSE, 1.5 * len(word))


def _beats_coinage(candidate: Candidate) -> bool:
    """Whether an error is likelier than a new word that is made from known ones."""
    if candidate.kind == "split":
        return candidate.frequency >= 1.0
    return candidate.cost <= 2.3 or candidate.score > -0.5


def _beats_loan(candidate: Candidate, abroad: float) -> bool:
    """Whether an error in a Danish word is likelier than a loan that is so common abroad."""
    respelt = candidate.cost <= (2.8 if len(candidate.text) > 7 else 1.8)
    return respelt or candidate.frequency - candidate.cost > abroad - 2.5

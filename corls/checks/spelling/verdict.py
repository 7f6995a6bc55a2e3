"""What to make of a word that the lexicon does not list, seen on its own."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from corls.checks.spelling import names, shapes
from corls.checks.spelling.coinages import is_derived, is_learned, is_loose_compound
from corls.checks.spelling.corrections import LONGEST_WORD, Correction, Corrections
from corls.checks.spelling.endings import reinflected
from corls.checks.spelling.loans import beats_loan, loan_frequency
from corls.checks.spelling.rivals import danish_spellings, hides_a_typo, normed_spellings
from corls.common.caching import CACHED_WORDS
from corls.lexicon.nearby import COMMON
from corls.lexicon.outside import foreign_frequency, unlisted_frequency
from corls.morphology.readings import Morphology

Fault = Literal[
    "unknown", "compound", "hyphen", "apostrophe", "norm", "known-name", "name", "foreign", "new"
]
"""`compound` may be a compound, but is likelier an error. The last three are no errors."""

_CLOSE = 4.5
"""The cost of one slip, or of two common errors."""
_EVERYDAY = 4.5
"""A word this common abroad is not worth a full search."""
_CLOSE_COMPOUND = -4.0
"""The least score of an invented compound that counts as close."""
# The least scores that outweigh a loose compound.
_LIKELY_COMPOUND = -3.0
_LIKELY_WORD = -2.3
_LONG_COMPOUND = 12
_SHORTEST_PLACE = 6
_SLIP_IN_A_PART = 3.6
_FAR_COST, _FAR_SCORE = 5.3, -2.6
_HABIT = 1.5
"""The cost of an error that is so common that edited text has it too."""
# What is taken from a word's frequency in English, and in edited Danish, before an error competes.
_ABROAD, _IN_USE = 3.0, 0.8
_UNACCENTED = str.maketrans("áéíóúýǽǿǻ", "aeiouyæøå")


class Verdict(NamedTuple):
    fault: Fault
    candidates: tuple[Correction, ...] = ()
    close: bool = False
    """Near enough to a known word to be an error however often it recurs."""


class Judge:
    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        self._lexicon = morphology.lexicon
        self._candidates = Corrections(morphology)
        self.verdict = lru_cache(maxsize=CACHED_WORDS // 4)(self._judge)
        """None for a word that is right. `initial` says that its place explains a capital."""
        self.likelier_words = lru_cache(maxsize=CACHED_WORDS // 8)(self._likelier)

    def _likelier(self, word: str) -> list[Correction]:
        """The commoner words, of other lemmas, that a right word may be a slip for."""
        lemmas = {reading.lemma for reading in self._morphology.readings(word)}
        near = self._candidates.close(word, common=True) + self._candidates.alike(word)
        return [
            rival
            for rival in near
            if rival.kind == "word"
            and rival.text.islower()
            and rival.frequency - rival.cost > self._lexicon.frequency(word) - 1
            and any(
                f.lexeme.cor and f.lexeme.lemma not in lemmas
                for f in self._lexicon.forms(rival.text)
            )
        ]

    def past_tense(self, word: str) -> Verdict | None:
        """For a participle that stands where only the past tense can."""
        pasts = dict.fromkeys(reinflected(self._lexicon, word.lower(), "vb.præt.akt"))
        found = tuple(Correction(text, 1.0, 3.0, "inflection") for text in pasts)
        return Verdict("unknown", found, True) if found else None

    def _judge(self, word: str, initial: bool) -> Verdict | None:
        if self._morphology.readings(word)[0].origin == "lexicon":
            normed = normed_spellings(self._lexicon, self._candidates, word)
            return Verdict("norm", tuple(normed)) if normed else None
        if self._lexicon.corrections(word):
            candidates = self._candidates.of(word, True)
            if candidates and candidates[0].kind == "register":
                # The register also lists variants that are merely uncommon.
                return Verdict(
                    "compound" if self._is_compound(word) else "unknown", candidates, True
                )
        if mended := shapes.with_right_apostrophe(self._lexicon, word):
            return Verdict("apostrophe", (Correction(mended, 1.0, 3.0, "word"),), True)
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
            near = self._near(word) if abroad >= _EVERYDAY else self._candidates.of(word, False)[:2]
            if not any(beats_loan(self._lexicon, word, candidate) for candidate in near):
                normed = danish_spellings(self._lexicon, self._candidates, word)
                if normed and abroad <= _EVERYDAY:
                    return Verdict("norm", tuple(normed))
                return Verdict("foreign", tuple(c for c in near if _is_close(word, c)))
        candidates = self._candidates.of(word, True)
        best = candidates[0] if candidates else None
        close = best is not None and _is_close(word, best)
        offered = tuple(c for c in candidates if _is_close(word, c))
        if len(word) <= LONGEST_WORD:
            loan = not abroad and loan_frequency(self._morphology, word)
            if loan and not _beats_use(best, loan - _ABROAD):
                return Verdict("foreign", offered)
            if self._is_coined(word, best):
                return Verdict("new", offered)
        # Usage varies more in linking letters than the lexicon knows, so this is less certain.
        return Verdict("compound" if best and best.kind == "link" else "unknown", candidates, close)

    def _is_coined(self, word: str, best: Correction | None) -> bool:
        """Whether a new word that is made from known ones is likelier than an error."""
        if best and best.kind != "compound" and _beats_coinage(best):
            return False
        if is_derived(self._lexicon, word):
            return True
        if (used := unlisted_frequency(word)) and not _beats_use(best, used - _IN_USE):
            return True
        if best and best.invented and best.cost <= _SLIP_IN_A_PART:
            return False
        # A long word is seldom one slip from another by chance.
        if best and best.kind == "word" and best.cost <= _CLOSE and len(word) >= _LONG_COMPOUND:
            return False
        is_far = best is None or (best.cost > _FAR_COST and best.score < _FAR_SCORE)
        is_run_on = best is not None and best.kind == "split"
        if is_far and not is_run_on and is_learned(self._lexicon, word):
            return True
        # Many typos fall into two pieces that are words, so this needs a weak rival.
        if (
            best
            and best.kind != "split"
            and best.score > (_LIKELY_COMPOUND if best.invented else _LIKELY_WORD)
        ):
            return False
        return is_loose_compound(self._morphology, word)

    def _near(self, word: str) -> list[Correction]:
        """The few best candidates that a quick search finds, for a word that is probably right."""
        slips = self._candidates.close(word, common=len(word) < names.LONG_NAME)
        return self._candidates.alike(word)[:2] + slips[:2]

    def _compound(self, word: str) -> Verdict | None:
        if hides_a_typo(self._morphology, self._candidates, word):
            return Verdict("compound", self._candidates.of(word, True), True)
        return None

    def _capitalised(self, word: str, initial: bool) -> Verdict | None:
        """A name, unless it is very near a well-known word or name."""
        compound = self._is_compound(word)
        may_be_word = initial or len(word) >= names.LONG_NAME
        if compound and may_be_word and (verdict := self._compound(word.lower())):
            return verdict
        near: Sequence[Correction] = ()
        if not compound and (normed := self._normed_names(word)):
            return Verdict("known-name", normed, True)
        if names.is_in_use(word):
            return None if compound else Verdict("name")
        if initial and not compound and loan_frequency(self._morphology, word.lower()):
            verdict = self._unknown(word.lower())
            if verdict.fault == "foreign":
                return verdict
        if (3 if initial else 5) <= len(word) <= LONGEST_WORD and not names.is_known_abroad(word):
            if initial and not compound:
                near = self._candidates.of(word, len(word) >= _LONG_COMPOUND)[:2]
            else:
                near = self._near(word)
        near = [c for c in near if _is_close(word, c) and not (compound and c.text.islower())]
        for candidate in near:
            if names.beats_name(self._lexicon, word, candidate, initial):
                fault: Fault = "unknown" if candidate.text.islower() else "known-name"
                return Verdict(fault, self._candidates.of(word, True), True)
        offered = tuple(c for c in near if c.cost <= names.RESPELT or c.frequency >= COMMON)
        return None if compound else Verdict("name", offered)

    def _normed_names(self, name: str) -> tuple[Correction, ...]:
        """The well-known places that the norm spells with other letters: `Canada` for `Kanada`."""
        if len(name) < _SHORTEST_PLACE or foreign_frequency(name) >= _EVERYDAY - 1:
            return ()
        return tuple(
            one
            for one in self._near(name)
            if one.cost <= _HABIT
            and one.frequency >= _EVERYDAY
            and any(
                f.lexeme.cor and f.tag.word_class == "name" for f in self._lexicon.forms(one.text)
            )
        )[:1]

    def _punctuated(self, word: str) -> Verdict | None:
        """An abbreviation or a foreign word, unless it is a known one with other punctuation."""
        bare = word.replace("'", "").replace(".", "")
        if word.endswith("'") and self._morphology.readings(bare)[0].origin != "guess":
            return None
        if word[0].isupper():
            return None
        candidates = self._candidates.of(word, False)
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
                if self._lexicon.is_normed(text):
                    return Verdict("hyphen", (Correction(text, 1.0, 3.0, "word"),))
        if self._is_compound(word):
            return None
        for index, piece in enumerate(pieces):
            if not piece.islower() or len(piece) < 4 or self._is_piece(piece):
                continue
            verdict = self.verdict(piece, False)
            if verdict is None or verdict.fault not in ("unknown", "compound"):
                continue
            if index and verdict.fault == "compound":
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
            whole = [c for c in self._candidates.of(word, False) if c.cost <= _CLOSE]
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


def _is_close(word: str, candidate: Correction) -> bool:
    if candidate.kind == "split" and candidate.frequency < 1.0:
        return False
    if candidate.kind == "compound":
        return candidate.score > _CLOSE_COMPOUND
    return candidate.cost <= min(_CLOSE, 1.5 * len(word))


def _beats_coinage(candidate: Correction) -> bool:
    if candidate.kind == "split":
        return candidate.frequency >= 1.0
    return candidate.cost <= 2.3 or candidate.score > -0.5


def _beats_use(candidate: Correction | None, frequency: float) -> bool:
    """Whether an error is likelier than a word outside the lexicon that is so common."""
    if candidate is None:
        return False
    is_habit = candidate.cost <= _HABIT and not candidate.invented
    return is_habit or candidate.frequency - candidate.cost > frequency

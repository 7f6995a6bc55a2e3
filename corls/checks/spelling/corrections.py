"""Finding the words that a spelling may stand for. The scores here only steer the search."""

import math
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from itertools import chain, islice
from typing import Literal, NamedTuple

from rapidfuzz.distance import OSA

from corls.checks.spelling.endings import reinflected
from corls.checks.spelling.errors import Misspelling
from corls.checks.spelling.readings import word_features
from corls.common.caching import CACHED_WORDS
from corls.lexicon.nearby import Nearby
from corls.lexicon.offensive import may_offend
from corls.lexicon.own_words import genitive
from corls.lexicon.sounds import sound, spoken_like
from corls.morphology.edges import edges_of, first_parts
from corls.morphology.reading import Part
from corls.morphology.readings import Morphology

Kind = Literal[
    "word", "capital", "abbreviation", "inflection", "register", "split", "link", "compound"
]
"""`link` and `compound` are new compounds, with another linking letter or a corrected part."""

LONGEST_WORD = 64
_FREQUENCY_WEIGHT = 0.7
"""Below 1, since writers know how the commonest words are spelt."""

_FINALISTS, _MOST = 14, 8
_LONG_PART = 7
"""A shorter word has so many near words that only the common ones are worth trying."""
_MARGIN = 3.5
"""A candidate that scores this much below the best is dropped."""
_HIGHEST_COST = 8.5
_FAR = -2.5
"""With no better score than this, the search is widened."""
_GOOD_ENOUGH = 3.4
_NEARLY_TYPED = 1.5
_CAPITAL = 1.8
_NAME_FOR_WORD = 2.0
_WRONG_ENDING = 1.6
_SAME_SOUND = 2.2
_SPOKEN_SO = 3.0
_NO_FULL_STOP = 0.8
_LETTER_KEPT = 4.4
_NO_DANISH_KEYS = 0.2
_ABBREVIATION_FREQUENCY = 5.5
_LONGEST_ABBREVIATION = 6
_DEAREST_ERROR_IN_PART = 5.0
_IN_THE_REGISTER = -2.0
"""Negative, so that what the register says outweighs frequency."""
_RUN_ON = 2.4
_FUNCTION_WORD = 6.2
_WRONG_LINK = 1.8
_DEAREST_COMPOUND = 8.0
_SELDOM_SEEN = 1.5
_OWN_WORD_FREQUENCY = 4.0
_FOLDED = {"aa": "å", "ae": "æ", "oe": "ø", "ä": "æ", "ö": "ø"}
_FOLDED_LETTERS = re.compile("|".join(_FOLDED))


class Correction(NamedTuple):
    text: str
    cost: float
    """Of the error, on the Zipf scale."""
    frequency: float
    """Of the candidate: seen, or estimated."""
    kind: Kind

    @property
    def score(self) -> float:
        return _FREQUENCY_WEIGHT * self.frequency - self.cost


class Corrections:
    def __init__(self, morphology: Morphology, nearby: Nearby) -> None:
        self._lexicon, self._compounds = morphology.lexicon, morphology.compounds
        self._nearby = nearby
        self.of = lru_cache(maxsize=CACHED_WORDS // 4)(self._find)
        """The likely ones for a word, best first."""
        self.close = lru_cache(maxsize=CACHED_WORDS // 4)(self._close)
        """Only the listed words that are one slip away, or sound the same. This is quick."""
        self.readings = lru_cache(maxsize=CACHED_WORDS // 4)(partial(word_features, morphology))

    def is_near_a_common_word(self, word: str) -> bool:
        """Or is a slip that the register knows. This is quicker than `close`."""
        near = self._nearby.by_letters(word.lower(), edits=1, common=True)
        return bool(near or self._lexicon.corrections(word.lower()))

    def _close(self, word: str) -> tuple[Correction, ...]:
        texts = self._nearby.homophones(word) | set(self._nearby.listed(_slips(word)))
        for spelling in {word, word.lower()}:
            texts |= self._nearby.by_letters(spelling, edits=1, common=len(word) < _LONG_PART)
        found = *self._weigh(word, texts), *self._abbreviation(word), *self._in_register(word)
        return _ranked(word, found)

    def _find(self, word: str) -> tuple[Correction, ...]:
        lower = word.lower()
        misspelling = Misspelling(lower)
        unfolded = [lower, *_unfoldings(lower)][-1]
        # So many words are two edits from a short one that only the common ones are of use.
        short = len(word) < 7
        texts = self._nearby.by_letters(lower, common=short)
        texts |= self._nearby.by_sound(unfolded, edits=1 if len(word) < 6 else 2)
        if short:
            texts |= self._nearby.by_letters(lower, edits=1)
        texts.update(self._nearby.listed({*misspelling.variants(2.3, within=4), *_slips(lower)}))
        if word.istitle():
            texts |= self._nearby.by_letters(word, edits=1 if short else 2)
        if len(word) > 4 and lower.endswith("s"):
            stems = self._nearby.by_letters(unfolded[:-1], edits=1)
            stems |= self._nearby.homophones(unfolded[:-1])
            texts.update(filter(self._lexicon.forms, map(genitive, stems)))
        found = [
            *self._weigh(word, texts),
            *self._listed(_unfoldings(lower), _NO_DANISH_KEYS, "word"),
            *self._listed(spoken_like(lower), _SPOKEN_SO, "word"),
            *self._reinflected(lower),
            *self._in_register(word),
            *self._splits(lower),
            *self._abbreviation(lower),
        ]
        if not any(_is_good_enough(c) for c in found if c.text != word):
            found += self._mended_compounds(lower, unfolded, misspelling)
        if len(word) >= 6 and all(c.score < _FAR and c.cost > _GOOD_ENOUGH for c in found):
            found += self._weigh(word, self._far(lower, misspelling) - texts)
        return _ranked(word, found)

    def _far(self, word: str, misspelling: Misspelling) -> set[str]:
        """Words that are further away, or that also begin in another way."""
        edits = 3 if len(word) > 7 else 2
        texts = self._nearby.by_sound(word, edits=edits) if edits > 2 else set()
        texts |= self._nearby.by_letters(word, edits=edits, common=True)
        for variant in misspelling.variants(3.0, within=2):
            if variant.isalpha():
                texts |= self._nearby.by_sound(variant, edits=1, common=True)
        return texts

    def _in_register(self, word: str) -> Iterator[Correction]:
        """From COR.SOEGEHJAELP, which names the lemma: its form that is nearest to the word."""
        lexicon = self._lexicon
        for lemma in lexicon.corrections(word) or lexicon.corrections(word.lower()):
            lexemes = {form.lexeme for form in lexicon.forms(lemma) if form.lexeme.lemma == lemma}
            forms = {f.text for lexeme in lexemes for f in lexicon.paradigm(lexeme)}
            cost = Misspelling(word.lower()).cost
            nearest = min(sorted(forms), key=lambda text: cost(text.lower()), default=lemma)
            yield from self._listed([nearest], _IN_THE_REGISTER, "register")

    def _weigh(self, word: str, texts: set[str]) -> Iterator[Correction]:
        """Price the errors behind those of the texts that a rough measure finds best."""
        if not texts:
            return
        lower, frequency = word.lower(), self._lexicon.frequency
        misspelling, ordered = Misspelling(lower), sorted(texts)
        # The longer a word is, the more errors it can have and still be recognised.
        highest = min(max(_HIGHEST_COST, 1.2 * len(word)), 12.0)
        key, *keys = sound("\n".join((lower, *ordered))).split("\n")
        rough = sorted(
            (
                (edits := OSA.distance(lower, text.lower()))
                + 1.5 * min(OSA.distance(key, heard), edits)
                + (text[0].isupper() and word[0].islower()),
                text,
                key == heard,
            )
            for text, heard in zip(ordered, keys, strict=True)
        )[: 3 * _FINALISTS]
        rough.sort(key=lambda row: row[0] - 0.4 * frequency(row[1]))
        best = -highest
        for _, text, alike in rough[:_FINALISTS]:
            limit = min(highest, _FREQUENCY_WEIGHT * frequency(text) + 1 + _MARGIN - best)
            cost = misspelling.cost(text.lower(), highest if alike else limit)
            if alike:
                # Whoever spells by ear makes one error, however many letters it changes.
                cost = min(cost, _SAME_SOUND + cost / 4)
            kind: Kind = "word"
            if text.lower() == lower:
                cost, kind = _CAPITAL, "capital"
            elif word[0].islower() and not text.islower():
                cost += _NAME_FOR_WORD
            if cost < limit and text != word:
                for candidate in self._listed([text], cost, kind):
                    best = max(best, candidate.score)
                    yield candidate

    def _listed(self, texts: Iterable[str], cost: float, kind: Kind) -> Iterator[Correction]:
        """Corrections for the texts that may be offered. An obscenity must be nearly typed."""
        frequency = self._lexicon.frequency
        for text in texts:
            # A prefix is no word, and a writer who took `øko-` would be told to write `øko--`.
            forms = [f for f in self._lexicon.forms(text) if f.suggestible and text[-1] != "-"]
            if not forms or (cost > _NEARLY_TYPED and any(map(may_offend, forms))):
                continue
            zipf = frequency(text)
            if any(form.lexeme.provenance == "user" for form in forms):
                zipf = max(zipf, _OWN_WORD_FREQUENCY)
            elif " " in text:
                zipf = min(map(frequency, text.split())) - 1.0
            elif zipf < _SELDOM_SEEN:
                guess = max(min(frequency(form.lexeme.lemma) - 2.0, 1.5) for form in forms)
                guess = max(guess, -0.5) - all(form.tag.case == "genitive" for form in forms)
                zipf = max(zipf, guess) if zipf else guess
            if any(form.lexeme.lemma == text for form in forms):
                # Frequency lists are thin for rare words, where being a headword says more.
                zipf = max(zipf, 1.6 if any(form.lexeme.cor for form in forms) else 1.0) + 0.4
            yield Correction(text, cost, zipf, kind)

    def _reinflected(self, word: str) -> Iterator[Correction]:
        for text in reinflected(self._lexicon, word):
            # A word with no ending in the slot is also near every typo that begins like it.
            bare = word.startswith(text)
            yield from self._listed([text], _WRONG_ENDING + 1.1 * bare, "inflection")

    def _abbreviation(self, word: str) -> Iterator[Correction]:
        """An abbreviation without its full stops. Frequency lists have no count for these."""
        cuts = range(1, len(word)) if len(word) <= _LONGEST_ABBREVIATION else ()
        dotted = [word, ".".join(word), *(f"{word[:cut]}.{word[cut:]}" for cut in cuts)]
        texts = self._nearby.listed(f"{text}." for text in dotted)
        for candidate in self._listed(texts, _NO_FULL_STOP, "abbreviation"):
            yield candidate._replace(frequency=_ABBREVIATION_FREQUENCY)
        # Writers also keep a letter that the norm's abbreviation drops.
        longer = self._nearby.listed(f"{word[:at]}{word[at + 1 :]}." for at in cuts[1:-1])
        for candidate in self._listed(longer, _LETTER_KEPT, "abbreviation"):
            yield candidate._replace(frequency=_ABBREVIATION_FREQUENCY)

    def _splits(self, word: str) -> Iterator[Correction]:
        """Two common words that have run together."""
        starts = self._nearby.listed(word[:cut] for cut in range(1, len(word) - 1))
        for start in starts:
            pair = (start, word[len(start) :])
            parts = [part for part in self._listed(pair, _RUN_ON, "split") if _stands_alone(part)]
            # Two content words would more likely be a compound, and splitting it a new error.
            if len(parts) == 2 and max(part.frequency for part in parts) > _FUNCTION_WORD:
                zipf = min(parts[0].frequency, 7.0) + parts[1].frequency - 10.8
                # Most run-ons begin with a function word: `imorgen`, `forlængst`.
                zipf += 1.5 * (parts[0].frequency > _FUNCTION_WORD)
                yield Correction(" ".join(pair), _RUN_ON, zipf, "split")

    def _mended_compounds(
        self, word: str, unfolded: str, misspelling: Misspelling
    ) -> Iterator[Correction]:
        """New compounds with another linking letter, or with one part corrected."""
        if len(word) < 8:
            return
        for text, _ in self._compounds.relinked(word)[:2]:
            yield from self._compound(text, _WRONG_LINK, "link")
        mended = {unfolded: unfolded} if unfolded != word else {}
        mended.update(self._with_one_part_mended(word))
        costs = {text: misspelling.cost(text, _DEAREST_ERROR_IN_PART) for text in mended}
        order = sorted(
            (cost - self._lexicon.frequency(mended[text]) / 2, text)
            for text, cost in costs.items()
            if 0 < cost < _DEAREST_ERROR_IN_PART
        )
        # Analysis is slow, so only a few are tried.
        tried = (self._compound(text, costs[text], "compound") for _, text in order[:7])
        yield from islice(chain.from_iterable(tried), 3)

    def _with_one_part_mended(self, word: str) -> Iterator[tuple[str, str]]:
        """The known parts at the ends are kept. Gives the whole word, and the part that is new."""
        edges = edges_of(self._lexicon, word)
        starts, ends = edges.first_parts[:2], edges.ends[:2]
        starts += [
            s + t for s in starts[:1] for t in first_parts(self._lexicon, word[len(s) :])[:1]
        ]
        frames = [*((start, "") for start in starts), *(("", end) for end in ends)]
        for start, end in (*frames, *zip(starts[:1], ends[:1], strict=False)):
            part = word[len(start) : len(word) - len(end)]
            stems = [(part, "")] if len(part) > 2 and not self._lexicon.lists(part) else []
            if stems and end and "s" in part[-2:]:
                # The linking letter may have changed places with the letter before it.
                stems.append(("".join(part.rsplit("s", 1)), "s"))
            for stem, link in stems:
                near = self._nearby.by_letters(stem, edits=1, common=len(stem) < _LONG_PART)
                near |= {*self._nearby.homophones(stem), *self._nearby.listed(_slips(stem))}
                yield from ((start + text + link + end, text) for text in near if text.islower())

    def _compound(self, text: str, cost: float, kind: Kind) -> Iterator[Correction]:
        if self._lexicon.forms(text):
            yield from self._listed([text], cost, "word")
        elif text[-1] != "-" and (analyses := self._compounds.analyses(text)):
            price, reading = analyses[0]
            if price <= _DEAREST_COMPOUND + 0.3 * max(len(text) - 10, 0) and _is_decent(
                reading.parts
            ):
                yield Correction(text, cost, min(7.0 - price, 0.5), kind)


def _is_good_enough(candidate: Correction) -> bool:
    """Whether a listed word is so likely that no compound need be invented."""
    return candidate.kind != "split" and (candidate.cost <= _GOOD_ENOUGH or candidate.score > -1.5)


def _is_decent(parts: Iterable[Part]) -> bool:
    return all(not (p.form and may_offend(p.form)) and _is_decent(p.parts) for p in parts)


def _stands_alone(part: Correction) -> bool:
    """Short words are found by chance inside others, so they must be very common."""
    return part.frequency >= (7.3, 7.3, 6.0, 4.5, 3.5)[min(len(part.text), 4)]


def _unfoldings(word: str) -> list[str]:
    """With one `aa`, `ae` or `oe` read as a Danish letter, and with all of them."""
    found = list(_FOLDED_LETTERS.finditer(word))
    each = [word[: one.start()] + _FOLDED[one[0]] + word[one.end() :] for one in found]
    return [*each, _FOLDED_LETTERS.sub(lambda one: _FOLDED[one[0]], word)] if found else []


def _slips(word: str) -> Iterator[str]:
    """Slips at the very start, which can spoil all the buckets that a short word is filed in."""
    for i in range(min(len(word), 3)):
        yield word[:i] + word[i + 1 :]
        yield word[:i] + word[i : i + 2][::-1] + word[i + 2 :]


def _ranked(word: str, found: Iterable[Correction]) -> tuple[Correction, ...]:
    best: dict[str, Correction] = {}
    for one in sorted(found, key=lambda c: (-c.score, c.text)):
        if one.text not in (word, word.lower()):
            best.setdefault(one.text, one)
    # A compound is invented only if it is likelier than any listed word.
    listed = max((one.score for one in best.values() if one.kind == "word"), default=-math.inf)
    ranked = [one for one in best.values() if one.kind != "compound" or one.score > listed]
    return tuple(one for one in ranked[:_MOST] if one.score >= ranked[0].score - _MARGIN)

"""The noun phrases that begin at a word, with their agreement."""

from dataclasses import dataclass

from corls.syntax.agreement import override
from corls.syntax.features import bits, weights
from corls.syntax.noun_spans import (
    LONGEST,
    Opening,
    may_share_determiner,
    pass_insertion,
    pass_modifiers,
    pass_names,
)
from corls.syntax.phrase import ANY, DETERMINED, INDEFINITE, PLURAL, SINGULAR, SUFFIXED, Phrase
from corls.syntax.stretch import Stretch
from corls.syntax.terms import (
    ARTICLELESS,
    DATE,
    MEASURE,
    NAME,
    NOUN_PHRASE,
    OUTER,
    QUANTITY,
    TIME,
    TITLE,
)

OPENERS = frozenset(("noun", "name", "determiner", "number", "adjective", "participle"))

_BARE, _INDEFINITE, _ASKING = bits("Bare"), bits("Indef"), bits("Wh Which")
_FROM_DETERMINER = _ASKING | _INDEFINITE | bits("Negative")
_ADVERBIAL = TIME | MEASURE
_UNDETERMINED = INDEFINITE | SUFFIXED | DETERMINED & PLURAL
_DEEPEST_MEASURE = 2


@dataclass(slots=True)
class Chunk:
    """A possible phrase."""

    stop: int
    """The position after it."""
    symbol: int
    weight: float
    phrase: Phrase

    def heavier(self, more: float) -> "Chunk":
        return Chunk(self.stop, self.symbol, self.weight + more, self.phrase)

    def marked(self, features: int) -> "Chunk":
        return Chunk(self.stop, self.symbol | features, self.weight, self.phrase)


class NounPhrases:
    def __init__(self, stretch: Stretch) -> None:
        self._stretch = stretch
        self._terms, self._indexes, self._commas = stretch
        self._costs = weights("phrase")

    def at(self, first: int, depth: int = 0) -> list[Chunk]:
        """The longest noun phrase from a position, then shorter ones that are plausible."""
        terms, commas = self._terms, self._commas
        found: list[Chunk] = []
        opening = Opening(first, _UNDETERMINED)
        at = opened = first if terms[first].kind == "noun" else self._determine(opening, found)
        if at > first and not depth:
            at = pass_insertion(self._stretch, at)
        while True:
            begun = at
            if terms[at].kind != "noun" or terms[at].adjective:
                at = pass_modifiers(self._stretch, opening, at)
                if opening.adjectives and self._needs_no_article(opening, begun):
                    opening.allowed |= DETERMINED
            if terms[at].kind not in ("noun", "name") or (commas[at] and at > first):
                break
            chunk = self._headed(opening, at, depth)
            stop = chunk.stop
            if not terms[stop - 1].genitive or commas[stop] or stop - first > LONGEST:
                found.insert(0, chunk)
                if stop - first > 1:
                    self._add_splits(found, opening, opened, at)
                return found
            opening, at = self._possessed(opening, chunk, at), stop
        if (at > begun or opening.possessor) and (headless := self._headless(opening, at)):
            found.insert(0, headless)
        if at > first and not commas[at]:
            self._add_reread(found, opening, at)
        if opened > first:
            pronoun = self._pronoun(opened - 1)
            if opened - 1 > first:
                phrase = pronoun.phrase._replace(start=self._indexes[first])
                pronoun = Chunk(pronoun.stop, pronoun.symbol, 0.0, phrase)
            found.append(pronoun.heavier(self._split(first)) if at > opened else pronoun)
        return found

    def _determine(self, opening: Opening, found: list[Chunk]) -> int:
        """Read a determiner, and `alle` or `hele` before it. Gives the position after them."""
        terms, at = self._terms, opening.first
        if terms[at].classes & OUTER and terms[at + 1].determiner and not self._commas[at + 1]:
            if terms[at].determiner:
                found.append(self._pronoun(at, self._costs["split"]))
            at += 1
        determiner = terms[at].determiner
        if determiner is None:
            return at
        opening.determiner, opening.allowed = self._indexes[at], ANY
        opening.members.append((self._indexes[at], "determiner", determiner.slots))
        opening.features = determiner.symbol & _FROM_DETERMINER
        return at + 1

    def _needs_no_article(self, opening: Opening, adjective: int) -> bool:
        return opening.determiner is None and bool(
            self._terms[adjective].classes & ARTICLELESS
            or may_share_determiner(self._stretch, opening.first)
        )

    def _possessed(self, before: Opening, genitive: Chunk, head: int) -> Opening:
        """The opening of the phrase that a genitive determines."""
        term, possessor = self._terms[head], genitive.phrase
        opening = Opening(before.first, ANY)
        opening.possessor, opening.weight = possessor, genitive.weight
        opening.features = before.features & _ASKING
        # A genitive of measure or kind determines nothing: `to timers hårdt arbejde`.
        is_definite = term.kind == "name" or term.noun & SUFFIXED or before.determiner is not None
        if is_definite and possessor.slots & ~INDEFINITE and not term.classes & _ADVERBIAL:
            opening.allowed = DETERMINED
            opening.members.append((possessor.head, "determiner", DETERMINED))
        return opening

    def _headed(self, opening: Opening, at: int, depth: int) -> Chunk:
        terms, indexes = self._terms, self._indexes
        term, head, stop = terms[at], indexes[at], at + 1
        first, features, weight = opening.first, opening.features, opening.weight
        mismatch = complement = None
        slots = term.noun & opening.allowed
        if opening.members or not slots:
            if term.genitive and (term.classes & _ADVERBIAL or not term.noun & SUFFIXED):
                slots = ANY  # The determiner may be the next noun's: `en 14 dages ferie`.
            # A head that agrees as an adjective is no error: `det gode`.
            slots = opening.unify(slots) or opening.unify(term.adjective)
            if not slots and term.kind != "name":
                members = [*opening.members, (head, "noun", term.noun)]
                slots, mismatch = override(members, opening.allowed, indexes[first], head + 1)
                weight += mismatch.weight
        if term.kind == "name":
            features, slots = features | NAME, slots or ANY
            if at == first + 1 and (article := terms[first].determiner) and article.weight < 0.5:
                weight += self._costs["article-name"]
        else:
            features |= term.classes & (_ADVERBIAL | TITLE)
            if not opening.members and not slots & SUFFIXED:
                features, slots = features | _INDEFINITE, slots & INDEFINITE
                if at == first and slots & SINGULAR:
                    features = features & (-1 if term.classes & DATE else ~_ADVERBIAL) | _BARE
        if terms[stop].kind in OPENERS and not (self._commas[stop] or term.genitive):
            if term.classes & MEASURE and at > first and (content := self._content(at, depth)):
                stop, complement = content.stop, content.phrase
                weight += content.weight
                features = features & ~_ADVERBIAL | content.symbol & TIME
                slots |= complement.slots
            else:
                stop = pass_names(self._stretch, at)
        phrase = Phrase(
            "noun", indexes[first], indexes[stop - 1] + 1, head, slots, complement,
            opening.determiner, opening.adjectives, opening.possessor, mismatch, term.noun_reading,
        )  # fmt: skip
        return Chunk(stop, NOUN_PHRASE | features, weight, phrase)

    def _content(self, measure: int, depth: int) -> Chunk | None:
        """What a measure holds: `et par gamle sko`."""
        terms = self._terms
        if depth < _DEEPEST_MEASURE and terms[measure].noun & INDEFINITE:
            inner = [] if terms[measure + 1].determiner else self.at(measure + 1, depth + 1)
            if inner and inner[0].phrase.slots & INDEFINITE and not inner[0].symbol & NAME:
                return inner[0]
        return None

    def _add_reread(self, found: list[Chunk], opening: Opening, at: int) -> None:
        """The tagger may have taken the head for a verb."""
        term = self._terms[at]
        if term.noun_reading and term.kind in ("other", "adverb"):
            chunk = self._headed(opening, at, _DEEPEST_MEASURE)
            if not chunk.phrase.mismatch:
                reason = "other-use" if opening.adjectives else "other-class"
                found.append(chunk.heavier(weights("reading")[reason]))

    def _headless(self, opening: Opening, stop: int) -> Chunk | None:
        """`de unge`, `tre`, `Peters`."""
        last, costs = self._terms[stop - 1], self._costs
        slots, weight = opening.unify(ANY), opening.weight + costs["headless"]
        if last.kind == "number":
            weight, slots = opening.weight + costs["number"], ANY
        elif opening.possessor and not opening.adjectives:
            phrase = opening.possessor._replace(slots=ANY)
            return Chunk(stop, NOUN_PHRASE, weight + costs["headless"], phrase)
        elif opening.determiner is not None or opening.possessor:
            if slots & INDEFINITE and not last.classes & QUANTITY:
                weight += costs["headless"]
        elif stop - opening.first == 1 and last.uses:
            # Alone, only a plural stands for people: `unge drikker mindre`.
            if last.classes & QUANTITY or not last.adjective & PLURAL:
                return None
            weight += costs["bare-adjective"]
        elif not last.classes & QUANTITY:
            weight += costs["bare-adjective"] + costs["split"]
        if not slots:
            slots, weight = ANY, weight + weights("reading")["other-class"]
        head = self._indexes[stop - 1]
        before = tuple(index for index in opening.adjectives if index != head)
        phrase = Phrase(
            "noun", self._indexes[opening.first], head + 1, head, slots, None, opening.determiner,
            before, opening.possessor,
        )  # fmt: skip
        return Chunk(stop, NOUN_PHRASE, weight, phrase)

    def _pronoun(self, at: int, extra: float = 0.0) -> Chunk:
        term, index = self._terms[at], self._indexes[at]
        assert term.determiner
        slots, symbol, weight = term.determiner
        # The polite `De` may be one person.
        if slots == DETERMINED or (at and term.capital and term.low == "de"):
            slots = ANY
        if self._terms[at + 1].low == "af":
            weight = min(weight, self._costs["number"])
        return Chunk(at + 1, symbol, weight + extra, Phrase("noun", index, index + 1, index, slots))

    def _split(self, first: int) -> float:
        return self._costs["split"] * (2 if self._terms[first - 1].kind == "preposition" else 1)

    def _add_splits(self, found: list[Chunk], opening: Opening, opened: int, head: int) -> None:
        """The first words may be a phrase of their own: `derfor har de | store problemer`."""
        terms, indexes, costs, first = self._terms, self._indexes, self._costs, opening.first
        whole = found[0]
        stop, phrase = whole.stop, whole.phrase
        term, before = terms[first], terms[first - 1]
        if term.determiner and opened == first + 1:
            # A head that can be a verb suggests it as much as a clash does: `de lærer dansk`.
            is_suspect = phrase.mismatch or terms[head].uses
            if phrase.mismatch:
                is_governed = before.kind == "preposition"
                extra = self._split(first) if is_governed else costs["split-clash"]
                found.append(self._pronoun(first, extra))
            elif term.determiner.weight < 1 and (before.kind == "other" or is_suspect):
                found.append(self._pronoun(first, self._split(first)))
            if is_suspect and opening.adjectives and not opening.possessor:
                short = self._headless(opening, head)
                if short:
                    found.append(short.heavier(2 * costs["split"]))
        elif term.kind == "number" and head > first and len(term.low) == 4 and term.low.isdigit():
            # A year counts nothing: `i 1990 store dele`.
            year = Phrase("noun", indexes[first], indexes[first] + 1, indexes[first])
            found.append(Chunk(first + 1, NOUN_PHRASE, costs["split"], year))
        has_name = stop > head + 1 and not phrase.complement and terms[stop - 1].capital
        if has_name and (before.kind in ("other", "preposition") or terms[head].kind == "noun"):
            shorter = phrase._replace(end=indexes[head] + 1)
            found.append(Chunk(head + 1, whole.symbol, whole.weight + costs["split-name"], shorter))

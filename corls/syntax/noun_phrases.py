"""Finding the noun phrases that begin at a word."""

from corls.syntax.agreement import Member, override
from corls.syntax.features import bits, weights
from corls.syntax.phrase import (
    ANY,
    DETERMINED,
    INDEFINITE,
    NEUTER,
    PLURAL,
    SINGULAR,
    SUFFIXED,
    Phrase,
)
from corls.syntax.terms import (
    ARTICLELESS,
    DATE,
    DEGREE,
    MEASURE,
    NAME,
    NOUN_PHRASE,
    NUMBERED,
    OUTER,
    QUANTITY,
    TIME,
    TITLE,
    Term,
)

Chunk = tuple[int, int, float, Phrase]
"""A possible phrase: the position after it, its symbol, its weight, and the phrase."""

_BARE, _INDEFINITE, _ASKING = bits("Bare Indef"), bits("Indef"), bits("Wh Which")
_NEGATIVE = bits("Negative")
_HEAD_FEATURES = TIME | MEASURE
_UNDETERMINED = INDEFINITE | SUFFIXED | DETERMINED & PLURAL
_ADJECTIVES = frozenset(("adjective", "participle"))
_HEADS = frozenset(("noun", "name"))
_LONGEST = 24
OPENERS = frozenset(("noun", "name", "determiner", "number", "adjective", "participle"))
new = tuple.__new__
"""Builds a `Phrase` from all its fields in half the time of its constructor."""


class NounPhrases:
    """Reads a stretch of words. A position counts the words that take part, without punctuation."""

    def __init__(self, terms: list[Term], indexes: list[int], commas: list[int]) -> None:
        self.terms = terms
        self.indexes = indexes
        """Each position's index in the sentence."""
        self.commas = commas
        """Not 0 at a position with a comma before it."""
        self.costs = weights("phrase")

    def noun_phrases(self, first: int, depth: int = 0) -> list[Chunk]:
        """The longest noun phrase from a position, then shorter ones that are plausible."""
        terms, indexes, commas = self.terms, self.indexes, self.commas
        found: list[Chunk] = []
        at, term = first, terms[first]
        if term.classes & OUTER and terms[at + 1].determiner and not commas[at + 1]:
            if term.determiner:
                found.append(self._pronoun(first, self.costs["split"]))
            at += 1
            term = terms[at]
        determiner = possessor = None
        members: list[Member] = []
        allowed, features, carried = _UNDETERMINED, 0, 0.0
        if term.determiner:
            determiner, allowed = indexes[at], ANY
            members.append((determiner, "determiner", term.determiner.slots))
            features = term.determiner.symbol & (_ASKING | _INDEFINITE | _NEGATIVE)
            at += 1
            if terms[at].kind == "preposition" and not depth:
                at = self._skip_inserted(at)
            elif (
                terms[at].low in ("her", "der")
                and terms[at + 1].noun & INDEFINITE
                and terms[at + 1].kind == "noun"
            ):
                at += 1  # `de her æbler`
        opened = at
        while True:
            begun = at
            adjectives: list[int] = []
            if terms[at].kind != "noun" or terms[at].adjective:
                at = self._modifiers(first, at, members, adjectives)
            if (adjectives and determiner is None and terms[begun].classes & ARTICLELESS) or (
                adjectives and determiner is None and self._may_share_determiner(first)
            ):
                allowed |= DETERMINED
            term = terms[at]
            if commas[at] and at > first:
                break
            if term.kind not in _HEADS:
                # The tagger may have taken the noun for a verb.
                if term.noun_reading and at > first and term.kind in ("other", "adverb"):
                    last = self._headed(
                        first, at, members, allowed, features, determiner, adjectives, possessor, 2
                    )
                    if not last[3].mismatch:
                        weight = weights("reading")["other-class"] - (1.0 if adjectives else 0.0)
                        found.append((last[0], last[1], weight + carried, last[3]))
                break
            chunk = self._headed(
                first, at, members, allowed, features, determiner, adjectives, possessor, depth
            )
            stop = chunk[0]
            if carried:
                chunk = stop, chunk[1], chunk[2] + carried, chunk[3]
            if not terms[stop - 1].genitive or commas[stop] or stop - first > _LONGEST:
                found.insert(0, chunk)
                if stop - first > 1:
                    self._add_splits(found, first, opened, at, chunk)
                return found
            possessor, determiner, members, at = chunk[3], None, [], stop
            carried = chunk[2]
            members.append((possessor.head, "determiner", DETERMINED))
            # A genitive of measure or kind leaves the phrase indefinite: `to timers hårdt arbejde`.
            if (
                term.classes & _HEAD_FEATURES
                or not possessor.slots & (DETERMINED | SUFFIXED)
                or (
                    term.kind == "noun"
                    and not term.noun & SUFFIXED
                    and possessor.determiner is None
                )
            ):
                members.clear()
            allowed, features = ANY if not members else DETERMINED, features & _ASKING
        if at > begun or possessor:
            headless = self._headless(first, at, members, determiner, adjectives, possessor)
            if headless:
                found.insert(0, headless)
        if terms[opened - 1].determiner and opened > first:
            alone = self._pronoun(opened - 1, self._split_weight(first) if at > opened else 0.0)
            if opened - 1 > first:
                alone = (*alone[:2], 0.0, alone[3]._replace(start=indexes[first]))
            found.append(alone)
        return found

    def _may_share_determiner(self, first: int) -> bool:
        """`den tillid og gensidige respekt`."""
        if not (self.commas[first] or self.terms[first - 1].kind == "coordinator"):
            return False
        before = self.terms[max(0, first - _LONGEST // 3) : first]
        return any(t.genitive or (t.determiner and t.determiner.slots & DETERMINED) for t in before)

    def _modifiers(self, first: int, at: int, members: list[Member], adjectives: list[int]) -> int:
        """Pass the numbers and adjectives before a noun."""
        terms, commas = self.terms, self.commas
        begun = reached = at
        while at - begun < _LONGEST:
            term, following = terms[at], terms[at + 1]
            kind = term.kind
            if (
                commas[at]
                and at > first
                and not (adjectives and (kind == "adjective" or term.low == "men"))
            ):
                break
            goes_on = following.kind in _ADJECTIVES and not commas[at + 1]
            if kind in _ADJECTIVES or (
                term.adjective
                and following.kind == "noun"
                and not commas[at + 1]
                and ((kind == "adverb" and at > first) or (kind == "noun" and not term.genitive))
                and not term.classes & MEASURE
                and term.adjective & following.noun
            ):
                slots = term.adjective
                # Before another adjective it may be an adverb: `en utrolig(t) dygtig læge`.
                if goes_on and (
                    slots & NEUTER & INDEFINITE or term.classes & DEGREE or term.low.endswith("ig")
                ):
                    slots = ANY
                if not (goes_on and term.classes & DEGREE):
                    members.append((self.indexes[at], "adjective", slots))
                    adjectives.append(self.indexes[at])
                reached = at + 1
            elif kind == "number":
                # The determiner may belong to a later noun, or mean about: `en tre dage`.
                if (
                    at == begun
                    and members
                    and not members[0][2] & PLURAL
                    and term.low not in ("1", "én")
                ):
                    members.clear()
                reached = at + 1
            elif kind == "coordinator":
                joins = (goes_on and adjectives) or following.kind == terms[at - 1].kind == "number"
                if not (at > begun and joins):
                    break
            elif not (
                at > first
                and (kind == "adverb" or term.classes & DEGREE)
                and (
                    at == begun
                    or term.classes & DEGREE
                    or (members[:1] and members[0][1] == "determiner")
                )
                and (goes_on or following.classes & DEGREE or following.kind == "number")
            ):
                break
            at += 1
        return reached

    def _skip_inserted(self, at: int) -> int:
        """Pass the prepositional phrase in `en for os ukendt metode`."""
        terms = self.terms
        for stop in range(at + 2, at + 6):
            term = terms[stop]
            if terms[stop - 1].kind in ("end", "preposition", "determiner") or self.commas[stop]:
                break
            if term.kind in _ADJECTIVES and terms[stop + 1].kind == "noun":
                if terms[at].low != "af" and terms[stop - 1].kind not in _ADJECTIVES:
                    return stop
                break
            if term.kind == "other":
                break
        return at

    def _headed(
        self,
        first: int,
        at: int,
        members: list[Member],
        allowed: int,
        features: int,
        determiner: int | None,
        adjectives: list[int],
        possessor: Phrase | None,
        depth: int,
    ) -> Chunk:
        terms, indexes, commas = self.terms, self.indexes, self.commas
        term, head, stop = terms[at], indexes[at], at + 1
        own = term.noun
        if term.genitive and members and (term.classes & _HEAD_FEATURES or not own & SUFFIXED):
            own = ANY  # The determiner may be the next noun's: `en 14 dages ferie`.
        slots = allowed & own
        for member in members:
            slots &= member[2]
        weight, mismatch, complement = 0.0, None, None
        if not slots:
            slots = ANY if term.kind == "name" else self._as_adjective(term, members)
        if not slots:
            clashing = [*members, (head, "noun", own)]
            slots, mismatch = override(clashing, allowed, indexes[first], head + 1)
            weight = mismatch.weight
        if term.kind == "name":
            features |= NAME
        else:
            features |= term.classes & (_HEAD_FEATURES | TITLE)
            if not members and not slots & SUFFIXED:
                features |= _BARE if slots & SINGULAR and at == first else _INDEFINITE
                slots &= INDEFINITE
                if features & _BARE == _BARE and not term.classes & DATE:
                    features &= ~_HEAD_FEATURES
        following = terms[stop]
        if not commas[stop] and following.kind in OPENERS and not term.genitive:
            if term.classes & MEASURE and at > first and depth < 2 and own & INDEFINITE:
                inner = self.noun_phrases(stop, depth + 1) if not following.determiner else None
                if inner and inner[0][3].slots & INDEFINITE and not inner[0][1] & NAME:
                    stop, symbol, more, complement = inner[0]
                    weight, features = weight + more, features & ~_HEAD_FEATURES | symbol & TIME
                    slots |= complement.slots
            if complement is None:
                stop = self._name_end(at)
        end = indexes[stop - 1] + 1
        phrase = new(
            Phrase,
            ("noun", indexes[first], end, head, slots, complement, determiner,
             tuple(adjectives), possessor, mismatch, term.noun_reading),
        )  # fmt: skip
        return stop, NOUN_PHRASE | features, weight, phrase

    @staticmethod
    def _as_adjective(term: Term, members: list[Member]) -> int:
        """The slots of a phrase whose head agrees if it is read as an adjective: `det gode`."""
        slots = term.adjective if members else 0
        for member in members:
            slots &= member[2]
        return slots

    def _name_end(self, at: int) -> int:
        """Pass the names and numbers after a head: `direktør Eva Holm`, `side 4`."""
        terms, commas = self.terms, self.commas
        stop = at + 1
        while not commas[stop] and stop - at < _LONGEST:
            last, term = terms[stop - 1], terms[stop]
            if last.genitive:
                break
            suffixed = last.kind == "noun" and not last.noun & INDEFINITE
            if term.kind == "number":
                counts = terms[stop + 1].kind in ("noun", "adjective") and not commas[stop + 1]
                is_label = last.kind == "name" or (last.kind == "noun" and term.low[0].isdigit())
                if not (last.classes & NUMBERED or (is_label and not counts)):
                    break
            elif term.kind == "name":
                if suffixed:
                    break
            elif (
                term.kind != "noun"
                or suffixed
                or not (
                    (term.capital and (last.capital or last.kind == "noun"))
                    or (term.classes & NUMBERED and terms[stop + 1].kind == "number")
                    or term.classes & last.classes & TIME
                    or last.low.endswith("-")
                    or last.classes & TITLE
                )
            ):
                break
            stop += 1
        return stop

    def _headless(
        self,
        first: int,
        stop: int,
        members: list[Member],
        determiner: int | None,
        adjectives: list[int],
        possessor: Phrase | None,
    ) -> Chunk | None:
        """`de unge`, `tre`, `Peters`."""
        last, indexes = self.terms[stop - 1], self.indexes
        slots, reading = ANY, None
        for member in members:
            slots &= member[2]
        weight = self.costs["headless"]
        if last.kind == "number":
            weight, slots = 0.2, ANY
        elif possessor and not adjectives:
            return stop, NOUN_PHRASE, 2 * weight, possessor._replace(slots=ANY)
        elif determiner is None and not possessor:
            if stop - first == 1 and last.uses:
                if (
                    last.classes & QUANTITY
                    or last.adjective != last.adjective | PLURAL & INDEFINITE
                ):
                    return None
                weight += 1.5
            elif not last.classes & QUANTITY:
                weight += 2.5
        elif slots & INDEFINITE and not last.classes & QUANTITY:
            weight += 0.8
        if not slots:
            slots, weight = ANY, weight + weights("reading")["other-class"]
        head = indexes[stop - 1]
        before = tuple(index for index in adjectives if index != head)
        phrase = Phrase(
            "noun", indexes[first], head + 1, head, slots, None, determiner, before, possessor,
            None, reading,
        )  # fmt: skip
        return stop, NOUN_PHRASE, weight, phrase

    def _pronoun(self, at: int, extra: float) -> Chunk:
        determiner, index = self.terms[at].determiner, self.indexes[at]
        assert determiner
        # The polite `De` may be one person.
        is_free = determiner.slots == DETERMINED or (
            self.terms[at].capital and self.terms[at].low == "de" and at
        )
        slots = ANY if is_free else determiner.slots
        fields = ("noun", index, index + 1, index, slots, None, None, (), None, None, None)
        # `et af husene`
        weight = (
            min(determiner.weight, 0.2) if self.terms[at + 1].low == "af" else determiner.weight
        )
        return at + 1, determiner.symbol, weight + extra, new(Phrase, fields)

    def _split_weight(self, first: int) -> float:
        after_preposition = self.terms[first - 1].kind == "preposition"
        return self.costs["split"] * (2 if after_preposition else 1)

    def _add_splits(
        self, found: list[Chunk], first: int, opened: int, at: int, whole: Chunk
    ) -> None:
        """The first word may be a phrase of its own: `derfor har de | store problemer`."""
        terms, indexes = self.terms, self.indexes
        term, before, phrase = terms[first], terms[first - 1], whole[3]
        if term.determiner and opened == first + 1:
            if phrase.mismatch:
                found.append(self._pronoun(first, 0.3 * self._split_weight(first)))
            elif term.determiner.weight < 1 and (before.kind == "other" or terms[at].uses):
                found.append(self._pronoun(first, self._split_weight(first)))
            if at > opened and (phrase.mismatch or terms[at].uses) and not phrase.possessor:
                members = [(indexes[first], "determiner", term.determiner.slots)]
                adjectives: list[int] = []
                stop = self._modifiers(first, opened, members, adjectives)  # type: ignore[arg-type]
                short = self._headless(first, stop, members, indexes[first], adjectives, None)  # type: ignore[arg-type]
                if short and stop > opened:
                    found.append((*short[:2], short[2] + 2 * self.costs["split"], short[3]))
        elif term.kind == "number" and at > first and len(term.low) == 4 and term.low.isdigit():
            # A year counts nothing: `i 1990 store dele`.
            alone = Phrase("noun", indexes[first], indexes[first] + 1, indexes[first])
            found.append((first + 1, NOUN_PHRASE, self.costs["split"], alone))
        has_name = whole[0] > at + 1 and not phrase.complement and terms[whole[0] - 1].capital
        if has_name and (before.kind in ("other", "preposition") or terms[at].kind == "noun"):
            short_phrase = phrase._replace(end=indexes[at] + 1)
            found.append((at + 1, whole[1], whole[2] + self.costs["split-name"], short_phrase))

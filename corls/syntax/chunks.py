"""The phrases that can begin at each word: the input of the search."""

from math import inf

from corls.syntax.agreement import override_case
from corls.syntax.features import CATEGORY, bits, weights
from corls.syntax.noun_phrases import OPENERS, NounPhrases
from corls.syntax.noun_phrases import Chunk as Chunk
from corls.syntax.phrase import ANY, INDEFINITE, NEUTER, Phrase, PhraseKind
from corls.syntax.stretch import Stretch
from corls.syntax.terms import (
    ADV,
    AP,
    APPROXIMATE,
    DEGREE,
    FOCUS,
    LEADING,
    LIKE,
    NOUN_PHRASE,
    NP,
    SCALE,
    TIME,
    P,
)

_PP, _FINITE, _COMMA, _QUESTION = map(bits, ("PP", "FIN", "Comma", "Question"))
_WH, _NOMINATIVE, _BUT, _PRONOUN = map(bits, ("Wh", "Nom", "But", "Pron"))
_PREPOSITIONAL, _NOUN, _ADVERB = _PP | bits("Pp"), bits("Noun"), bits("Adv")
_JOINED = {bits(name): bits(f"AND-{name}") for name in ("NP", "AP", "PP", "ADV")}
_JOINED_FEATURES = bits("Noun Adj Adv Pp Nom Sentence")
_EXPRESSION_KINDS: dict[int, PhraseKind] = {NP: "noun", ADV: "adverb"}
_SPECIAL = LEADING | DEGREE | FOCUS | APPROXIMATE | SCALE
_OPENS_CLAUSE = bits("Opens")
_BEFORE_PHRASE = frozenset(("end", "preposition", "coordinator", "dash"))
_GRADABLE = frozenset(("adjective", "adverb", "participle"))
_DEEPEST = 3


class Chunker:
    """Finds the phrases at a position when the search first comes to it."""

    def __init__(self, stretch: Stretch, is_question: bool) -> None:
        self.terms, self.indexes, self.commas = stretch
        self.size = len(self.indexes)
        self._costs = weights("phrase")
        self._noun_phrases = NounPhrases(stretch).at
        self._is_question = is_question
        self._found: list[list[Chunk] | None] = [None] * self.size + [[]]

    def chunks(self, at: int) -> list[Chunk]:
        """The phrases from a position, marked with the punctuation around them. Never none."""
        found = self._found[at] or self._plain(at, 0)
        if self.commas[at]:
            found = [chunk.marked(_COMMA) for chunk in found]
        if self._is_question and (not at or self.commas[at] or self.terms[at - 1].kind != "noun"):
            found = [c.marked(_QUESTION) if c.symbol & _FINITE else c for c in found]
        return found

    def _plain(self, at: int, depth: int) -> list[Chunk]:
        found = self._found[at]
        if found is not None:
            return found
        if depth > _DEEPEST:
            return []
        term, index = self.terms[at], self.indexes[at]
        kind = term.kind
        found = self._noun_phrases(at) if kind in OPENERS else []
        uses = term.uses
        extra = 0.0
        if found and uses and found[0].stop > at + 1:
            if kind == "participle":
                # `har købt hus` is commoner than `øget sikkerhed`.
                if self.terms[at - 1].kind != "preposition":
                    found = [chunk.heavier(self._costs["split"]) for chunk in found]
            elif kind == "adjective" and not found[0].weight:
                extra = self._costs["split"]
        elif not self.commas[at + 1]:
            if term.classes & LIKE:
                self._add_comparison(found, at, depth)
            elif term.governs is not None:
                extra = self._add_prepositional(found, at, depth, at + 1)
            elif kind == "coordinator":
                self._add_joined(found, at, depth)
        if not self.commas[at + 1] and (
            term.classes & _SPECIAL or (term.adjective & NEUTER & INDEFINITE and kind != "noun")
        ):
            extra = max(extra, self._add_modified(found, at, depth))
        for use in uses:
            symbol, cost = use.symbol, use.weight
            # What keeps a preposition from standing alone says nothing of its other uses.
            if extra and (kind != "preposition" or symbol & (P | ADV)):
                cost += extra
                if cost == inf:
                    continue
            phrase = Phrase(use.kind, index, index + 1, index, use.slots, reading=use.reading)
            found.append(Chunk(at + 1, symbol, cost, phrase))
        if term.expressions:
            self._add_expressions(found, at)
        if not found:
            phrase = Phrase("noun", index, index + 1, index)
            found.append(Chunk(at + 1, NOUN_PHRASE, self._costs["bare-adjective"], phrase))
        self._found[at] = found
        return found

    def _add_prepositional(self, found: list[Chunk], at: int, depth: int, after: int) -> float:
        """Add a preposition with what it can govern. Gives the weight of leaving it alone."""
        index, own = self.indexes[at], self.terms[at].governs or 0.0
        alone = 0.0
        for chunk in self._plain(after, depth + 1):
            symbol, cost, inner = chunk.symbol, chunk.weight, chunk.phrase
            if symbol & NP:
                if symbol & _NOMINATIVE and self.terms[after].low not in ("de", "i"):
                    mismatch = override_case(inner.head, "oblique", index)
                    inner, cost = inner._replace(mismatch=mismatch), cost + mismatch.weight
                elif symbol & _NOMINATIVE:
                    cost += self._costs["split"]
                # `det hus, vi boede i sidste år` and `til han kom` need the preposition alone.
                if cost < 1 and not symbol & (_WH | TIME | _PRONOUN):
                    alone = inf
                elif not symbol & _WH:
                    alone = max(alone, self._costs["stranded"] - cost)
                features = _PREPOSITIONAL | _NOUN | symbol & _WH
            elif symbol & (ADV | AP) and cost < 1 and not symbol & _WH:
                features, cost = _PREPOSITIONAL, cost + self._costs["adverb-governed"]
            elif symbol & _PP and not depth:
                # `til under 5 grader`, `fra før krigen`
                features, cost = symbol, cost + self._costs["split"]
            else:
                continue
            phrase = Phrase("preposition", index, inner.end, index, ANY, inner)
            found.append(Chunk(chunk.stop, features, cost + own, phrase))
        return 0.0 if own else alone

    def _add_comparison(self, found: list[Chunk], at: int, depth: int) -> None:
        """`som læge` and `end i går` are taken as prepositional phrases."""
        index = self.indexes[at]
        for chunk in self._plain(at + 1, depth + 1):
            symbol, cost, inner = chunk.symbol, chunk.weight, chunk.phrase
            if symbol & (NP | AP | ADV | _PP) and cost < 2:
                cost += self._costs["comparison"] * (
                    1 if symbol & NP and not symbol & _NOMINATIVE else 2
                )
                phrase = Phrase("preposition", index, inner.end, index, ANY, inner)
                found.append(
                    Chunk(chunk.stop, _PREPOSITIONAL | LIKE | symbol & _NOUN, cost, phrase)
                )

    def _add_joined(self, found: list[Chunk], at: int, depth: int) -> None:
        """Add `og` with a phrase as one chunk, which the schema joins to the phrase before."""
        but = self.terms[at].uses[0].symbol & _BUT
        for chunk in self._plain(at + 1, depth + 1):
            if joined := _JOINED.get(chunk.symbol & CATEGORY):
                symbol = joined | chunk.symbol & _JOINED_FEATURES | but
                found.append(Chunk(chunk.stop, symbol, chunk.weight, chunk.phrase))

    def _add_modified(self, found: list[Chunk], at: int, depth: int) -> float:
        """Add the phrases that an adverb can open. Gives the weight of leaving it alone."""
        weighed, alone = self._modified(at)
        if weighed:
            term = self.terms[at]
            mark = _WH if term.low == "hvor" else term.classes & SCALE
            for chunk in self._plain(at + 1, depth + 1):
                if (extra := weighed.get(chunk.symbol & CATEGORY)) is not None:
                    longer = chunk.phrase._replace(start=self.indexes[at])
                    symbol = chunk.symbol | mark
                    found.append(Chunk(chunk.stop, symbol, chunk.weight + extra, longer))
        return alone

    def _modified(self, at: int) -> tuple[dict[int, float], float]:
        """The categories that a word can modify here with their weights, and its weight alone."""
        before, term, following = self.terms[at - 1], self.terms[at], self.terms[at + 1]
        classes, costs = term.classes, self._costs
        # After a verb it is rather an adverb of the clause: `har kun to børn`.
        is_first = before.kind in _BEFORE_PHRASE
        weighed: dict[int, float] = {}
        alone = 0.0
        if following.kind in _GRADABLE or following.classes & DEGREE:
            if following.kind == "adjective" and term.adjective:
                weighed[AP] = costs["graded"]  # `utroligt dygtig`
            if term.kind == "adverb" and term.adjective and is_first:
                weighed[NP] = costs["graded"]
            if classes & DEGREE:
                weighed[AP] = 0.0
                if following.adjective or not classes & FOCUS:
                    weighed[ADV] = 0.0
                if term.kind not in ("adjective", "determiner") and following.kind != "participle":
                    weighed[NP] = costs["graded"]
                if term.kind != "preposition" and following.kind == "adjective":
                    alone = costs["adverb-inside"]
        if classes & FOCUS and (is_first or self.commas[at] or before.classes & _OPENS_CLAUSE):
            weighed |= dict.fromkeys((NP, _PP, ADV, AP), costs["adverb-inside"])
        if classes & SCALE and any(r.tag.degree == "comparative" for r in following.readings):
            weighed = dict.fromkeys((NP, ADV, AP), costs["adverb-inside"])
        is_compound = following.kind == "preposition" and (following.low == "for" or is_first)
        if classes & LEADING and is_compound:
            weighed[_PP], alone = 0.0, costs["split"]
        if classes & APPROXIMATE and following.kind == "number":
            weighed[NP] = costs["graded"] if term.kind == "preposition" else 0.0
        return weighed, alone

    def _add_expressions(self, found: list[Chunk], at: int) -> None:
        terms, index = self.terms, self.indexes[at]
        second = terms[at + 1].low
        for listed in terms[at].expressions:
            if listed.rest[0] != second:
                continue
            rest, symbol, cost, _, slots = listed
            stop = at + 1 + len(rest)
            if rest == tuple([term.low for term in terms[at + 1 : stop]]):
                if symbol & P:
                    self._add_prepositional(found, at, 1, stop)
                    continue
                kind = _EXPRESSION_KINDS.get(symbol & CATEGORY, "word")
                if symbol & ADV and terms[at].kind == "preposition" and len(rest) == 1:
                    # `i dag` is one adverb, and not also a prepositional phrase.
                    found[:] = [chunk for chunk in found if chunk.stop != stop]
                phrase = Phrase(kind, index, self.indexes[stop - 1] + 1, index, slots)
                found.append(Chunk(stop, symbol | (_ADVERB if symbol & ADV else 0), cost, phrase))

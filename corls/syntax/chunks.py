"""The phrases that can begin at each word: the input of the search."""

from corls.syntax.agreement import override_case
from corls.syntax.features import CATEGORY, bits
from corls.syntax.noun_phrases import OPENERS, NounPhrases, new
from corls.syntax.noun_phrases import Chunk as Chunk
from corls.syntax.phrase import ANY, INDEFINITE, NEUTER, Phrase, PhraseKind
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
    P,
    Term,
)

_PP, _FINITE, _COMMA, _QUESTION = map(bits, ("PP", "FIN", "Comma", "Question"))
_WH, _NOMINATIVE, _BUT = map(bits, ("Wh", "Nom", "But"))
_PREPOSITIONAL, _NOUN = _PP | bits("Pp"), bits("Noun")
_JOINED = {bits(name): bits(f"AND-{name}") for name in ("NP", "AP", "PP", "ADV")}
_JOINED_FEATURES = bits("Noun Adj Adv Pp Nom Sentence")
_EXPRESSION_KINDS: dict[int, PhraseKind] = {NP: "noun", ADV: "adverb"}
_SPECIAL = LEADING | DEGREE | FOCUS | APPROXIMATE
_END = Term("end")
_PADDING = 8
_DEEPEST = 3


class Chunker(NounPhrases):
    def __init__(
        self, terms: list[Term], indexes: list[int], commas: list[int], is_question: bool
    ) -> None:
        self.size = len(terms)
        # The padding lets every scan look ahead, and one word back, without a test.
        super().__init__(terms + [_END] * _PADDING, indexes, commas + [0] * _PADDING)
        self._is_question = is_question
        self._found: list[list[Chunk] | None] = [None] * self.size + [[]]

    def chunks(self, at: int) -> list[Chunk]:
        """The phrases from a position, marked with the punctuation around them. Never none."""
        found = self._found[at] or self._plain(at, 0)
        if self.commas[at]:
            found = [(stop, symbol | _COMMA, cost, phrase) for stop, symbol, cost, phrase in found]
        if self._is_question and (not at or self.commas[at] or self.terms[at - 1].kind != "noun"):
            found = [(c[0], c[1] | _QUESTION, c[2], c[3]) if c[1] & _FINITE else c for c in found]
        return found

    def may_coordinate(self, at: int) -> bool:
        """Whether the word at a position can be a coordinator."""
        return self.terms[at].coordinates

    def _plain(self, at: int, depth: int) -> list[Chunk]:
        found = self._found[at]
        if found is not None:
            return found
        if depth > _DEEPEST:
            return []
        term, index = self.terms[at], self.indexes[at]
        kind = term.kind
        found = self.noun_phrases(at) if kind in OPENERS else []
        uses = term.uses
        extra = 0.0
        if found and uses and found[0][0] > at + 1:
            if kind == "participle":
                # `har købt hus` is commoner than `øget sikkerhed`.
                if self.terms[at - 1].kind != "preposition":
                    found = [(c[0], c[1], c[2] + self.costs["split"], c[3]) for c in found]
            elif kind == "adjective" and not found[0][2]:
                extra = self.costs["split"]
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
        for symbol, cost, phrase_kind, slots, reading in uses:
            fields = (
                phrase_kind,
                index,
                index + 1,
                index,
                slots,
                None,
                None,
                (),
                None,
                None,
                reading,
            )
            found.append((at + 1, symbol, cost + extra, new(Phrase, fields)))
        if term.expressions:
            self._add_expressions(found, at)
        if not found:
            found.append((at + 1, NOUN_PHRASE, 2.0, Phrase("noun", index, index + 1, index)))
        self._found[at] = found
        return found

    def _add_prepositional(self, found: list[Chunk], at: int, depth: int, after: int) -> float:
        """Add a preposition with what it can govern. Gives the weight of leaving it alone."""
        index, own = self.indexes[at], self.terms[at].governs or 0.0
        alone = 0.0
        for stop, symbol, cost, inner in self._plain(after, depth + 1):
            if symbol & NP:
                if symbol & _NOMINATIVE and self.terms[after].low not in ("de", "i"):
                    mismatch = override_case(inner.head, "oblique", index)
                    inner, cost = inner._replace(mismatch=mismatch), cost + mismatch.weight
                elif symbol & _NOMINATIVE:
                    cost += self.costs["split"]
                if not symbol & _WH:
                    alone = max(alone, self.costs["stranded"] - cost)
                features = _PREPOSITIONAL | _NOUN | symbol & _WH
            elif symbol & (ADV | AP) and cost < 1 and not symbol & _WH:
                features, cost = _PREPOSITIONAL, cost + self.costs["adverb-governed"]
            elif symbol & _PP and not depth:
                # `til under 5 grader`, `fra før krigen`
                features, cost = symbol, cost + self.costs["split"]
            else:
                continue
            fields = ("preposition", index, inner[2], index, ANY, inner, None, (), None, None, None)
            found.append((stop, features, cost + own, new(Phrase, fields)))
        return 0.0 if own else alone

    def _add_comparison(self, found: list[Chunk], at: int, depth: int) -> None:
        """`som læge` and `end i går` are taken as prepositional phrases."""
        index = self.indexes[at]
        for stop, symbol, cost, inner in self._plain(at + 1, depth + 1):
            if symbol & (NP | AP | ADV | _PP) and cost < 2:
                cost += self.costs["comparison"] * (1 if symbol & NP else 2)
                phrase = Phrase("preposition", index, inner.end, index, ANY, inner)
                found.append((stop, _PREPOSITIONAL | LIKE | symbol & _NOUN, cost, phrase))

    def _add_joined(self, found: list[Chunk], at: int, depth: int) -> None:
        """Add `og` with a phrase as one chunk, which the schema joins to the phrase before."""
        but = self.terms[at].uses[0][0] & _BUT
        for stop, symbol, cost, phrase in self._plain(at + 1, depth + 1):
            if joined := _JOINED.get(symbol & CATEGORY):
                found.append((stop, joined | symbol & _JOINED_FEATURES | but, cost, phrase))

    def _add_modified(self, found: list[Chunk], at: int, depth: int) -> float:
        """Add the phrases that an adverb can open. Gives the weight of leaving it alone."""
        term, following, index = self.terms[at], self.terms[at + 1], self.indexes[at]
        classes, alone = term.classes, 0.0
        counts = classes & APPROXIMATE and following.kind == "number"
        grades = (
            following.kind in ("adjective", "adverb", "participle") or following.classes & DEGREE
        )
        # After a verb it is an adverb of the clause: `har kun to børn`.
        focuses = classes & FOCUS and (
            self.terms[at - 1].kind in ("end", "preposition", "coordinator", "dash")
            or self.commas[at]
            or self.terms[at - 1].low in ("at", "hvis", "når", "fordi", "om", "som", "end", "ikke")
        )
        leads = classes & LEADING and following.kind == "preposition"
        leads = leads and (
            following.low == "for" or self.terms[at - 1].kind in ("end", "coordinator")
        )
        if not (counts or focuses or leads or (grades and (classes & DEGREE or term.adjective))):
            return alone
        follows_verb = self.terms[at - 1].kind not in ("end", "preposition", "coordinator")
        wh = _WH if term.low == "hvor" else 0
        for stop, symbol, cost, phrase in self._plain(at + 1, depth + 1):
            if counts and symbol & NP:
                cost += 0.2 if term.kind == "preposition" else 0.0
            elif leads and symbol & _PP:
                alone = self.costs["split"]
            elif focuses and symbol & (NP | _PP | ADV | AP):
                cost += self.costs["adverb-inside"]
            elif grades and classes & DEGREE and symbol & (AP | ADV):
                if symbol & ADV and not following.adjective and classes & FOCUS:
                    continue
                if cost < 1 and term.kind != "preposition" and not wh:
                    alone = self.costs["adverb-inside"]
            elif grades and classes & DEGREE and symbol & NP and term.kind != "adjective":
                if following.kind == "participle" or term.kind == "determiner":
                    continue
                cost += 0.2
            elif (grades and following.kind == "adjective" and symbol & AP and term.adjective) or (
                grades and symbol & NP and term.kind == "adverb" and not follows_verb
            ):
                cost += 0.3
            else:
                continue
            found.append((stop, symbol | wh, cost, new(Phrase, (phrase[0], index, *phrase[2:]))))
        return alone

    def _add_expressions(self, found: list[Chunk], at: int) -> None:
        terms, index = self.terms, self.indexes[at]
        second = terms[at + 1].low
        for rest, symbol, cost, _, slots in terms[at].expressions:
            stop = at + 1 + len(rest)
            if rest[0] == second and rest == tuple(term.low for term in terms[at + 1 : stop]):
                if symbol & P:
                    self._add_prepositional(found, at, 1, stop)
                    continue
                kind = _EXPRESSION_KINDS.get(symbol & CATEGORY, "word")
                if symbol & ADV and terms[at].kind == "preposition" and len(rest) == 1:
                    # `i dag` is one adverb, and not also a prepositional phrase.
                    found[:] = [chunk for chunk in found if chunk[0] != stop]
                phrase = Phrase(kind, index, self.indexes[stop - 1] + 1, index, slots)
                found.append((stop, symbol | (bits("Adv") if symbol & ADV else 0), cost, phrase))

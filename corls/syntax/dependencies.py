"""An analysis as dependencies, by the conventions of UD Danish-DDT."""

from collections.abc import Sequence

from corls.syntax.analysis import Analysis, Clause, Constituent, Function
from corls.syntax.attachment import attachments
from corls.syntax.phrase import Phrase
from corls.tagging.ud import MODALS
from corls.tagging.word import Word

Dependency = tuple[int, str]

_ROOT = -1
_RELATIONS: dict[Function, str] = {
    "subject": "nsubj",
    "formal-subject": "expl",
    "real-subject": "obj",
    "object": "obj",
    "indirect-object": "iobj",
    "predicative": "xcomp",
    "object-predicative": "xcomp",
    "prepositional-object": "obl",
    "particle": "advmod:lmod",
    "conjunction": "mark",
    "coordinator": "cc",
    "conjunct": "conj",
    "apposition": "appos",
    "interjection": "discourse",
    "dislocated": "dislocated",
}
_INSIDE = {"NUM": "nummod", "ADV": "advmod", "ADP": "advmod", "CCONJ": "cc", "PUNCT": "punct"}
_AUXILIARIES = MODALS | {"have", "være", "blive"}


def dependencies(words: Sequence[Word], analysis: Analysis) -> list[Dependency | None]:
    """Each word's HEAD and DEPREL as in CoNLL-U: words count from 1, and the root's head is 0.

    None for the head of a fragment that a clause skips. There is at most one root and no cycle.
    """
    tree = _Tree(words, analysis)
    return [link and _counted_from_one(*link) for link in tree.links]


def _counted_from_one(head: int, relation: str) -> Dependency:
    return head + 1, relation


class _Tree:
    def __init__(self, words: Sequence[Word], analysis: Analysis) -> None:
        self.words = words
        self.links: list[Dependency | None] = [None] * len(words)
        self._analysis = analysis
        self._attached = attachments(words, analysis)[0].heads
        self._heads: dict[int, int] = {}
        self._firsts: dict[int, int] = {}
        # Inner clauses come later, and a clause's head may be that of one inside it.
        for clause in reversed(analysis.clauses):
            self._heads[clause.number] = self._clause_head(clause)
        for clause in analysis.clauses:
            self._link_clause(clause)
        self._link_top()
        self._link_punctuation()

    def _link(self, word: int, head: int, relation: str) -> None:
        if word != head:
            self.links[word] = head, relation

    def _clause_head(self, clause: Clause) -> int:
        """The main verb, or the predicative of `være`."""
        verbs = clause.verbs
        if not verbs:
            parts = [p for p in clause.constituents if p.function != "coordinator"]
            return self._head((parts or clause.constituents)[0])
        head = next(
            (v for v in verbs if self.words[v].reading.lemma not in _AUXILIARIES), verbs[-1]
        )
        if self.words[head].reading.lemma == "være":
            for part in clause.having("predicative"):
                if not part.clause:
                    return self._head(part)
        return head

    def _head(self, part: Constituent) -> int:
        if part.clause:
            return self._heads[part.clause.number]
        assert part.phrase
        return self._content_head(part.phrase)

    def _link_clause(self, clause: Clause) -> None:
        head = self._heads[clause.number]
        governor = head
        for part in clause.constituents:
            own = self._head(part)
            self._link_inside(part, own)
            if part.function == "verb":
                is_lexical = head in clause.verbs and own > head
                relation = "cop" if own == clause.verbs[-1] and head not in clause.verbs else "aux"
                self._link(own, governor, "xcomp" if is_lexical else relation)
                governor = own if is_lexical else governor
            elif part.function != "fragment" or not clause.verbs:
                site = self._attached.get(part.phrase.head) if part.phrase else None
                if part.home is not None:
                    self._link(own, self._heads[part.home], self._relation(part))
                elif site is not None and site not in clause.verbs:
                    is_noun = self.words[site].upos != "ADJ"
                    self._link(own, site, "advcl" if part.clause else "nmod" if is_noun else "obl")
                elif part.clause and part.clause.antecedent is not None:
                    self._link(own, part.clause.antecedent, "acl:relcl")
                else:
                    self._link(own, governor, self._relation(part))
        if clause.follows is not None:
            first = self._firsts.get(clause.follows, clause.follows)
            self._firsts[clause.number] = first
            self._link(head, self._heads[first], "conj")

    def _relation(self, part: Constituent) -> str:
        function, phrase = part.function, part.phrase
        if part.clause:
            is_infinitive = part.clause.kind == "infinitive"
            if function in ("object", "predicative", "complement"):
                if function == "object" and is_infinitive:
                    return "obj"
                return "xcomp" if is_infinitive else "ccomp"
            if function in ("subject", "real-subject"):
                return "csubj"
            return {"conjunct": "conj", "modifier": "acl:relcl"}.get(function, "advcl")
        assert phrase
        if function == "interjection" and phrase.kind == "noun":
            return "vocative"
        if function == "particle" and self.words[phrase.head].upos == "ADP":
            return "compound:prt"
        if function in _RELATIONS:
            return _RELATIONS[function]
        if function in ("fronted", "fragment") and phrase.kind != "preposition":
            return "dep"
        if phrase.kind == "preposition" and not phrase.complement:
            return "compound:prt"
        if self.words[self._content_head(phrase)].upos in ("ADV", "ADJ"):
            return "advmod"
        if phrase.kind in ("noun", "preposition"):
            return "nmod" if function in ("modifier", "fragment") else "obl"
        return (
            "obl"
            if phrase.end - phrase.start > 1 and phrase.head != self._content_head(phrase)
            else "advmod"
        )

    def _link_inside(self, part: Constituent, head: int) -> None:
        if part.phrase and part.clause:
            for index in range(part.phrase.start, part.phrase.end):
                self._link(index, head, "mark")
        elif part.phrase:
            self._link_phrase(part.phrase)
        for other in part.modifiers + part.conjuncts:
            own = self._head(other)
            self._link_inside(other, own)
            site = self._attached.get(other.phrase.head, head) if other.phrase else head
            self._link(own, site, self._relation(other))
            if other.phrase:
                for index in range(other.start, other.phrase.start):
                    if self.words[index].upos != "PUNCT":
                        self._link(index, own, "cc")

    def _link_phrase(self, phrase: Phrase) -> None:
        head, words = self._content_head(phrase), self.words
        inner = [part for part in (phrase.possessor, phrase.complement) if part]
        for part in inner:
            self._link_phrase(part)
            self._link(
                self._content_head(part), head, "nmod:poss" if part is phrase.possessor else "nmod"
            )
        for index in range(phrase.start, phrase.end):
            if index == head or any(part.start <= index < part.end for part in inner):
                continue
            upos = words[index].upos
            following = next((a for a in phrase.adjectives if a > index), head)
            if index == phrase.determiner:
                self._link(index, head, "det")
            elif index in phrase.adjectives:
                self._link(index, head, "amod")
            elif index == phrase.head and phrase.kind == "noun":
                self._link(index, head, "nmod")
            elif upos == "PUNCT":
                self._link(index, head, "punct")
            elif phrase.kind == "preposition" and index == phrase.head:
                self._link(index, head, "case")
            elif phrase.kind != "noun":
                self._link(index, head, "advmod" if index < head else "fixed")
            elif index > head:
                self._link(index, head, "nummod" if upos == "NUM" else "flat")
            elif upos in ("ADV", "CCONJ"):
                self._link(index, following, _INSIDE[upos])
            else:
                self._link(index, head, _INSIDE.get(upos, "amod"))

    def _link_top(self) -> None:
        tops = [c for c in self._analysis.clauses if c.parent is None and c.follows is None]
        if not tops:
            return
        first = next((c for c in tops if c.kind != "verbless"), tops[0])
        root = next((c for c in tops if c.kind == "reporting"), first)
        head = self._heads[root.number]
        self._link(head, _ROOT, "root")
        for clause in tops:
            relation = "dep" if clause.kind == "verbless" else "conj"
            if root.kind == "reporting" and clause.start < root.start and clause.verbs:
                relation = "ccomp"
            self._link(self._heads[clause.number], head, relation)

    def _link_punctuation(self) -> None:
        """A comma belongs to the subordinate clause beside it, and other marks to their clause."""
        clauses = self._analysis.clauses
        root = next((i for i, link in enumerate(self.links) if link and link[0] == _ROOT), None)
        beside = {c.start - 1: c for c in clauses if c.parent is not None or c.follows is not None}
        beside |= {c.end: c for c in clauses if c.parent is not None and c.end not in beside}
        for index, word in enumerate(self.words):
            if word.upos == "PUNCT" and self.links[index] is None and root is not None:
                clause = beside.get(index) if word.token.form == "," else None
                head = self._heads[clause.number] if clause else root
                self._link(index, head, "punct")

    def _content_head(self, phrase: Phrase) -> int:
        """The noun after a preposition, and the name after a title."""
        while phrase.kind == "preposition" and phrase.complement:
            phrase = phrase.complement
        head, words = phrase.head, self.words
        if words[head].upos == "NOUN" and not phrase.complement:
            return next((i for i in range(head, phrase.end) if words[i].upos == "PROPN"), head)
        return head

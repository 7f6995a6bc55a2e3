"""Choosing among homographs that differ only in meaning: Bick's level 2."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from corls.common.data import data_rows
from corls.lexicon.entries import Form, Lexeme
from corls.lexicon.index import Lexicon
from corls.linking.cues import Cues, Surroundings, parse_cues

_MARGIN = 2.0
"""A homograph that scores less than this below the best is not ruled out."""
_FIRST_CUE = 5.0
_FURTHER_CUE = 1.5
_TYPE_CUE = 2.0
_SEMANTIC_CLASS = 6.0
_SHARED_WORD = 2.5


class Meaning(NamedTuple):
    """What grammar/homographs/meanings.tsv knows of one COR number."""

    prior: float
    gloss: str
    cues: Cues


class _OntologicalType(NamedTuple):
    semantic_classes: re.Pattern[str]
    cues: Cues


class Homographs:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._described_by = lru_cache(maxsize=2000)(self._describing_words)

    def choose(self, forms: Sequence[Form], context: Surroundings) -> tuple[Form, tuple[Form, ...]]:
        """The likeliest of some forms, and those with other ids that cannot be ruled out."""
        forms = candidates(forms)
        if len(forms) == 1:
            return forms[0], ()
        shared = set.intersection(*(set(form.lexeme.types) for form in forms))
        scores = {form: self._score(form.lexeme, shared, context) for form in forms}
        best, *others = sorted(forms, key=lambda form: -scores[form])
        if not self._may_belong_to_other_gender(best):
            others = [form for form in others if scores[best] - scores[form] < _MARGIN]
        return best, tuple(others)

    def _score(self, lexeme: Lexeme, shared: set[str], context: Surroundings) -> float:
        score = float(lexeme.centrality + bool(lexeme.types))
        if meaning := meanings().get(lexeme.cor or ""):
            hits = meaning.cues.hits(context)
            score = meaning.prior + (_FIRST_CUE + _FURTHER_CUE * (hits - 1) if hits else 0)
        else:
            own = [_types()[name] for name in lexeme.types if name in _types().keys() - shared]
            score += _TYPE_CUE * any(kind.cues.hits(context) for kind in own)
            score += _SEMANTIC_CLASS * any(
                kind.semantic_classes.fullmatch(tag) for kind in own for tag in context.semantics
            )
        if lexeme.provenance != "embedded":
            score += _SHARED_WORD * min(len(self._described_by(lexeme) & context.nearby), 2)
        return score

    def _describing_words(self, lexeme: Lexeme) -> frozenset[str]:
        """The nouns and verbs of the register's gloss, and the words of COR.SEM's senses."""
        words = set(re.findall(r"\w{3,}", lexeme.gloss))
        for sense in self._lexicon.senses(lexeme):
            words.update(sense.related, sense.hypernym.split("|"))
        # The commonest words stand near everything.
        return frozenset(w for w in words - {lexeme.lemma} if self._lexicon.frequency(w) < 5.7)

    def _may_belong_to_other_gender(self, form: Form) -> bool:
        """Whether `en ring` and `et ring` both exist, and nothing tells which id is which."""
        lexeme = form.lexeme
        if lexeme.paired or lexeme.word_class != "noun":
            return False
        base_forms = self._lexicon.forms(lexeme.lemma)
        return len({f.tag.gender for f in base_forms if f.lexeme.cor == lexeme.cor}) > 1


def candidates(forms: Sequence[Form]) -> list[Form]:
    """One form for each COR number, with its gloss."""
    by_number: dict[str | None, Form] = {}
    for form in forms:
        by_number.setdefault(form.lexeme.cor, form)
    if len(by_number) > 1:
        by_number.pop(None, None)
    return [_glossed(form) for form in by_number.values()]


@cache
def meanings() -> dict[str, Meaning]:
    return {
        f"COR.{number}": Meaning(float(prior), gloss, parse_cues(cues))
        for _, number, prior, gloss, cues in (
            [*row, ""][:5] for row in data_rows("grammar/homographs/meanings.tsv")
        )
    }


@cache
def _types() -> dict[str, _OntologicalType]:
    return {
        name: _OntologicalType(re.compile(classes), parse_cues(cues))
        for name, classes, cues in data_rows("grammar/homographs/types.tsv")
    }


def _glossed(form: Form) -> Form:
    """Give a homograph our gloss where the register has given it none."""
    meaning = meanings().get(form.lexeme.cor or "")
    if meaning is None or form.lexeme.gloss:
        return form
    return form._replace(lexeme=form.lexeme._replace(gloss=meaning.gloss))

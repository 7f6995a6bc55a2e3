"""The first and last parts that a compound may have, and what each costs.

A cost is minus the decimal logarithm of a rough probability, so costs add up.
"""

import tomllib
from collections.abc import Iterable
from functools import cache, lru_cache
from math import log10
from typing import NamedTuple

from corls.data import data_path
from corls.lexicon.entries import Form, Joint
from corls.lexicon.index import Lexicon
from corls.morphology.lambek import Category, Complex
from corls.morphology.morphs import category_of, templates
from corls.morphology.reading import Part

CHEAPEST_FIRST = 2.0
CHEAPEST_LAST = 3.0

_AFFIX_COST = 3.6
_OPEN_CLASSES = frozenset({"noun", "verb", "adjective"})


class Constituent(NamedTuple):
    cost: float
    part: Part
    category: Category


@cache
def word_set(name: str) -> frozenset[str]:
    """One of the lists in grammar/morphs/parts.toml."""
    return frozenset(_lists()[name].split())


@cache
def _lists() -> dict[str, str]:
    return tomllib.loads(data_path("grammar/morphs/parts.toml").read_text(encoding="utf-8"))


def first_part_priority(form: Form) -> int:
    """Bick's order for first parts: compounding forms and prefixes, nouns, adjectives, the rest."""
    if form.tag.compounding or form.tag.word_class == "prefix":
        return 0
    return {"noun": 1, "adjective": 2}.get(form.tag.word_class, 3)


class Constituents:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self.lasts = lru_cache(maxsize=20_000)(self._find_lasts)
        """The ways to read a text as a last part, cheapest first."""

    def firsts(self, word: str) -> list[Constituent]:
        """The first parts that a word may begin with. One spelling may have several categories."""
        by_spelling: dict[str, list[Joint]] = {}
        prefixes: dict[str, Form | None] = {
            text: None for text in templates().prefixes if word.startswith(text)
        }
        for joint in self._lexicon.first_parts(word):
            if joint.form.tag.word_class == "prefix":
                prefixes[joint.text] = joint.form
            else:
                by_spelling.setdefault(joint.text + joint.link, []).append(joint)
        found = [c for joints in by_spelling.values() if (c := self._first(joints))]
        for text, form in prefixes.items():
            # `brand-` is a prefix in `brandgod`, but a noun of the same spelling is likelier.
            rivalled = any(
                j.form.tag.word_class == "noun" and j.form.lexeme.centrality
                for j in by_spelling.get(text, ())
            )
            cost = _AFFIX_COST + 0.5 * (len(text) <= 3) + 2 * rivalled
            rows = templates().prefixes.get(text) or templates().schemas["<prefix>"]
            found += [Constituent(cost, Part(text, "", text, form), row.cat) for row in rows]
        return found

    def _first(self, joints: list[Joint]) -> Constituent | None:
        """The likeliest of the words that are spelt alike as first parts."""
        joints = [joint for joint in joints if _may_begin(joint)]
        if not joints:
            return None
        best = max(joints, key=_first_rank) if len(joints) > 1 else joints[0]
        lexeme = best.form.lexeme
        attested = max(joint.attested for joint in joints)
        zipf = min(self._lexicon.frequency(lexeme.lemma), 5.0)
        cost = 4.8 - log10(attested + 0.3 + zipf * zipf / 10) + _size_cost(best.text)
        if len(best.text) <= 4 and not attested and not lexeme.centrality:
            cost += 1.0
        rivals = _rivals(best.form, (j.form for j in joints if j.text == best.text))
        part = Part(best.text, best.link, lexeme.lemma, best.form, (), rivals)
        return Constituent(max(cost, CHEAPEST_FIRST), part, category_of(best.form.tag))

    def _find_lasts(self, text: str) -> tuple[Constituent, ...]:
        found = [
            Constituent(
                _AFFIX_COST, Part(text, "", t.lexeme[1:], self._suffix(t.lexeme, text)), t.cat
            )
            for t in templates().suffixes.get(text, ())
        ]
        forms = self._lexicon.forms(text)
        if forms and text not in word_set("not-last"):
            # A function word's frequency says nothing about the noun that is spelt like it.
            shadowed = any(
                f.tag.word_class in ("preposition", "pronoun", "conjunction") for f in forms
            )
            zipf = 2.5 if shadowed else self._lexicon.frequency(text)
            found += [
                Constituent(
                    self._last_cost(form, zipf),
                    Part(text, "", form.lexeme.lemma, form),
                    category_of(form.tag),
                )
                for form in forms
                if _may_end(form)
            ]
        return tuple(sorted(found, key=lambda last: last.cost))

    def _last_cost(self, form: Form, zipf: float) -> float:
        tag, lexeme = form.tag, form.lexeme
        of_lemma = self._lexicon.frequency(lexeme.lemma)
        zipf = max(min(zipf, of_lemma + 0.5), of_lemma - 1.5)
        cost = 6.0 - 0.6 * min(zipf, 5.0) + _size_cost(form.text)
        if len(lexeme.lemma) <= 4 and not lexeme.centrality and lexeme.key >= 0:
            cost += 1.0
        if tag.word_class == "verb":
            cost += 0.5 if tag.verb_form == "participle" else 1.5
        elif tag.word_class == "adjective":
            cost += 0.3 if tag.degree == "positive" else 1.5
        return cost + 0.3 * (tag.case == "genitive")

    def _suffix(self, lemma: str, text: str) -> Form | None:
        """COR lists a suffix in one form only, so another form has just the lemma number."""
        forms = self._lexicon.forms(lemma)
        form = next((f for f in forms if f.tag.word_class == "suffix"), None)
        if form is None or text == lemma[1:]:
            return form
        return form._replace(text=f"-{text}", registered=False)


def is_affix(constituent: Constituent) -> bool:
    return isinstance(constituent.category, Complex)


def _may_begin(joint: Joint) -> bool:
    if joint.form.lexeme.key < 0 or joint.link.endswith("-"):
        return True
    if joint.form.tag.word_class not in _OPEN_CLASSES and joint.text in word_set("particles"):
        return True
    if len(joint.text) <= 2 and not joint.link:
        return joint.text in word_set("short")
    return len(joint.text + joint.link) > 2


def _may_end(form: Form) -> bool:
    tag, lexeme = form.tag, form.lexeme
    if not lexeme.final or tag.word_class not in _OPEN_CLASSES or tag.compounding:
        return False
    if len(lexeme.lemma) <= 2 and lexeme.key >= 0:
        return tag.word_class == "noun" and lexeme.lemma in word_set("short")
    return len(form.text) > 2 and tag.verb_form != "imperative"


def _size_cost(text: str) -> float:
    """Short parts turn up by chance inside other words."""
    return (1.5, 1.5, 1.2, 0.6, 0.2)[len(text)] if len(text) < 5 else 0.0


def _first_rank(joint: Joint) -> tuple[int, ...]:
    """The order of priority, unless the word that it puts first is much the rarer one."""
    form = joint.form
    particle = joint.text in word_set("particles") and form.tag.word_class in (
        "adverb",
        "preposition",
    )
    return (
        particle,
        form.lexeme.cor is not None,
        form.lexeme.centrality >= 2,
        -first_part_priority(form),
        form.lexeme.centrality,
        joint.attested,
    )


def _rivals(best: Form, forms: Iterable[Form]) -> tuple[Form, ...]:
    """The homographs of a first part, and central words of other classes."""
    seen = {best.lexeme.cor, None}
    rivals = []
    for form in forms:
        lexeme = form.lexeme
        alike = lexeme.word_class == best.lexeme.word_class and lexeme.lemma == best.lexeme.lemma
        central = lexeme.centrality >= max(best.lexeme.centrality, 1)
        both_open = {lexeme.word_class, best.lexeme.word_class} <= _OPEN_CLASSES
        if alike or (central and both_open and lexeme.cor not in seen):
            seen.add(lexeme.cor)
            if form != best:
                rivals.append(form)
    return tuple(rivals)

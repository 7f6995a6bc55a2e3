"""The first and last parts that a compound may have, and what each costs.

A cost is minus the decimal logarithm of a rough probability, so costs add up.
"""

from collections.abc import Iterator
from functools import cache, lru_cache
from math import log10
from typing import NamedTuple

from corls.common.caching import CACHED_WORDS
from corls.common.data import data_table
from corls.lexicon.entries import Form, Joint
from corls.lexicon.index import Lexicon
from corls.morphology.lambek import Category, Complex
from corls.morphology.morphs import category_of, templates
from corls.morphology.reading import Part

_LISTS = "grammar/morphs/parts.toml"
CHEAPEST_FIRST = 2.0
CHEAPEST_LAST = 3.0

_AFFIX_COST = 3.6
_OPEN_CLASSES = frozenset({"noun", "verb", "adjective"})
_LOOSE_CLASSES = _OPEN_CLASSES | {"adverb", "preposition", "numeral", "pronoun"}


class Constituent(NamedTuple):
    cost: float
    part: Part
    category: Category


@cache
def part_list(name: str) -> frozenset[str]:
    """One of the lists in grammar/morphs/parts.toml."""
    return frozenset(data_table(_LISTS)[name].split())


@cache
def _preferred() -> dict[str, tuple[str, str]]:
    """The lemma and class of some first parts, by their spelling."""
    return {
        spelling: (lemma or spelling, word_class)
        for word_class, entries in data_table(_LISTS)["first-parts"].items()
        for spelling, _, lemma in (entry.partition(":") for entry in entries.split())
    }


def first_part_priority(form: Form) -> int:
    """Bick's order for first parts: compounding forms and prefixes, nouns, adjectives, the rest."""
    if form.tag.compounding or form.tag.word_class == "prefix":
        return 0
    return {"noun": 1, "adjective": 2}.get(form.tag.word_class, 3)


class Constituents:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._spelt = lru_cache(maxsize=CACHED_WORDS // 2)(self._find_spelt)
        self.lasts = lru_cache(maxsize=CACHED_WORDS // 2)(self._find_lasts)
        """The ways to read a text as a last part, cheapest first."""

    def firsts(self, word: str) -> list[Constituent]:
        """The first parts that a word may begin with. One spelling may have several categories."""
        joints: dict[str, list[Joint]] = {}
        for joint in self._lexicon.first_parts(word):
            joints.setdefault(joint.text + joint.link, []).append(joint)
        for text in _unlisted_starts().get(word[:1], ()):
            if word.startswith(text):
                joints.setdefault(text, [])
        return [c for text, alike in joints.items() for c in self._spelt(text, tuple(alike))]

    def any_first(self, text: str) -> Constituent | None:
        """`text` as a listed word and any linking letter, for a compound known to be right."""
        for stem, link, tail in _loose_stems(text):
            joints = [
                Joint(stem, link, form)
                for form in self._lexicon.forms(stem + tail)
                if form.id and form.tag.word_class in (("noun",) if link else _LOOSE_CLASSES)
                if form.text == form.lexeme.lemma or form.tag.adverbial or not link
                if form.tag.word_class != "verb" or form.tag.verb_form == "infinitive"
                if form.tag.case is None
            ]
            if len(stem) > 2 and (first := self._first(joints)):
                return first._replace(cost=first.cost + 0.5)
        return None

    def unmarked_first(self, text: str) -> Constituent | None:
        """A noun or an adjective of whose linking letter the lexicon says nothing: it gets none."""
        forms = [
            form
            for form in self._lexicon.forms(text)
            if form.text == form.lexeme.lemma and form.tag.word_class in ("noun", "adjective")
        ]
        if not forms or any(j.form.lexeme.lemma == text for j in self._joints_near(text)):
            return None
        first = self._first([Joint(text, "", form) for form in forms])
        return first and first._replace(cost=first.cost + 0.3)

    def _joints_near(self, lemma: str) -> Iterator[Joint]:
        for spelling in (lemma + "s", lemma + "e", lemma[:-1] + "s"):
            yield from self._lexicon.first_parts(spelling)

    def _find_spelt(self, text: str, joints: tuple[Joint, ...]) -> list[Constituent]:
        """What one spelling may be as a first part: a word, a prefix, or both."""
        words = [j for j in joints if j.form.tag.word_class != "prefix"]
        prefixes = [j.form for j in joints if j.form.tag.word_class == "prefix"]
        prefix = next((form for form in prefixes if form.id), None)
        lemma, word_class = _preferred().get(text, ("", ""))
        attested = max((joint.attested for joint in joints), default=0)
        if word_class == "prefix" or (prefix and not lemma):
            words = []
        elif lemma:
            words = self._named(text, lemma, word_class, words) or words
        # A full word stands in for an affix that COR lacks.
        unlisted = prefixes and not (words or prefix or text in templates().prefixes)
        if unlisted and (loose := self.any_first(text)):
            return [loose._replace(cost=_first_cost(text, attested, 4.0))]
        first = self._first([joint._replace(attested=attested) for joint in words])
        found = [first] if first else []
        if prefix or text in templates().prefixes or (prefixes and not first and len(text) > 3):
            # `brand-` is a prefix in `brandgod`, but a word of the same spelling is likelier.
            cost = _AFFIX_COST + 0.5 * (len(text) <= 3)
            if first and first.part.form and first.part.form.id:
                cost = max(cost, first.cost + 0.5)
            rows = templates().prefixes.get(text) or templates().schemas["<prefix>"]
            found += [Constituent(cost, Part(text, "", text, prefix), row.cat) for row in rows]
        return found

    def _named(self, text: str, lemma: str, word_class: str, joints: list[Joint]) -> list[Joint]:
        """The joints of the word that parts.toml names for a spelling."""

        def is_named(form: Form) -> bool:
            return form.lexeme.lemma == lemma and form.tag.word_class == word_class

        stem = lemma if text.startswith(lemma) else text
        forms = {f.lexeme: f for f in reversed(self._lexicon.forms(stem)) if is_named(f)}
        return [joint for joint in joints if is_named(joint.form)] or [
            Joint(stem, text[len(stem) :], form) for form in reversed(forms.values())
        ]

    def _first(self, joints: list[Joint]) -> Constituent | None:
        """The likeliest of the words that are spelt alike as first parts."""
        joints = [joint for joint in joints if _may_begin(joint)]
        if not joints:
            return None
        best = max(joints, key=_first_rank)
        lexeme = best.form.lexeme
        cost = _first_cost(best.text, best.attested, self._lexicon.frequency(lexeme.lemma))
        if len(best.text) <= 4 and best.attested < 3 and not lexeme.centrality and lexeme.key >= 0:
            cost += 1.0
        rivals = tuple(
            form
            for _, _, form, _ in joints
            if (form.lexeme.lemma, form.lexeme.word_class) == (lexeme.lemma, lexeme.word_class)
            and form.lexeme.cor not in (None, lexeme.cor)
        )
        part = Part(best.text, best.link, lexeme.lemma, best.form, (), rivals)
        return Constituent(cost, part, category_of(best.form.tag))

    def _find_lasts(self, text: str) -> tuple[Constituent, ...]:
        suffixes = templates().suffixes.get(text, ())
        found = [
            Constituent(
                _AFFIX_COST, Part(text, "", t.lexeme[1:], self._suffix(t.lexeme, text)), t.cat
            )
            for t in suffixes
        ]
        forms = self._lexicon.forms(text)
        if forms and text not in part_list("not-last"):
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
        if lexeme.cor is None and lexeme.key >= 0:
            cost += 0.6
        if tag.word_class == "verb":
            cost += 0.5 if tag.verb_form == "participle" else 1.8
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
    if joint.form.tag.word_class not in _OPEN_CLASSES and joint.text in part_list("particles"):
        return True
    if len(joint.text) <= 2 and not joint.link:
        return joint.text in part_list("short")
    if joint.form.lexeme.cor is None and len(joint.text) <= 4 and joint.text.islower():
        return False
    return len(joint.text + joint.link) > 2


def _may_end(form: Form) -> bool:
    tag, lexeme = form.tag, form.lexeme
    if not lexeme.final or tag.word_class not in _OPEN_CLASSES or tag.compounding:
        return False
    if len(lexeme.lemma) <= 4 and lexeme.cor is None and lexeme.key >= 0:
        return False
    if len(lexeme.lemma) <= 2 and lexeme.key >= 0:
        return tag.word_class == "noun" and lexeme.lemma in part_list("short")
    return len(form.text) > 2 and tag.verb_form != "imperative"


def _first_cost(text: str, attested: int, zipf: float) -> float:
    chance = attested + 0.3 + min(zipf, 5.0) ** 2 / 10
    return max(4.8 - log10(chance) + _size_cost(text), CHEAPEST_FIRST)


def _loose_stems(text: str) -> list[tuple[str, str, str]]:
    """The stem, the link and the letter that the stem may have lost, as in `arbejd(e)s`."""
    stems = [(text, "", "")]
    if text[-1] in "se":
        stems.append((text[:-1], text[-1], ""))
        if text[-1] == "s":
            stems.append((text[:-1], "s", "e"))
    return stems


@cache
def _unlisted_starts() -> dict[str, list[str]]:
    """The first parts that grammar/ adds to the lexicon's, by their first letter."""
    found: dict[str, list[str]] = {}
    for text in (*templates().prefixes, *_preferred()):
        found.setdefault(text[0], []).append(text)
    return found


def _size_cost(text: str) -> float:
    """Short parts turn up by chance inside other words."""
    return (1.5, 1.5, 1.2, 0.6, 0.2)[len(text)] if len(text) < 5 else 0.0


def _first_rank(joint: Joint) -> tuple[int, ...]:
    """The order of priority, unless the word that it puts first is much the rarer one."""
    form = joint.form
    particle = joint.text in part_list("particles") and form.tag.word_class in (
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

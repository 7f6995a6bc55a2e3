"""Putting errors into a right sentence, and noting at each word what would mend it."""

from bisect import bisect
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from itertools import accumulate, pairwise
from random import Random

from corls.common.word_sets import word_set
from corls.morphology.generation import match_case
from corls.networks.actions import GapAction, WordAction
from corls.networks.features import places_of
from corls.text.tokens import OPAQUE
from grammar.training.corpus import Commas
from grammar.training.seeding.noise import SPACE_FOR_HYPHEN
from grammar.training.seeding.slips import RECIPE, SETS, Cut, Slips, by_ear, typo

_CHANCES: dict[str, float] = RECIPE["chances"]
_COMMAS, _DRILLS = RECIPE["commas"], RECIPE["drills"]
_OPENERS = frozenset(SETS["openers"])
_RIVALS = {word: row.split() for row in RECIPE["sets"]["rivals"] for word in row.split()}
_FINITE = {"present", "past", "passive"}
_WELL_KNOWN = 3.6
"""The Zipf frequency of a name that is misspelt, and not just spelt in another way."""
_GENDERS = {("en", "et"): "neuter", ("et", "en"): "common"}


@dataclass(slots=True)
class Place:
    """A word as the model reads it, and the answers that it should give."""

    form: str
    comma: bool = False
    wants_comma: bool | None = False
    """None where the source cannot be trusted."""
    action: WordAction = "keep"
    meant: str = ""
    gap: GapAction | None = "keep"
    """None where the source cannot be trusted."""
    missing: str = ""

    @property
    def is_replaced(self) -> bool:
        """Whether another word was meant, and not just another form."""
        return self.action in ("small-word", "near-word")


Slip = Callable[[list[Place], int], None]
"""Changes the places at an index. The seeder goes from right to left, so it may add or remove."""


class Seeder:
    def __init__(self, slips: Slips, chance: Random) -> None:
        self._slips = slips
        self._chance = chance
        self._table = cache(self._make_table)
        self.emphasis = 1.0
        """A factor on the chance of every error in a word."""

    def seed(self, forms: list[str], commas: Commas, focus: str = "") -> list[Place]:
        """`focus` is a word in lower case, or a comma, at which an error is far likelier."""
        places = [Place(forms[index], comma, comma) for index, comma in places_of(forms)]
        carelessness = self._draw(RECIPE["carelessness"])
        self._seed_commas(places, commas, carelessness, focus == ",")
        for at in range(len(places) - 1, -1, -1):
            form = places[at].form
            if SPACE_FOR_HYPHEN in form:
                term, noun = form.split(SPACE_FOR_HYPHEN)
                _part(places, at, term, noun, "join-hyphen")
            elif form.lower() == focus and places[at].gap == "keep":
                limits, slips = self._table(form, at == 0)
                if limits and 100 * self._chance.random() < _DRILLS["error"]:
                    self._chance.choices(slips, cum_weights=limits)[0](places, at)
            elif carelessness and places[at].gap == "keep":
                limits, slips = self._table(form, at == 0)
                number = bisect(limits, 100 * self._chance.random() / carelessness / self.emphasis)
                if number < len(slips):
                    slips[number](places, at)
        return places

    def distrust_gaps(self, places: list[Place]) -> None:
        """Web text and software help often part a term from its noun, and must not teach that."""
        for place, following in pairwise(places):
            term, noun = place.form, following.form
            if place.gap == "keep" and term[-1] != "s" and term.isalnum() and noun.islower():
                first = self._slips.facts(term)
                is_term = first.classes <= {"noun", "name"} or not (first.listed or term.islower())
                is_bare = not (term.isdigit() or first.forms - {"singular", "common"})
                is_rare = not (first.listed and term.islower())
                if is_term and is_bare and is_rare and self._slips.facts(noun).classes == {"noun"}:
                    place.gap = None

    def _draw(self, weighted: list[list[float]]) -> float:
        values, weights = zip(*weighted, strict=True)
        return float(self._chance.choices(values, weights)[0])

    def _seed_commas(
        self, places: list[Place], commas: Commas, carelessness: float, is_drilled: bool
    ) -> None:
        start, other = self._draw(_COMMAS["start"]), self._draw(_COMMAS["other"])
        other = _DRILLS["comma"] / 100 if is_drilled else other
        for at, place in enumerate(places[:-1]):
            following, roll = places[at + 1].form, self._chance.random()
            if place.comma:
                place.comma = roll >= (start if following in _OPENERS else other)
            elif commas == "unsure" or (commas == "required" and following in _OPENERS):
                place.wants_comma = None
            elif roll < 0.15 and (place.form[-1].isalnum() or place.form in (OPAQUE, ")")):
                chance = self._needless_comma(following, at)
                if place.form in SETS["extra"] and following != "at":
                    chance *= _COMMAS["after-small-word"]
                place.comma = 100 * roll < carelessness * chance

    def _needless_comma(self, following: str, at: int) -> float:
        if not following.isalpha():
            return 0
        if following in _COMMAS["before"]:
            return float(_COMMAS["before"][following])
        if following in SETS["prepositions"]:
            return float(_COMMAS["preposition"])
        if self._slips.facts(following).forms & _FINITE:
            return float(_COMMAS["finite-verb"] * (1 if at > 1 else 0.3))
        return float(_COMMAS["anything" if at else "after-first-word"])

    def _make_table(self, form: str, first: bool) -> tuple[list[float], list[Slip]]:
        rows = list(self._slips_of(form, first)) if any(map(str.isalpha, form)) else []
        return list(accumulate(chance for chance, _ in rows)), [slip for _, slip in rows]

    def _slips_of(self, form: str, first: bool) -> Iterator[tuple[float, Slip]]:
        lower = form.lower()
        if form.endswith("-"):
            yield _CHANCES["no-suspended-hyphen"], partial(_write, form[:-1], "suspend")
            return
        yield from self._other_forms(form)
        yield from self._splits(form)
        if not form.isalpha():
            return
        if form == "I" and not first:
            yield 20, partial(_write, "i", "upper")
        elif form.istitle():
            if not first and len(form) > 4 and self._slips.lexicon.frequency(form) > _WELL_KNOWN:
                yield _CHANCES["typo-in-name"], self._typo
            yield _CHANCES["small-first-word" if first else "small-name"], _small(lower)
        elif form.islower():
            is_noun = self._slips.facts(form).classes == {"noun"}
            kind = "stray-capital-on-noun" if is_noun or form == "i" else "stray-capital"
            yield _CHANCES[kind], partial(_write, form.title(), "lower")
        if form.islower() or first:
            yield from self._other_words(form)
            yield from self._extra_words(form)

    def _other_forms(self, form: str) -> Iterator[tuple[float, Slip]]:
        for wrong in self._slips.facts(form).wrong_forms:
            chance = RECIPE["forms"][wrong.right][wrong.name]
            if form.lower() in SETS["auxiliaries"]:
                chance *= _CHANCES["auxiliary"]
            if _sound_alike(form.lower(), wrong.text.lower()):
                chance *= _CHANCES["alike"]
            yield chance, partial(_write, match_case(form[0], wrong.text), wrong.right)

    def _splits(self, form: str) -> Iterator[tuple[float, Slip]]:
        left, _, right = form.rpartition("-")
        if left and len(right) > 2 and right.isalpha() and right.islower():
            yield (
                _CHANCES["split-hyphenated"],
                lambda p, at: _part(p, at, left, right, "join-hyphen"),
            )
        facts = self._slips.facts(form)
        for cut in facts.cuts:
            kind = "split-listed" if facts.listed else "split-unlisted"
            if cut.at < 4 or "noun" not in facts.classes:
                kind = "split-small-words" if facts.listed else "split-listed"
            yield _CHANCES[kind] / len(facts.cuts), partial(self._split, cut)
            if cut.at > 2 and "noun" in facts.classes:
                hyphenated = f"{form[: cut.at]}-{form[cut.at :]}"
                yield _CHANCES["hyphen-in-compound"], partial(_write, hyphenated, "close")
        if len(form) > 5 and form.isalpha():
            yield _CHANCES["split-anywhere"], partial(self._split, Cut(len(form) * 2 // 3, ""))

    def _other_words(self, form: str) -> Iterator[tuple[float, Slip]]:
        lower = form.lower()
        for wrong, chance in RECIPE["words"].get(lower, {}).items():
            written = match_case(form[0], wrong)
            yield chance, partial(self._small_word, written) if wrong else _leave_out
        if lower in RECIPE["before-participle"]:
            wrong, chance = RECIPE["before-participle"][lower]
            yield chance, partial(self._other_auxiliary, match_case(form[0], wrong))
        if lower == "at":
            yield _CHANCES["at-after-preposition"], _leave_out_after_preposition
        if form in SETS["prepositions"]:
            yield _CHANCES["no-preposition-before-at"], _leave_out_before_at
        if lower in SETS["prepositions"]:
            for wrong in SETS["prepositions"]:
                slip = partial(_write, match_case(form[0], wrong), "small-word")
                yield _CHANCES["other-preposition"] / len(SETS["prepositions"]), slip
        for ending, wrongs in RECIPE["endings"].items():
            for wrong, chance in wrongs.items() if lower[3:].endswith(ending) else ():
                written = form.removesuffix(ending) + wrong
                if all(written != w.text for w in self._slips.facts(form).wrong_forms):
                    yield chance, partial(_write, written, "near-word")
        if len(form) > 2:
            yield _CHANCES["typo" if len(form) > 3 else "typo-in-short-word"], self._typo
            yield _CHANCES["by-ear"], self._by_ear
        for wrong in self._slips.regular_forms(lower):
            yield _CHANCES["regular-form"], partial(_write, match_case(form[0], wrong), "near-word")
        for cut in self._slips.facts(form).cuts[:1]:
            first, rest = form[: cut.at], form[cut.at :]
            relinked = first.removesuffix(cut.link) + rest if cut.link else f"{first}s{rest}"
            if cut.at > 3:
                yield _CHANCES["other-link"], partial(_write, relinked, "near-word")
        yield _CHANCES["near-word"] * (2 if len(form) > 3 else 0.08), self._near_word
        kind = "run-on-after-preposition" if lower in SETS["prepositions"] else "run-on"
        yield _CHANCES[kind], _run_on
        if form in SETS["light"]:
            yield _CHANCES["swap-negation" if form in word_set("negations") else "swap"], self._swap

    def _extra_words(self, form: str) -> Iterator[tuple[float, Slip]]:
        lower = form.lower()
        yield _CHANCES["repeat"], lambda places, at: _add(places, at + 1, lower)
        yield _CHANCES["echo"], lambda places, at: _add(places, at + self._choose((2, 3)), lower)
        yield _CHANCES["extra-small-word"], partial(self._add_one_of, SETS["extra"], (1,))
        if lower in _RIVALS:
            rivals = [word for word in _RIVALS[lower] if word != lower]
            yield _CHANCES["extra-neighbour"], partial(self._add_one_of, rivals, (0, 1))
        if self._slips.facts(form).forms == {"infinitive"}:
            yield _CHANCES["extra-at"], partial(self._add_one_of, ["at"], (0,))

    def _choose(self, offsets: tuple[int, ...]) -> int:
        return self._chance.choice(offsets)

    def _add_one_of(
        self, words: list[str], offsets: tuple[int, ...], places: list[Place], at: int
    ) -> None:
        word, at = self._chance.choice(words), at + self._choose(offsets)
        if at and places[at - 1].form != word:
            _add(places, at, word)

    def _split(self, cut: Cut, places: list[Place], at: int) -> None:
        left, right = places[at].form[: cut.at], places[at].form[cut.at :]
        if cut.link == "s" and self._chance.random() < 0.12:
            _part(places, at, left[:-1], right, "join-s")
        else:
            _part(places, at, left, right, "join")

    def _small_word(self, wrong: str, places: list[Place], at: int) -> None:
        """One who mistakes a noun's gender gives the adjective the article's gender too."""
        gender = _GENDERS.get((places[at].form.lower(), wrong.lower()))
        _write(wrong, "small-word", places, at)
        if gender and at + 2 < len(places) and self._chance.random() < 0.5:
            for other in self._slips.facts(places[at + 1].form).wrong_forms:
                if other.name == gender and other.right in _GENDERS.values():
                    _write(other.text, other.right, places, at + 1)

    def _other_auxiliary(self, wrong: str, places: list[Place], at: int) -> None:
        following = (place.form for place in places[at + 1 : at + 4] if place.form.isalpha())
        if any("participle" in self._slips.facts(form).forms for form in following):
            _write(wrong, "small-word", places, at)

    def _typo(self, places: list[Place], at: int) -> None:
        _write(typo(places[at].form, self._chance), "near-word", places, at)

    def _by_ear(self, places: list[Place], at: int) -> None:
        form = places[at].form
        _write(match_case(form[0], by_ear(form.lower(), self._chance)), "near-word", places, at)

    def _near_word(self, places: list[Place], at: int) -> None:
        form = places[at].form
        words, weights = self._slips.near_words(form.lower())
        if self._chance.random() < sum(weights):
            wrong = self._chance.choices(words, weights)[0]
            _write(match_case(form[0], wrong), "near-word", places, at)

    def _swap(self, places: list[Place], at: int) -> None:
        other = at + self._choose((-1, 1))
        if 0 < other < len(places) and places[other].form.islower():
            left, right = places[min(at, other)], places[max(at, other)]
            is_verb = self._slips.facts(places[other].form).forms & _FINITE
            if is_verb and not left.comma and right.action == left.gap == right.gap == "keep":
                left.form, right.form, left.action = right.form, left.form, "swap"


def _sound_alike(right: str, wrong: str) -> bool:
    """As `lære`, `lærer` and `lærere` do."""
    return right.rstrip("re") == wrong.rstrip("re") and max(right, wrong).endswith(("rer", "ere"))


def _small(lower: str) -> Slip:
    return partial(_write, lower, "upper")


def _write(wrong: str, action: WordAction, places: list[Place], at: int) -> None:
    place = places[at]
    if wrong and wrong != place.form and place.action == "keep":
        place.meant, place.form, place.action = place.form.lower(), wrong, action


def _leave_out(places: list[Place], at: int) -> None:
    place = places[at]
    if at and not (place.comma or place.wants_comma) and at + 1 < len(places):
        before = places[at - 1]
        if place.action == "keep":
            before.gap, before.missing = "insert", places.pop(at).form


def _leave_out_after_preposition(places: list[Place], at: int) -> None:
    if at and places[at - 1].form in SETS["prepositions"]:
        _leave_out(places, at)


def _leave_out_before_at(places: list[Place], at: int) -> None:
    if at + 1 < len(places) and places[at + 1].form == "at":
        _leave_out(places, at)


def _add(places: list[Place], at: int, word: str) -> None:
    if at < len(places) and places[at - 1].gap == "keep" and places[at - 1].action != "swap":
        before = places[at - 1]
        places.insert(at, Place(word, before.comma, before.wants_comma, "delete"))
        before.comma = before.wants_comma = False


def _part(places: list[Place], at: int, left: str, right: str, gap: GapAction) -> None:
    places[at].form = right
    places.insert(at, Place(left, gap=gap))


def _run_on(places: list[Place], at: int) -> None:
    place, following = places[at], places[min(at + 1, len(places) - 1)]
    is_plain = following.form.isalpha() and following.form.islower() and following.action == "keep"
    if following is not place and is_plain and not (place.comma or place.wants_comma):
        following.form, following.action = places.pop(at).form + following.form, "split"

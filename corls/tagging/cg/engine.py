"""Running a grammar's rules over a sentence, in the order in which vislcg3 runs them."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache, reduce
from operator import and_, or_
from typing import NamedTuple

from corls.tagging.cg.compiler import Sets, compile_context
from corls.tagging.cg.rules import WINDOW_START, Rule, RuleFile

WINDOW = 255
"""A longer sentence is cut into windows of this many words, so that scans take bounded time."""

_PLACE_BITS = WINDOW.bit_length()
_CACHED = 20_000


class Cohort(NamedTuple):
    """A word's readings as the rules see them. Words that are alike to the rules share one."""

    masks: tuple[int, ...]
    """For each reading, the sets that it is in."""
    left: int
    """One bit for each reading that has not been removed."""
    some: int
    every: int
    rules: int
    """One bit for each rule that could remove a reading here."""
    as_previous: int
    """The rules that this cohort does not rule out for the word after it."""
    as_next: int


class Removal(NamedTuple):
    place: int
    readings: int
    """One bit for each reading that the rule removed."""
    rule: Rule


class Grammar:
    def __init__(self, rule_file: RuleFile) -> None:
        self.rules = rules = rule_file.rules
        self._sets = Sets(rule_file.sets)
        self._named = {t.removesuffix("i")[1:-1].lower() for t in self._sets.tags if t[0] == '"'}
        self._targets = [1 << rule.target for rule in rules]
        self._context = cache(lambda number: compile_context(rules[number]))
        self._section_ends = [
            number + 1 << _PLACE_BITS
            for number, rule in enumerate(rules)
            if number + 1 == len(rules) or rules[number + 1].section != rule.section
        ]
        self._all_rules = (1 << len(rules)) - 1
        self._by_target = _index((n, rule.target) for n, rule in enumerate(rules))
        self._by_need = {offset: _index(_needs(rules, offset)) for offset in (-1, 0, 1)}
        self._mask = lru_cache(maxsize=_CACHED)(self._find_mask)
        self._cohort = lru_cache(maxsize=_CACHED)(self._make_cohort)
        self._after = lru_cache(maxsize=_CACHED)(self._apply)
        self._start = self._cohort((self._mask("", "", WINDOW_START),), 1)

    def cohort(self, form: str, readings: Iterable[tuple[str, Iterable[str]]]) -> Cohort:
        """The cohort of a word form, from the lemma and tags of each of its readings."""
        # Leaving out the words that no set names lets most words share their masks.
        named, mask = self._named, self._mask
        form = form if f"<{form.lower()}>" in named else ""
        masks = tuple(
            [mask(form, lemma * (lemma.lower() in named), *tags) for lemma, tags in readings]
        )
        return self._cohort(masks, (1 << len(masks)) - 1)

    def _find_mask(self, form: str, lemma: str, *tags: str) -> int:
        quoted = (f'"<{form}>"', f'"<{form.lower()}>"i', f'"{lemma}"', f'"{lemma.lower()}"i')
        return self._sets.mask(frozenset(quoted + tags))

    def run(self, cohorts: Sequence[Cohort], trace: list[Removal] | None = None) -> list[int]:
        """The readings left in each cohort, as bits. The last reading is never removed."""
        left = []
        for start in range(0, len(cohorts), WINDOW):
            window = [self._start, *cohorts[start : start + WINDOW]]
            self._run_window(window, start - 1, trace)
            left += [cohort.left for cohort in window[1:]]
        return left

    def _run_window(self, window: list[Cohort], shift: int, trace: list[Removal] | None) -> None:
        # Readings only ever go, so a rule that cannot apply at a place now never will.
        agenda = []
        last = len(window) - 1
        for place, cohort in enumerate(window):
            if rules := cohort.rules:
                rules &= window[place - 1].as_previous
                if place < last:
                    rules &= window[place + 1].as_next
                while rules:
                    number = rules.bit_length() - 1
                    rules ^= 1 << number
                    agenda.append(number << _PLACE_BITS | place)
        agenda.sort()
        some = [cohort.some for cohort in window]
        every = [cohort.every for cohort in window]
        targets, context = self._targets, self._context
        # A section runs with all those before it, again and again until nothing changes.
        for end in self._section_ends:
            changed = True
            while changed:
                changed = False
                for task in agenda:
                    if task >= end:
                        break
                    number, place = task >> _PLACE_BITS, task & WINDOW
                    splits = (some[place] ^ every[place]) & targets[number]
                    if splits and context(number)(some, every, place):
                        before = window[place]
                        window[place] = after = self._after(before.masks, before.left, number)
                        some[place], every[place] = after.some, after.every
                        changed = True
                        if trace is not None:
                            gone = before.left ^ after.left
                            trace.append(Removal(place + shift, gone, self.rules[number]))

    def _apply(self, masks: tuple[int, ...], left: int, number: int) -> Cohort:
        target = self._targets[number]
        matching = sum([1 << n for n, mask in enumerate(masks) if mask & target])
        selects = self.rules[number].operation == "SELECT"
        return self._cohort(masks, left & (matching if selects else ~matching))

    def _make_cohort(self, masks: tuple[int, ...], left: int) -> Cohort:
        alive = [mask for n, mask in enumerate(masks) if left >> n & 1]
        some, every = reduce(or_, alive), reduce(and_, alive)
        allowed = {}
        for offset, needs in self._by_need.items():
            allowed[offset] = self._all_rules ^ _rules_of(needs, ~some)
        rules = _rules_of(self._by_target, some ^ every) & allowed[0] if some != every else 0
        return Cohort(masks, left, some, every, rules, allowed[-1], allowed[1])


def _needs(rules: Sequence[Rule], offset: int) -> Iterable[tuple[int, int]]:
    """Pairs of a rule and a set that the cohort at `offset` must have a reading in."""
    for number, rule in enumerate(rules):
        for test in rule.tests:
            if test.offset == offset and not (test.scan or test.inverted or test.negated):
                yield number, test.set


def _index(pairs: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    """From pairs of rule and set, each set's bit with the bits of its rules."""
    rules: dict[int, int] = {}
    for rule, number in pairs:
        rules[1 << number] = rules.get(1 << number, 0) | 1 << rule
    return list(rules.items())


def _rules_of(index: list[tuple[int, int]], sets: int) -> int:
    return reduce(or_, [rules for bit, rules in index if sets & bit], 0)

"""A prover for the Lambek calculus with product: the seven rules of CLINK's footnote 2."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import count
from typing import NamedTuple, TypeAlias

from corls.morphology.terms import Apply, Lambda, LambdaTerm, Pair, Project, reduce


class Variable(NamedTuple):
    """Stands for a basic category. It is never taken apart, so every search ends."""

    name: str
    among: frozenset[str] | None = None
    """The categories that it may stand for; None for all."""


class Complex(NamedTuple):
    r"""`A/B` needs a B to its right and `B\A` one to its left; `A*B` is an A and then a B."""

    left: "Category"
    operator: str
    right: "Category"


Category: TypeAlias = str | Variable | Complex
"""A string is a basic category, such as COR's inflection code `110`."""


class Proof(NamedTuple):
    category: Category
    term: LambdaTerm
    """The meaning, with `$0`, `$1` and so on for those of the antecedent's members."""

    def meaning(self, terms: Sequence[LambdaTerm]) -> LambdaTerm:
        return reduce(self.term, {f"${index}": term for index, term in enumerate(terms)})


_Antecedent: TypeAlias = tuple[tuple[Category, LambdaTerm], ...]
_Bindings: TypeAlias = Mapping[Variable, Category]
_Results: TypeAlias = Iterator[tuple[LambdaTerm, _Bindings]]

_UNKNOWN = Variable("?")
_BASIC = re.compile(r"\w[\w.]*")


def parse_category(text: str, ranges: Mapping[str, frozenset[str]] | None = None) -> Category:
    r"""Read a category. `\` binds least and `*` most; capitals are variables."""
    for operator in "\\/*":
        depth = 0
        places = []
        for place, character in enumerate(text):
            depth += (character == "(") - (character == ")")
            if character == operator and not depth:
                places.append(place)
        if places:
            at = places[-1] if operator == "/" else places[0]
            left, right = parse_category(text[:at], ranges), parse_category(text[at + 1 :], ranges)
            return Complex(left, operator, right)
    if text.startswith("(") and text.endswith(")"):
        return parse_category(text[1:-1], ranges)
    if not _BASIC.fullmatch(text):
        raise ValueError(f"malformed category {text!r}")
    return Variable(text, (ranges or {}).get(text)) if text.isupper() else text


def show_category(category: Category) -> str:
    if isinstance(category, Complex):
        left, right = (
            f"({show_category(side)})" if isinstance(side, Complex) else show_category(side)
            for side in (category.left, category.right)
        )
        return f"{left}{category.operator}{right}"
    return category if isinstance(category, str) else category.name


@lru_cache(maxsize=8192)
def prove(antecedent: tuple[Category, ...], goal: Category = _UNKNOWN) -> tuple[Proof, ...]:
    """The proofs of `antecedent ==> goal`. Without a goal: whatever needs no further argument."""
    numbered = tuple((_rename(c, index), f"${index}") for index, c in enumerate(antecedent))
    proofs: dict[str, Proof] = {}
    for term, bindings in _Search().sequent(numbered, goal, {}):
        resolved = ((v.among, _resolve(v, bindings)) for v in bindings if v.among)
        if all(value in among for among, value in resolved if isinstance(value, str)):
            proof = Proof(_resolve(goal, bindings), reduce(term, {}))
            # Tuples of different classes compare equal, so the text tells the proofs apart.
            proofs.setdefault(repr(proof), proof)
    return tuple(proofs.values())


class _Search:
    def __init__(self) -> None:
        self._numbers = count()

    def sequent(self, members: _Antecedent, goal: Category, bindings: _Bindings) -> _Results:
        if len(members) == 1 and (unified := _axiom(members[0][0], goal, bindings)) is not None:
            yield members[0][1], unified
            return
        if isinstance(goal, Complex):
            yield from self._right_rule(members, goal, bindings)
        for at, (category, _) in enumerate(members):
            if isinstance(category, Complex):
                yield from self._left_rule(members, at, category, goal, bindings)

    def _right_rule(self, members: _Antecedent, goal: Complex, bindings: _Bindings) -> _Results:
        left, operator, right = goal
        if operator == "*":
            for cut in range(1, len(members)):
                for first, bound in self.sequent(members[:cut], left, bindings):
                    for second, final in self.sequent(members[cut:], right, bound):
                        yield Pair(first, second), final
            return
        name = f"h{next(self._numbers)}"
        if operator == "/":
            bodies = self.sequent((*members, (right, name)), left, bindings)
        else:
            bodies = self.sequent(((left, name), *members), right, bindings)
        for body, bound in bodies:
            yield Lambda(name, body), bound

    def _left_rule(
        self, members: _Antecedent, at: int, category: Complex, goal: Category, bindings: _Bindings
    ) -> _Results:
        before, term, after = members[:at], members[at][1], members[at + 1 :]
        left, operator, right = category
        if operator == "*":
            halves = (left, Project(term, 0)), (right, Project(term, 1))
            yield from self.sequent((*before, *halves, *after), goal, bindings)
        elif operator == "/":
            for cut in range(1, len(after) + 1):
                for argument, bound in self.sequent(after[:cut], right, bindings):
                    rest = (*before, (left, Apply(term, argument)), *after[cut:])
                    yield from self.sequent(rest, goal, bound)
        else:
            for cut in range(len(before)):
                for argument, bound in self.sequent(before[cut:], left, bindings):
                    rest = (*before[:cut], (right, Apply(term, argument)), *after)
                    yield from self.sequent(rest, goal, bound)


def _axiom(have: Category, goal: Category, bindings: _Bindings) -> _Bindings | None:
    """Unify two categories. Only the unknown consequent may become a product."""
    have, goal = _resolve(have, bindings), _resolve(goal, bindings)
    if have == goal:
        return bindings
    if isinstance(have, Complex):
        return {**bindings, _UNKNOWN: have} if goal == _UNKNOWN and _complete(have) else None
    if isinstance(goal, Variable):
        return {**bindings, goal: have}
    if isinstance(have, Variable) and isinstance(goal, str):
        return {**bindings, have: goal}
    return None


def _complete(category: Category) -> bool:
    if not isinstance(category, Complex):
        return True
    return category.operator == "*" and _complete(category.left) and _complete(category.right)


def _resolve(category: Category, bindings: _Bindings) -> Category:
    if isinstance(category, Complex):
        left, operator, right = category
        return Complex(_resolve(left, bindings), operator, _resolve(right, bindings))
    if isinstance(category, Variable) and category in bindings:
        return _resolve(bindings[category], bindings)
    return category


def _rename(category: Category, index: int) -> Category:
    """Give each use of a template its own variables."""
    if isinstance(category, Complex):
        left, operator, right = category
        return Complex(_rename(left, index), operator, _rename(right, index))
    if isinstance(category, Variable):
        return Variable(f"{category.name}{index}", category.among)
    return category

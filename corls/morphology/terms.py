"""The lambda terms that give a proof its meaning, written as in CLINK: `λab.b(a)`, `[a,s41]`."""

import re
from collections.abc import Iterator, Mapping
from itertools import count
from typing import NamedTuple, TypeAlias


class Apply(NamedTuple):
    function: "LambdaTerm"
    argument: "LambdaTerm"


class Lambda(NamedTuple):
    variable: str
    body: "LambdaTerm"


class Pair(NamedTuple):
    """Two meanings that are listed, not composed."""

    left: "LambdaTerm"
    right: "LambdaTerm"


class Project(NamedTuple):
    """One side of a pair."""

    pair: "LambdaTerm"
    side: int


LambdaTerm: TypeAlias = str | Apply | Lambda | Pair | Project
"""A string is a variable or a proxy, such as a COR lemma number."""

_SYMBOL = re.compile(r"λ[a-z]+\.|[^\sλ()\[\],]+|\S")


def parse_term(text: str) -> LambdaTerm:
    """Read a term. Raises `ValueError` if it is malformed."""
    symbols = [*_SYMBOL.findall(text), ""][::-1]

    def until(closer: str) -> LambdaTerm:
        term = read()
        if symbols.pop() != closer:
            raise ValueError(f"malformed term {text}")
        return term

    def read() -> LambdaTerm:
        symbol: str = symbols.pop()
        term: LambdaTerm = symbol
        if symbol in ("", ")", "]", ",", "λ"):
            raise ValueError(f"malformed term {text}")
        if symbol.startswith("λ"):
            term = read()
            for variable in reversed(symbol[1:-1]):
                term = Lambda(variable, term)
            return term
        if symbol == "(":
            term = until(")")
        elif symbol == "[":
            term = Pair(until(","), until("]"))
        while symbols[-1] == "(":
            symbols.pop()
            term = Apply(term, until(")"))
        return term

    return until("")


def show_term(term: LambdaTerm) -> str:
    match term:
        case Apply(str(function), argument):
            return f"{function}({show_term(argument)})"
        case Apply(function, argument):
            return f"({show_term(function)})({show_term(argument)})"
        case Lambda(variable, body):
            return f"λ{variable}.{show_term(body)}"
        case Pair(left, right):
            return f"[{show_term(left)},{show_term(right)}]"
        case Project(pair, side):
            return f"π{side + 1}({show_term(pair)})"
    return term


def reduce(term: LambdaTerm, values: Mapping[str, LambdaTerm]) -> LambdaTerm:
    """The normal form of a term, with normal forms put in for its free variables."""
    return _reduce(term, values, (f"#{number}" for number in count()))


def _reduce(term: LambdaTerm, values: Mapping[str, LambdaTerm], fresh: Iterator[str]) -> LambdaTerm:
    match term:
        case Apply(function, argument):
            function, argument = _reduce(function, values, fresh), _reduce(argument, values, fresh)
            if isinstance(function, Lambda):
                return _reduce(function.body, {function.variable: argument}, fresh)
            return Apply(function, argument)
        case Lambda(variable, body):
            # Renaming every bound variable keeps an argument's free ones from being captured.
            renamed = next(fresh)
            return Lambda(renamed, _reduce(body, {**values, variable: renamed}, fresh))
        case Pair(left, right):
            left, right = _reduce(left, values, fresh), _reduce(right, values, fresh)
            if isinstance(left, Project) and left.side == 0 and right == Project(left.pair, 1):
                return left.pair
            return Pair(left, right)
        case Project(pair, side):
            pair = _reduce(pair, values, fresh)
            return pair[side] if isinstance(pair, Pair) else Project(pair, side)
    return values.get(term, term)

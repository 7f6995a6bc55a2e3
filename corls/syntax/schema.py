"""Reading the field schemas in `grammar/syntax/schema.txt`."""

from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal, NamedTuple, get_args

from corls.common.data import data_path
from corls.common.errors import CorlsError
from corls.syntax.analysis import ClauseKind, ErrorRule, Field, Function
from corls.syntax.features import CATEGORIES, bits, name_of

SCHEMA_FILE = "grammar/syntax/schema.txt"

Operation = Literal["read", "open", "next", "close"]


class Condition(NamedTuple):
    """What the phrase must have and lack, and what the clause must."""

    features: int = 0
    no_features: int = 0
    flags: int = 0
    no_flags: int = 0

    def holds(self, symbol: int, state: int) -> bool:
        features, no_features, flags, no_flags = self
        return (
            symbol & features == features
            and state & flags == flags
            and not (symbol & no_features or state & no_flags)
        )


@dataclass(slots=True, eq=False)
class Step:
    """One line of the schema."""

    operation: Operation
    weight: float = 0.0
    condition: Condition = field(default_factory=Condition)
    extras: tuple[tuple[Condition, float], ...] = ()
    place: str | None = None
    """Where the clause goes on; None to stay."""
    start: str = ""
    """Where the clause that it opens starts."""
    kind: ClauseKind = "main"
    """Of the clause that it opens. The automaton also marks a step that closes an infinitive."""
    field: Field | None = None
    """None for what hangs on the constituent before it."""
    function: Function | None = None
    sets: int = 0
    clears: int = 0
    take: bool = False
    passive: bool = False
    dislocate: bool = False
    fills: Function | None = None
    error: ErrorRule | None = None
    features: int = 0
    """All the features that it asks about."""
    flags: int = 0
    """All the flags that it asks about."""
    line: int = 0
    """Its number in the file; 0 for the automaton's own steps."""


class ClauseStart(NamedTuple):
    kind: ClauseKind
    flags: int


class Schema(NamedTuple):
    steps: dict[tuple[str, int], list[Step]]
    """By place and category. Steps that open a clause have category 0."""
    clauses: dict[str, ClauseStart]
    """By the place where the clause starts."""
    groups: dict[str, int]


@cache
def load_schema() -> Schema:
    return read_schema(data_path(SCHEMA_FILE).read_text(encoding="utf-8"))


def read_schema(text: str) -> Schema:
    schema = Schema({}, {}, {})
    for number, line in enumerate(text.splitlines(), 1):
        try:
            _read_line(schema, line.partition("#")[0].split(), number)
        except (ValueError, IndexError) as error:
            raise CorlsError(f"{SCHEMA_FILE}, line {number}: {error}") from error
    places = {place for place, _ in schema.steps}
    settable = 0
    for flags in (
        *schema.groups.values(),
        *(start.flags for start in schema.clauses.values()),
        *(step.sets for steps in schema.steps.values() for step in steps),
    ):
        settable |= flags
    for steps in schema.steps.values():
        for step in steps:
            if unset := step.flags & ~settable:
                name = name_of(unset & -unset)
                raise CorlsError(f"{SCHEMA_FILE}: nothing sets the flag {name}")
            for place in (step.place, step.start):
                if place and place not in places:
                    raise CorlsError(f"{SCHEMA_FILE}: no step leaves {place}")
    return schema


def _read_line(schema: Schema, parts: list[str], number: int) -> None:
    if not parts:
        return
    if parts[0] == "group":
        _, name, *flags = parts
        schema.groups[name] = bits(" ".join(flags))
        return
    if parts[0] == "clause":
        _, place, kind, *flags = parts
        schema.clauses[place] = ClauseStart(_one_of(kind, ClauseKind), bits(" ".join(flags)))
        return
    if "->" not in parts:
        raise ValueError("a step needs ->")
    arrow = parts.index("->")
    places, taken, *conditions = parts[:arrow]
    operation: Operation = "close" if taken == "END" else "read"
    step = Step(operation, condition=_condition(conditions), line=number)
    if taken[0] == "<":
        step.operation, step.start = "open", taken.strip("<>")
        step.kind = schema.clauses[_one_of(step.start, schema.clauses)].kind
    elif taken[0] == "|":
        step.operation, step.start = "next", taken[1:]
    category = 0 if step.start else bits(_one_of(taken, CATEGORIES))
    step.place = None if parts[arrow + 1] == "." else parts[arrow + 1]
    for effect in parts[arrow + 2 :]:
        _read_effect(schema, step, effect)
    for condition in (step.condition, *(condition for condition, _ in step.extras)):
        step.features |= condition.features | condition.no_features
        step.flags |= condition.flags | condition.no_flags
    for place in places.split(","):
        schema.steps.setdefault((place, category), []).append(step)


def _read_effect(schema: Schema, step: Step, effect: str) -> None:
    name, _, value = effect.partition("=")
    if name == "error":
        step.error = _one_of(value, ErrorRule)
    elif name == "fills":
        step.fills = _one_of(value, Function)
    elif value:
        step.extras += ((_condition([name]), float(value)),)
    elif ":" in effect:
        where, function = effect.split(":")
        step.field = _one_of(where, Field) if where else None
        step.function = _one_of(function, Function)
    elif effect in ("take", "passive", "dislocate"):
        setattr(step, effect, True)
    elif effect[0] == "+":
        step.sets |= bits(effect[1:])
    elif effect[0] == "-" and effect[1].isalpha():
        step.clears |= schema.groups.get(effect[1:]) or bits(effect[1:])
    else:
        step.weight = float(effect)


def _condition(names: list[str]) -> Condition:
    masks = dict.fromkeys(Condition._fields, 0)
    for written in names:
        name = written.removeprefix("!")
        kind = "flags" if name.islower() else "features"
        masks[kind if name == written else f"no_{kind}"] |= bits(name)
    return Condition(**masks)


def _one_of(name: str, known: Any) -> Any:
    if name not in (get_args(known) or known):
        raise ValueError(f"unknown name {name}")
    return name

"""Turning sets and contexts into Python functions over bit masks.

The generated code holds numbers only, never text from the rule file.

A reading is a mask with one bit for each set that it is in. A window is two lists of masks:
`some` has the sets that one of a cohort's readings is in, `every` those that all of them are in.
Both hold the window's start at place 0, and then the cohorts.
"""

from collections.abc import Callable, Sequence
from typing import Any

from corls.tagging.cg.rules import Combination, Rule, TagList, Test

ContextTest = Callable[[list[int], list[int], int], bool]
"""From `some`, `every` and the target's place, to whether all of a rule's tests hold."""


class Sets:
    """Finds the sets that a reading is in."""

    def __init__(self, sets: Sequence[TagList | Combination]) -> None:
        self.tags: dict[str, list[tuple[frozenset[str], int]]] = {}
        """Each tag that a list names, with the alternatives that it alone is to look up."""
        self._always = 0
        lines = ["def combine(m):"]
        for number, definition in enumerate(sets):
            bit = 1 << number
            if isinstance(definition, Combination):
                operator = {"OR": "or", "+": "and", "-": "and not"}[definition.operator]
                left, right = 1 << definition.left, 1 << definition.right
                lines.append(f" if m&{left:#x} {operator} m&{right:#x}: m|={bit:#x}")
                continue
            for alternative in definition.alternatives:
                for tag in alternative:
                    self.tags.setdefault(tag, [])
                if alternative:
                    # A quoted tag sorts first, and is the rarest.
                    self.tags[min(alternative)].append((alternative, bit))
                else:
                    self._always |= bit
        self._combine: Callable[[int], int] = _run([*lines, " return m"])["combine"]

    def mask(self, tags: frozenset[str]) -> int:
        mask = self._always
        for tag in tags:
            for alternative, bit in self.tags.get(tag, ()):
                if alternative <= tags:
                    mask |= bit
        return self._combine(mask)


def compile_context(rule: Rule) -> ContextTest:
    scans: list[str] = []
    condition = " and ".join(_condition(test, 0, scans) for test in rule.tests) or "True"
    context: ContextTest = _run([*scans, f"def context(some,every,i): return {condition}"])[
        "context"
    ]
    return context


def _condition(test: Test, base: int, scans: list[str]) -> str:
    """An expression for a test counted from place `i + base`. Scans add functions to `scans`."""
    offset = base + test.offset
    if test.scan:
        condition = f"{_scan(test, scans)}(some,every,i+{offset})"
    else:
        inside = f"i>={-offset}" if offset < 0 else f"i+{offset}<len(some)" if offset else "True"
        masks = "every" if test.careful else "some"
        condition = f"{inside} and {masks}[i+{offset}]&{1 << test.set:#x}"
        if test.link:
            condition += f" and {_condition(test.link, offset, scans)}"
    return f"not({condition})" if test.inverted != test.negated else f"({condition})"


def _scan(test: Test, scans: list[str]) -> str:
    bit = f"{1 << test.set:#x}"
    holds = f"every[i]&{bit}" if test.careful else "True"
    if test.link:
        holds += f" and {_condition(test.link, 0, scans)}"
    name = f"scan{len(scans)}"
    places = "start,len(some)" if test.offset > 0 else "start,-1,-1"
    lines = [f"def {name}(some,every,start):", f" for i in range({places}):"]
    if test.scan == 1:
        lines.append(f"  if some[i]&{bit}: return {holds}")
    else:
        lines.append(f"  if some[i]&{bit} and {holds}: return True")
    for masks, barrier in (("some", test.barrier), ("every", test.careful_barrier)):
        if barrier is not None:
            lines.append(f"  if {masks}[i]&{1 << barrier:#x}: break")
    scans.append("\n".join([*lines, " return False"]))
    return name


def _run(lines: list[str]) -> dict[str, Any]:
    names: dict[str, Any] = {}
    exec("\n".join(lines), names)
    return names

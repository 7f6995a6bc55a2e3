"""A word's function, in the words that a writer learnt at school."""

from corls.common.messages import Message, message
from corls.syntax.analysis import Analysis, Clause, Constituent


def function_of(analysis: Analysis, index: int) -> Message | None:
    """Such as `subjekt (grundled)`. None for punctuation and for a word in a fragment."""
    for clause in reversed(analysis.clauses):
        if clause.start <= index < clause.end:
            for top in clause.constituents:
                for part in top.walk():
                    if part.phrase and part.phrase.start <= index < part.phrase.end:
                        return _describe(clause, top, part, index)
    return None


def function_name(part: Constituent) -> Message:
    is_finite = part.function == "verb" and part.field == "finite"
    return message(f"syntax.{'finite-verb' if is_finite else part.function}")


def _describe(clause: Clause, top: Constituent, part: Constituent, index: int) -> Message | None:
    if top.function in ("fragment", "fronted"):
        return None
    assert part.phrase
    name = function_name(top)
    is_head = index == part.phrase.head and part.phrase.kind != "preposition"
    if not (is_head and (part is top or part in top.conjuncts)):
        name = message("syntax.part-of", function=name)
    if clause.kind in ("main", "reporting", "verbless"):
        return name
    return message("syntax.in-clause", function=name, clause=message(f"syntax.{clause.kind}"))

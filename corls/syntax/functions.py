"""A word's function, in the words that a writer learnt at school."""

from corls.common.messages import Message, message
from corls.syntax.analysis import Analysis, Constituent
from corls.syntax.places import Place, place_of


def function_of(analysis: Analysis, index: int) -> Message | None:
    """Such as `subjekt (grundled)`. None for punctuation and for a word in a fragment."""
    place = place_of(analysis, index)
    return _describe(place, index) if place else None


def function_name(part: Constituent) -> Message:
    is_finite = part.function == "verb" and part.field == "finite"
    return message(f"syntax.{'finite-verb' if is_finite else part.function}")


def _describe(place: Place, index: int) -> Message | None:
    clause, top, part, phrase = place
    if top.function in ("fragment", "fronted"):
        return None
    name = function_name(top)
    is_head = index == phrase.head and phrase.kind != "preposition"
    if not (is_head and (part is top or part in top.conjuncts)):
        name = message("syntax.part-of", function=name)
    if clause.kind in ("main", "reporting", "verbless"):
        return name
    return message("syntax.in-clause", function=name, clause=message(f"syntax.{clause.kind}"))

"""The verb is second in a main clause, and follows the adverb in a subordinate one."""

from collections.abc import Iterator

from corls.checks.candidate import Candidate
from corls.checks.context import Context
from corls.common.word_sets import word_set
from corls.editing.edit import move_before
from corls.syntax.places import SUBORDINATE, clause_of_verb
from corls.tagging.word import low

_FURTHEST = 2


def propose(context: Context) -> Iterator[Candidate]:
    recorded = list(_recorded(context)) if context.predictions().doubted else []
    swaps = ((one.at + 1, one.at) for one in context.predicted("swap"))
    for index, place in dict.fromkeys((*recorded, *swaps)):
        if candidate := _explained(context, index, place):
            yield candidate.having(parsed=(index, place) in recorded)


def _recorded(context: Context) -> Iterator[tuple[int, int]]:
    """Each word that the parser found too late in its clause, and the place that it should have."""
    for clause in context.sentence.analysis.clauses:
        verb = clause.finite
        if verb is None:
            continue
        if clause.order == "verb-late":
            before = [p for p in clause.constituents if p.end <= verb and p.field != "link"]
            subject = clause.subject
            if len(before) > 1:
                yield verb, (subject if subject in before[1:] else before[-1]).start
        elif clause.kind in SUBORDINATE:
            for part in clause.constituents:
                if part.start > verb and low(context.words, part.start) in word_set("negations"):
                    yield part.start, verb


def _explained(context: Context, index: int, place: int) -> Candidate | None:
    words = context.words
    fix = (move_before(words, context.sentence.text, index, place),)
    corrected = context.aligned(fix) if place else None
    if corrected is None:
        return None
    clause = clause_of_verb(corrected.analysis, place)
    if clause and clause.finite == place and clause.order == "verb-second":
        if context.kind != "paragraph":
            return None  # An item or a heading may go on from the text before it.
        # After a comma that ends no clause, the sentence may begin anew: `Kære venner, jeg går`.
        ends = (other.end for other in corrected.analysis.clauses)
        is_first_mark = all(word.upos != "PUNCT" for word in words[clause.start : place - 1])
        if words[place - 1].token.kind != "word" and not (place - 1 in ends and is_first_mark):
            return None
        if low(words, place - 1) in word_set("wishes") or low(words, 0) in word_set("wishes"):
            return None
        found = context.propose("word-order-main", fix, at=clause.start, verb=low(words, index))
        # A noun there may as well belong to the phrase before it.
        return found.having(after_noun=words[place].upos != "PRON" or index - place > 1)
    clause = clause_of_verb(corrected.analysis, place + 1)
    if clause is None or clause.finite != place + 1 or clause.kind not in SUBORDINATE:
        return None
    # After `at`, `fordi` and `så`, the order of a main clause is good Danish.
    if clause.conjunction is None or low(words, clause.conjunction) in word_set("either-order"):
        return None
    if index - place > _FURTHEST or low(words, index) not in word_set("adverb.sentence"):
        return None
    if low(words, index + 1) in word_set("adverb.focus"):
        return None  # In `ikke kun`, the negation belongs to what follows it.
    values = {"word": low(words, index), "verb": low(words, place)}
    return context.propose("word-order-subordinate", fix, "reason", clause.conjunction, **values)

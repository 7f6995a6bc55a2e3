"""The verb is second in a main clause, and follows the adverb in a subordinate one."""

from collections.abc import Iterator, Sequence

from corls.checks.finding import Finding
from corls.checks.grammar.doubt import is_broken, is_murky
from corls.checks.grammar.spans import few, related, respelt, text_of
from corls.checks.grammar.surface import (
    is_finite,
    is_light_subject,
    is_opener,
    is_subject_pronoun,
    is_surely_finite,
    run_before,
)
from corls.checks.grammar.word_sets import word_set
from corls.checks.grammar.words import low
from corls.checks.rule import Check, Context, Rule
from corls.common.messages import message
from corls.pipeline.sentence import Sentence
from corls.syntax.analysis import Clause
from corls.tagging.word import Word

_MAIN, _SUBORDINATE = "word-order-main", "word-order-subordinate"
_GAIN = 2.0
_MARGIN = 1.5


def _late_start(words: Sequence[Word], verb: int) -> int | None:
    """Where a subject or `ikke` begins that stands between a verb and what opens the sentence."""
    if low(words, verb - 1) in word_set("negations") and verb == 2:
        return 1 if words[0].upos in ("PRON", "PROPN", "NOUN") else None
    first = words[words[0].upos in ("CCONJ", "PUNCT")]
    at = verb - 1 - (low(words, verb - 1) in word_set("adverbs"))
    if first.upos not in ("ADP", "ADV", "SCONJ", "ADJ") or at < 1:
        return None
    if not (is_light_subject(words, at) or low(words, at) == "de"):
        subject = words[at]
        if low(words, at - 1) in word_set("possessives"):
            at -= 1
        elif subject.upos != "PROPN" and subject.reading.tag.definiteness != "definite":
            return None
        timed = low(words, at - 1) in word_set("time")
        if at < 1 or not (timed or words[at - 1].upos in ("ADV", "PUNCT")):
            return None
    if words[at - 1].upos in ("CCONJ", "ADP") or is_opener(words, at - 1):
        return None
    if low(words, at - 1) in word_set("no-inversion") or first.token.form.lower().startswith(
        "hvor"
    ):
        return None
    # `For det første, vi har ...` stands outside the clause.
    if words[at - 1].upos == "PUNCT" and (first.upos, low(words, at - 1)) != ("SCONJ", ","):
        return None
    return at


def _has_plain_front(words: Sequence[Word], start: int) -> bool:
    """Whether one phrase or clause stands before a pronoun, and nothing that it could hang on."""
    comma = low(words, start - 1) == ","
    front = range(start - comma)
    if any(words[at].upos == "PUNCT" or (at and is_opener(words, at)) for at in front):
        return False
    # `de problemer, man har set` and `jeg tror, jeg går`
    picked = low(words, start - comma - 2) in ("den", "det", "de")
    return not picked and words[front[-1]].lemma not in word_set("bridge-verbs")


def _late_verb(context: Context, start: int, verb: int) -> Finding | None:
    sentence, words = context.sentence, context.sentence.words
    first = low(words, words[0].upos == "PUNCT")
    if is_murky(words, start) or first in word_set("wishes") or words[start].token.form == "VI":
        return None
    clause = next((c for c in sentence.analysis.clauses if c.finite == verb), None)
    if clause is None or (
        clause.kind == "main" and clause.order != "verb-late" and not clause.number
    ):
        return None
    # Where the parser found another way out, only a pronoun is sure to be the subject.
    seen = clause.order == "verb-late" and not clause.number
    if not (seen or (is_subject_pronoun(words, start) and _has_plain_front(words, start))):
        return None
    if sum(word.token.form in (",", "-", "–") for word in words[:start]) > 1:
        return None
    right = f"{words[verb].token.text} {text_of(sentence, start, verb)}"
    other = respelt(context, start, verb + 1, right)
    if other is None or sentence.analysis.weight - other.analysis.weight < _GAIN:
        return None
    if other.analysis.clauses[0].finite != start or is_broken(other.analysis, 0, verb + 2):
        return None
    said = message("usage.verb-second", verb=words[verb].token.form)
    front = related(sentence, other.analysis.clauses[0].start, message("usage.first-place"))
    return Finding(words[start].token.start, words[verb].token.end, _MAIN, said, (right,), front)


def _adverb_after(words: Sequence[Word], verb: int) -> int | None:
    """The negation after a finite verb in what looks like a subordinate clause."""
    at = verb + 1 + (low(words, verb + 1) in word_set("light-pronouns"))
    if low(words, at) not in word_set("negations") or low(words, at + 1) in word_set("after-ikke"):
        return None
    if is_finite(words, at + 1) or words[min(at + 1, len(words) - 1)].upos == "PART":
        return None  # `som vi ved ikke holder`, `der hævder ikke at vide det`
    if any(low(words, later) == "men" for later in range(at, at + 8)):
        return None  # `som er ikke grøn, men blå`
    openers = word_set("strictly-subordinate")
    return at if any(low(words, before) in openers for before in run_before(words, verb)) else None


def _late_adverb(sentence: Sentence, clause: Clause, verb: int, at: int) -> Finding | None:
    words, analysis, opener = sentence.words, sentence.analysis, clause.conjunction
    if opener is None or clause.in_field("front") or clause.parent is None or at >= clause.end:
        return None
    # After `at`, `fordi` and `så`, the order of a main clause is good Danish.
    if low(words, opener) not in word_set("strictly-subordinate"):
        return None
    # `Lov om boliger gælder ikke` has a preposition.
    plain = (
        verb == opener + 1 or is_light_subject(words, opener + 1) or low(words, opener - 1) == ","
    )
    if low(words, opener) in word_set("prepositions-too") and not plain:
        return None
    if low(words, opener) == "der" and words[opener].token.form != "der":
        return None
    parent = analysis.clauses[clause.parent]
    if parent.kind == "verbless" or is_broken(analysis, clause.start, at + 1):
        return None
    if opener not in run_before(words, verb) or clause.follows is not None:
        return None
    # `Det er sent, der kommer ikke flere tog` has two main clauses.
    if low(words, opener) in ("der", "da") and (
        analysis.boundary_margin(clause.start) < _MARGIN or _is_existential(words, verb, at)
    ):
        return None
    adverb = low(words, at)
    right = f"{words[at].token.text} {text_of(sentence, verb, at)}"
    said = message("usage.adverb-first", adverb=adverb, verb=words[verb].token.form)
    opens = related(sentence, opener, message("comma.clause-begins"))
    return Finding(
        words[verb].token.start, words[at].token.end, _SUBORDINATE, said, (right,), opens
    )


def _is_existential(words: Sequence[Word], verb: int, adverb: int) -> bool:
    after = words[adverb + 1 : adverb + 2]
    return words[verb].lemma in word_set("existential-verbs") and any(
        word.upos in ("NOUN", "DET", "PRON") or word.lemma in ("mange", "meget", "nok")
        for word in after
    )


def _late_verbs(words: Sequence[Word], verbs: list[int]) -> Iterator[tuple[int, int]]:
    # Only a clause in front puts other verbs before that of the main clause.
    clause_first = any(word.upos == "SCONJ" for word in words[:2])
    for verb in verbs[1:] if clause_first else verbs[:1]:
        if clause_first and words[verb - 1].token.form in (",", "så"):
            return
        if verb > 1 and (start := _late_start(words, verb)) and is_surely_finite(words, verb):
            yield start, verb


def _run(context: Context) -> Iterator[Finding]:
    sentence, words = context.sentence, context.sentence.words
    verbs = [at for at, word in enumerate(words) if word.reading.tag.verb_form == "finite"]
    if context.kind != "heading":
        for start, verb in few(_late_verbs(words, verbs)):
            if found := _late_verb(context, start, verb):
                yield found
                break
    for verb in verbs:
        if (adverb := _adverb_after(words, verb)) and is_surely_finite(words, verb):
            clause = next((c for c in sentence.analysis.clauses if c.finite == verb), None)
            if clause and (found := _late_adverb(sentence, clause, verb, adverb)):
                yield found


RULE = Rule((Check(_MAIN), Check(_SUBORDINATE)), _run)

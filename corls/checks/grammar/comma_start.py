"""The comma before a subordinate clause, which a writer uses everywhere or nowhere."""

from collections.abc import Iterator, Sequence
from functools import cache

from corls.checks.finding import Evidence, Finding, Survey
from corls.checks.grammar.commas import has_comma, is_unmarked, missing, needless
from corls.checks.grammar.doubt import is_broken, is_murky
from corls.checks.grammar.surface import (
    is_finite,
    is_light_subject,
    is_opener,
    is_subject_pronoun,
    is_surely_finite,
    run_before,
    run_from,
)
from corls.checks.grammar.word_sets import word_set
from corls.checks.grammar.words import low
from corls.checks.rule import Check, Context, Rule
from corls.common.messages import Message, message
from corls.pipeline.sentence import Sentence
from corls.syntax.analysis import SURE
from corls.tagging.word import Word

_MISSING, _EXTRA = "comma-start-missing", "comma-start-extra"
_WITH, _WITHOUT = Evidence("start-comma:with"), Evidence("start-comma:without")
_FEWEST = 4
_MAJORITY = 3
"""A habit shows in at least `_FEWEST` clauses, and in so many for each that breaks it."""
_MANY = 20
_CLEAR_MAJORITY = 9
"""`_MANY` breaks suggest several writers, so the habit must then be clearer."""
_MARGIN = 1.0
_KINDS = ("subordinate", "interrogative", "relative")


def _is_habit(survey: Survey, habit: Evidence, other: Evidence) -> bool:
    breaks = survey.counts[other.key]
    majority = _MAJORITY if breaks < _MANY else _CLEAR_MAJORITY
    return survey.counts[habit.key] >= max(_FEWEST, majority * breaks)


def _is_used(survey: Survey) -> bool:
    if survey.start_comma == "auto":
        return _is_habit(survey, _WITH, _WITHOUT)
    return survey.start_comma == "always"


def _is_left_out(survey: Survey) -> bool:
    if survey.start_comma == "auto":
        return _is_habit(survey, _WITHOUT, _WITH)
    return survey.start_comma == "never"


@cache
def _said(key: str) -> Message:
    # Nearly every clause has a finding that waits for the survey, so they share their message.
    return message(f"comma.{key}")


@cache
def _first_words() -> frozenset[str]:
    return word_set("openers") | word_set("subjects") | {"det", "I"}


def _verb_of(words: Sequence[Word], start: int) -> int | None:
    """The finite verb of the clause that a word seems to open."""
    if not is_opener(words, start):
        verb = start + 1 + (low(words, start + 1) in word_set("adverbs"))
        return verb if is_light_subject(words, start) and is_surely_finite(words, verb) else None
    governs = words[start].upos == "PART" or (
        low(words, start) == "om" and words[start].upos == "ADP"
    )
    if governs and not is_subject_pronoun(words, start + 1):
        return None
    for at in run_from(words, start + 1):
        if is_finite(words, at):
            return at if is_surely_finite(words, at) else None
        if at > start + 1 and words[at].upos == "SCONJ":
            break
    return None


def _is_choice(words: Sequence[Word], start: int, last: int) -> bool:
    """Whether the two systems differ just before a clause. `last` is the word before it."""
    before = low(words, last)
    if words[last].upos in ("CCONJ", "SCONJ") or (before in word_set("openers") and before != "om"):
        return False
    if low(words, start) == "som":
        compares = any(low(words, at) in word_set("before-som") for at in range(last - 5, last + 1))
        if compares or low(words, start + 1) in word_set("after-som"):
            return False
        return words[last].upos in ("NOUN", "PRON", "PROPN") and not is_subject_pronoun(words, last)
    if is_finite(words, last):
        # `Det mener jeg er forkert` has no comma in either system.
        return is_opener(words, start) or low(words, last - 1) not in (
            "det",
            "dette",
            "hvad",
            "hvem",
        )
    if low(words, start) == "der" or not is_opener(words, start):
        # The clause began before: `hvilket tog der kører`, `jo mere det regner`.
        opened = word_set("phrase-openers")
        if any(low(words, at) in opened for at in run_before(words, last + 1)[-4:]):
            return False
    if before == "for":
        return last > 0 and words[last - 1].lemma in word_set("takes-for")
    # The comma may stand before these instead: `, især hvis`, `, uden at`, `, to dage før`.
    if low(words, start) in word_set("binding") and low(words, last - 1) in ("det", "endnu", "i"):
        return False  # `for det første fordi`, `i det mindste når`
    if before in word_set("before-conjunction"):
        asked = low(words, start) in word_set("object-openers") or not is_opener(words, start)
        return before == "ikke" and low(words, last - 1) != "heller" and asked
    if low(words, start) in ("før", "inden") and words[last].lemma in word_set("measures"):
        return False
    if before in word_set("prepositions"):
        # `, i takt med at` has its comma before the whole expression.
        run = run_before(words, last)
        return low(words, start) not in word_set("binding") and any(
            words[at].upos in ("VERB", "AUX") for at in run
        )
    run = run_before(words, last + 1)
    return run.start == 0 or any(words[at].upos not in ("ADV", "ADP", "CCONJ") for at in run)


def _shows_habit(words: Sequence[Word], start: int, last: int) -> bool:
    """Both systems put commas around an aside, and after a clause or an insertion."""
    opener, run = low(words, start), run_before(words, last + 1)
    if opener in ("der", "som"):
        return low(words, last) in word_set("restricted") or _is_picked_out(words, last)
    verbs = [at for at in run if is_finite(words, at)]
    if opener in word_set("binding") or opener == "hvor":
        if (
            opener == "hvis"
            and words[last].upos == "NOUN"
            and not is_light_subject(words, start + 1)
        ):
            return False  # `en datter, hvis navn er Ida`
        if opener == "hvor" and words[last].upos in ("NOUN", "PROPN", "NUM", "ADV", "ADJ"):
            return False
    elif opener in word_set("object-openers") or not is_opener(words, start):
        if low(words, last) in word_set("prepositions"):
            return True
        said = [at for at in run[-3:] if words[at].lemma in word_set("bridge-verbs")]
        if said and (run.start == 0 or verbs[:1] != [run.start] or opener == "at"):
            return low(words, run.start) not in ("som", "hvis", "når")
        if not is_opener(words, start):
            return False
    else:
        return False
    # What is left must be a main clause, so that the comma closes nothing.
    begins = run.start == 0 or low(words, run.start) in ("og", "men") or verbs == [run.start]
    return begins and len(verbs) == 1 and not any(words[at].upos == "SCONJ" for at in run)


def _is_picked_out(words: Sequence[Word], noun: int) -> bool:
    """Whether a noun has `den` for no other reason than the clause after it: `den bog, som`."""
    return words[noun].upos == "NOUN" and low(words, noun - 1) in ("den", "det", "de")


def _is_missing(sentence: Sentence, start: int, verb: int) -> bool:
    words, analysis = sentence.words, sentence.analysis
    clause = next((c for c in analysis.clauses if c.start == start and c.finite == verb), None)
    if clause is None or clause.kind not in _KINDS or clause.parent is None or clause.follows:
        return False
    parent = analysis.clauses[clause.parent]
    if parent.kind == "verbless" or start <= parent.start + (parent.coordinator is not None):
        return False
    if clause.kind == "subordinate" and (clause.gap or (parent.gap and parent.kind != "main")):
        return False  # `Det tror jeg han gør` has no comma in either system.
    if is_murky(words, start) or clause.having("fronted") or parent.having("fronted"):
        return False
    if is_broken(analysis, max(parent.start, start - 4), verb + 2):
        return False
    opener = low(words, start)
    if clause.conjunction is None:
        return analysis.boundary_margin(start) >= SURE
    plain = verb == start + 1 or is_light_subject(words, start + 1)
    if opener in word_set("prepositions-too") and not plain:
        # `som lærer`, `før mødet`, `om byen`
        return opener == "som" and _is_named_subject(words, start + 1, verb)
    return plain or analysis.boundary_margin(start) >= _MARGIN


def _is_named_subject(words: Sequence[Word], start: int, verb: int) -> bool:
    """Whether what stands between `som` and a verb is an adverb or someone known."""
    first = words[start]
    known = first.upos == "PROPN" or first.reading.tag.definiteness == "definite"
    return verb - start <= 3 and (known or low(words, start) in word_set("adverbs"))


def _run(context: Context) -> Iterator[Finding | Evidence]:
    sentence, words = context.sentence, context.sentence.words
    first_words = _first_words()
    for start, word in enumerate(words):
        if word.token.form not in first_words or start == 0:
            continue
        if has_comma(words, start):
            last = start - 2
            shown = _shows_habit(words, start, last) and _is_choice(words, start, last)
            if shown and _verb_of(words, start):
                yield _WITH
                yield needless(sentence, start, _EXTRA, _said("start-extra"), _is_left_out)
        elif (
            is_unmarked(words, start)
            and (verb := _verb_of(words, start))
            and _is_choice(words, start, start - 1)
            and _is_missing(sentence, start, verb)
        ):
            # Only a clause that would have counted with a comma counts without one.
            if _shows_habit(words, start, start - 1):
                yield _WITHOUT
            yield missing(sentence, start, _MISSING, _said("start-missing"), (), _is_used)


RULE = Rule((Check(_MISSING, "information"), Check(_EXTRA, "information")), _run)

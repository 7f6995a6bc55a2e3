"""The comma between main clauses: `Hun lavede mad, og han dækkede bord.`"""

from collections.abc import Iterator, Sequence

from corls.checks.finding import Finding
from corls.checks.grammar.commas import SUBORDINATE, has_comma, is_unmarked, missing
from corls.checks.grammar.doubt import is_broken, is_murky
from corls.checks.grammar.spans import related
from corls.checks.grammar.surface import (
    REACH,
    is_finite,
    is_light_subject,
    is_subject_pronoun,
    is_surely_finite,
    run_before,
    run_from,
)
from corls.checks.grammar.word_sets import word_set
from corls.checks.grammar.words import low
from corls.checks.rule import Check, Context, Rule
from corls.common.messages import message
from corls.pipeline.sentence import Sentence
from corls.syntax.analysis import SURE, Clause
from corls.tagging.word import Word

_CODE = "comma-main-clauses"
_JOINERS = frozenset(("og", "eller", "for"))
_CLOSING_QUOTES = frozenset('"”“«»')
_LONGEST_FRONT = 5
_MARGIN = 1.0


def _verb_after(words: Sequence[Word], index: int) -> int | None:
    """The finite verb that follows a conjunction closely, with a subject of its own."""
    for at in range(index + 1, min(len(words), index + 2 + _LONGEST_FRONT)):
        word = words[at]
        if word.reading.tag.verb_form == "finite":
            if at == index + 1:
                return at if is_subject_pronoun(words, at + 1) else None
            return at
        if word.upos in ("PUNCT", "CCONJ", "SCONJ", "PART") or word.token.form == "som":
            break
    return None


def _shows_main_order(words: Sequence[Word], clause: Clause, verb: int) -> bool:
    inverted = clause.subject is not None and clause.subject.start > verb
    return inverted or low(words, verb + 1) in word_set("negations")


def _is_closed(words: Sequence[Word], clause: Clause) -> bool:
    """Whether a comma is due after it, though `at han kommer og hun går` may be two clauses."""
    opener = low(words, clause.start)
    # Who puts a comma before a subordinate clause also puts one before the next, but not
    # between the conditions of a law.
    started = has_comma(words, clause.start) and opener not in ("hvis", "såfremt", "når")
    return started or (clause.kind == "relative" and opener == "der")


def _lacks_comma(sentence: Sentence, start: int, verb: int) -> bool:
    words, analysis = sentence.words, sentence.analysis
    clause = next((c for c in analysis.clauses if c.start == start and c.finite == verb), None)
    if clause is None or clause.subject is None or clause.coordinator != start:
        return False
    ended = [c for c in analysis.clauses if c.end == start and c.finite is not None]
    if not ended or is_broken(analysis, start - 2, verb + 2):
        return False
    if clause.kind == "main" and ended[0].kind != "main":
        return False
    earlier = ended[0].subject
    if earlier and earlier.end == start and words[start - 1].upos != "PRON":
        return False  # `så er min gruppe og jeg skuffede`
    inner = [c for c in ended if c.kind in SUBORDINATE]
    if is_light_subject(words, clause.subject.start):
        if clause.kind != "main":
            plain = verb == start + 2 and low(words, start + 1) not in ("der", "de", "den")
            return plain and all(_is_closed(words, c) for c in inner)
        return _shows_main_order(words, clause, verb) or all(_is_closed(words, c) for c in inner)
    if inner or clause.kind != "main" or is_broken(analysis, ended[0].start, start):
        return False
    if not is_surely_finite(words, ended[0].finite or 0):
        return False
    # A noun after `og` may belong to a list.
    front = words[start + 1 : verb]
    if any(word.upos == "ADP" for word in front[1:]) or low(words, verb + 1) == ",":
        return False
    if any(word.upos == "NUM" or "." in word.token.form for word in front):
        return False
    if clause.subject.start > verb and low(words, start + 1) in word_set("negations"):
        return False
    # `skal sendes og gebyret betales` shares its modal.
    shares = any(r.tag.verb_form == "infinitive" for r in words[verb].readings)
    if shares and words[verb].lemma not in word_set("plain-verbs"):
        return False
    # `efter resultatet eller karakteren er kendt`
    if any(low(words, at) in ("efter", "før", "inden") for at in range(start - 3, verb)):
        return False
    if ended[0].start and words[verb].lemma not in word_set("plain-verbs"):
        return False
    if all(
        w.upos == "NOUN" and w.reading.tag.definiteness != "definite"
        for w in (words[start - 1], *front)
    ):
        return False
    return (
        ended[0].finite in run_before(words, start)
        and not clause.having("fronted")
        and analysis.is_whole(clause)
        and analysis.boundary_margin(start) >= (_MARGIN if clause.subject.start > verb else SURE)
    )


def _is_suspect(words: Sequence[Word], index: int, verb: int) -> bool:
    if low(words, index) == "for":
        # It is a conjunction only before a subject: `for det regner`.
        if verb != index + 2 or not is_light_subject(words, index + 1):
            return False
        if words[index - 1].lemma in word_set("takes-for"):
            return False
    if low(words, verb) == "angår" or (verb == index + 1 and is_finite(words, index - 1)):
        return False  # `for så vidt angår`, `så vil og kan jeg ikke`
    # The conditions of a legal enumeration look like main clauses.
    before = range(max(1, index - REACH), index)
    if any(low(words, at) == ")" and len(low(words, at - 1)) <= 2 for at in before):
        return False
    return (
        is_unmarked(words, index)
        and not words[index - 1].token.form.endswith("-")
        and any(is_finite(words, at) for at in range(index - REACH, index))
        and is_surely_finite(words, verb)
        and not is_murky(words, index)
    )


def _reports(sentence: Sentence, index: int) -> bool:
    """Whether a reporting clause follows a quotation mark with no comma on either side."""
    words = sentence.words
    if not (index and is_finite(words, index + 1) and len(run_from(words, index + 1)) > 1):
        return False
    last = words[index - 1].token
    if last.kind != "word" or last.end != words[index].token.start:
        return False
    if words[index + 1].lemma not in word_set("reporting-verbs"):
        return False
    clauses = sentence.analysis.clauses
    return any(c.kind == "reporting" and c.start == index + 1 for c in clauses) and any(
        c.kind == "main" and c.end == index for c in clauses
    )


def _run(context: Context) -> Iterator[Finding]:
    sentence, words = context.sentence, context.sentence.words
    for index, word in enumerate(words):
        form = word.token.form
        if form in _JOINERS:
            verb = _verb_after(words, index)
            if verb and _is_suspect(words, index, verb) and _lacks_comma(sentence, index, verb):
                own = related(sentence, verb, message("comma.own-verb"))
                yield missing(sentence, index, _CODE, message("comma.main-clauses", word=form), own)
        elif form in _CLOSING_QUOTES and _reports(sentence, index):
            yield missing(sentence, index + 1, _CODE, message("comma.reporting"))


RULE = Rule((Check(_CODE),), _run)

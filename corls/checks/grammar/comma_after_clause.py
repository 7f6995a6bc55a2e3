"""The comma that ends a subordinate clause: `Når det regner, bliver vi hjemme.`"""

from collections.abc import Iterator, Sequence

from corls.checks.finding import Finding
from corls.checks.grammar.commas import SUBORDINATE, is_unmarked, missing
from corls.checks.grammar.doubt import is_broken, is_murky
from corls.checks.grammar.spans import few, related
from corls.checks.grammar.surface import (
    REACH,
    is_finite,
    is_light_subject,
    is_subject_pronoun,
    is_surely_finite,
    run_before,
    run_from,
    second_verbs,
)
from corls.checks.grammar.word_sets import word_set
from corls.checks.grammar.words import low
from corls.checks.rule import Check, Context, Rule
from corls.common.messages import message
from corls.pipeline.sentence import Sentence
from corls.syntax.analysis import SURE, Clause
from corls.tagging.word import Word

_CODE = "comma-after-clause"


def _suspects(words: Sequence[Word]) -> Iterator[tuple[int, int]]:
    """Each place where a clause may end, with the finite verb that takes over."""
    for verb in second_verbs(words):
        end = verb - (low(words, verb - 1) == "så" and words[verb - 1].upos != "VERB")
        if not is_unmarked(words, end) or words[end - 1].upos in ("CCONJ", "SCONJ", "DET"):
            continue
        if is_subject_pronoun(words, end - 1) or low(words, end - 1) in word_set("never-last"):
            continue
        # `Hvis du har spørgsmål kontakt os`
        bids = words[0].upos == "SCONJ" and words[verb].reading.tag.verb_form == "imperative"
        if (bids or is_surely_finite(words, verb)) and not is_murky(words, end):
            yield end, verb


def _has_other_verb(words: Sequence[Word], outer: Clause, verb: int) -> bool:
    """Whether another finite verb follows a comma, and so may be the one that takes over."""
    inverted = is_subject_pronoun(words, verb + 1)
    near = range(max(0, verb - 2 * REACH), verb if inverted else verb + 2 * REACH)
    return any(
        is_finite(words, at) and low(words, at - 1) == "," and (at > outer.start or not inverted)
        for at in near
    )


def _may_be_no_verb(words: Sequence[Word], inner: int, verb: int) -> bool:
    """Whether either verb may be a noun or a participle: `som sigtede har`, `med trykprøver`."""

    def is_ambiguous(at: int) -> bool:
        tags = (reading.tag for reading in words[at].readings)
        return words[at].lemma not in word_set("plain-verbs") and any(
            tag.word_class != "verb" or tag.verb_form == "participle" for tag in tags
        )

    if low(words, inner - 1) == "som" and verb - inner <= 2 and is_ambiguous(inner):
        return True
    # `de der ansatte personer`, `det af sælgeren oplyste beløb`
    for at, opened in (
        (inner, low(words, inner - 2) == "de"),
        (verb, low(words, verb - 2) == "af"),
    ):
        if (
            opened
            and is_ambiguous(at)
            and words[at].reading.tag.tense == "past"
            and low(words, at + 1) != ","
        ):
            return True
    if not is_ambiguous(verb) or is_light_subject(words, verb + 1):
        return False
    return words[verb - 1].upos in ("ADP", "ADV", "VERB", "PRON", "PROPN") and not (
        low(words, verb + 1) == "," and low(words, verb + 2) == "at"
    )


def _may_go_on(words: Sequence[Word], clause: Clause, outer: Clause) -> bool:
    """Whether the verb can belong inside the clause after all."""
    end = clause.end
    # Only the first main clause is sure to lack a verb until here.
    reach = REACH if outer.number else 4
    if any(words[at].upos == "CCONJ" for at in range(max(clause.start, end - reach), end)):
        subject = outer.subject
        if subject is None or subject.start < end or not is_light_subject(words, subject.start):
            return True  # `som spillede sammen og begge vandt`
    # `en plan, som jeg håber bliver vedtaget`
    bridges = clause.verbs[-1] >= end - 2 and words[clause.verbs[-1]].lemma in word_set(
        "bridge-verbs"
    )
    return bridges and (outer.number > 0 or low(words, clause.start) in ("som", "hvilket", "end"))


def _ended_clause(sentence: Sentence, end: int, verb: int) -> Clause | None:
    words, analysis = sentence.words, sentence.analysis
    outer = next((c for c in analysis.clauses if c.finite == verb and c.start < end), None)
    ended = [c for c in analysis.clauses if c.end == end and c.kind in SUBORDINATE]
    if outer is None or not ended or ended[0].start < outer.start:
        return None
    if outer.subject is None and (outer.number or words[verb].reading.tag.verb_form == "finite"):
        return None
    if outer.kind != "main" and outer.conjunction is None:
        return None
    if outer.coordinator and low(words, outer.coordinator - 1) != ",":
        return None
    inner = ended[-1]
    if inner.finite not in run_before(words, end) or not is_surely_finite(words, inner.finite or 0):
        return None
    if _has_other_verb(words, outer, verb) or _may_be_no_verb(words, inner.finite or 0, verb):
        return None
    if low(words, end - 2).endswith(".") and words[end - 1].token.form.istitle():
        return None  # A new sentence after an abbreviation.
    marks = (w.token.form for w in words[outer.start + 1 : end] if w.token.kind == "punctuation")
    if any(mark in "-–—():;" for mark in marks):
        return None
    if is_broken(analysis, outer.start, max(verb + 1, outer.subject.end if outer.subject else 0)):
        return None
    if inner.having("fronted") or outer.having("fronted") or _may_go_on(words, inner, outer):
        return None
    for clause in ended:
        # Without a conjunction, nothing but the parser says that there is a clause at all.
        if clause.conjunction is None and clause.follows is None:
            opens = clause.kind == "conditional" and clause.start == 0
            opens &= words[0].lemma in word_set("plain-verbs") or is_light_subject(words, 1)
            if not (opens or is_light_subject(words, clause.start)):
                return None
            if opens and analysis.boundary_margin(end) < SURE:
                return None
    return ended[0]


def _before_order(words: Sequence[Word]) -> int | None:
    """The `så` of `Hvis du vil med så sig til`, whose imperative the tagger seldom sees."""
    if low(words, 0) not in ("hvis", "når"):
        return None
    run = run_from(words, 0)
    verb = next((at for at in run if is_finite(words, at)), run.stop)
    for at in range(verb + 1, run.stop - 1):
        if words[at].token.form == "så":
            tags = [reading.tag for reading in words[at + 1].readings]
            graded = any(tag.word_class in ("adjective", "adverb") for tag in tags)
            orders = any(tag.verb_form == "imperative" for tag in tags) and not graded
            later = any(is_finite(words, other) for other in range(at + 2, run.stop + 2))
            return at if orders and not later and words[at - 1].upos != "CCONJ" else None
    return None


def _ends(sentence: Sentence) -> Iterator[tuple[int, int]]:
    """The start and end of each clause that lacks its comma."""
    if order := _before_order(sentence.words):
        yield 0, order
    for end, verb in few(_suspects(sentence.words)):
        if end != order and (clause := _ended_clause(sentence, end, verb)):
            yield clause.start, end


def _run(context: Context) -> Iterator[Finding]:
    sentence = context.sentence
    for start, end in _ends(sentence):
        begins = related(sentence, start, message("comma.clause-begins"))
        yield missing(sentence, end, _CODE, message("comma.after-clause"), begins)


RULE = Rule((Check(_CODE),), _run)

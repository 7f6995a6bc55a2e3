"""Commas. The model says where one is missing or needless, and the parser says which kind it is."""

from collections.abc import Iterator, Sequence
from itertools import dropwhile

from corls.checks.context import Context
from corls.checks.finding import Candidate
from corls.checks.start_commas import opened_clause, start_comma_missing
from corls.editing.edit import insert_after, moved
from corls.pipeline.sentence import Sentence
from corls.scoring.opinion import Suggestion
from corls.syntax.analysis import Clause
from corls.syntax.places import SUBORDINATE
from corls.syntax.vocabulary import word_set
from corls.tagging.word import Word, low

_BETWEEN_CLAUSES = -2.5
"""The weight of taking out a comma that the parser has a use for."""
_DOUBTFUL = -1.8
_AFTER_A_PHRASE = 2.2
"""Edited text has this comma now and then too, so the model underrates it."""
_PLAIN_CLAUSE = 1.3
"""The weight of a clause that the parser can hardly mistake, such as one with a pronoun first."""
_BEFORE_AN_ADDITION = 2.6
_LIKELY = 0.5
_WORTH_EXPLAINING = 0.15
_AT_A_BOUNDARY = 0.004
"""The same, where the parser ends a subordinate clause or begins a coordinated one."""


def propose(context: Context) -> Iterator[Candidate]:
    suggested = [
        one
        for one in context.scorer.opinion.commas(_AT_A_BOUNDARY)
        if one.chance > _WORTH_EXPLAINING or _is_boundary(context.sentence, one.at + 1)
    ]
    likely = {one.edit for one in suggested if one.chance > _LIKELY}
    for one in suggested:
        if not one.text:
            yield from _needless(context, one)
            continue
        # The parser finds the clauses best when all of the commas are in place.
        fix = tuple(sorted(likely | {one.edit}))
        if corrected := context.trials.of(fix):
            offset = moved(context.words[one.at + 1].token.start, fix)
            starts = [word.token.start for word in corrected.words]
            if offset in starts:
                yield from _missing(context, one, corrected, starts.index(offset))


def before_men(context: Context) -> Iterator[Candidate]:
    words = context.words
    for index in range(1, len(words) - 1):
        is_men = words[index].token.form == "men" and words[index].upos == "CCONJ"
        if not is_men or words[index - 1].upos in ("PUNCT", "INTJ", "CCONJ"):
            continue
        if words[index - 1].upos in ("DET", "PRON", "ADJ") and words[index + 1].upos == "ADP":
            continue  # It may be the noun: `varige men af ulykken`.
        phrases = context.sentence.analysis.noun_phrases
        if not any(phrase.start < index < phrase.end for phrase in phrases):
            yield context.propose("comma-before-men", (insert_after(words, index - 1, ","),))


def _is_boundary(sentence: Sentence, index: int) -> bool:
    ends = (clause.end for clause in sentence.analysis.clauses if clause.kind in SUBORDINATE)
    if low(sentence.words, index) == ",":
        return _ends_an_opening_phrase(sentence, index)
    return _begins_a_sentence(sentence, index) or index in ends


def _begins_a_sentence(sentence: Sentence, index: int) -> bool:
    """Whether what begins here is parted from what went before in both comma systems."""
    return low(sentence.words, index) == "men" or any(
        (clause.start == index and clause.kind == "reporting")
        or (clause.coordinator == index and clause.subject)
        for clause in sentence.analysis.clauses
    )


def _missing(
    context: Context, one: Suggestion, corrected: Sentence, after: int
) -> Iterator[Candidate]:
    """`after` is the index, in the corrected sentence, of the word after the comma."""
    fix, following, clauses = (one.edit,), low(corrected.words, after), corrected.analysis.clauses
    ended = [c for c in clauses if c.end == after - 1 and c.kind in SUBORDINATE]
    begun = next((c for c in clauses if c.start == after and c.finite is not None), None)
    is_ordinal = (
        context.words[one.at].token.kind == "number" and low(context.words, one.at)[-1] == "."
    )
    is_mark = context.words[one.at + 1].token.kind in ("punctuation", "symbol")
    if following == "men" or is_ordinal or is_mark:
        return
    if begun and begun.coordinator == after and begun.subject and following != "så":
        if begun.kind == "main" or not ended:
            found = context.propose("comma-main-clauses", fix, word=following)
            is_plain = begun.kind == "main" and corrected.words[after + 1].upos == "PRON"
            yield found._replace(weight=_PLAIN_CLAUSE * is_plain)
        else:
            yield _after_clause(context, one, corrected, ended[0])
    elif begun and begun.kind == "reporting" and not ended:
        found = context.propose("comma-main-clauses", fix, "reporting")
        yield found._replace(weight=2 * _PLAIN_CLAUSE * (context.words[one.at].upos == "PUNCT"))
    elif ended and (_goes_on(corrected, after) or not opened_clause(corrected, after)):
        yield _after_clause(context, one, corrected, ended[0])
    elif opened_clause(corrected, after):
        yield start_comma_missing(context, fix)
    else:
        found = context.propose("comma-missing", fix, word=context.words[one.at].token.form)
        yield found._replace(weight=_plain_weight(corrected, after))


def _plain_weight(corrected: Sentence, after: int) -> float:
    """For a comma that ends no clause and begins none."""
    words = corrected.words
    if low(words, after) in word_set("additions") and words[after - 2].upos in ("NOUN", "PROPN"):
        return _BEFORE_AN_ADDITION
    is_verb = words[after].reading.tag.verb_form == "finite"
    closes_an_insertion = _opens_no_clause(words, _partner(words, after - 1, -1))
    return _BETWEEN_CLAUSES * (is_verb and not closes_an_insertion)


def _goes_on(sentence: Sentence, index: int) -> bool:
    """Whether the finite verb of an outer clause takes over here: `…, så kan vi`."""
    verb = index + (low(sentence.words, index) == "så")
    return any(c.finite == verb and c.start < index for c in sentence.analysis.clauses)


def _after_clause(
    context: Context, one: Suggestion, corrected: Sentence, clause: Clause
) -> Candidate:
    # The sentences differ in commas only, so the clause begins as many other words back.
    length = sum(word.token.form != "," for word in corrected.words[clause.start : clause.end])
    earlier = [at for at in range(one.at + 1) if low(context.words, at) != ","]
    return context.propose(
        "comma-after-clause", (one.edit,), at=earlier[-min(length, len(earlier))]
    )


def _needless(context: Context, one: Suggestion) -> Iterator[Candidate]:
    words, after = context.words, one.at + 2
    if _ends_an_opening_phrase(context.sentence, after - 1):
        found = context.propose("comma-needless", (one.edit,), "opening")
        yield found._replace(weight=_AFTER_A_PHRASE)
        return
    marker = after + (low(words, after) in word_set("prepositions"))
    opens = low(words, marker) == "at" and marker + 1 < len(words)
    if opens and any(r.tag.verb_form == "infinitive" for r in words[marker + 1].readings):
        yield context.propose("comma-before-infinitive", (one.edit,), verb=low(words, marker + 1))
    elif after < len(words):
        found = context.propose("comma-needless", (one.edit,), word=words[one.at].token.form)
        is_called_for = _begins_a_sentence(context.sentence, after) or any(
            clause.kind in SUBORDINATE and (clause.end == after - 1 or clause.start == after)
            for clause in context.sentence.analysis.clauses
        )
        earlier, later = (_partner(words, after - 1, step) for step in (-1, 1))
        is_paired = earlier is not None or _opens_no_clause(words, later)
        is_label = all(clause.finite is None for clause in context.sentence.analysis.clauses)
        is_doubtful = is_paired or is_label or _may_join_clauses(words, after)
        yield found._replace(weight=_BETWEEN_CLAUSES * is_called_for + _DOUBTFUL * is_doubtful)


def _ends_an_opening_phrase(sentence: Sentence, comma: int) -> bool:
    """Whether all before a comma is a preposition's phrase, and the main verb comes next."""
    words = sentence.words
    opens = (
        low(words, 0) in word_set("prepositions") or words[0].reading.tag.verb_form == "participle"
    )
    if not opens or comma < 2 or comma + 2 >= len(words):
        return False
    is_clause = any(
        word.reading.tag.verb_form == "finite"
        or word.token.form.lower() in word_set("subjects")
        or word.token.form in (",", ":", "(", ")", "der", "hvor", "hvad")
        for word in words[1:comma]
    )
    # A formula may be all that a clause has: `For at x, skal …`
    is_clause |= words[comma - 1].token.kind == "opaque"
    return not is_clause and any(
        clause.kind == "main" and clause.finite == comma + 1 and clause.order == "verb-second"
        for clause in sentence.analysis.clauses
    )


def _may_join_clauses(words: Sequence[Word], index: int) -> bool:
    """Whether a short subject and its verb may follow `og`, however they were tagged."""
    if low(words, index) != "og":
        return False
    rest = dropwhile(lambda word: word.upos in ("DET", "NUM", "ADJ"), words[index + 1 :])
    subject, verb = next(rest, None), next(rest, None)
    if subject is None or verb is None or subject.upos not in ("PROPN", "NOUN", "PRON"):
        return False
    return any(reading.tag.verb_form == "finite" for reading in verb.readings)


def _partner(words: Sequence[Word], comma: int, step: int) -> int | None:
    """The next comma that way, if no clause stands between them, as in an insertion."""
    for at in range(comma + step, len(words) if step > 0 else -1, step):
        if words[at].reading.tag.verb_form == "finite":
            break
        if low(words, at) == ",":
            return at
    return None


def _opens_no_clause(words: Sequence[Word], comma: int | None) -> bool:
    return comma is not None and low(words, comma + 1) not in word_set("openers")

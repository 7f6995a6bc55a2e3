"""Commas. A network says where one is missing or needless, and the parser which kind it is."""

from collections.abc import Iterator

from corls.checks.candidate import Candidate
from corls.checks.context import Context
from corls.checks.start_commas import opened_clause, start_comma_missing
from corls.common.word_sets import word_set
from corls.editing.edit import insert_after, moved
from corls.networks.predictions import Prediction
from corls.pipeline.sentence import Sentence
from corls.syntax.analysis import Clause
from corls.syntax.places import SUBORDINATE
from corls.tagging.word import low

_LIKELY = 0.5
_CLOSING_QUOTES = "\"“”»«'‘’›‹ "


def propose(context: Context) -> Iterator[Candidate]:
    predicted = context.predictions().commas()
    likely = {one.edit for one in predicted if one.chance > _LIKELY}
    for one in predicted:
        if not one.text:
            yield from _needless(context, one)
            continue
        # The parser finds the clauses best when all of the commas are in place.
        fix = tuple(sorted(likely | {one.edit}))
        if after := context.after(fix):
            offset = moved(context.words[one.at + 1].token.start, fix)
            starts = [token.start for token in after.sentence.tokens]
            if offset in starts:
                yield from _missing(context, one, after.sentence, starts.index(offset))


def before_men(context: Context) -> Iterator[Candidate]:
    words = context.words if "men" in context.spellings else ()
    for index in range(1, len(words) - 1):
        if words[index].token.form == "men" and words[index - 1].token.kind != "punctuation":
            found = context.propose("comma-before-men", (insert_after(words, index - 1, ","),))
            yield found.having(noun=words[index].upos != "CCONJ")


def _begins_a_sentence(sentence: Sentence, index: int) -> bool:
    """Whether what begins here is parted from what went before in both comma systems."""
    return low(sentence.words, index) == "men" or any(
        (clause.start == index and clause.kind == "reporting")
        or (clause.coordinator == index and clause.subject)
        for clause in sentence.analysis.clauses
    )


def _missing(
    context: Context, one: Prediction, corrected: Sentence, after: int
) -> Iterator[Candidate]:
    """`after` is the index, in the corrected sentence, of the word after the comma."""
    fix, following, clauses = (one.edit,), low(corrected.words, after), corrected.analysis.clauses
    ended = [c for c in clauses if c.end == after - 1 and c.kind in SUBORDINATE]
    begun = next((c for c in clauses if c.start == after and c.finite is not None), None)
    is_ordinal = (
        context.words[one.at].token.kind == "number" and low(context.words, one.at)[-1] == "."
    )
    is_mark = context.words[one.at + 1].token.kind in ("punctuation", "symbol")
    if following == "men" or is_ordinal or is_mark or _ends_an_utterance(context, one.at):
        return
    if begun and begun.coordinator == after and begun.subject and following != "så":
        if begun.kind == "main" or not ended:
            found = context.propose("comma-main-clauses", fix, word=following)
            is_plain = begun.kind == "main" and corrected.words[after + 1].upos == "PRON"
            yield found.having(pronoun_first=is_plain)
        else:
            yield _after_clause(context, one, corrected, ended[0])
    elif begun and begun.kind == "reporting" and not ended:
        found = context.propose("comma-main-clauses", fix, "reporting")
        yield found.having(after_quotation=context.words[one.at].upos == "PUNCT")
    elif begun and begun.kind == "main" and not ended and _is_a_new_start(corrected, begun):
        yield context.propose("comma-main-clauses", fix, "bare", word=following).having(bare=True)
    elif ended and (_goes_on(corrected, after) or not opened_clause(corrected, after)):
        yield _after_clause(context, one, corrected, ended[0])
    elif opened_clause(corrected, after):
        yield start_comma_missing(context, fix)
    else:
        found = context.propose("comma-missing", fix, word=context.words[one.at].token.form)
        words = corrected.words
        yield found.having(
            addition=following in word_set("additions"),
            before_verb=words[after].reading.tag.verb_form == "finite",
            listed=any(low(words, at) in ("og", "eller") for at in range(after + 1, after + 4)),
        )


def _ends_an_utterance(context: Context, index: int) -> bool:
    """Whether a mark already parts it from what follows: `»Hold op!« sagde hun`."""
    text = context.sentence.text[: context.words[index].token.end]
    return text.rstrip(_CLOSING_QUOTES).endswith(("!", "?", ","))


def _is_a_new_start(sentence: Sentence, clause: Clause) -> bool:
    """Whether a main clause follows a whole one with no word to join them."""
    words, analysis = sentence.words, sentence.analysis
    before = next((c for c in analysis.clauses if c.end == clause.start - 1), None)
    if not (before and before.kind == "main" and before.verbs and clause.subject):
        return False
    # After a verb such as `tro`, or an adjective, it may be a subordinate clause without its `at`.
    takes_a_clause = words[before.verbs[-1]].reading.lemma in word_set("verb.that")
    is_closed = words[clause.start - 2].upos in ("NOUN", "PROPN") and not takes_a_clause
    opens = low(words, clause.start) in word_set("openers")
    return is_closed and not opens and not analysis.fragments and analysis.is_whole(clause)


def _goes_on(sentence: Sentence, index: int) -> bool:
    """Whether the finite verb of an outer clause takes over here: `…, så kan vi`."""
    verb = index + (low(sentence.words, index) == "så")
    return any(c.finite == verb and c.start < index for c in sentence.analysis.clauses)


def _after_clause(
    context: Context, one: Prediction, corrected: Sentence, clause: Clause
) -> Candidate:
    # The sentences differ in commas only, so the clause begins as many other words back.
    length = sum(word.token.form != "," for word in corrected.words[clause.start : clause.end])
    earlier = [at for at in range(one.at + 1) if low(context.words, at) != ","]
    return context.propose(
        "comma-after-clause", (one.edit,), at=earlier[-min(length, len(earlier))]
    )


def _needless(context: Context, one: Prediction) -> Iterator[Candidate]:
    words, after = context.words, one.at + 2
    if _ends_an_opening_phrase(context.sentence, after - 1):
        found = context.propose("comma-needless", (one.edit,), "opening")
        yield found.having(opening=True)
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
        yield found.having(
            called_for=is_called_for,
            paired=sum(word.token.form == "," for word in words[max(after - 7, 0) : after + 6]) > 1,
            no_clause=all(clause.finite is None for clause in context.sentence.analysis.clauses),
            before_and=low(words, after) in ("og", "eller", "samt"),
        )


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

"""A rare word that the lexicon lists, where a slip in a common one is far likelier."""

from collections.abc import Iterator

from corls.checks.context import Context
from corls.checks.finding import Candidate, Evidence
from corls.checks.spelling.corrections import Correction
from corls.checks.spelling.rule import unless_it_recurs
from corls.checks.spelling.suggest import speller_of
from corls.editing.edit import respell
from corls.lexicon.outside import foreign_frequency
from corls.scoring.model import model_of
from corls.tagging.word import is_name_like, low

_RARE = 4.2
_HABIT = 3
_LOAN = 3.0
_SHORTEST = 4
_LEAST_DOUBT = 0.015
"""The search costs a millisecond, so it waits until the model has some doubt of the word."""
_FORM_OF_LEMMA, _UNSEEN = 1.0, 1.5
_CARE = 1.4
"""Costs are those of a word that is known to be misspelt, and most words are not."""
_BY_PAIRS = 0.6
_LOG_ODDS_PER_ZIPF = 1.5


def propose(context: Context) -> Iterator[Candidate | Evidence]:
    for index, word in enumerate(context.words):
        if not _is_suspect(context, index):
            continue
        rivals = speller_of(context.pipeline).likelier_words(low(context.words, index))
        if leads := {rival.text: _lead(context, index, rival) for rival in rivals}:
            best = max(leads, key=leads.__getitem__)
            found = context.propose("spelling-rare", respell(context.words, {index: best}))
            span = word.token.start, word.token.end
            use, condition = unless_it_recurs(word.token.form, _HABIT)
            weight = _LOG_ODDS_PER_ZIPF * leads[best]
            yield from (use, found._replace(weight=weight, span=span, condition=condition))


def _is_suspect(context: Context, index: int) -> bool:
    token, origin = context.words[index].token, context.words[index].readings[0].origin
    return (
        len(token.form) >= _SHORTEST
        and origin in ("lexicon", "compound")
        and context.lexicon.frequency(token.form) < _RARE
        and context.scorer.opinion.doubt(token.start, token.end) > _LEAST_DOUBT
        and token.form.isalpha()
        and "é" not in token.form
        and not is_name_like(context.words, index)
        and not context.lexicon.is_own(token.form)
        and foreign_frequency(token.form) < _LOAN
        and speller_of(context.pipeline).verdict(context.words, index) is None
    )


def _lead(context: Context, index: int, rival: Correction) -> float:
    """How much likelier the rival, misspelt, is than the word, on the Zipf scale."""
    before, written, after = (low(context.words, index + step) for step in (-1, 0, 1))
    association = model_of(context.pipeline).association
    around = association(before, rival.text, after) - association(before, written, after)
    # Any form of a common word is plausible, however seldom that form was counted.
    frequency, readings = context.lexicon.frequency, context.words[index].readings
    lemmas = {r.lemma for r in readings} - {rival.text}
    own = max(frequency(written), *(frequency(lemma) - _FORM_OF_LEMMA for lemma in lemmas), _UNSEEN)
    return rival.frequency - _CARE * rival.cost - own + _BY_PAIRS * around

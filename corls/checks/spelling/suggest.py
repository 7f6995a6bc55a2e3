"""Judging a word in its sentence, and saying what the writer meant."""

from collections.abc import Sequence
from functools import cached_property
from weakref import WeakKeyDictionary

from corls.checks.spelling.context import fits_in_context
from corls.checks.spelling.corrections import Correction
from corls.checks.spelling.endings import is_participle_only, stands_as_finite_verb
from corls.checks.spelling.names import is_in_a_name, is_initial
from corls.checks.spelling.phrases import Phrases
from corls.checks.spelling.verdict import Judge, Verdict
from corls.lexicon.outside import foreign_frequency
from corls.morphology.generation import match_case
from corls.morphology.readings import Morphology
from corls.pipeline.sentence import Pipeline
from corls.scoring.model import model_of
from corls.tagging.word import Word, low

_MOST_SUGGESTIONS = 5
_STOP_INSIDE = 2.0


class Speller:
    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        self._lexicon = morphology.lexicon
        self._judge = Judge(morphology)
        self.likelier_words = self._judge.likelier_words

    @cached_property
    def _phrases(self) -> Phrases:
        return Phrases(self._lexicon.expressions())

    def verdict(self, words: Sequence[Word], index: int) -> Verdict | None:
        """What is wrong with a word where it stands; None if nothing is."""
        word = words[index]
        form = word.token.form
        if not is_in_doubt(word) or self._lexicon.is_own(form):
            return None
        if word.readings[0].origin == "lexicon" and is_participle_only(word):
            return self._judge.past_tense(form) if stands_as_finite_verb(words, index) else None
        if form.istitle() and "'" not in form and is_in_a_name(words, index):
            known = word.readings[0].origin == "compound" or self._phrases.cover(words, index)
            return None if known else Verdict("name")
        verdict = self._judge.verdict(form, form[0].isupper() and is_initial(words, index))
        if verdict is None or self._phrases.cover(words, index) or self._is_a_piece(words, index):
            return None
        if _has_full_stop(words, index) and self._lexicon.forms(form.lower() + "."):
            return None
        if verdict.fault in ("name", "foreign", "new", "apostrophe"):
            return verdict
        if foreign_frequency(form) and _is_among_foreign_words(words, index):
            return Verdict("foreign")
        return verdict

    def _is_a_piece(self, words: Sequence[Word], index: int) -> bool:
        """Whether it is part of a word that is broken at a line's end, or quoted as `[d]ette`."""
        own, before, after = (low(words, index + step) for step in (0, -1, 1))
        wholes = [before[:-1] + own] * before.endswith("-") + [own[:-1] + after] * own.endswith("-")
        if before == "]" and words[index - 1].token.end == words[index].token.start:
            wholes.append(low(words, index - 2) + own)
        return any(self._morphology.readings(whole)[0].origin != "guess" for whole in wholes)


_SPELLERS: WeakKeyDictionary[Pipeline, Speller] = WeakKeyDictionary()


def speller_of(pipeline: Pipeline) -> Speller:
    """The speller, whose caches last as long as the pipeline does."""
    if pipeline not in _SPELLERS:
        _SPELLERS[pipeline] = Speller(pipeline.morphology)
    return _SPELLERS[pipeline]


def is_in_doubt(word: Word) -> bool:
    """Whether a word needs judging at all. Few do, so this is quick."""
    reading = word.readings[0]
    if reading.origin != "lexicon":
        return word.token.kind == "word"
    if reading.tag.verb_form == "participle" and is_participle_only(word):
        return True
    outside = reading.form is not None and reading.form.lexeme.cor is None
    return outside and word.token.form.islower()


def likely_correction(pipeline: Pipeline, words: Sequence[Word], index: int) -> str | None:
    """What a misspelt word most likely stands for; None if it is right, or nothing is likely."""
    verdict = speller_of(pipeline).verdict(words, index)
    if verdict is None or not verdict.close:
        return None
    return next((c.text for c in suggestions(pipeline, words, index, verdict)), None)


def suggestions(
    pipeline: Pipeline, words: Sequence[Word], index: int, verdict: Verdict
) -> list[Correction]:
    """The best candidates for this place, in the writer's case, and real words before invented."""
    written = words[index].token.form
    stopped = _has_full_stop(words, index)
    fits = fits_in_context(model_of(pipeline), words, index, verdict.candidates)

    def score(candidate: Correction) -> float:
        # A full stop inside a sentence is an abbreviation's.
        is_shortened = candidate.kind == "abbreviation" and stopped and index + 3 < len(words)
        return candidate.score + fits[candidate.text] + _STOP_INSIDE * is_shortened

    ranked = sorted(verdict.candidates, key=score, reverse=True)
    if ranked and ranked[0].invented:
        # No invented compound stands above a real word, so a far less likely word is left out.
        floor = score(ranked[0]) - 1.0
        ranked = [c for c in ranked if c.invented or (c.kind != "split" and score(c) >= floor)]
    ranked.sort(key=lambda candidate: candidate.invented)
    offered: dict[str, Correction] = {}
    for candidate in ranked:
        text = candidate.text.removesuffix(".") if stopped else candidate.text
        text = match_case(written, text) if verdict.fault != "apostrophe" else text
        if text != written:
            offered.setdefault(text, candidate._replace(text=text))
    return list(offered.values())[:_MOST_SUGGESTIONS]


def _has_full_stop(words: Sequence[Word], index: int) -> bool:
    return any(word.token.form == "." for word in words[index + 1 : index + 2])


def _is_among_foreign_words(words: Sequence[Word], index: int) -> bool:
    """Whether a neighbour is foreign too."""
    return any(
        0 <= other < len(words)
        and words[other].token.kind == "word"
        and words[other].readings[0].origin != "lexicon"
        and foreign_frequency(words[other].token.form) >= 3.5
        for other in (index - 1, index + 1)
    )

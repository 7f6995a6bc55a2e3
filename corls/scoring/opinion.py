"""What the model thinks is wrong with one sentence, as edits that the lexicon confirms."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from corls.editing.edit import Edit, applied, delete, insert_after, move_before, replace
from corls.editing.inflection import in_form
from corls.lexicon.tags import FORM_NAMES
from corls.morphology.generation import match_case
from corls.pipeline.sentence import Sentence
from corls.scoring import spellings
from corls.scoring.actions import WORD_ACTIONS, WordAction
from corls.scoring.model import ContextModel

Action = WordAction | Literal["insert", "join", "comma"]

_WORTH_PROPOSING = 0.12
_WORTH_SPELLING_OUT = 0.02
_UNFORESEEN = 0.2
"""The share of the doubt that the model cannot spell out, which goes to any one edit."""


class Suggestion(NamedTuple):
    action: Action
    at: int
    """The index of the word that is changed, or after which something is."""
    text: str
    """The new word, if there is one."""
    edit: Edit
    chance: float


class Opinion:
    def __init__(self, model: ContextModel, sentence: Sentence) -> None:
        self._model = model
        self._morphology = model.morphology
        self._text, self._words = sentence.text, sentence.words
        forms = [word.token.form for word in sentence.words]
        if sentence.text.isupper():  # It would take every word for an acronym.
            forms = [forms[0].capitalize(), *(form.lower() for form in forms[1:])]
        self._indexes, self._outputs = model.read(forms)
        words, gaps, _, _ = self._outputs
        doubts = 1 - np.minimum(words[:, 0], gaps[:, 0])
        self._doubts: list[float] = doubts.tolist()
        self._doubtful = np.flatnonzero(doubts > _WORTH_PROPOSING).tolist()
        tokens = [sentence.words[index].token for index in self._indexes]
        self._starts, self._ends = [t.start for t in tokens], [t.end for t in tokens]
        self._found: dict[int, list[Suggestion]] = {}

    @cached_property
    def suggestions(self) -> list[Suggestion]:
        """What has a chance worth proposing, commas aside, in the order of the text."""
        found = (one for place in self._doubtful for one in self._at(place))
        return [one for one in found if one.chance > _WORTH_PROPOSING and one.action != "comma"]

    def commas(self, least: float) -> list[Suggestion]:
        """The commas that have this chance of being missing or needless."""
        places = np.flatnonzero(self._outputs.commas > least).tolist()
        return [
            self._comma(place) for place in places if self._indexes[place] + 1 < len(self._words)
        ]

    def chance_of(self, edit: Edit) -> float:
        """The chance that exactly this edit is wanted, whoever proposed it."""
        result, places = applied(self._text, [edit]), self._places(edit.start, edit.end)
        found = [one for place in places for one in self._at(place)]
        chance = sum(one.chance for one in found if applied(self._text, [one.edit]) == result)
        explained = sum(one.chance for one in found if one.action != "comma")
        unexplained = self.doubt(edit.start, edit.end) - explained
        return min(max(chance, _UNFORESEEN * unexplained), 1.0)

    def doubt(self, start: int, end: int) -> float:
        """The chance that the likeliest error in this stretch is there, commas aside."""
        return max((self._doubts[place] for place in self._places(start, end)), default=0.0)

    def _places(self, start: int, end: int) -> range:
        """The model's places that a stretch of the text touches."""
        return range(bisect_left(self._ends, start), bisect_right(self._starts, end))

    def _at(self, place: int) -> list[Suggestion]:
        if place not in self._found:
            self._found[place] = _merged((*self._changes(place), *self._after(place)))
        return self._found[place]

    def _changes(self, place: int) -> Iterator[Suggestion]:
        index, words = self._indexes[place], self._words
        if words[index].token.kind != "word":
            return
        chances = dict(zip(WORD_ACTIONS, self._outputs.words[place].tolist(), strict=True))
        for action, chance in chances.items():
            if chance < _WORTH_SPELLING_OUT:
                continue
            if (
                action == "delete"
                and index
                and words[index - 1].token.end < words[index].token.start
            ):
                yield Suggestion(action, index, "", delete(words, index), chance)
            elif action == "swap" and index and self._is_word(index + 1):
                edit = move_before(words, self._text, index + 1, index)
                yield Suggestion(action, index, edit.text, edit, chance)
            elif text := self._respelt(index, action):
                yield Suggestion(
                    action, index, text, replace(words, index, index + 1, text), chance
                )
        if (chance := chances["small-word"] + chances["near-word"]) >= _WORTH_SPELLING_OUT:
            yield from self._other_words(place, chance)

    def _respelt(self, index: int, action: WordAction) -> str | None:
        word = self._words[index]
        for name in FORM_NAMES:
            if action == name and (text := in_form(self._morphology.lexicon, word, name)):
                return match_case(word.token.form, text)
        return spellings.respelt(self._morphology, word, action)

    def _other_words(self, place: int, chance: float) -> Iterator[Suggestion]:
        index = self._indexes[place]
        written = self._words[index].token.form
        near = self._model.near_words(written.lower())
        likely = self._model.likely_words(self._outputs.states[place], "meant", near)
        for text, share in likely.items():
            action: Action = "near-word" if text in near else "small-word"
            if text in near or spellings.are_small(self._morphology, written.lower(), text):
                edit = replace(self._words, index, index + 1, match_case(written, text))
                yield Suggestion(action, index, edit.text, edit, chance * share)

    def _after(self, place: int) -> Iterator[Suggestion]:
        index, words = self._indexes[place], self._words
        if index + 1 == len(words):
            return
        has_comma = words[index + 1].token.form == ","
        yield self._comma(place)
        _, missing, *joins = self._outputs.gaps[place].tolist()
        if missing >= _WORTH_SPELLING_OUT and index + has_comma + 1 < len(words):
            likely = self._model.likely_words(self._outputs.states[place], "missing")
            for text, share in likely.items():
                if spellings.are_small(self._morphology, text):
                    edit = insert_after(words, index + has_comma, f" {text}")
                    yield Suggestion("insert", index, text, edit, missing * share)
        if sum(joins) < _WORTH_SPELLING_OUT or not (
            self._is_word(index) and self._is_word(index + 1)
        ):
            return
        if whole := spellings.joined(self._morphology, words, index, *joins[:2]):
            edit = replace(words, index, index + 2, whole)
            yield Suggestion("join", index, whole, edit, sum(joins))

    def _comma(self, place: int) -> Suggestion:
        """Taking out the comma after a word that is not the last, or putting one in."""
        index, chance = self._indexes[place], float(self._outputs.commas[place])
        if self._words[index + 1].token.form == ",":
            return Suggestion("comma", index, "", delete(self._words, index + 1), chance)
        return Suggestion("comma", index, ",", insert_after(self._words, index, ","), chance)

    def _is_word(self, index: int) -> bool:
        return index < len(self._words) and self._words[index].token.kind == "word"


def _merged(suggestions: tuple[Suggestion, ...]) -> list[Suggestion]:
    """Actions that give the same edit are one suggestion, named after the likeliest."""
    merged: dict[Edit, Suggestion] = {}
    for one in sorted(suggestions, key=lambda one: -one.chance):
        known = merged.get(one.edit)
        merged[one.edit] = known._replace(chance=known.chance + one.chance) if known else one
    return list(merged.values())

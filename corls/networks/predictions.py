"""What a network predicts is wrong with one sentence, as edits that the lexicon confirms."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from corls.editing.edit import Edit, applied, delete, insert_after, move_before, replace
from corls.editing.inflection import in_form
from corls.lexicon.tags import FORM_NAMES
from corls.morphology.generation import match_case
from corls.networks.actions import WORD_ACTIONS, WordAction
from corls.networks.features import places_of
from corls.networks.runtime import Network, Outputs, Words
from corls.networks.spellings import Spellings
from corls.pipeline.sentence import Sentence
from corls.tagging.word import is_unknown

Action = WordAction | Literal["insert", "join", "comma"]

_UNFORESEEN = 0.2
"""The share of the doubt that a network cannot spell out, which goes to any one edit."""
_REPLACING = [WORD_ACTIONS.index("small-word"), WORD_ACTIONS.index("near-word")]


class Prediction(NamedTuple):
    action: Action
    at: int
    """The index of the word that is changed, or after which something is."""
    text: str
    """The new word, if there is one."""
    edit: Edit
    chance: float


def words_to_read(sentence: Sentence) -> Words:
    forms = [token.form for token in sentence.tokens]
    if sentence.text.isupper():  # A network would take every word for an acronym.
        forms = [forms[0].capitalize(), *(form.lower() for form in forms[1:])]
    return [(forms[index], has_comma) for index, has_comma in places_of(forms)]


class Predictions:
    def __init__(
        self,
        network: Network,
        spellings: Spellings,
        least: float,
        sentence: Sentence,
        outputs: Outputs,
    ) -> None:
        """Nothing is worked out for what has less chance than `least`."""
        self._least = least
        self._network, self._spellings, self._outputs = network, spellings, outputs
        self._sentence, tokens = sentence, sentence.tokens
        self._indexes = [index for index, _ in places_of([token.form for token in tokens])]
        self._doubts: list[float] = (1 - outputs.words[:, 0] * outputs.gaps[:, 0]).tolist()
        self._starts = [tokens[index].start for index in self._indexes]
        self._ends = [tokens[index].end for index in self._indexes]
        self._found: dict[int, list[Prediction]] = {}
        self.doubted = [
            index
            for index, doubt in zip(self._indexes, self._doubts, strict=True)
            if doubt > self._least
        ]
        """The indexes of the words at which something other than a comma may be wrong."""

    @cached_property
    def edits(self) -> list[Prediction]:
        """Those with a chance worth proposing, commas aside, in the order of the text."""
        found = (one for index in self.doubted for one in self._at(self._indexes.index(index)))
        return [one for one in found if one.chance > self._least and one.action != "comma"]

    def commas(self, least: float | None = None) -> list[Prediction]:
        """The commas that have this chance of being missing or needless."""
        places = np.flatnonzero(self._outputs.commas > (least or self._least))
        last = len(self._sentence.tokens) - 1
        return [self._comma(place) for place in places.tolist() if self._indexes[place] < last]

    def chance_of(self, edit: Edit) -> float:
        """The chance that exactly this edit is wanted, whoever proposed it."""
        text = self._sentence.text
        result, places = applied(text, [edit]), self._places(edit.start, edit.end)
        found = [one for place in places for one in self._at(place)]
        chance = sum(one.chance for one in found if applied(text, [one.edit]) == result)
        if chance and text[edit.start : edit.end].strip() + edit.text.strip() == ",":
            return chance
        explained = sum(one.chance for one in found if one.action != "comma")
        unexplained = self.doubt(edit.start, edit.end) - explained
        return min(max(chance, _UNFORESEEN * unexplained), 1.0)

    def replacements(self, index: int, texts: Sequence[str]) -> tuple[float, Mapping[str, float]]:
        """The chance that another word was meant at an index, and each of some words' share."""
        place, written = bisect_left(self._indexes, index), self._sentence.tokens[index].form
        shares = self._network.meant(self._outputs.states[place], written.lower(), texts)
        return float(self._outputs.words[place, _REPLACING].sum()), shares

    def doubt(self, start: int, end: int) -> float:
        """The chance that the likeliest error in this stretch is there, commas aside."""
        return max((self._doubts[place] for place in self._places(start, end)), default=0.0)

    def comma_doubt(self, start: int, end: int) -> float:
        places = self._places(start, end)
        return float(self._outputs.commas[places.start : places.stop].max(initial=0))

    def _places(self, start: int, end: int) -> range:
        """The network's places that a stretch of the text touches."""
        return range(bisect_left(self._ends, start), bisect_right(self._starts, end))

    def _at(self, place: int) -> list[Prediction]:
        """Actions that give the same edit are one prediction, named after the most exact."""
        if place not in self._found:
            merged: dict[Edit, Prediction] = {}
            for one in (*self._changes(place), *self._after(place)):
                known = merged.get(one.edit, one._replace(chance=0))
                merged[one.edit] = known._replace(chance=known.chance + one.chance)
            self._found[place] = list(merged.values())
        return self._found[place]

    def _changes(self, place: int) -> Iterator[Prediction]:
        index = self._indexes[place]
        if not self._is_word(index) or self._doubts[place] < self._least:
            return
        words, chances = self._sentence.words, self._outputs.words[place]
        for number in np.argsort(-chances)[: np.count_nonzero(chances > self._least / 4)].tolist():
            action, chance = WORD_ACTIONS[number], float(chances[number])
            if (
                action == "delete"
                and index
                and words[index - 1].token.end < words[index].token.start
            ):
                yield Prediction(action, index, "", delete(words, index), chance)
            elif action == "swap" and index and self._is_word(index + 1):
                edit = move_before(words, self._sentence.text, index + 1, index)
                yield Prediction(action, index, edit.text, edit, chance)
            elif text := self._respelt(index, action):
                yield Prediction(
                    action, index, text, replace(words, index, index + 1, text), chance
                )
        # What an unknown word stands for is the speller's to find.
        if chances[_REPLACING].sum() > self._least and not is_unknown(words[index]):
            yield from self._other_words(index)

    def _respelt(self, index: int, action: WordAction) -> str | None:
        word = self._sentence.words[index]
        for name in FORM_NAMES:
            if action == name and (text := in_form(self._spellings.lexicon, word, name)):
                return match_case(word.token.form, text)
        return self._spellings.respelt(word, action)

    def _other_words(self, index: int) -> Iterator[Prediction]:
        words, written = self._sentence.words, self._sentence.tokens[index].form
        near = self._spellings.near_words(written.lower())
        chance, shares = self.replacements(index, near)
        for text, share in shares.items():
            action: Action = "near-word" if text in near else "small-word"
            is_possible = text in near or self._spellings.are_small(written.lower(), text)
            if is_possible and text != written.lower():
                edit = replace(words, index, index + 1, match_case(written, text))
                yield Prediction(action, index, edit.text, edit, chance * share)

    def _after(self, place: int) -> Iterator[Prediction]:
        index, words = self._indexes[place], self._sentence.words
        if index + 1 == len(words):
            return
        has_comma = words[index + 1].token.form == ","
        yield self._comma(place)
        _, missing, *joins = self._outputs.gaps[place].tolist()
        if missing > self._least and index + has_comma + 1 < len(words):
            for text, share in self._network.missing(self._outputs.states[place]).items():
                if self._spellings.are_small(text):
                    edit = insert_after(words, index + has_comma, f" {text}")
                    yield Prediction("insert", index, text, edit, missing * share)
        may_join = sum(joins) > self._least and self._is_word(index) and self._is_word(index + 1)
        if may_join and (whole := self._spellings.joined(words, index, *joins)):
            edit = replace(words, index, index + 2, whole)
            yield Prediction("join", index, whole, edit, sum(joins))

    def _comma(self, place: int) -> Prediction:
        """Taking out the comma after a word that is not the last, or putting one in."""
        index, chance = self._indexes[place], float(self._outputs.commas[place])
        words = self._sentence.words
        if words[index + 1].token.form == ",":
            return Prediction("comma", index, "", delete(words, index + 1), chance)
        return Prediction("comma", index, ",", insert_after(words, index, ","), chance)

    def _is_word(self, index: int) -> bool:
        tokens = self._sentence.tokens
        return index < len(tokens) and tokens[index].kind == "word"

"""Compounds with a hyphen: `63-årig`, `FN-resolution`, `for-` and `-udgifter`."""

import re
from collections.abc import Callable, Iterator, Sequence

from corls.lexicon.entries import Form
from corls.lexicon.index import Lexicon
from corls.lexicon.tags import TAGS
from corls.morphology.constituents import (
    CHEAPEST_FIRST,
    CHEAPEST_LAST,
    Constituent,
    Constituents,
    is_affix,
)
from corls.morphology.joining import CostedReading, as_last, join
from corls.morphology.morphs import TAG_OF_CATEGORY, category_of
from corls.morphology.reading import Part, Reading

_FREE_COST = 4.0
"""What a first part costs that only a hyphen allows."""
_MUCH_USED = 3.6
_NUMBER = re.compile(r"\d+(?:[.,/:–-]\d+)*\.?|[½¼¾]")


class Hyphens:
    def __init__(
        self,
        lexicon: Lexicon,
        constituents: Constituents,
        analyse: Callable[[str], Sequence[CostedReading]],
    ) -> None:
        self._lexicon = lexicon
        self._constituents = constituents
        self._analyse = analyse

    def analyses(self, word: str) -> Iterator[CostedReading]:
        if "--" in word or word[0] == word[-1] == "-":
            return iter(())
        if word.endswith("-"):
            return self._elided(word[:-1])
        if word.startswith("-"):
            return self._continued(word[1:])
        return self._hyphenated(word)

    def _hyphenated(self, word: str) -> Iterator[CostedReading]:
        left, _, right = word.rpartition("-")
        lasts = list(self._constituents.lasts(right))
        if not lasts:
            lasts = [as_last(reading, cost) for cost, reading in self._analyse(right)]
        if right.istitle() and left[:1].isupper():
            # In a title such as `Maastricht-Traktaten`; without an ending it is rather a name.
            lasts += [
                last._replace(part=last.part._replace(text=right))
                for last in self._constituents.lasts(right.lower())
                if last.part.form and last.part.form.tag.word_class == "noun"
                if last.part.form.tag.definiteness == "definite" and len(last.part.lemma) > 4
            ]
        if right[:1].isupper() and left[:1].isupper():
            lasts += [
                Constituent(CHEAPEST_LAST, Part(right, "", f.lexeme.lemma, f), category_of(f.tag))
                for f in self._lexicon.forms(right)
                if f.tag.word_class == "name"
            ]
        if not lasts:
            return
        for first in self._before_hyphen(left, in_title=right[:1].isupper()):
            for last in lasts:
                # After a number, `-årig` and `-året` are COR's suffixes and not the words.
                cost = first.cost + (CHEAPEST_LAST - 1 if is_affix(last) else last.cost)
                if reading := join(first, last):
                    yield CostedReading(cost, reading)

    def _before_hyphen(self, text: str, in_title: bool = False) -> list[Constituent]:
        """A hyphen allows more first parts: numbers, letters, abbreviations, names and phrases."""

        def free(lemma: str, form: Form | None, category: str = "andet") -> list[Constituent]:
            category = category_of(form.tag) if form else category
            return [Constituent(_FREE_COST, Part(text, "-", lemma, form), category)]

        if _NUMBER.fullmatch(text):
            return free(text, None, "600")
        if not text or (text[0].islower() and text[1:2].isupper() and text[1:].isupper()):
            return []
        forms = self._lexicon.forms
        spelling = text.lower() if text.istitle() and not in_title else text
        firsts = self._whole_firsts(spelling) if len(text) > 1 else []
        # A capital marks a name, unless the word is a much used first part: `Social- og …`.
        much_used = firsts and spelling != text and firsts[0].cost <= _MUCH_USED
        if text[0].isupper() and not much_used and (listed := forms(text)):
            return free(listed[0].lexeme.lemma, listed[0] if len(text) > 1 else None)
        if firsts:
            return firsts
        if len(text) > 1 and (listed := forms(spelling)):
            form = min(listed, key=lambda f: (f.text != f.lexeme.lemma, f.id is None))
            # A capital may also make it a name: `Bent-sagen`.
            if spelling == text:
                return free(form.lexeme.lemma, form)
        if text[0].isupper() or len(text) == 1 or any(c.isdigit() for c in text):
            return free(text, None)
        if inner := self._analyse(text):
            cost, reading = inner[0]
            part = Part(text, "-", reading.lemma, None, reading.parts)
            return [Constituent(cost - 1, part, category_of(reading.tag))]
        words = re.split("[- ]", text)
        return free(text, None) if len(words) > 1 and all(map(forms, words)) else []

    def _whole_firsts(self, text: str) -> list[Constituent]:
        """`text` as one first part with its link, and then a hyphen."""
        return [
            first._replace(part=first.part._replace(link=link))
            for first in self._constituents.firsts(text + "-")
            if first.part.text + (link := first.part.link.removesuffix("-") + "-") == text + "-"
        ]

    def _elided(self, text: str) -> Iterator[CostedReading]:
        """A first part whose last part comes later: `for-` in `for- og bagdør`."""
        firsts = self._before_hyphen(text)
        if not firsts and text.endswith("s"):
            firsts = [
                first._replace(part=first.part._replace(link="s-"))
                for first in self._before_hyphen(text[:-1])
            ]
        for cost, part, _ in firsts:
            tag = part.form.tag if part.form else TAGS["sb.sms"]
            if tag.word_class in ("noun", "verb") and not tag.compounding:
                tag = TAGS[
                    {"common": "sb.fk.sms", "neuter": "sb.itk.sms", None: "sb.sms"}[tag.gender]
                ]
            yield CostedReading(
                cost + CHEAPEST_LAST, Reading(part.lemma, tag, "compound", None, (part,))
            )

    def _continued(self, text: str) -> Iterator[CostedReading]:
        """A last part whose first part came before: `-udgifter` in `lønindtægter og -udgifter`."""
        lasts = self._constituents.lasts(text) or [
            as_last(reading, cost) for cost, reading in self._analyse(text)
        ]
        for cost, part, category in lasts:
            if tag := TAG_OF_CATEGORY.get(category):
                reading = Reading(part.lemma, tag, "compound", None, (part,))
                yield CostedReading(cost + CHEAPEST_FIRST, reading)

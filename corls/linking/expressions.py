"""Multi-word expressions: linked whole where COR has them, else part by part."""

from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from corls.common.data import data_rows
from corls.lexicon.entries import Form
from corls.lexicon.index import Lexicon
from corls.lexicon.tags import WORD_CLASSES, WordClass
from corls.linking.cues import Cues, Surroundings, parse_cues
from corls.morphology.reading import Part
from corls.tagging.word import Word

# Bick's order for a part that neither COR nor the table of parts says anything about.
_PART_ORDER = (
    "preposition", "article", "pronoun", "conjunction", "infinitive-marker", "adverb", "numeral",
    "noun", "adjective", "verb",
)  # fmt: skip


class Match(NamedTuple):
    start: int
    end: int
    whole: Form | None
    """None where COR has only the parts."""
    parts: tuple[Form | None, ...]
    """The entry of each word, where the table of parts names one."""


class _Condition(NamedTuple):
    required: Cues | None
    forbidden: Cues


class Expressions:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon

    def find(self, words: Sequence[Word]) -> Iterator[Match]:
        """The expressions of a sentence; of two that overlap, the first and then the longest."""
        texts = [word.token.form.lower() for word in words]
        starts, free = self._by_first_words, 0
        for start in range(len(texts) - 1):
            if start < free:
                continue
            for spelling in starts.get((texts[start], texts[start + 1]), ()):
                end = start + spelling.count(" ") + 1
                if " ".join(texts[start:end]) != spelling.lower():
                    continue
                if match := self._match(spelling, Surroundings(words, start, end)):
                    yield match
                    free = end
                    break

    def parts(self, expression: str) -> tuple[Part, ...]:
        """The words of something that is known to be an expression, linked without context."""
        texts = expression.split()
        named = self._named_parts(expression.lower())
        parts = []
        for index, text in enumerate(texts):
            form = named[index] if named else self._likeliest_part(text, first=index == 0)
            link = " " if index < len(texts) - 1 else ""
            parts.append(Part(text, link, form.lexeme.lemma if form else text, form))
        return tuple(parts)

    @cached_property
    def _by_first_words(self) -> dict[tuple[str, ...], list[str]]:
        found: dict[tuple[str, ...], list[str]] = {}
        for spelling in sorted({*self._lexicon.expressions(), *_part_classes()}, reverse=True):
            found.setdefault(tuple(spelling.lower().split()[:2]), []).append(spelling)
        return found

    def _match(self, spelling: str, context: Surroundings) -> Match | None:
        words = context.words[context.start : context.end]
        if spelling.startswith("i ") and words[0].upos == "PRON":
            return None  # `I går for vidt.`
        if condition := _conditions().get(spelling):
            if condition.forbidden.hits(context):
                return None
            if condition.required and not condition.required.hits(context):
                return None
        forms = [form for form in self._lexicon.forms(spelling) if form.id]
        if spelling != spelling.lower() and all(word.token.form.islower() for word in words):
            return None
        if spelling == spelling.lower() and all(word.upos == "PROPN" for word in words):
            return None
        last = words[-1].reading.tag
        whole = min(forms, key=lambda f: (f.tag is not last, f.tag.code == 400), default=None)
        parts = self._named_parts(spelling)
        return Match(context.start, context.end, whole, parts) if whole or parts else None

    def _named_parts(self, spelling: str) -> tuple[Form | None, ...]:
        classes = _part_classes().get(spelling)
        if classes is None:
            return ()
        return tuple(
            next((f for f in self._forms(text) if f.tag.word_class == word_class), None)
            for text, word_class in zip(spelling.split(), classes, strict=True)
        )

    def _likeliest_part(self, text: str, first: bool) -> Form | None:
        """An in-expression entry is taken only if the word has no other, or the table names it.

        Unlike the paper's COR, today's has entries such as `med` that belong to one phrase alone.
        """
        order = list(_PART_ORDER)
        if first:
            order.remove("adjective")
            order.insert(order.index("noun"), "adjective")

        def place(form: Form) -> int:
            word_class = form.tag.word_class
            return order.index(word_class) if word_class in order else len(order)

        return min(self._forms(text) or self._forms(text.lower()), key=place, default=None)

    def _forms(self, text: str) -> list[Form]:
        return [form for form in self._lexicon.forms(text) if form.id]


@cache
def _conditions() -> dict[str, _Condition]:
    found = {}
    for row in data_rows("grammar/expressions/conditions.tsv"):
        spellings, required, forbidden = [*row, ""][:3]
        condition = _Condition(
            None if required == "-" else parse_cues(required), parse_cues(forbidden)
        )
        found.update({spelling.strip(): condition for spelling in spellings.split(",")})
    return found


@cache
def _part_classes() -> dict[str, tuple[WordClass | None, ...]]:
    return {
        spelling.strip(): tuple(None if c == "-" else WORD_CLASSES[c] for c in classes.split())
        for classes, spellings in data_rows("grammar/expressions/parts.tsv")
        for spelling in spellings.split(",")
    }

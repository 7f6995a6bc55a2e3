"""Paradigms written as endings, so that the many words that inflect alike share one."""

from collections.abc import Iterable
from typing import NamedTuple

from corls.lexicon.entries import Form, Lexeme
from corls.lexicon.tags import TAGS, Tag


class Slot(NamedTuple):
    """A form as a change to the lemma: cut so many letters off, then add the ending."""

    tag: Tag
    cut: int
    ending: str
    variant: int = 0
    suggestible: bool = True
    registered: bool = True
    published: str = ""

    def spell(self, lemma: str) -> str:
        return lemma[: len(lemma) - self.cut] + self.ending

    def form(self, lexeme: Lexeme) -> Form:
        return Form(self.spell(lexeme.lemma), self.tag, lexeme, *self[3:])


def change(lemma: str, text: str) -> tuple[int, str]:
    """The cut and the ending that turn `lemma` into `text`."""
    shared = min(len(lemma), len(text))
    while not text.startswith(lemma[:shared]):
        shared -= 1
    return len(lemma) - shared, text[shared:]


def slot_order(slot: Slot) -> tuple[bool, int]:
    """By COR's codes, then the forms without a code, and the compounding forms last."""
    return slot.tag.compounding, slot.tag.code or 1000


def encode_slots(slots: Iterable[Slot]) -> str:
    return ";".join(
        f"{s.tag.name},{s.cut},{s.variant},{s.suggestible:d}{s.registered:d}{s.published},"
        + _escape(s.ending)
        for s in slots
    )


def decode_slots(encoded: str) -> list[Slot]:
    rows = (slot.split(",", 4) for slot in encoded.split(";"))
    return [
        Slot(TAGS[tag], int(cut), _unescape(end), int(variant), f[0] == "1", f[1] == "1", f[2:])
        for tag, cut, variant, f, end in rows
    ]


def _escape(ending: str) -> str:
    return ending.replace("%", "%25").replace(";", "%3B")


def _unescape(ending: str) -> str:
    return ending.replace("%3B", ";").replace("%25", "%")

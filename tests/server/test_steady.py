"""What is shown while the writer types. A buffer has no clock, so no pause comes by chance."""

import pytest
from lsprotocol import types

from corls.server.buffer import Buffer


class Typist:
    def __init__(self, engine, text):
        self.buffer = Buffer(types.TextDocumentItem("untitled:a", "plaintext", 1, text), "utf-16")
        self.buffer.document.use(engine)
        self.buffer.checked = True
        self.marks()

    def marks(self):
        while self.buffer.document.step():
            pass
        text, shown = self.buffer.lines.text, self.buffer.shown_problems().items()
        return [(text[at + p.start : at + p.end], p.severity) for at, some in shown for p in some]

    def type(self, keys, at=None):
        """The marks after each key."""
        at, seen = len(self.buffer.lines.text) if at is None else at, []
        for offset, key in enumerate(keys, at):
            place = self.buffer.lines.range(offset, offset)
            self.buffer.change(types.TextDocumentContentChangePartial(place, key))
            seen.append(self.marks())
        return seen


def test_a_mark_holds_still_until_the_sentence_ends(engine):
    typist = Typist(engine, "Det regner.\n\nVi bor i et lille hus ved havnen og hun har en hund")
    before = typist.marks()
    assert [text for text, _ in before] == ["havnen"]
    *meanwhile, at_the_end = typist.type(" som hedder Bo.")
    assert all(marks == before for marks in meanwhile)
    assert at_the_end == Typist(engine, typist.buffer.lines.text).marks()


def test_a_misspelling_shows_at_once_and_other_findings_wait(engine):
    typist = Typist(engine, "På")
    seen = typist.type(" bibloteket har vi købt en hus på landet.")
    assert [text for text, _ in seen[11]] == [text for text, _ in seen[-2]] == ["bibloteket"]
    assert [text for text, _ in seen[-1]] == ["bibloteket", "en"]


def test_a_held_mark_moves_with_its_word_and_goes_when_that_is_edited(engine):
    typist = Typist(engine, "Vi har købt en hus ved bibloteket.")
    before = typist.marks()
    assert typist.type(" lige", at=6) == [before] * 5
    assert typist.type("i", at=typist.buffer.lines.text.index("oteket")) == [before[:1]]


@pytest.mark.parametrize(
    ("word", "can"),
    [
        ("klimatilpasningsp", True),
        ("klimatilpasningsplanl", True),
        ("havvindmølleparks", True),
        ("klimatilpasningsqx", False),
        ("bibloteket", False),
    ],
)
def test_a_compound_can_still_come_right(engine, word, can):
    typist = Typist(engine, f"Vi skriver en {word[:-1]}")
    assert typist.type(word[-1]) == [[]]
    assert typist.buffer.types_a_possible_word() == can

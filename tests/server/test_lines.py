import re

from hypothesis import given, settings
from hypothesis import strategies as st
from lsprotocol.types import Position

from corls.server.lines import Lines

TEXT = st.text("aæ€🙂\r\n\f", max_size=12)


@settings(max_examples=300)
@given(TEXT, st.lists(st.tuples(st.integers(0, 20), st.integers(0, 4), TEXT), max_size=5))
def test_places_survive_edits(text, edits):
    lines = Lines(text, "utf-8")
    for at, length, new in edits:
        start = at % (len(text) + 1)
        end = min(start + length, len(text))
        lines.edit(start, end, new)
        text = text[:start] + new + text[end:]
    for offset in [*range(len(text) + 1), *reversed(range(len(text)))]:
        if text[max(offset - 1, 0) : offset + 1] != "\r\n":
            before = re.split("\r\n|\r|\n", text[:offset])
            assert lines.place(offset) == (len(before) - 1, len(before[-1].encode()))
            assert lines.offset(lines.position(offset)) == offset


def test_a_column_inside_a_character_or_past_the_line_is_moved_back():
    lines = Lines("a🙂b\r\nc", "utf-16")
    assert [lines.offset(Position(0, column)) for column in (1, 2, 3, 5, 99)] == [1, 1, 2, 3, 3]

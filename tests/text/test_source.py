"""Edits and control comments, and what must hold for any text in any format."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corls.text.formats import FORMATS
from corls.text.markup.lines import REACH
from corls.text.source import Source
from tests.text.documents import LAYOUTS, MARKUP, SENTENCE, document

COMMON = ["\n", "\n", "\n\n", "\r\n", "\r", " ", "  ", "    ", "\t", "Vi bor her.", "ord", "å"]
COMMON += ["\f", "\u2028", "\ufeff", "\ud800", "\0", "🙂", "- ", "1. ", "corls: off", "corls: on"]
COMMON += ["corls: ignore-next-line", "Vi går hjem.\n\n" * (REACH // 12)]


def texts(format, size):
    fragment = st.sampled_from(MARKUP[format].split("¦")) | st.sampled_from(COMMON)
    return st.lists(fragment, max_size=size).map("".join)


def contents(source):
    blocks = [(block.source, block.units) for block in source.blocks]
    return source.starts, blocks, source.muted(), source.is_name("ord")


def assert_ranges_hold(text, format):
    source = Source(text, format)
    assert "".join(block.source for block in source.blocks) == text
    assert all(0 <= start < end <= len(text) for start, end in source.muted())
    for block in source.blocks:
        assert block.source
        for unit in block.units:
            assert len(unit.text.splitlines()) == 1
            assert b"\0" not in unit.text.encode()
            ranges = [unit.source_range(at, at + 1) for at in range(len(unit.text))]
            assert ranges == sorted(ranges)
            assert all(0 <= start < end <= len(block.source) for start, end in ranges)
            unit.rewrite(0, min(len(unit.text), 9), "og så")


@pytest.mark.parametrize("format", FORMATS)
@given(data=st.data())
def test_edits_give_what_a_fresh_source_gives(format, data):
    text = data.draw(texts(format, 30))
    source = Source(text, format)
    for new in data.draw(st.lists(texts(format, 3), min_size=1, max_size=4)):
        start = data.draw(st.integers(0, len(text)))
        end = min(len(text), start + data.draw(st.sampled_from([0, 0, 1, 3, 40, 3000])))
        text = text[:start] + new + text[end:]
        source.edit(start, end, new)
        assert source.text == text
        assert contents(source) == contents(Source(text, format))


@pytest.mark.parametrize("format", FORMATS)
@settings(max_examples=100)
@given(data=st.data())
def test_any_text_gives_ranges_inside_it(format, data):
    anything = st.text(st.characters(exclude_categories=()))
    assert_ranges_hold("".join(data.draw(st.lists(anything | texts(format, 12)))), format)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_an_edit_replaces_only_its_own_block(layout):
    text = document(layout, 4000)
    source = Source(text, LAYOUTS[layout].format)
    before = source.blocks
    at = text.index("huset", len(text) // 2)
    source.edit(at, at, "sommer")
    [changed] = [new for old, new in zip(before, source.blocks, strict=True) if new is not old]
    assert len(changed.source) < len(text) // 5
    assert any("sommerhuset" in unit.text for unit in changed.units)


@pytest.mark.parametrize(
    "layout", {layout.format: name for name, layout in LAYOUTS.items()}.values()
)
def test_deep_and_unclosed_markup_is_survived(layout):
    format, head, body, tail = LAYOUTS[layout]
    text = head + body.replace("@", SENTENCE) + tail + "\n\n"
    for fragment in MARKUP[format.partition(":")[0]].split("¦"):
        source = Source(text + fragment * 1500, format)
        assert any(SENTENCE in unit.text for block in source.blocks for unit in block.units)


COMMENTS = [
    ("text", "# {}"),
    ("text", "{}"),
    ("gitcommit", "# {}"),
    ("markdown", "<!-- {} -->"),
    ("markdown", "{{/* {} */}}"),
    ("markdown", "{{% comment %}}{}{{% endcomment %}}"),
    ("html", "<!--{}-->"),
    ("latex", "% {}"),
    ("rst", ".. {}"),
    ("asciidoc", "// {}"),
    ("org", "# {}"),
    ("word", "{}"),
    ("python", "# {}"),
    ("java", "/* {} */"),
    ("po", "# {}"),
    ("json", "// {}"),
    ("resx", "<!-- {} -->"),
    ("properties", "# {}"),
    ("yaml", "# {}"),
    ("fluent", "# {}"),
    ("typst", "// {}"),
    ("typst", "/* {} */"),
]


def muted_lines(lines, format, newline="\n"):
    text = newline.join(lines)
    muted = Source(text, format).muted()
    return [
        line
        for line in lines
        if line.endswith(".") and any(start <= text.index(line) < end for start, end in muted)
    ]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", "\n\n"])
@pytest.mark.parametrize(("format", "comment"), COMMENTS)
def test_control_comments(format, comment, newline):
    off, on, skip = (comment.format(f"corls: {name}") for name in ("off", "on", "ignore-next-line"))
    lines = ["En.", off, "To.", "Tre.", on, "Fire.", skip, "Fem.", "Seks.", off, "Syv."]
    assert muted_lines(lines, format, newline) == ["To.", "Tre.", "Fem.", "Syv."]
    blocks = Source(newline.join(lines), format).blocks
    assert not any("corls" in unit.text for block in blocks for unit in block.units)


@pytest.mark.parametrize(
    ("format", "line"),
    [
        ("text", "Skriv corls: off for at slå det fra"),
        ("markdown", "Skriv `<!-- corls: off -->`"),
        ("markdown", "```\n<!-- corls: off -->\n```"),
        ("markdown", "<!-- corls: office -->"),
        ("latex", "\\verb|% corls: off| 5 \\% corls: off"),
        ("html", "<pre><!-- corls: off --></pre>"),
        ("rst", "Sådan::\n\n  .. corls: off"),
        ("typst", "`// corls: off`"),
    ],
)
def test_a_control_comment_that_is_only_shown_does_nothing(format, line):
    assert muted_lines([line, "", "Vi bor her."], format) == []

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corls.checks.candidate import Related
from corls.common.messages import Message
from corls.document.engine import Engine
from corls.document.problem import Problem
from corls.server.diagnostics import DiagnosticsWriter
from corls.server.lines import Lines
from corls.settings import Settings

URI = "untitled:Untitled-1"
REASON = Message('100 %d "sikkert"', "")


def test_a_diagnostic_has_its_code_source_severity_and_version(editor):
    editor.open(URI, "Vi mødes på bibloteket.")
    [diagnostic] = editor.diagnostics(URI)
    assert editor.marked(URI) == ["bibloteket"]
    assert (diagnostic["code"], diagnostic["source"]) == ("spelling", "corls")
    assert diagnostic["severity"] == 2
    assert "»bibloteket«" in diagnostic["message"]


@pytest.mark.parametrize(("encoding", "column"), [("utf-8", 19), ("utf-16", 15), ("utf-32", 14)])
def test_columns_count_in_the_agreed_encoding(start, encoding, column):
    editor = start(encoding=encoding)
    editor.open(URI, "🙂 Vi mødes på bibloteket.")
    assert editor.diagnostics(URI)[0]["range"]["start"] == {"line": 0, "character": column}
    editor.edit(URI, 14, 24, "skoolen")
    assert editor.marked(URI) == ["skoolen"]


@pytest.mark.parametrize(
    ("between", "line"), [("\r\n", 1), ("\r", 1), ("\f", 0), ("\u2028", 0), ("\x85", 0)]
)
def test_only_cr_and_lf_end_a_line(editor, between, line):
    editor.open(URI, f"Det er godt.{between}Vi har en hund.")
    at = editor.texts[URI].index("hund")
    editor.edit(URI, at, at + 4, "hunnd")
    assert editor.marked(URI) == ["hunnd"]
    assert editor.diagnostics(URI)[0]["range"]["start"]["line"] == line


def test_an_edit_past_the_end_lands_at_the_end(editor):
    editor.open(URI, "Vi har en")
    beyond = {"line": 3, "character": 40}
    editor.change(URI, {"range": {"start": beyond, "end": beyond}, "text": " hunnd."})
    editor.texts[URI] += " hunnd."
    assert editor.marked(URI) == ["hunnd"]


def test_the_whole_text_may_be_sent(editor):
    editor.open(URI, "Vi har en hunnd.")
    editor.texts[URI] = "Vi har en hund. Den bor på bibloteket."
    editor.change(URI, {"text": editor.texts[URI]})
    assert editor.marked(URI) == ["bibloteket"]


def test_closing_clears_the_diagnostics(editor):
    editor.open(URI, "Vi har en hunnd.")
    assert editor.diagnostics(URI)
    editor.close(URI)
    editor.wait(lambda: editor.published[URI]["diagnostics"] == [])


def test_the_format_follows_the_language_or_the_name(editor):
    text = "Brug `hunnd` på bibloteket."
    assert editor.marked(editor.open("untitled:1", text, "markdown")) == ["bibloteket"]
    assert editor.marked(editor.open("ssh://host/a%20b.md", text, "")) == ["bibloteket"]


def test_the_word_being_typed_waits_for_a_pause_and_the_rest_does_not(editor):
    editor.open(URI, "På bibloteket har vi en hunn")
    assert editor.marked(URI) == ["bibloteket", "hunn"]
    editor.edit(URI, 28, 28, "d")
    assert editor.marked(URI) == ["bibloteket"]
    editor.until_marked(URI, ["bibloteket", "hunnd"])


def test_leaving_the_word_underlines_it_at_once(editor):
    editor.open(URI, "Vi har en hunn")
    editor.edit(URI, 14, 14, "d")
    editor.edit(URI, 15, 15, " ")
    assert editor.marked(URI) == ["hunnd"]


def test_a_long_document_is_served_while_it_is_checked(editor, long_text):
    editor.received.clear()
    editor.open(URI, long_text)
    assert editor.marked(URI) == ["bibloteket"]
    assert "COR.41457" in editor.hover(URI, "hunnd")
    fix = editor.actions(URI, "hunnd")[0]
    assert fix["edit"]["changes"][URI][0]["newText"] == "hund"
    middle = long_text.index("I 3500")
    editor.edit(URI, middle, middle, "Hun går i skoole. ")
    assert "skoole" in editor.marked(URI)
    progress = [params["value"] for params in editor.received["$/progress"]]
    assert progress[0]["kind"] == "begin" and progress[-1]["kind"] != "end"
    editor.close(URI)
    editor.wait(lambda: editor.received["$/progress"][-1]["value"]["kind"] == "end")


def test_related_information_moves_with_its_block():
    related = (Related(3, 6, REASON),)
    problems = (Problem(0, 2, "en", "spelling", "hint", REASON, (), related, "en", 1),)
    writer = DiagnosticsWriter("file:///a%20b", "da", can=lambda capability: True)
    for above in (0, 2):
        lines = Lines("\n" * above + "en\nhus", "utf-16")
        [related] = json.loads(writer.write([(above, problems)], lines))["relatedInformation"]
        start, end = ({"line": above + 1, "character": column} for column in (0, 3))
        location = {"uri": "file:///a%20b", "range": {"start": start, "end": end}}
        assert related == {"location": location, "message": REASON.da}


PIECES = st.sampled_from(
    [
        "Vi har en hunnd. ", "Hun bor i en hus. ", "Zorblak ", "zorblakken ", "bibloteket", "på ",
        "This is written in English, so it is left alone. ", "Jeg tror, at han kommer. ",
        "Jeg ved at hun går. ", "\n", "\n\n", "\r\n", "\r", "\f", "\u2028", " ", ".", "e", "🙂",
        "a\u030a", "`", "**", "```\n", "# ", "- ", "<!-- corls: off -->", "<!-- corls: on -->",
        "<!-- corls: ignore-next-line -->\n", "100 %d ", "",
    ]
)  # fmt: skip
TEXTS = st.lists(PIECES, max_size=14).map("".join)
EDITS = st.lists(st.tuples(st.integers(0, 400), st.integers(0, 25), PIECES, st.booleans()))


@given(TEXTS, EDITS)
def test_after_any_edits_the_diagnostics_equal_a_fresh_analysis(editor, pipeline, text, edits):
    editor.open(URI, text, "markdown")
    for at, length, new, wait in edits:
        text = editor.texts[URI]
        start = at % (len(text) + 1)
        end = min(start + length, len(text))
        # The protocol has no position between a CR and its LF.
        start, end = (at - (text[max(at - 1, 0) : at + 1] == "\r\n") for at in (start, end))
        editor.edit(URI, start, end, new)
        if wait:
            editor.diagnostics(URI)
    editor.edit(URI, 0, 0, "")  # No word is being typed after this.
    fresh = Engine(pipeline, Settings()).check(editor.texts[URI], "markdown")
    assert [
        (d["range"], d["code"], d["message"], [r["location"]["range"] for r in related])
        for d in editor.diagnostics(URI)
        for related in [d.get("relatedInformation", ())]
    ] == [
        (
            editor.range(URI, *p[:2]),
            p.code,
            p.message.da,
            [editor.range(URI, *r[:2]) for r in p.related],
        )
        for p in fresh
    ]


@settings(max_examples=100)
@given(
    st.lists(st.text(st.characters(), max_size=8) | PIECES, max_size=12).map("".join),
    st.sampled_from(["plaintext", "markdown", "latex", "html", "rst", "typst", "gitcommit"]),
    st.integers(0, 200),
)
def test_any_text_gives_ranges_inside_it(editor, text, language, at):
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")
    editor.open(URI, text, language)
    place = {"textDocument": {"uri": URI}, "position": editor.position(URI, at % (len(text) + 1))}
    hover = editor.request("textDocument/hover", **place)
    highlights = editor.request("textDocument/documentHighlight", **place) or []
    for found in filter(None, (*editor.diagnostics(URI), hover, *highlights)):
        start, end = editor.offsets(URI, found["range"])
        assert 0 <= start <= end <= len(text)

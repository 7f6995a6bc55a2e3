import pytest

from tests.lsp_client import ResponseError

URI = "untitled:references"


def highlighted(editor, word):
    found = editor.request("textDocument/documentHighlight", **editor.at(URI, word))
    return [editor.text_of(URI, highlight["range"]) for highlight in found]


def test_every_form_is_highlighted_also_inside_compounds(editor):
    editor.open(URI, "Barnet sover.\n\nBørnene leger i børnehaven med et skolebarn ved baren.")
    assert highlighted(editor, "Barnet") == ["Barnet", "Børnene", "børn", "barn"]


def test_a_part_of_a_part_is_found(editor):
    editor.open(URI, "Møllen er ældre end de nye havvindmøller.")
    assert highlighted(editor, "Møllen") == ["Møllen", "møller"]


def test_the_same_spelling_with_another_id_is_left_out(editor):
    editor.open(URI, "Vi ser en film. Hun så den i går. Den var så god.")
    assert highlighted(editor, "ser") == ["ser", "så"]


def test_references_cover_the_open_documents(editor):
    other = editor.open("untitled:other", "Kattene sover.")
    editor.open(URI, "Vi har en kat.")
    context = {"includeDeclaration": True}
    found = editor.request("textDocument/references", **editor.at(URI, "kat"), context=context)
    assert [(at["uri"], editor.text_of(at["uri"], at["range"])) for at in found] == [
        (URI, "kat"),
        (other, "Kattene"),
    ]


def test_a_long_search_is_cancelled_or_dropped_when_stale(editor, long_text):
    editor.open(URI, long_text)
    editor.diagnostics(URI)
    cancelled, stale = (
        editor.ask("textDocument/documentHighlight", **editor.at(URI, "huse")) for _ in range(2)
    )
    editor.notify("$/cancelRequest", id=cancelled)
    with pytest.raises(ResponseError) as error:
        editor.response(cancelled)
    assert error.value.code == -32800
    editor.edit(URI, 0, 0, "Ja. ")
    with pytest.raises(ResponseError) as error:
        editor.response(stale)
    assert error.value.code == -32801

"""What rename and fix-all leave as it is, through a real server."""

import os

import pytest

from tests.lsp_client import ResponseError
from tests.server.test_writing import ASKING, URI, edited, rename

TEXT = "Vi lejer en lejlighed på øen.\n"
CONTENT_MODIFIED = -32801


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "projekt").mkdir()
    return tmp_path / "projekt"


def opened(editor, path, text=TEXT, language="markdown"):
    path.write_text(text, encoding="utf-8")
    return editor.open(path.as_uri(), text, language)


def notices(editor):
    return "\n".join(editor.messages())


def test_a_closed_file_that_the_editor_would_misread_is_left_and_named(start, folder):
    (folder / "gammel.md").write_bytes(TEXT.encode("cp1252"))
    (folder / "mac.md").write_bytes(f"Hej.\r\r{TEXT}".encode())
    (folder / "mærket.md").write_bytes(TEXT.encode("utf-8-sig"))
    (folder / "låst.md").write_bytes(TEXT.encode())
    (folder / "låst.md").chmod(0o444)
    editor = start(folder)
    uri = opened(editor, folder / "a.md")
    opened(editor, folder / "fejllæst.md", TEXT.replace("ø", "\ufffd"))
    opened(editor, folder / "d.csv", language="plaintext")
    changes = rename(editor, uri, "lejlighed", "hus")["changes"]
    assert set(changes) == {uri, (folder / "mærket.md").as_uri()}
    for said in ("ends: gammel.md, mac.md", "only: låst.md", "ing: fejllæst.md", "format: d.csv"):
        assert said in notices(editor)


@pytest.mark.skipif(os.name != "posix", reason="needs links")
def test_each_real_file_in_the_workspace_gets_one_set_of_edits(start, folder, tmp_path):
    editor = start(folder)
    for name in ("../privat.md", "b.md"):
        (folder / name).write_text(TEXT, encoding="utf-8")
    uri = opened(editor, folder / "README.md")
    for link, name in (("index", "README"), ("åben", "README"), ("a", "b"), ("noter", "../privat")):
        (folder / f"{link}.md").symlink_to(f"{name}.md")
    os.link(folder / "b.md", folder / "c.md")
    editor.open((folder / "åben.md").as_uri(), TEXT, "markdown")
    expected = {uri, (folder / "b.md").as_uri()}
    assert set(rename(editor, uri, "lejlighed", "hus")["changes"]) == expected
    editor.open((folder / "noter.md").as_uri(), TEXT, "markdown")
    assert set(rename(editor, uri, "lejlighed", "hus")["changes"]) == expected
    assert "leads out of the workspace: noter.md" in notices(editor)


# The rename waits for a line on this pipe before it reads c.md, and so has been through b.md.
HELD = """
import sys
from corls.cli.main import main
from corls.server import files

read = files.read_text
files.read_text = lambda path: (path.name == "c.md" and open(sys.argv[1]).read(), read(path))[1]
main([])
"""


@pytest.mark.skipif(os.name != "posix", reason="needs a FIFO")
@pytest.mark.parametrize("where", ["in the editor", "on the disk"])
def test_a_closed_file_that_is_edited_meanwhile_stops_the_rename(home, launch, folder, where):
    for name in ("b.md", "c.md"):
        (folder / name).write_text(TEXT, encoding="utf-8")
    os.mkfifo(folder / "pipe")
    editor = launch(command=("-c", HELD, folder / "pipe")).initialize(folder)
    uri = opened(editor, folder / "a.md")
    id = editor.ask("textDocument/rename", **editor.at(uri, "lejlighed"), newName="hus")
    with open(folder / "pipe", "w"):
        if where == "on the disk":
            (folder / "b.md").write_text(f"Hej. {TEXT}", encoding="utf-8")
        else:
            editor.edit(editor.open((folder / "b.md").as_uri(), TEXT, "markdown"), 0, 0, "Hej. ")
            editor.command("corls.status")
    with pytest.raises(ResponseError) as refusal:
        editor.response(id)
    assert refusal.value.code == CONTENT_MODIFIED


def test_a_heading_that_a_file_or_a_cell_links_to_is_left(start, folder):
    (folder / "b.md").write_text("[Se](a.md#om-lejligheden)", encoding="utf-8")
    editor = start(folder)
    cell = f"vscode-notebook-cell:{(folder / 'c.ipynb').as_posix()}#W0"
    editor.open(cell, "[Se](a.md#Den-nye-lejlighed)", "markdown")
    headings = "# Om lejligheden\n\n# Den nye lejlighed\n\n# Mere om bibloteket\n\n"
    uri = opened(editor, folder / "a.md", f"{TEXT}\n{headings}# Lejlighedens pris")
    edits = rename(editor, uri, "lejlighed", "hus")["changes"][uri]
    assert edited(editor, uri, edits) == f"Vi lejer et hus på øen.\n\n{headings}# Husets pris"
    assert "leads to the heading: lejligheden (a.md:3), lejlighed (a.md:5)" in notices(editor)


def test_fix_all_and_replace_all_go_through_the_gate(start, folder):
    (folder / "b.md").write_text("[Se](a.md#vi-ses-idag)", encoding="utf-8")
    editor = start(folder)
    text = "Vi går idag.\n\n# Vi ses idag\n\n> Vi går idag."
    uri = opened(editor, folder / "a.md", text)
    editor.wait(lambda: editor.marked(uri).count("idag") == 3)
    editor.actions(uri, "Vi", only=["source.fixAll"], triggerKind=2)
    assert not notices(editor)
    [action] = editor.actions(uri, "Vi", only=["source.fixAll"])
    assert edited(editor, uri, action["edit"]["changes"][uri]) == text.replace("idag", "i dag", 1)
    assert "heading: idag (a.md:3)" in notices(editor)
    assert "quotation: idag (a.md:5)" in notices(editor)
    edits = [one["edit"]["changes"][uri] for one in editor.actions(uri, "idag") if "edit" in one]
    assert [edit["range"]["start"]["line"] for edit in max(edits, key=len)] == [0, 4]


@pytest.mark.parametrize("options", [{}, {"capabilities": ASKING}])
def test_a_pronoun_that_may_need_to_follow_is_named(start, options):
    editor = start(**options)
    editor.open(URI, "Vi har et hus. Det er stort.")
    rename(editor, URI, "hus", "hytte")
    assert "may need to change too: Det (" in notices(editor)


def test_a_word_in_a_quotation_is_asked_about(start):
    editor = start(capabilities=ASKING)
    editor.open(URI, "Huset er dyrt. Hun skrev: »Vi solgte huset.«")
    [document] = rename(editor, URI, "Huset", "slot")["documentChanges"]
    assert [edit.get("annotationId") for edit in document["edits"]] == [None, "quotation"]


@pytest.mark.parametrize(
    ("old", "new"),
    [("Lejli_gheden", "_Huset"), ("Lejlig&heden", "&Huset"), ("Lejlighed_en", "Hus_et")],
)
def test_an_accelerator_stays_before_a_letter(editor, old, new):
    text = f'msgid "The _flat is sold"\nmsgstr "{old} er solgt"\n'
    uri = editor.open("file:///tekster/da.po", text, "po")
    edits = rename(editor, uri, "Lejli", "hus")["changes"][uri]
    assert edited(editor, uri, edits) == text.replace(old, new)

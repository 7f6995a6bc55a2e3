"""A notebook's cells, as VS Code opens them."""

import pytest

from corls.lexicon.word_lists import ignore_in_file


def cell(notebook, handle, authority=""):
    path = notebook.as_uri().removeprefix("file://")
    return f"vscode-notebook-cell:{authority}{path}#W{handle}sZmlsZQ%3D%3D"


def test_each_cell_is_read_in_its_own_language(editor, tmp_path):
    notebook = tmp_path / "analyse.ipynb"
    prose = editor.open(cell(notebook, 0), "# Om `qq`\n\nVi har en *hus*.", "markdown")
    code = editor.open(cell(notebook, 1), 'qq = "hunnd"  # Vi går på bibloteket.', "python")
    assert (editor.marked(prose), editor.marked(code)) == (["en"], ["bibloteket"])
    editor.apply(code, editor.actions(code, "bibloteket")[0])
    editor.until_marked(code, [])


@pytest.mark.parametrize("authority", ["", "//127.0.0.1:8080"])
def test_a_cell_has_the_settings_of_its_notebook_s_folder(start, tmp_path, authority):
    (tmp_path / "corls.toml").write_text("[checks]\nspelling = false\n")
    editor = start()
    uri = cell(tmp_path / "min analyse.ipynb", 0, authority)
    editor.open(uri, "Vi har en hus ved bibloteket.", "markdown")
    assert editor.marked(uri) == ["en"]


def test_a_word_that_is_ignored_in_one_cell_is_so_in_all(start, tmp_path):
    editor = start(tmp_path)
    uris = [
        editor.open(cell(tmp_path / "a.ipynb", n), "Vi har en hunnd.", "markdown") for n in "01"
    ]
    editor.until_marked(uris[1], ["hunnd"])
    ignore_in_file(uris[0], "hunnd")
    editor.until_marked(uris[1], [])


def test_fixing_and_dismissing_take_every_cell(start, tmp_path):
    editor = start(tmp_path)
    texts = "Vi mødes på bibloteket. Hun købte en zorblak.", "Vi går på bibloteket med en zorblak."
    uris = [editor.open(cell(tmp_path / "a.ipynb", n), texts[n], "markdown") for n in (0, 1)]
    other = editor.open(cell(tmp_path / "b.ipynb", 0), texts[0], "markdown")
    assert editor.command("corls.fix", uri=uris[0]) == {"fixes": 2, "files": 1}
    editor.command("corls.dismiss", uri=uris[0])
    for uri in uris:
        editor.until_marked(uri, [])
    assert editor.marked(other) == ["bibloteket", "zorblak"]

"""Code and translations in the editor."""

from corls.lexicon.word_lists import workspace_list

TEXT = "Vi har en hus ved bibloteket."


def test_a_word_in_a_comment_is_right_while_the_code_has_it_as_a_name(editor):
    uri = editor.open("file:///a.py", "# Vi lægger bogen i hyldde.\nx = 1\n", "python")
    assert editor.marked(uri) == ["hyldde"]
    at = editor.texts[uri].index("x =")
    editor.edit(uri, at, at + 1, "hyldde")
    editor.until_marked(uri, [])


def test_the_path_gives_the_language_of_a_translation(editor):
    text = '{"a": "Bibloteket", "b": "Gå til bibloteket"}'
    uris = [editor.open(f"file:///{name}/a.json", text, "json") for name in ("da", "data", "nb")]
    assert list(map(editor.marked, uris)) == [["Bibloteket", "bibloteket"], ["bibloteket"], []]


def test_xml_that_is_no_translation_is_not_read_as_text(editor):
    assert editor.marked(editor.open("file:///pom.xml", f"<navnn>{TEXT}</navnn>", "xml")) == []


def test_the_source_control_box_is_a_commit_message(editor):
    uri = editor.open("vscode-scm:git/scm0/input", f"fixx(cli): {TEXT}\n# hunnd", "scminput")
    assert editor.marked(uri) == ["en", "bibloteket"]


def test_a_word_list_is_not_checked(start, tmp_path):
    editor = start(tmp_path)
    assert editor.marked(editor.open(workspace_list(tmp_path).as_uri(), TEXT)) == []

from corls.lexicon.word_lists import user_list
from tests.lsp_client import CAPABILITIES

TEXT = "Vi har en hunnd."


def severities(editor, uri):
    return [diagnostic["severity"] for diagnostic in editor.diagnostics(uri)]


def test_files_are_read_again_without_the_editor_watching_them(start, tmp_path):
    editor = start(tmp_path)
    uri = editor.open((tmp_path / "a.txt").as_uri(), TEXT)
    assert severities(editor, uri) == [2]
    settings = tmp_path / "corls.toml"
    settings.write_text('language = "da"\n[checks]\nspelling = "hint"\n')
    editor.wait(lambda: severities(editor, uri) == [4])
    assert "»hunnd«" in editor.diagnostics(uri)[0]["message"]
    settings.write_text('ignore = ["*.txt"]\n')
    editor.until_marked(uri, [])
    settings.unlink()
    editor.until_marked(uri, ["hunnd"])
    user_list().write_text("to ord\nhunnd\n")
    editor.until_marked(uri, [])
    assert len(editor.messages()) == 1 and "words.txt, line 1" in editor.messages()[0]


def test_each_folder_has_its_own_settings(start, tmp_path):
    strict, mild, late = folders = [tmp_path / name for name in ("strict", "mild", "late")]
    workspace = CAPABILITIES["workspace"] | {"configuration": True}
    editor = start(strict, mild, capabilities=CAPABILITIES | {"workspace": workspace})
    editor.configuration[mild.as_uri()] = {"checks": {"spelling": "information"}}
    editor.configuration[late.as_uri()] = {"checks": {"spelling": False}}
    uris = [editor.open((folder / "a.txt").as_uri(), TEXT) for folder in folders]
    assert [severities(editor, uri) for uri in uris] == [[2], [3], [2]]
    event = {"added": [{"uri": late.as_uri(), "name": "late"}], "removed": []}
    editor.notify("workspace/didChangeWorkspaceFolders", event=event)
    editor.until_marked(uris[2], [])
    editor.configuration[mild.as_uri()] = None
    editor.notify("workspace/didChangeConfiguration", settings=None)
    editor.wait(lambda: severities(editor, uris[1]) == [2])


def test_a_file_outside_the_workspace_follows_the_settings_above_it(editor, tmp_path):
    (tmp_path / "corls.toml").write_text('[checks]\nspelling = "hint"\n')
    assert severities(editor, editor.open((tmp_path / "b" / "a.txt").as_uri(), TEXT)) == [4]


def test_a_mistyped_setting_is_named_and_the_others_hold(start):
    editor = start(initializationOptions={"language": 7, "checks": {"spelling": "hint"}})
    assert severities(editor, editor.open("untitled:1", TEXT)) == [4]
    [message] = editor.messages()
    assert "language" in message


def test_a_workspaces_settings_cannot_put_a_link_in_a_message(editor, tmp_path):
    (tmp_path / "corls.toml").write_text('"[klik](command:evil)" = 1\n')
    editor.diagnostics(editor.open((tmp_path / "a.txt").as_uri(), TEXT))
    assert "[klik] (command:evil)" in editor.messages()[-1]


def test_without_a_locale_from_the_editor_the_environments_holds(home, launch):
    editor = launch(env={"LC_ALL": "da_DK.UTF-8"}).initialize()
    assert "»hunnd«" in editor.diagnostics(editor.open("untitled:1", TEXT))[0]["message"]

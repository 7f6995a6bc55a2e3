"""Fixing, dismissing and undoing, and the whole workspace."""

import time

import pytest
from pygls.uris import to_fs_path

from tests.cli.command import run
from tests.lsp_client import ResponseError
from tests.text import office_files

URI = "untitled:bulk"
TEXT = "Vi købte en zorblak på bibloteket.\n\nVi har en hus.\n"


def choose(editor, uri, word, title):
    [action] = [action for action in editor.actions(uri, word) if title in action["title"]]
    editor.apply(uri, action)


def saved(editor, path, text=TEXT):
    path.parent.mkdir(exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return editor.open(path.as_uri(), text)


def test_fix_all_applies_what_is_safe_and_is_offered_only_when_asked_for(editor):
    editor.open(URI, "🙂 Vi købte en zorblak på **bibloteket** , da vi kom.", "markdown")
    assert "source.fixAll" not in [action["kind"] for action in editor.actions(URI, "bibloteket")]
    [action] = editor.actions(URI, "Vi", only=["source.fixAll"])
    editor.apply(URI, action)
    assert editor.texts[URI] == "🙂 Vi købte en zorblak på **biblioteket**, da vi kom."
    assert editor.actions(URI, "Vi", only=["source.fixAll"]) == []


def test_one_action_mends_every_occurrence_of_an_error(editor):
    editor.open(URI, "Vi mødes på bibloteket. Bibloteket er stort.")
    choose(editor, URI, "bibloteket", "2 steder")
    assert editor.texts[URI] == "Vi mødes på biblioteket. Biblioteket er stort."


def test_a_cursor_beside_a_finding_gets_the_lines_actions_and_they_name_the_word(editor):
    editor.open(URI, "Vi mødes på bibloteket.\nVi ses.")

    def titles(line, **context):
        at = {"line": line, "character": 0}
        place = {"textDocument": {"uri": URI}, "range": {"start": at, "end": at}}
        context |= {"diagnostics": [], "only": ["quickfix"]}
        actions = editor.request("textDocument/codeAction", **place, context=context)
        return [action["title"] for action in actions]

    assert "»bibloteket«" in titles(0)[0] and "»biblioteket«" in titles(0)[0]
    assert titles(1) == titles(0, triggerKind=2) == []


def test_a_code_links_to_its_explanation_in_the_writers_language(editor):
    [diagnostic] = editor.diagnostics(editor.open(URI, "Vi har en hus."))
    with open(to_fs_path(diagnostic["codeDescription"]["href"]), encoding="utf-8") as file:
        page = file.read()
    assert "samme køn" in page
    assert editor.command("corls.explain", code=diagnostic["code"])["markdown"] in page
    assert editor.marked(editor.open(URI, page, "markdown")) == []


def test_stats_give_lix(editor):
    editor.open(URI, "Katten sover. Kommunen bygger en svømmehal.")
    stats = editor.command("corls.stats", uri=URI)
    assert stats["lix"] == 36.3 and stats["text"].lower().startswith("lix 36")


def test_a_dismissed_finding_stays_away_after_other_edits_and_on_the_command_line(start, tmp_path):
    editor = start(tmp_path)
    uri = saved(editor, tmp_path / "a.txt", "Vi har en hus. De har en æble.\n")
    choose(editor, uri, "en", "Dismiss")
    editor.until_marked(uri, ["en"])
    assert "corls-dismissed.txt" in editor.messages()[-1]
    editor.edit(uri, 0, 0, "Det regner i dag.\n\n")
    [left] = editor.diagnostics(uri)
    assert "æble" in left["message"]
    assert len(run("check", "--format", "github", tmp_path).out.splitlines()) == 1


def test_every_choice_says_where_it_is_stored_and_can_be_undone(start, tmp_path):
    editor = start(tmp_path)
    uri = saved(editor, tmp_path / "a.txt")
    everything = editor.marked(uri)
    for word, title in [
        ("zorblak", "my word list"),
        ("zorblak", "workspace's word list"),
        ("zorblak", "Ignore"),
        ("bibloteket", "Dismiss"),
        ("en hus", "Switch off"),
    ]:
        choose(editor, uri, word, title)
        editor.wait(lambda: editor.marked(uri) != everything)
        [stored] = editor.command("corls.stored", uri=uri)
        assert stored["path"] in editor.messages()[-1]
        editor.command("corls.undo", uri=uri, id=stored["id"])
        editor.until_marked(uri, everything)
    with pytest.raises(ResponseError, match="no longer stored"):
        editor.command("corls.undo", uri=uri, id=stored["id"])


def test_two_servers_that_switch_checks_off_at_once_lose_nothing(start, tmp_path):
    editors, codes = (start(tmp_path), start(tmp_path)), ["agreement", "comma", "verb", "mark"]
    asked = [
        (editor, editor.ask("workspace/executeCommand", **params))
        for editor, code in zip(editors * 2, codes, strict=True)
        for params in [{"command": "corls.disableCheck", "arguments": [{"code": code}]}]
    ]
    for editor, id in asked:
        editor.response(id)
    assert all(f"{code} = false" in (tmp_path / "corls.toml").read_text() for code in codes)


def test_what_is_stored_follows_a_renamed_folder(start, tmp_path):
    editor = start(tmp_path)
    uri = saved(editor, tmp_path / "før" / "a.txt")
    choose(editor, uri, "zorblak", "Ignore")
    choose(editor, uri, "bibloteket", "Dismiss")
    editor.close(uri)
    old, new = tmp_path / "før", (tmp_path / "før").rename(tmp_path / "efter")
    editor.notify(
        "workspace/didRenameFiles", files=[{"oldUri": old.as_uri(), "newUri": new.as_uri()}]
    )
    assert editor.marked(saved(editor, new / "a.txt")) == ["en"]
    assert editor.marked(saved(editor, old / "a.txt")) == ["zorblak", "bibloteket", "en"]


def test_the_status_of_a_file(start, tmp_path):
    (tmp_path / "corls.toml").write_text('ignore = ["b.txt"]\n')
    editor = start(tmp_path)
    uri, ignored = (saved(editor, tmp_path / name) for name in ("a.txt", "b.txt"))
    states = [editor.command("corls.fileStatus", uri=one)["state"] for one in (uri, ignored)]
    editor.command("corls.toggleFile", uri=uri)
    assert [*states, editor.command("corls.fileStatus", uri=uri)["state"]] == [
        "on",
        "ignored",
        "off",
    ]


def test_a_setting_that_the_workspace_overrides_is_said_to_be_so(start, tmp_path):
    (tmp_path / "corls.toml").write_text('start-comma = "never"\n')
    editor = start(tmp_path, initializationOptions={"startComma": "always"})
    [said] = editor.wait(editor.messages)
    assert all(part in said for part in ("corls.toml", "start-comma", "never", "always"))


def test_the_workspace_is_checked_with_closed_files_and_unsaved_edits(start, tmp_path):
    (tmp_path / "lukket.md").write_text("Hun købte en zorblak.", encoding="utf-8")
    (tmp_path / "corls-words.txt").write_text("kadt\n")
    editor = start(tmp_path)
    uri = saved(editor, tmp_path / "åben.txt", "Det regner.")
    editor.edit(uri, 0, 0, "Vi så en hunnd og en zorblak. ")
    checked = editor.command("corls.checkWorkspace")
    assert [len(file["diagnostics"]) for file in checked["findings"]] == [1, 2]
    closed = (tmp_path / "lukket.md").as_uri()
    assert len(editor.published[closed]["diagnostics"]) == 1
    unknown = editor.command("corls.unknownWords")
    assert [(one["word"], one["count"], one["slip"]) for one in unknown] == [
        ("zorblak", 2, False),
        ("hunnd", 1, True),
    ]
    assert unknown[1]["suggestion"] == "hund" and "en ⟦hunnd⟧ og" in unknown[1]["context"]
    editor.command("corls.addWords", words=["zorblak", "hunnd"], scope="workspace")
    assert editor.command("corls.checkWorkspace") == {"files": 2, "findings": []}
    assert editor.published[closed]["diagnostics"] == []


def test_the_findings_of_closed_files_follow_words_dismissals_edits_and_deletions(start, tmp_path):
    paths = [tmp_path / f"{name}.txt" for name in "abcd"]
    for path, word in zip(paths, ["zorblak", *["hunnd"] * 3], strict=True):
        path.write_text(f"Vi har en {word}.", encoding="utf-8")
    editor = start(tmp_path)
    editor.command("corls.checkWorkspace")

    def until_counts(*expected):
        published = editor.published
        editor.wait(
            lambda: [len(published[p.as_uri()]["diagnostics"]) for p in paths] == [*expected]
        )

    editor.command("corls.addWord", word="zorblak")
    until_counts(0, 1, 1, 1)
    paths[1].unlink()
    until_counts(0, 0, 1, 1)
    paths[2].write_text("Vi har en hunnd på bibloteket.", encoding="utf-8")
    run("check", "--dismiss-all", paths[3])
    until_counts(0, 0, 2, 0)
    run("words", "remove", "zorblak")
    until_counts(1, 0, 2, 0)
    editor.close(editor.open(paths[2].as_uri(), "Det er ikke gemt."))
    editor.command("corls.status")
    until_counts(1, 0, 2, 0)


def test_the_safe_fixes_cover_the_workspace_through_the_gate(start, tmp_path):
    wrong, right = "Vi mødes på bibloteket.", "Vi mødes på biblioteket."
    editor = start(tmp_path)
    for name, codec in (("lukket.txt", "utf-8"), ("gammel.txt", "cp1252")):
        (tmp_path / name).write_text(wrong, encoding=codec)
    closed, uri = (tmp_path / "lukket.txt").as_uri(), saved(editor, tmp_path / "a.txt", wrong)
    editor.texts[closed], editor.versions[closed] = wrong, 0
    assert editor.command("corls.fix", scope="workspace") == {"fixes": 2, "files": 2}
    assert editor.texts == {uri: right, closed: right}
    left, done = editor.messages()
    assert "gammel.txt" in left and "Files changed: 2" in done
    assert editor.command("corls.fix", uri=uri) == {"fixes": 0, "files": 0}
    assert "nothing that corls can fix" in editor.messages()[-1]


@pytest.mark.parametrize("by_progress", [True, False])
def test_a_check_of_the_workspace_can_be_cancelled(start, tmp_path, long_text, by_progress):
    (tmp_path / "lang.txt").write_text(long_text, encoding="utf-8")
    editor = start(tmp_path)
    id = editor.ask("workspace/executeCommand", command="corls.checkWorkspace")
    [begun, *_] = editor.wait(lambda: editor.received["$/progress"])
    if by_progress:
        editor.notify("window/workDoneProgress/cancel", token=begun["token"])
    else:
        editor.notify("$/cancelRequest", id=id)
    with pytest.raises(ResponseError) as raised:
        editor.response(id)
    assert raised.value.code == -32800
    editor.wait(lambda: editor.received["$/progress"][-1]["value"]["kind"] == "end")
    assert (tmp_path / "lang.txt").as_uri() not in editor.published


def test_references_reach_closed_files(start, tmp_path):
    (tmp_path / "b.md").write_text("Hundene gør.", encoding="utf-8")
    editor = start(tmp_path)
    uri = saved(editor, tmp_path / "a.txt", "Vi har en hund.")
    context = {"includeDeclaration": True}
    found = editor.request("textDocument/references", **editor.at(uri, "hund"), context=context)
    assert [place["uri"] for place in found] == [uri, (tmp_path / "b.md").as_uri()]


def test_a_pause_spares_a_word_that_can_still_become_right_and_no_other(editor):
    other = "untitled:other"
    for uri, letter in ((URI, "t"), (other, "q")):
        editor.diagnostics(editor.open(uri, "Vi mødes på biblio i dag."))
        editor.edit(uri, 18, 18, letter)
    editor.until_marked(other, ["biblioq"])
    time.sleep(0.3)
    editor.command("corls.status")
    assert editor.marked(URI) == []


def test_an_edit_before_the_first_analysis_does_not_hide_its_word(start):
    editor = start()
    editor.open(URI, "Vi så nu en hund.")
    editor.edit(URI, 15, 15, "nn")
    editor.until_marked(URI, ["hunnnd"])


def test_the_workspace_check_names_an_included_word_file(start, tmp_path):
    (tmp_path / "corls.toml").write_text('include = ["*.docx"]\n')
    (tmp_path / "brev.docx").write_bytes(office_files.word("<p><r><t>en hus</t></r></p>"))
    editor = start(tmp_path)
    editor.command("corls.checkWorkspace")
    assert any("brev.docx" in said for said in editor.messages())

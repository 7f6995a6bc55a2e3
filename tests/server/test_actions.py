import tomllib

from corls.lexicon.word_lists import user_list, workspace_list

URI = "untitled:actions"
TEXT = "Vi købte en zorblak på bibloteket."


def choose(editor, uri, word, title):
    [action] = [action for action in editor.actions(uri, word) if title in action["title"]]
    editor.apply(uri, action)


def test_the_first_fix_is_preferred_and_mends_the_text(editor):
    editor.open(URI, "🙂 Æblerne står på **bibloteket**.", "markdown")
    first, *others = editor.actions(URI, "bibloteket")
    assert first["isPreferred"] and not any(action.get("isPreferred") for action in others)
    assert first["diagnostics"] == editor.diagnostics(URI)
    editor.apply(URI, first)
    assert editor.texts[URI] == "🙂 Æblerne står på **biblioteket**."
    assert editor.marked(URI) == []


def test_an_agreement_error_points_to_its_noun_and_has_a_fix(editor):
    editor.open(URI, "Vi har en hus ved bibloteket.")
    assert editor.marked(URI) == ["en", "bibloteket"]
    [related] = editor.diagnostics(URI)[0]["relatedInformation"]
    assert editor.text_of(URI, related["location"]["range"]) == "hus"
    for word in ("en", "bibloteket"):
        editor.apply(URI, editor.actions(URI, word)[0])
    assert (editor.texts[URI], editor.marked(URI)) == ("Vi har et hus ved biblioteket.", [])


def test_no_fix_is_offered_for_right_text_or_for_other_kinds(editor):
    editor.open(URI, "Vi mødes på bibloteket.")
    assert editor.actions(URI, "mødes", only=["quickfix"]) == []
    assert editor.actions(URI, "bibloteket", only=["refactor"]) == []


def test_without_a_workspace_there_is_no_workspace_list(editor):
    editor.open(URI, TEXT)
    commands = [a["command"] for a in editor.actions(URI, "zorblak") if "command" in a]
    assert [c["arguments"][0].get("scope") for c in commands] == ["user", None, None]


def test_adding_a_word_to_either_list(start, tmp_path):
    editor = start(tmp_path)
    uri = editor.open((tmp_path / "a.txt").as_uri(), TEXT)
    choose(editor, uri, "zorblak", "my word list")
    editor.until_marked(uri, ["bibloteket"])
    choose(editor, uri, "bibloteket", "workspace's word list")
    editor.until_marked(uri, [])
    assert user_list().read_text().split() == ["zorblak"]
    assert workspace_list(tmp_path).read_text().split() == ["bibloteket"]
    assert "From your word list" in editor.hover(uri, "zorblak")


def test_an_ignored_word_stays_ignored_in_that_file_only(start, tmp_path):
    editor = start(tmp_path)
    uri = editor.open((tmp_path / "a.txt").as_uri(), TEXT)
    choose(editor, uri, "zorblak", "Ignore")
    editor.until_marked(uri, ["bibloteket"])
    later = start(tmp_path)
    assert later.marked(later.open(uri, TEXT)) == ["bibloteket"]
    assert later.marked(later.open(f"{uri}.md", TEXT)) == ["zorblak", "bibloteket"]


def test_switching_a_check_off_keeps_the_files_comments(start, tmp_path):
    (tmp_path / "corls.toml").write_text("# Vores regler\n")
    editor = start(tmp_path)
    uri = editor.open((tmp_path / "a.txt").as_uri(), "Vi mødes på bibloteket.")
    choose(editor, uri, "bibloteket", "Switch off")
    editor.until_marked(uri, [])
    assert (tmp_path / "corls.toml").read_text().startswith("# Vores regler\n")
    assert "corls.toml" in editor.messages()[-1]


def test_a_word_that_opens_a_sentence_is_added_in_either_case_and_with_endings(start, tmp_path):
    editor = start(tmp_path)
    uri = editor.open(
        (tmp_path / "a.txt").as_uri(), "Hunnd er et nyt ord. Vi lufter hunnden. De har en hunnd."
    )
    assert editor.marked(uri) == ["Hunnd", "hunnden", "hunnd"]
    choose(editor, uri, "Hunnd", "my word list")
    editor.until_marked(uri, [])


def test_a_start_comma_finding_offers_to_settle_the_style(start, tmp_path):
    (tmp_path / "corls.toml").write_text("# Vores regler\n[checks]\nspelling = true\n")
    editor = start(tmp_path)
    text = "Jeg tror, at han kommer. " * 4 + "Hun mener at vi tager fejl."
    uri = editor.open((tmp_path / "a.txt").as_uri(), text)
    assert editor.marked(uri) == ["mener"]
    choose(editor, uri, "mener", "Leave the start comma out")
    editor.until_marked(uri, ["tror,"] * 4)
    settled = tomllib.loads((tmp_path / "corls.toml").read_text())
    assert settled == {"start-comma": "never", "checks": {"spelling": True}}

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.common.errors import CorlsError
from corls.settings import Settings, load_settings, settings_files, switch_off
from corls.settings.files import unset

CODES = ["spelling", "comma-missing", "comma-start"]


def load(folder, editor=None):
    settings, problems = load_settings(folder, editor, CODES)
    return settings, [problem.en for problem in problems]


def test_the_workspace_lies_over_the_editor_over_the_user(tmp_path, empty_home):
    (empty_home / "corls.toml").write_text(
        'language = "da"\nstart-comma = "never"\ninlay-hints = true\nword-lists = ["u.txt"]'
    )
    (tmp_path / "corls.toml").write_text('version = 1\nlanguage = "en"\nword-lists = ["w.txt"]')
    folder = tmp_path / "below"
    settings, problems = load(folder, {"language": "auto", "startComma": "always", "path": "x"})
    [overridden] = problems
    assert '“language” is "en" here, which overrides the editor\'s' in overridden
    assert (settings.language, settings.start_comma, settings.inlay_hints) == ("en", "always", True)
    assert settings.word_lists == (empty_home / "u.txt", tmp_path / "w.txt")
    assert {empty_home / "corls.toml", tmp_path / "corls.toml"} < set(settings_files(folder))


def test_the_most_exact_prefix_of_the_highest_layer_wins(tmp_path):
    (tmp_path / "corls.toml").write_text('[checks]\ncomma-start = "hint"\ncomma = "off"')
    settings, _ = load(tmp_path, {"checks": {"comma-missing": True, "spelling": True}})
    assert [settings.severity(code, "warning", False) for code in CODES] == [
        "warning",
        None,
        "hint",
    ]


def test_ignore_is_written_as_gitignore_from_the_files_folder(tmp_path):
    (tmp_path / "corls.toml").write_text('ignore = ["/old", "*.tex", "!kept.tex", "./x.md"]')
    settings, _ = load(tmp_path / "sub")
    names = ["old/a.md", "sub/old/a.md", "sub/b.tex", "kept.tex", "x.md", "../c.tex"]
    assert [name for name in names if settings.ignores(tmp_path / name)] == [
        "old/a.md", "sub/b.tex", "x.md",
    ]  # fmt: skip


@pytest.mark.parametrize("value", [None, "", 3, {"spelling": None}, [None]])
@pytest.mark.parametrize(
    "key", ["language", "startComma", "inlayHints", "ignore", "wordLists", "checks"]
)
def test_a_bad_value_falls_back_with_a_message_that_names_the_key(key, value):
    settings, [problem] = load(None, {key: value})
    assert settings == Settings()
    assert f"“{key}" in problem


@pytest.mark.parametrize("editor", [None, {}, [], {"checks": [], "ignore": []}])
def test_no_settings_is_no_problem(editor):
    assert load(None, editor) == (Settings(), [])


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ('langauge = "da"', "Did you mean “language”?"),
        ("[checks]\nspeling = false", "Did you mean “spelling”?"),
        ('startComma = "never"', "Did you mean “start-comma”?"),
        ("version = 2", "knows only version 1"),
        ("\nlanguage = da", "line 2"),
    ],
)
def test_mistakes_in_the_file_are_named(tmp_path, content, expected):
    (tmp_path / "corls.toml").write_text(content)
    settings, [problem] = load(tmp_path)
    assert settings == Settings(root=tmp_path)
    assert problem.startswith(str(tmp_path / "corls.toml")) and expected in problem


def test_switching_off_keeps_comments_and_line_ends(tmp_path):
    path = tmp_path / "corls.toml"
    path.write_bytes("# Læs her\r\n[checks]\r\ncomma = true  # ja\r\n".encode("cp1252"))
    assert switch_off("spelling", tmp_path / "below") == path
    assert path.read_bytes().decode() == (
        "# Læs her\r\n[checks]\r\ncomma = true  # ja\r\nspelling = false\r\n"
    )


@pytest.mark.parametrize(
    "content",
    [
        '[checks]\n"spelling" = "hint" # note\ncomma = true\n',
        "[checks]\r\nspelling   = true\r\n",
        "checks.spelling = 'hint'   # note\n",
        'checks.comma = true\nlanguage = "da"\nchecks.spelling = "hint"\n',
        'checks = { spelling = "hint", comma = true }\n',
        "[checks]\ncomma = true # note\n",
    ],
)
def test_undoing_puts_back_the_value_that_was_there(tmp_path, content):
    path = tmp_path / "corls.toml"
    path.write_bytes(content.encode())
    for _ in range(2):
        switch_off("spelling", tmp_path)
    assert load(tmp_path)[0].severity("spelling", "warning") is None
    unset(path, "spelling", "checks")
    assert path.read_bytes() == content.encode()


def test_without_a_workspace_the_users_file_is_made(empty_home):
    assert switch_off("spelling", None) == empty_home / "corls.toml"
    assert load(None)[0].severity("spelling", "warning") is None


@pytest.mark.parametrize("content", ["language = ", "checks = 3"])
def test_a_broken_file_is_left_alone(tmp_path, content):
    (tmp_path / "corls.toml").write_text(content)
    with pytest.raises(CorlsError, match="cannot change"):
        switch_off("spelling", tmp_path)
    assert (tmp_path / "corls.toml").read_text() == content


KEYS = st.sampled_from(["corls", "language", "ignore", "wordLists", "checks", "comma", "version"])
JSON = st.recursive(
    st.none() | st.booleans() | st.floats() | st.text("a*[]!\\/~-\0", max_size=5),
    lambda inner: st.lists(inner) | st.dictionaries(KEYS, inner),
)


@given(JSON)
def test_any_json_from_the_editor_gives_usable_settings(tmp_path, editor):
    settings, _ = load(tmp_path, editor)
    assert hash(settings) == hash(load(tmp_path, editor)[0])
    assert settings.ignores(tmp_path / "a.md") in (True, False)

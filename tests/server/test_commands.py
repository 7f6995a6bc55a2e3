import pytest

import corls
from tests.lsp_client import ResponseError

URI = "untitled:commands"


def test_lookup_gives_an_entry_for_each_homograph(editor):
    result = editor.command("corls.lookup", word="ret")
    assert "COR.43153.110" in result["text"] and "COR.43157.110" in result["text"]
    assert "**ret** · adjektiv" in result["markdown"]
    assert "står ikke i ordbogen" in editor.command("corls.lookup", word="qqzzxxww")["text"]


def test_lookup_takes_an_id_or_a_lemma_number(editor):
    def text(word):
        return editor.command("corls.lookup", word=word)["text"]

    assert text("COR.43962.127.01").startswith("husenes ← hus")
    assert text("COR.43962").startswith("hus") and "husene" in text("COR.43962")
    assert "står ikke i ordbogen" in text("COR.43962.110.01")


def test_the_id_at_a_position(editor):
    editor.open(URI, "Lærerens havvindmøller hos Qzorvax")

    def id_at(word):
        return editor.command("corls.idAt", uri=URI, position=editor.at(URI, word)["position"])

    assert id_at("Lærerens") == {"id": "COR.49032.115.01"}
    assert id_at("havvind") == {"id": "COR.59371.129.01+COR.88335.112.01"}
    assert id_at("Qzorvax") is None


def test_the_field_table_of_the_sentence_at_a_position(editor):
    editor.open(URI, "Det regner. I går åd katten musen.\n\n\n")
    table = editor.command("corls.fields", uri=URI, position=editor.at(URI, " katten")["position"])
    assert "| I går | åd | katten |" in table["markdown"]
    assert "subjekt" in table["text"] and "regner" not in table["text"]
    assert editor.command("corls.fields", uri=URI, position={"line": 2, "character": 0}) is None


def test_status(editor):
    editor.diagnostics(editor.open(URI, ""))
    assert editor.request("workspace/executeCommand", command="corls.status") == {
        "state": "ready",
        "lexicon": "embedded",
        "message": "",
        "version": corls.__version__,
    }


def test_a_file_stays_switched_off_until_it_is_switched_on(start, tmp_path):
    editor = start(tmp_path)
    uri = editor.open((tmp_path / "a.txt").as_uri(), "Vi har en hunnd.")
    assert editor.command("corls.toggleFile", uri=uri) == {"enabled": False}
    editor.until_marked(uri, [])
    later = start(tmp_path)
    assert later.marked(later.open(uri, "Vi har en hunnd.")) == []
    assert later.command("corls.toggleFile", uri=uri) == {"enabled": True}
    later.until_marked(uri, ["hunnd"])
    editor.until_marked(uri, ["hunnd"])


def test_the_next_unsaved_document_of_the_same_name_is_checked(editor):
    editor.open(URI, "Vi har en hunnd.")
    editor.command("corls.toggleFile", uri=URI)
    editor.close(URI)
    assert editor.marked(editor.open(URI, "Vi har en hunnd.")) == ["hunnd"]


@pytest.mark.parametrize(
    ("command", "arguments", "cause"),
    [
        ("corls.lookup", {}, "`word` is a string"),
        ("corls.lookup", {"word": 7}, "`word` is a string"),
        ("corls.idAt", {"uri": URI, "position": {"line": -1}}, "`position` is a position"),
        ("corls.addWord", {"word": "to\nord"}, "is not one word"),
        ("corls.addWord", {"word": "ord", "scope": "all"}, "the scope must be"),
        ("corls.addWord", {"word": "ord", "scope": "workspace"}, "arbejdsområde"),
        ("corls.disableCheck", {"code": "stavning"}, "no check 'stavning'"),
        ("corls.setStartComma", {"style": "auto"}, "the style must be"),
    ],
)
def test_bad_arguments_get_an_error_that_names_the_cause(editor, command, arguments, cause):
    with pytest.raises(ResponseError, match=cause):
        editor.command(command, **arguments)

"""Going from finding to finding."""

import pytest

from tests.lsp_client import ResponseError

URI = "untitled:tour"


def begin(editor, uri, line=0):
    return editor.command("corls.firstFinding", uri=uri, position={"line": line, "character": 3})


def accept(editor, uri, found):
    editor.edit(uri, *editor.offsets(uri, found["range"]), found["suggestions"][0])
    return editor.command("corls.nextFinding", uri=uri)


def test_it_goes_round_from_the_cursor_and_a_skipped_finding_stays_skipped(editor):
    editor.open(URI, "Vi mødes på bibloteket.\n\nVi har en hunnd. Vi har købt en hus på landet.")
    seen = [begin(editor, URI, line=2)]
    seen.append(editor.command("corls.nextFinding", uri=URI, answer="skip"))
    seen.append(accept(editor, URI, seen[-1]))
    assert accept(editor, URI, seen[-1]) is None
    assert [found["word"] for found in seen] == ["hunnd", None, "bibloteket"]
    assert editor.marked(URI) == ["hunnd"]
    assert begin(editor, URI)["word"] == "hunnd"


def test_a_dismissal_outlasts_a_fix_beside_it(start, tmp_path):
    editor = start(tmp_path)
    uri = editor.open((tmp_path / "a.txt").as_uri(), "Vi købte en zorblak på bibloteket.")
    begin(editor, uri)
    found = editor.command("corls.nextFinding", uri=uri, answer="dismiss")
    assert accept(editor, uri, found) is None
    editor.until_marked(uri, [])
    [stored] = editor.command("corls.stored", uri=uri)
    assert stored["title"].endswith("⟦zorblak⟧ på biblioteket.")


def test_it_says_why_it_cannot_go_on(editor):
    with pytest.raises(ResponseError, match="tjekker ikke"):
        begin(editor, "untitled:closed")
    begin(editor, editor.open(URI, "Vi mødes på bibloteket."))
    with pytest.raises(ResponseError, match="Gem dokumentet"):
        editor.command("corls.nextFinding", uri=URI, answer="dismiss")

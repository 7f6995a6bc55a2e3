"""What a release stored still holds. Each folder in released/ was written by that commit."""

import shutil

import pytest

from tests.cli.command import run
from tests.lsp_client import Client
from tests.support import ROOT

TEXT = "Vi har en hus. Vi købte købte en zorblak, to kvapsler, en blåfjæsk, en hunnd og en kadt."


@pytest.mark.parametrize(
    "release", sorted((ROOT / "tests/released").iterdir()), ids=lambda p: p.name
)
def test_settings_words_marks_and_the_register_open(release, empty_home, tmp_path):
    shutil.copytree(release / "home", empty_home, dirs_exist_ok=True)
    workspace = shutil.copytree(release / "workspace", tmp_path / "workspace")
    editor = Client().initialize(workspace)
    try:
        assert editor.marked(editor.open("untitled:a", TEXT)) == ["hunnd", "kadt"]
        assert editor.messages() == []
        assert "kadt" not in editor.marked(editor.open("file:///c%3A/Tekster/brev.md", TEXT))
        assert "hunnd" not in editor.marked(editor.open("file:///C:/Tekster/brev.md", TEXT))
        assert "hunnd" not in editor.marked(editor.open("file:///tekster/blå.md", TEXT))
        for uri in ("file:///tekster/kladde.md", "file:///c%3A/Tekster/Kladde.md"):
            assert editor.marked(editor.open(uri, TEXT)) == []
            assert editor.command("corls.toggleFile", uri=uri) == {"enabled": True}
            editor.wait(lambda uri=uri: "kadt" in editor.marked(uri))
    finally:
        editor.stop()
    assert "kvinde til bryllup" in run("lookup", "bruden").out

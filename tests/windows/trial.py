"""The command line and the server with Windows' paths, locks, pipes and processes. See `run`."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from urllib.parse import quote

from lsp_client import Client

TEXT = "Søren købte en zorblak på bibloteket.\r\nVi har en hunnd.\r\n"


def corls(*arguments):
    done = subprocess.run(
        [sys.executable, "-m", "corls", *map(str, arguments)],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode < 2, done.stderr
    return done.stdout


def marked(*arguments):
    return [finding["text"] for finding in json.loads(corls("check", "--format=json", *arguments))]


def main():
    assert os.name == "nt"
    folder = Path(tempfile.mkdtemp(), "Blå bog")
    folder.mkdir()
    letter = folder / "Brev.txt"
    letter.write_bytes(TEXT.encode("cp1252"))
    assert marked(letter) == ["zorblak", "bibloteket", "hunnd"]

    # As VS Code spells it.
    uri = "file:///" + quote(letter.drive.lower() + letter.as_posix()[2:])
    editor = Client().initialize(folder, processId=None)
    try:
        assert editor.marked(editor.open(uri, TEXT)) == ["zorblak", "bibloteket", "hunnd"]
        assert "COR." in editor.hover(uri, "købte")
        editor.command("corls.ignoreWord", uri=uri, word="zorblak")
        editor.command("corls.addWord", uri=uri, word="hunnd", scope="workspace")
        editor.until_marked(uri, ["bibloteket"])
    finally:
        editor.stop()
    assert marked(str(letter).lower()) == ["bibloteket"]

    (folder / "andet.txt").write_text("Vi ses på bibloteket.", encoding="utf-16")
    assert marked(folder, "--jobs=2") == ["bibloteket"] * 2
    corls("check", "--fix", folder)
    assert letter.read_bytes() == TEXT.replace("bibl", "bibli").encode("cp1252")
    assert sorted(os.listdir(folder)) == ["Brev.txt", "andet.txt", "corls-words.txt"]

    corls("words", "add", "kadt")
    assert corls("words", "list").split() == ["kadt"]
    print("Works on Windows' Python")


if __name__ == "__main__":
    main()

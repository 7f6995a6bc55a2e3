"""The set-up for Helix in docs/editors.md, in real Helix, which tmux gives a terminal."""

import os
import re
import shutil
import subprocess
import time

import pytest

from tests.support import ROOT

pytestmark = pytest.mark.skipif(
    not (shutil.which("hx") and shutil.which("tmux")), reason="needs Helix (hx) and tmux"
)

_PATIENCE = 120


@pytest.fixture
def tmux(tmp_path, corls_on_path):
    folders = {f"XDG_{name}_HOME": str(tmp_path) for name in ("CONFIG", "CACHE")}
    environment = os.environ | folders | {"LC_ALL": "C.UTF-8", "SHELL": "/bin/sh"}

    def run(*arguments):
        command = ["tmux", "-u", "-f", os.devnull, "-S", "socket", *arguments]
        options = {"cwd": tmp_path, "env": environment, "encoding": "utf-8", "timeout": 60}
        return subprocess.check_output(command, **options)

    yield run
    run("kill-server")


def test_the_documented_set_up_marks_and_fixes_an_error(tmp_path, tmux):
    def wait_for(text, *keys):
        deadline = time.monotonic() + _PATIENCE
        if keys:
            tmux("send-keys", *keys)
        while text not in (screen := tmux("capture-pane", "-p")):
            assert time.monotonic() < deadline, screen
            time.sleep(0.1)

    page = (ROOT / "docs/editors.md").read_text("utf-8")
    (tmp_path / "helix").mkdir()
    setup = re.search("## Helix.*?```toml\n(.*?)```", page, re.DOTALL)[1]
    (tmp_path / "helix/languages.toml").write_text(setup)
    for name in ("brev.md", "brev.txt"):
        letter = tmp_path / name
        letter.write_text("😀 Søren så, at æblet lå på bibloteket.\n", encoding="utf-8")
        tmux("new-session", "-d", "-x", "140", "-y", "30", f"hx {name}")
        wait_for("● 1")
        wait_for("is not in the dictionary", "]", "d")
        wait_for("Change “bibloteket” to “biblioteket”", "Space", "a")
        wait_for("lå på biblioteket.", "Enter")
        wait_for("written", ":w", "Enter")
        assert letter.read_text("utf-8") == "😀 Søren så, at æblet lå på biblioteket.\n"

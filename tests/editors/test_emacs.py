"""The set-up for Emacs in docs/editors.md, in real Emacs."""

import os
import re
import shutil
import subprocess

import pytest

from tests.support import ROOT


def emacs(*arguments, folder):
    return subprocess.run(
        ["emacs", "--batch", "-f", "package-initialize", *arguments],
        cwd=folder,
        env=os.environ | {"HOME": str(folder), "LC_ALL": "C.UTF-8"},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=600,
    )


def test_the_documented_set_up_marks_and_fixes_an_error(tmp_path, corls_on_path):
    if not shutil.which("emacs") or emacs("-l", "eglot", folder=tmp_path).returncode:
        pytest.skip("needs Emacs with eglot (Debian: emacs-nox, elpa-eglot)")
    page = (ROOT / "docs/editors.md").read_text("utf-8")
    (tmp_path / "setup.el").write_text(re.search("```elisp\n(.*?)```", page, re.DOTALL)[1])
    letter = tmp_path / "brev.txt"
    letter.write_text("😀 Søren så, at æblet lå på bibloteket.\n", encoding="utf-8")

    done = emacs("-l", "setup.el", "-l", ROOT / "tests/editors/emacs.el", folder=tmp_path)

    assert (done.returncode, done.stdout) == (0, "bibloteket"), done.stderr
    assert letter.read_text("utf-8") == "😀 Søren så, at æblet lå på biblioteket.\n"

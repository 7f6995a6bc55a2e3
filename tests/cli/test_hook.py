"""Which files the pre-commit hook and the search of a folder take."""

import json
import shlex
import subprocess
import sys

import pytest
import yaml

from tests.cli.command import findings, run, write
from tests.support import ROOT

WRONG = "# Vi mødes på bibloteket.\n"
LISTS = ["requirements.txt", "dev-requirements.txt", "requirements/test.txt", "CMakeLists.txt"]


@pytest.fixture(autouse=True)
def workspace(home, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("corls.toml", 'include = ["src/**/*.py"]\n')


def hook(*names):
    """Run as pre-commit runs it: the entry, the user's arguments, and then the files."""
    entry = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())[0]["entry"]
    for name in names:
        write(name, WRONG)
    command = [sys.executable, *shlex.split(entry)[1:], "--format", "json", *names]
    return subprocess.run(command, capture_output=True, text=True)


def test_the_hook_takes_documents_and_what_is_included():
    done = hook("-noter.md", "a.py", "src/b.py", "da.json", *LISTS, ".github/c.md")
    assert (done.returncode, done.stderr) == (1, "")
    paths = [finding["path"] for finding in json.loads(done.stdout)]
    assert paths == ["-noter.md", "src/b.py"]


def test_the_hook_passes_what_was_dismissed_in_a_search():
    names = ["a.md", ".github/b.md", "bygget/c.md", "requirements.txt"]
    write(".gitignore", "bygget/\n")
    for name in names:
        write(name, WRONG)
    run("check", "--dismiss-all", ".")
    assert hook(*names).returncode == 0


def test_an_options_value_may_also_be_the_name_of_a_folder():
    write("json/a.md", "")
    assert [finding["path"] for finding in json.loads(hook("b.md").stdout)] == ["b.md"]


def test_the_hook_passes_a_commit_without_documents():
    done = hook("requirements.txt", "a.py")
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


def test_the_search_of_a_folder_takes_documents_and_what_is_included():
    for name in ["a.md", "a.py", "a.adoc", "src/deep/b.py", "src/c.js"]:
        write(name, WRONG)
    assert [finding["path"] for finding in findings(".")] == ["a.md", "src/deep/b.py"]

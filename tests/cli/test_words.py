import subprocess
import sys

import pytest


@pytest.fixture
def corls(home, tmp_path):
    def run(*arguments):
        command = [sys.executable, "-m", "corls", *arguments]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")

    return run


def test_an_added_word_is_accepted_until_it_is_removed(corls, tmp_path):
    (tmp_path / "a.txt").write_text("Vi har set zorket i dag.", "utf-8")
    assert corls("words", "add", "zork/hus", "blæbz").returncode == 0
    assert corls("words", "list").stdout == "zork/hus\nblæbz\n"
    assert corls("check", "a.txt").returncode == 0
    assert corls("words", "remove", "zork").returncode == 0
    assert corls("check", "a.txt").returncode == 1


def test_the_workspace_has_its_own_list(corls, tmp_path):
    corls("words", "add", "--workspace", "zork")
    assert (tmp_path / "corls-words.txt").read_text("utf-8") == "zork\n"
    assert corls("words", "--workspace", "list").stdout == "zork\n"
    assert corls("words", "list").stdout == ""


@pytest.mark.parametrize("bad", ["to ord", "blip/qqqq"])
def test_one_bad_word_adds_nothing(corls, home, bad):
    done = corls("words", "add", "zork", bad)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert not (home / "words.txt").exists()


def test_removing_a_word_that_is_not_listed_says_so(corls):
    done = corls("words", "remove", "zork")
    assert done.returncode == 1
    assert "zork is not in" in done.stderr

"""What a crash, a strange repository or a bare environment must not cost."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from corls.lexicon.word_lists import ignore_in_file, ignored_in_file, user_list
from tests.cli.command import COMMAND, findings, run, run_process, write

TEXT = "Vi købte en zorblak.\n"
HOLDER = """
import sys, pathlib, time
from corls.files.storing import change_file
change_file(pathlib.Path(sys.argv[1]), lambda _: print(flush=True) or time.sleep(600))
"""

posix = pytest.mark.skipif(os.name != "posix", reason="needs FIFOs, links and a shell")


@pytest.fixture(autouse=True)
def workspace(home, tmp_path, monkeypatch):
    (tmp_path / "projekt").mkdir()
    monkeypatch.chdir(tmp_path / "projekt")
    monkeypatch.setenv("LC_ALL", "C")
    write("a.txt", TEXT)


def test_a_lock_dies_with_its_holder():
    command = [sys.executable, "-c", HOLDER, user_list()]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as holder:
        holder.stdout.readline()
        holder.kill()
    assert user_list().with_name(".words.txt.lock").exists()
    assert run("words", "add", "zorblak").status == 0
    assert findings("a.txt") == []


def test_no_word_is_lost_when_several_processes_add_at_once():
    words = [f"zorblak{letter}" for letter in "abcdef"]
    with ThreadPoolExecutor(len(words)) as pool:
        list(pool.map(lambda word: run_process("words", "--workspace", "add", word), words))
    assert sorted(run("words", "--workspace", "list").out.split()) == words
    assert sorted(os.listdir()) == ["a.txt", "corls-words.txt"]


@posix
@pytest.mark.parametrize("name", ["corls-words.txt", "corls-dismissed.txt"])
@pytest.mark.parametrize("make", [os.mkfifo, os.mkdir, lambda name: os.symlink("/dev/zero", name)])
def test_a_list_that_is_no_regular_file_gets_one_line(name, make):
    make(name)
    status, out, err = run("check", "a.txt")
    assert status == 1 and "zorblak" in out
    [line] = err.splitlines()
    assert name in line and "not a regular file" in line


def test_a_huge_list_is_not_read():
    os.truncate(write("corls-words.txt", ""), 30_000_000)
    assert "larger than 20 MB" in run("check", "a.txt").err


@posix
def test_a_file_outside_the_workspace_is_neither_quoted_nor_written():
    secret = write("../privat.txt", "hemmelig/kode\nto hemmelige ord\n")
    settings = write("../privat.toml", 'hemmelig = "kode"\nword-lists = ["../privat.txt"]\n')
    os.symlink(secret, "corls-words.txt")
    os.symlink(secret, "corls-dismissed.txt")
    os.symlink(settings, "corls.toml")
    before = secret.read_bytes()
    for command in ("words --workspace add ord", "check --dismiss-all a.txt", "check a.txt"):
        assert "hemmelig" not in "".join(run(*command.split())[1:])
    assert run("words", "--workspace", "list")[:2] == (2, "")
    assert secret.read_bytes() == before


@posix
def test_the_users_own_list_may_be_a_link():
    own = write("../dotfiles/ord.txt", "")
    user_list().symlink_to(own.absolute())
    run("words", "add", "zorblak")
    assert user_list().is_symlink() and own.read_text() == "zorblak\n"


def test_a_list_that_does_not_exist_is_named():
    write("corls.toml", 'word-lists = ["fagord.txt"]\n')
    assert "fagord.txt does not exist" in run("check", "a.txt").err


@pytest.mark.parametrize(("kind", "status"), [("positive", 0), ("negative", 1)])
def test_libreoffices_lists_are_read_as_it_means_them(kind, status):
    write("corls.toml", 'word-lists = ["min.dic"]\n')
    write("min.dic", f"OOoUserDict1\nlang: da-DK\ntype: {kind}\n---\nzor=blak\n")
    outcome = run("check", "a.txt")
    assert outcome.status == status
    assert ("unwanted" in outcome.err) if status else not outcome.err


def test_mac_roman_is_read_and_fixed_as_such():
    text = "Søren så et blåt træ på bibloteket.\n"
    path = write("a.txt", text.encode("mac-roman"))
    assert run("check", "--fix", path).status == 0
    assert path.read_bytes() == text.replace("bibl", "bibli").encode("mac-roman")


@pytest.mark.parametrize("codec", ["cp1252", "mac-roman"])
def test_text_that_was_saved_again_in_another_encoding_is_named(codec):
    garbled = "Søren så et blåt træ.\n".encode().decode(codec)
    status, _, err = run("check", write("a.txt", garbled))
    assert status == 2 and "a.txt was saved or opened in the wrong encoding" in err
    assert run("check", write("b.txt", "Når Søren så et ø, stod der `Ã¸` på skærmen.")).err == ""


def test_a_windows_file_has_one_name_however_its_uri_is_spelt():
    ignore_in_file("file:///c%3A/Tekster/bl%C3%A5.md", "zorblak")
    assert ignored_in_file("file:///C:/tekster/bl%C3%A5.md") == {"zorblak"}
    ignore_in_file("file://server/drev/a.md", "hunnd")
    assert ignored_in_file("file:////SERVER/drev/a.md") == {"hunnd"}
    ignore_in_file("file:///tekster/a.md", "kadt")
    assert ignored_in_file("file:///Tekster/a.md") == set()


def test_without_a_home_folder_it_works_or_says_so(monkeypatch):
    pwd = pytest.importorskip("pwd")
    monkeypatch.setattr(pwd, "getpwuid", {}.__getitem__)
    for name in ("HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME"):
        monkeypatch.delenv(name, raising=False)
    assert run("check", "a.txt").status == 1
    monkeypatch.delenv("CORLS_HOME")
    status, _, err = run("words", "list")
    assert status == 2 and len(err.splitlines()) == 1 and "CORLS_HOME" in err


@posix
def test_a_closed_output_gets_one_line():
    command = ["sh", "-c", '"$@" >&-', "sh", *COMMAND, "check", "a.txt"]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300)
    assert done.returncode == 2
    assert done.stderr == "corls: cannot write to standard output: it is closed\n"

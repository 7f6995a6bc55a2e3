import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.common.errors import CorlsError
from corls.lexicon.word_lists import (
    add_words,
    ignore_in_file,
    ignored_in_file,
    read_list,
    remove_word,
)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "words.txt"


def listed(path):
    return [str(entry) for entry in read_list(path)[0]]


def test_changes_keep_comments_and_order_and_leave_no_other_file(path):
    path.write_text("# Fagord\nzork  # et spil\n\nblip\nabzu", "utf-8")
    assert add_words(path, ["mikser"])
    assert remove_word(path, "blip")
    assert add_words(path, ["zork/park"])
    assert path.read_text("utf-8") == "# Fagord\nzork/park  # et spil\n\nabzu\nmikser\n"
    assert list(path.parent.iterdir()) == [path]


def test_a_word_is_added_once_however_it_is_typed(path):
    assert add_words(path, ["bla\u030agl’s"])
    assert not add_words(path, ["blå\u00adgl's"])
    assert not remove_word(path, "andet")
    assert listed(path) == ["blågl's"]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_encoding_and_line_endings_are_kept(path, encoding):
    path.write_bytes("blæb\r\n".encode(encoding))
    add_words(path, ["zork"])
    assert path.read_bytes() == "blæb\r\nzork\r\n".encode(encoding)


@pytest.mark.parametrize("encoding", ["utf-16-be", "utf-32-be"])
def test_a_big_endian_list_keeps_its_byte_order(path, encoding):
    path.write_bytes("\ufeffblæb\n".encode(encoding))
    add_words(path, ["zork"])
    assert path.read_bytes() == "\ufeffblæb\nzork\n".encode(encoding)


def test_a_list_in_latin_1_keeps_its_bytes_and_takes_any_letter(path):
    path.write_bytes("blæbø\n".encode("latin-1"))
    add_words(path, ["Łódź"])
    assert path.read_bytes().startswith("blæbø\n".encode("latin-1"))
    assert listed(path) == ["blæbø", "Łódź"]


def test_a_list_in_latin_1_is_read(path):
    path.write_bytes("blæbø\n".encode("latin-1"))
    assert listed(path) == ["blæbø"]


def test_a_bad_line_is_skipped_with_a_message_and_survives_a_change(path):
    path.write_bytes(b"zork\nbl\x81b\nto ord\nblip\n")
    add_words(path, ["abzu"])
    assert listed(path) == ["zork", "blip", "abzu"]
    assert ["line 2" in p.en or "line 3" in p.en for p in read_list(path)[1]] == [True, True]
    assert b"bl\x81b\n" in path.read_bytes()


@pytest.mark.parametrize(
    "entry", ["", "to ord", "a\nb", "# x", "123", "ord/", "x" * 200, "\x1b[2J"]
)
def test_what_is_no_word_is_refused(path, entry):
    with pytest.raises(CorlsError, match="not one word"):
        add_words(path, [entry])
    assert not path.exists()


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("hunspell.dic", "3\nzork/10,4\nblip/AB po:noun\n*forbudt\n"),
        ("da.utf-8.add", "/encoding=utf-8\nzork/=\n#fjernet\nforbudt/!\nblip/?\n"),
        ("cspell.txt", "# cspell-tools: keep-case\n*zork*\n!forbudt\n~blip+\n"),
    ],
)
def test_other_programs_lists(tmp_path, name, text):
    (tmp_path / name).write_text(text, "utf-8")
    assert listed(tmp_path / name) == ["zork", "blip"]
    assert read_list(tmp_path / name)[1] == []


def test_a_list_that_cannot_be_used_names_the_cause(tmp_path):
    assert "cannot be read" in read_list(tmp_path)[1][0].en
    with pytest.raises(CorlsError, match="cannot change"):
        add_words(tmp_path, ["zork"])


@pytest.mark.skipif(sys.platform == "win32", reason="needs links and file modes")
def test_a_linked_list_stays_a_link_with_its_mode(path, tmp_path):
    real = tmp_path / "real.txt"
    real.touch(0o600)
    path.symlink_to(real)
    add_words(path, ["zork"])
    assert path.is_symlink()
    assert (listed(real), real.stat().st_mode & 0o777) == (["zork"], 0o600)


def test_processes_that_add_at_once_lose_nothing(path):
    script = (
        "import sys, pathlib; from corls.lexicon.word_lists import add_words\n"
        "for n in range(20): add_words(pathlib.Path(sys.argv[1]), [f'{sys.argv[2]}{n}'])"
    )
    writers = [subprocess.Popen([sys.executable, "-c", script, path, name]) for name in "abc"]
    assert [writer.wait() for writer in writers] == [0, 0, 0]
    assert sorted(listed(path)) == sorted(f"{name}{n}" for name in "abc" for n in range(20))


def test_a_word_is_ignored_in_one_file_however_its_uri_is_escaped():
    assert ignore_in_file("file:///bl%C3%A5.md", "zork")
    assert not ignore_in_file("file:///blå.md", "zork")
    assert ignored_in_file("file:///blå.md") == {"zork"}
    assert ignored_in_file("file:///andet.md") == set()


@given(st.binary(max_size=60), st.text("abæ1+-.'/A", min_size=1, max_size=6))
def test_an_added_word_is_read_back_whatever_the_list_held(path, data, entry):
    path.write_bytes(data)
    try:
        add_words(path, [entry])
    except CorlsError:
        assert path.read_bytes() == data
    else:
        assert entry in listed(path)

import os
import signal
import subprocess
import sys
import time
from pathlib import PureWindowsPath

import pytest

from corls.common.errors import CorlsError
from corls.lexicon.index import DamagedIndexError, sqlite_uri
from corls.lexicon.store import open_lexicon

STATUS = [sys.executable, "-m", "corls", "lexicon", "status"]


def test_a_killed_build_does_not_hinder_two_that_start_together(empty_home):
    with subprocess.Popen(STATUS) as first:
        while not (empty_home / "index.tmp").exists():
            assert first.poll() is None
            time.sleep(0.02)
        first.send_signal(getattr(signal, "SIGKILL", signal.SIGTERM))
    assert not list(empty_home.glob("*.sqlite"))
    both = [subprocess.Popen(STATUS, stdout=subprocess.PIPE, text=True) for _ in range(2)]
    for process in both:
        assert "64,253 headwords" in process.communicate()[0]
    assert [path.suffix for path in empty_home.glob("index*") if path.suffix != ".lock"] == [
        ".sqlite"
    ]


def test_progress_is_reported_only_while_building(small_lexicon):
    shares = []
    open_lexicon(shares.append)
    assert shares == sorted(shares) and (shares[0], shares[-1]) == (0, 1)
    shares.clear()
    open_lexicon(shares.append)
    assert shares == []


@pytest.mark.parametrize("keep", [0, 100, 20_000])
def test_a_cut_off_index_is_built_again(small_lexicon, keep):
    os.truncate(open_lexicon().path, keep)
    assert open_lexicon().forms("huset")


def test_damage_found_later_is_named(small_lexicon):
    lexicon = open_lexicon()
    size = lexicon.path.stat().st_size
    with lexicon.path.open("rb+") as file:
        file.seek(8192)
        file.write(b"\xff" * (size - 8192))
    with pytest.raises(DamagedIndexError, match="is damaged"):
        lexicon.forms("huset")
    assert open_lexicon(rebuild=True).forms("huset")


def test_a_read_only_index_works(small_lexicon, empty_home):
    open_lexicon().path.chmod(0o444)
    empty_home.chmod(0o555)
    assert open_lexicon().forms("huset")


def test_a_folder_that_cannot_be_written_is_named(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("CORLS_HOME", str(tmp_path / "file" / "home"))
    with pytest.raises(CorlsError, match=r"cannot store the lexicon in .*CORLS_HOME"):
        open_lexicon()


def test_sqlite_is_given_no_host_for_an_index_on_a_share():
    assert (
        sqlite_uri(PureWindowsPath(r"\\server\hjem\æ ?.db"))
        == "file:////server/hjem/%C3%A6%20%3F.db"
    )
    assert sqlite_uri(PureWindowsPath(r"C:\hjem\a.db")) == "file:///C:/hjem/a.db"

"""The cache of results: it changes none, tells nothing, and survives what happens to its file."""

import os
import sqlite3
import subprocess
import sys
import threading
from contextlib import closing
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.checks.checker import Checker
from corls.document.engine import Engine
from corls.document.exemptions import Exemptions
from corls.files.cache import Cache
from corls.lexicon.own_words import with_own_words
from corls.pipeline.sentence import Pipeline
from corls.settings import Settings

QUICK = Settings(depth="quick")
TEXT = "Vi har en hus ved bibloteket. Min hemmelige kode er zorblyk.\n\nHan siger at hun kommer."
PIECES = [
    "Vi har en hus ved bibloteket. ", "Han siger at hun kommer. ", "Han tror, at vi går. ", "\n\n",
    "Vi så (en zorblyk. ", "Det er 5 % og 6% og 7%. ", "# ", "`kode` ", "Vi ses idag. ", "\ud800",
]  # fmt: skip
SETTINGS = [
    QUICK,
    Settings(),
    replace(QUICK, start_comma="always"),
    replace(QUICK, start_comma="never"),
    replace(QUICK, checks=(("spelling", False),)),
    replace(QUICK, checks=(("agreement", "hint"),)),
    replace(QUICK, terms=(("hus", "bolig"),)),
    replace(QUICK, text_language="da"),
]


@pytest.fixture(scope="module")
def pipelines(pipeline, lexicon, tmp_path_factory):
    (path := tmp_path_factory.mktemp("words") / "words.txt").write_text("zorblyk", "utf-8")
    return pipeline, Pipeline(with_own_words(lexicon, [path])[0])


@pytest.fixture(scope="module")
def used_path(tmp_path_factory):
    return tmp_path_factory.mktemp("cache") / "results.sqlite"


@pytest.fixture
def checked(monkeypatch):
    """The sentences that have reached the checks."""
    seen, check = [], Checker.check
    monkeypatch.setattr(Checker, "check", lambda self, some: seen.extend(some) or check(self, some))
    return seen


@given(
    st.lists(st.sampled_from(PIECES), max_size=4).map("".join),
    st.lists(
        st.tuples(
            st.sampled_from(SETTINGS),
            st.integers(0, 1),
            st.sampled_from(["text", "markdown"]),
            st.sampled_from([(), ("bibloteket",)]),
        ),
        min_size=2,
        max_size=4,
    ),
)
def test_results_with_it_equal_those_without(pipelines, used_path, text, runs):
    for settings, own, format, ignored in runs:
        given = text, format, Exemptions.of(ignored)
        expected = Engine(pipelines[own], settings).outcome(*given)
        for _ in range(2):
            assert Engine(pipelines[own], settings, Cache(used_path)).outcome(*given) == expected


def test_another_run_checks_only_the_sentence_that_changed(pipeline, tmp_path, checked):
    Engine(pipeline, QUICK, Cache(tmp_path / "c")).check(TEXT, "text")
    checked.clear()
    Engine(pipeline, QUICK, Cache(tmp_path / "c")).check(TEXT.replace("Han", "Ib"), "text")
    assert checked == [("Ib siger at hun kommer.", "paragraph")]


def test_its_files_are_the_users_own_and_hold_no_word_of_the_text(pipeline, tmp_path):
    assert Engine(pipeline, QUICK, Cache(tmp_path / "own/c")).check(TEXT, "text")
    files = list((tmp_path / "own").iterdir())
    stored = b"".join(path.read_bytes() for path in files)
    assert not any(word in stored for word in (b"hemmelige", b"zorblyk", b"bibl", b"spelling"))
    if os.name == "posix":
        assert {path.stat().st_mode & 0o077 for path in (tmp_path / "own", *files)} == {0}


def garble_the_values(path):
    with closing(sqlite3.connect(path)) as db, db:
        db.execute("update results set value = iif(rowid % 2, randomblob(length(value)), 7)")


@pytest.mark.parametrize(
    "harm",
    [
        os.remove,
        garble_the_values,
        lambda path: path.write_bytes(b"no database" * 1000),
        lambda path: path.write_bytes(path.read_bytes()[:5000]),
    ],
)
def test_harm_to_its_file_changes_no_result(pipeline, tmp_path, checked, harm):
    path = tmp_path / "c"
    expected = Engine(pipeline, QUICK, first := Cache(path)).check(TEXT, "text")
    with closing(sqlite3.connect(path)) as db:
        db.execute("pragma wal_checkpoint(truncate)")
    harm(path)
    for cache in (Cache(path), first, Cache(path), Cache(path)):
        checked.clear()
        assert Engine(pipeline, QUICK, cache).check(TEXT, "text") == expected
    assert checked == []


def test_a_folder_that_cannot_be_made_costs_only_the_cache(tmp_path):
    (tmp_path / "file").touch()
    cache = Cache(tmp_path / "file/c")
    assert cache.get("a") is None
    cache.put({"a": [1]})
    assert cache.get("a") == [1]


def test_it_keeps_within_its_limit_and_drops_the_oldest(tmp_path):
    cache = Cache(tmp_path / "c", limit=200_000)
    for number in range(400):
        cache.put({str(number): "x" * 3000})
    with closing(sqlite3.connect(tmp_path / "c")) as db:
        assert db.execute("pragma page_count").fetchone()[0] * 4096 < 230_000
    assert (cache.get("0"), cache.get("399")) == (None, "x" * 3000)


WRITER = """
import sys
from pathlib import Path
from corls.files.cache import Cache
cache = Cache(Path(sys.argv[1]))
for number in range(300):
    cache.put({f"{sys.argv[2]} {number}": number})
    assert cache.get(f"{sys.argv[3]} {number}") in (None, number)
"""


def test_two_processes_use_it_at_once(tmp_path):
    commands = ([sys.executable, "-c", WRITER, tmp_path / "c", *names] for names in ("ab", "ba"))
    assert [run.wait() for run in list(map(subprocess.Popen, commands))] == [0, 0]
    cache = Cache(tmp_path / "c")
    # A write that finds the file busy for long is dropped.
    assert all(sum(cache.get(f"{name} {n}") == n for n in range(300)) > 250 for name in "ab")


def test_threads_that_share_an_engine_get_the_results_of_one(lexicon):
    sentences = [(f"{piece.strip()} {n}", "paragraph") for n in range(6) for piece in PIECES[:3]]
    expected = Checker(Pipeline(lexicon), "thorough").check(sentences)
    checker, found = Checker(Pipeline(lexicon), "thorough"), []
    threads = [
        threading.Thread(target=lambda: found.append(checker.check(sentences))) for _ in "abcd"
    ]
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
    finally:
        sys.setswitchinterval(interval)
    assert found == [expected] * 4

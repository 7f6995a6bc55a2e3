import multiprocessing
import re
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from dataclasses import FrozenInstanceError

import pytest
from hypothesis import given
from hypothesis import strategies as st

import corls
from tests.support import ROOT


@pytest.fixture
def analyzer(home, tmp_path):
    return corls.Analyzer(tmp_path)


def example(page):
    """The first Python example on a page of the docs."""
    return re.search(r"(?s)```python\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"))[1]


def test_analyze(analyzer):
    [sentence] = analyzer.analyze("Katten *åd* musen.", "markdown")
    verb = sentence.words[1]
    assert (sentence.text, sentence.start, sentence.end) == ("Katten åd musen.", 0, 18)
    assert (verb.lemma, verb.id, verb.start, verb.head) == ("æde", "COR.38929.206.01", 8, 0)
    with pytest.raises(FrozenInstanceError):
        verb.lemma = "spise"


def test_a_translation_is_given_its_language_after_a_colon(analyzer):
    text = '{"title": "Søg på bibloteket"}'
    assert analyzer.fix(text, "json:da") == '{"title": "Søg på biblioteket"}'
    assert analyzer.check(text, "json:sv") == []


def test_check(analyzer):
    found = analyzer.check("Hej.\n\nVi har en hus ved bibloteket.")
    assert [(f.line, f.column, f.start, f.suggestions[0]) for f in found] == [
        (3, 8, 13, "et"),
        (3, 19, 24, "biblioteket"),
    ]


def test_lookup(analyzer):
    parts = analyzer.lookup("havvindmøller")[0].parts
    assert [part.id for part in parts] == ["COR.59371.129.01", "COR.88335.112.01"]
    assert analyzer.lookup("xqzw") == []


def test_a_new_analyzer_sees_changed_words_and_settings(analyzer, tmp_path):
    (tmp_path / "corls-words.txt").write_text("zork\n")
    assert len(analyzer.check("Vi så zork på bibloteket.")) == 1
    (tmp_path / "corls-words.txt").write_text("zork\nbibloteket\n")
    (tmp_path / "corls.toml").write_text("language = 1\n")
    with pytest.warns(UserWarning, match="language"):
        assert corls.Analyzer(tmp_path).check("Vi så zork på bibloteket.") == []


def test_bad_arguments(analyzer):
    with pytest.raises(TypeError, match="bytes"):
        analyzer.check(b"hej")
    with pytest.raises(ValueError, match="markdown"):
        analyzer.analyze("hej", "md")


def test_the_users_own_tokens_are_kept(analyzer):
    given = [["Katten", "åd", "i går", ".", "Ja"], [], ("havvindmøller",)]
    first, empty, last = analyzer.analyze_tokens(iter(given))
    assert [word.text for word in first.words] == given[0]
    assert [first.text[word.start : word.end] for word in first.words] == given[0]
    assert (first.words[0].id, first.words[0].head) == ("COR.40150.111.01", 2)
    assert (empty.words, len(last.words[0].parts)) == ((), 2)
    assert analyzer.analyze_tokens([["Vi", "sover"]]) == analyzer.analyze("Vi sover")


@pytest.mark.parametrize(
    ("given", "error"),
    [
        ("Hej", TypeError),
        (["Hej", "!"], TypeError),
        ([["Hej", 1]], TypeError),
        ([[" "]], ValueError),
    ],
)
def test_tokens_must_be_lists_of_strings(analyzer, given, error):
    with pytest.raises(error, match="sentence"):
        analyzer.analyze_tokens(given)


def test_an_id_can_be_looked_up(analyzer):
    assert [reading.form for reading in analyzer.lookup("COR.40150.111.01")] == ["katten"]


def test_it_travels_to_a_worker_after_use(analyzer):
    here = analyzer.analyze("Katten åd musen.")
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(analyzer.analyze, "Katten åd musen.").result() == here


def test_importing_the_package_loads_nothing_else():
    code = "import sys, corls; print([name for name in sys.modules if 'corls.' in name])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


@given(st.text())
def test_any_text_gives_trees_inside_the_text(analyzer, text):
    for sentence in analyzer.analyze(text):
        assert [word.head for word in sentence.words].count(0) == 1
        assert all(0 <= word.start < word.end <= len(text) for word in sentence.words)


def test_the_example_in_the_docs_prints_what_it_says(home, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    code = example("programs/library.md")
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"(?m)^# (.*)", code)


def test_linking_a_corpus_on_a_local_dask_cluster(home, tmp_path):
    pytest.importorskip("distributed", reason="needs the `dask` extra")
    (tmp_path / "corpus").mkdir()
    for name in "ab":
        (tmp_path / f"corpus/{name}.txt").write_text("Katten åd musen.\n" * 5, "utf-8")
    (tmp_path / "link.py").write_text(example("programs/corpora.md"), "utf-8")
    out = subprocess.check_output([sys.executable, "link.py"], cwd=tmp_path, text=True, timeout=300)
    assert sorted(out.splitlines()) == [
        f"10 COR.{number}.01" for number in ("38929.206", "40150.111", "74798.111")
    ]

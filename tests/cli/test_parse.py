"""`corls parse`, run as a user runs it."""

import json
import subprocess
import sys


def corls_parse(*arguments, text=""):
    command = [sys.executable, "-m", "corls", "parse", *map(str, arguments)]
    return subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=False)


def test_text_shows_a_table_for_each_clause(home):
    result = corls_parse("-", text="Vi går, når det regner.")
    assert result.returncode == 0
    heads = [line.replace(" ", "") for line in result.stdout.splitlines()]
    assert "F│v│n│a│V│N│A" in heads
    assert "k│n│a│v│V│N│A" in heads


def test_all_lists_the_analyses_best_first(home, tmp_path):
    path = tmp_path / "a.md"
    path.write_text(
        "I 1982 sendte Kommissionen Rådet forslaget. Adam elskede *Eva*.\n\n"
        "Kommissionens krav nødvendiggør udvikling i bistanden fra USA til Europa.\n",
        encoding="utf-8",
    )
    sentences = json.loads(corls_parse(path, "--all", "--format", "json").stdout)
    assert [len(sentence["analyses"]) for sentence in sentences] == [1, 2, 14]
    assert sentences[1]["text"] == "Adam elskede Eva."
    arguments = [analysis["predicates"][0]["arguments"] for analysis in sentences[1]["analyses"]]
    assert arguments == [{"1": 0, "2": 2}, {"1": 2, "2": 0}]
    best = json.loads(corls_parse(path, "--format", "json").stdout)
    assert [s["analyses"] for s in best] == [s["analyses"][:1] for s in sentences]


def test_no_text_is_an_empty_array(home):
    assert json.loads(corls_parse("-", "--format", "json").stdout) == []


def test_a_missing_file_is_one_line(home, tmp_path):
    result = corls_parse(tmp_path / "gone.txt")
    assert (result.returncode, result.stdout) == (2, "")
    assert "gone.txt" in result.stderr
    assert result.stderr.count("\n") == 1

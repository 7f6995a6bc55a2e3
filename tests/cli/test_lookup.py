import json
import subprocess
import sys


def lookup(*arguments, python=()):
    command = [sys.executable, *python, "-m", "corls", "lookup", *arguments]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True)


def test_json(home):
    words = ["havvindmøller", "arbejdsmiljø", "kalender", "marsvin", "xqzw"]
    found = json.loads(lookup("--format", "json", *words).stdout)
    assert [entry["word"] for entry in found] == words
    outside, listed, simple, homograph = (entry["readings"][0] for entry in found[:4])
    assert (outside["id"], outside["lemma"], outside["tag"]) == (
        None,
        "havvindmølle",
        "sb.fk.pl.ubest",
    )
    assert outside["parts"] == [
        {"text": "hav", "lemma": "hav", "id": "COR.59371.129.01", "link": ""},
        {"text": "vindmøller", "lemma": "vindmølle", "id": "COR.88335.112.01", "link": ""},
    ]
    assert listed["id"].startswith("COR.86361.120")
    assert [(part["lemma"], part["link"]) for part in listed["parts"]] == [
        ("arbejde", "s"),
        ("miljø", ""),
    ]
    assert simple["parts"] == simple["rivals"] == []
    assert homograph["rivals"] == ["COR.77141.120.01"]
    assert found[4]["readings"] == []


def test_the_likeliest_reading_comes_first(home):
    words = {"huset": "hus", "løber": "løbe", "var": "være", "bilen": "bil", "skal": "skulle"}
    found = json.loads(lookup("--format", "json", *words).stdout)
    assert {entry["word"]: entry["readings"][0]["lemma"] for entry in found} == words


def test_text_shows_parts_and_cannot_steer_a_terminal(home):
    lines = lookup("musehus", "\x1b[2J").stdout.splitlines()
    assert "43962(74798)" in lines[3]
    assert "\x1b" not in "".join(lines)


def test_own_words_are_known_also_in_compounds(home):
    command = [sys.executable, "-m", "corls", "words", "add", "zendrupering"]
    subprocess.run(command, check=True, capture_output=True)
    [entry] = json.loads(lookup("--format", "json", "zendruperingsplanen").stdout)
    assert entry["readings"][0]["parts"][0]["id"] == "COR.0"


def test_start_up_imports_nothing_heavy(home):
    imported = lookup("hus", python=("-X", "importtime")).stderr
    assert "corls.linking.lookup" in imported
    for module in ("tagging.tagger", "corls.syntax", "sqlite_utils", "pygls", "rapidfuzz"):
        assert module not in imported

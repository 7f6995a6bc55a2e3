"""SARIF, as GitHub's code scanning wants it."""

import json

import pytest

from corls.cli.fingerprints import line_hashes
from tests.cli.command import run, write

WRONG = "Vi mødes på bibloteket.\n"


@pytest.fixture(autouse=True)
def workspace(home, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def sarif(*paths):
    [log] = json.loads(run("check", "--format", "sarif", *paths).out)["runs"]
    return log


def fingerprints(text):
    results = sarif(write("a.txt", text))["results"]
    return [result["partialFingerprints"]["primaryLocationLineHash"] for result in results]


def test_every_rule_has_help_and_descriptions_within_the_limits():
    for rule in sarif(write("a.txt", ""))["tool"]["driver"]["rules"]:
        assert rule["help"]["text"] and rule["help"]["markdown"].startswith("# ")
        assert all(0 < len(rule[key]["text"]) <= 1024 for key in rule if "Description" in key)


def test_a_fingerprint_outlasts_edits_above_and_tells_copies_apart():
    assert fingerprints(WRONG) == fingerprints(f"Det regner.\r\n\r\n{WRONG}")
    copies = fingerprints(WRONG * 8)
    assert len(set(copies)) == len(copies) == 8
    assert copies[1] == copies[0].replace(":1", ":2")


def test_a_hash_is_the_one_that_github_works_out():
    assert line_hashes("", {1}) == {1: "c129715d7a2bc9a3:1"}


def test_a_run_that_could_not_read_a_file_says_so():
    path = write("a.txt", WRONG)
    assert sarif(path)["invocations"][0]["executionSuccessful"] is True
    log = sarif(path, "mangler.txt")
    [invocation] = log["invocations"]
    [note] = invocation["toolExecutionNotifications"]
    assert invocation["executionSuccessful"] is False and len(log["results"]) == 1
    assert note["level"] == "error" and "mangler.txt" in note["message"]["text"]


def test_a_file_has_one_name_however_it_is_given(tmp_path):
    path = write("tekst/a.txt", WRONG)
    (tmp_path / "link.txt").symlink_to(path)
    places = [r["locations"][0] for r in sarif(path.absolute(), "link.txt")["results"]]
    assert [p["physicalLocation"]["artifactLocation"]["uri"] for p in places] == ["tekst/a.txt"] * 2

"""`corls explain`."""

import re

import pytest

from corls.checks.explanation import explanation, plain_explanation
from corls.checks.rules import RULES
from tests.cli.command import run, write


@pytest.fixture(autouse=True)
def workspace(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C")


def test_it_gives_the_test_from_school_in_the_writers_language():
    status, out, _ = run("explain", "[verb-present]")
    assert status == 0 and "Put “spise” or “spiser”" in out
    assert "Han køre på arbejde hver dag.\n  → Han kører på arbejde hver dag." in out
    assert "Sæt »spise« eller »spiser«" in run("explain", "--language", "da", "verb-present").out
    write("corls.toml", 'language = "da"')
    assert "Prøv selv" in run("explain", "verb-infinitive").out


def test_it_leaves_out_where_the_checker_keeps_quiet():
    assert "only before `egen`" in " ".join(RULES["pronoun-possessive"].limits.split())
    assert "egen" not in run("explain", "pronoun-possessive").out.partition("Examples")[0]
    assert "Hrytsenko" not in run("explain", "spelling-name").out


def test_a_prefix_lists_its_checks_and_a_near_miss_is_named():
    assert len(run("explain").out.splitlines()) == len(RULES)
    assert {line[:5] for line in run("explain", "verb").out.splitlines()} == {"verb-"}
    status, out, err = run("explain", "verb-presnt")
    assert (status, out) == (2, "") and "Did you mean “verb-present”?" in err


@pytest.mark.parametrize("language", ["da", "en"])
def test_no_explanation_has_marks_or_links_left_in_it(language):
    for code in RULES:
        assert not re.search(r"[⟦⟧]|\]\(|``", plain_explanation(code, language)), code
        assert not re.search(r"[⟦⟧]|\]\(", explanation(code, language)), code

"""Fixing in bulk, dismissing, and what else a repository needs of the command line."""

import codecs
import json
import os
import re
import stat
import subprocess

import pytest

from corls import Analyzer
from tests.cli.command import findings, run, run_process, write
from tests.support import ROOT

WRONG = "Vi mødes på bibloteket , når du har fri.\nHun købte en zorblak.\n"
FIXED = "Vi mødes på biblioteket, når du har fri.\nHun købte en zorblak.\n"


@pytest.fixture(autouse=True)
def workspace(home, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C")


def texts(*arguments):
    return [finding["text"] for finding in findings(*arguments)]


def test_only_what_is_safe_is_fixed_and_the_rest_is_listed():
    path = write("a.txt", WRONG)
    assert [finding["safe"] for finding in findings(path)] == [True, True, False]
    status, out, _ = run("check", "--fix", path)
    assert (status, path.read_text("utf-8")) == (1, FIXED)
    assert "zorblak" in out and "bibloteket" not in out
    assert Analyzer().fix(WRONG) == FIXED


@pytest.mark.parametrize(
    ("mark", "codec"),
    [(b"", "cp1252"), (codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_LE, "utf-16-le")],
)
def test_a_file_keeps_its_encoding_line_ends_and_mode(mark, codec, tmp_path):
    path = write("a.txt", mark + WRONG.replace("\n", "\r\n").encode(codec))
    path.chmod(0o750)
    run("check", "--fix", path)
    assert path.read_bytes() == mark + FIXED.replace("\n", "\r\n").encode(codec)
    before = path.stat()
    run("check", "--fix", path)
    assert (path.stat().st_ino, path.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)
    assert stat.S_IMODE(before.st_mode) == 0o750
    assert os.listdir(tmp_path) == ["a.txt"]


def test_a_diff_changes_nothing_and_can_be_applied():
    path = write("a.txt", WRONG)
    status, diff, _ = run("check", "--diff", path)
    assert (status, path.read_text("utf-8")) == (1, WRONG)
    subprocess.run(["git", "apply", "-p0"], input=diff.encode(), check=True)
    assert path.read_text("utf-8") == FIXED
    assert run("check", "--diff", path) == (0, "", "")


def test_standard_input_is_fixed_to_standard_output():
    assert run_process("check", "--fix", "-", stdin=WRONG.encode()).out == FIXED


def test_a_read_only_file_is_named_and_the_others_are_fixed():
    locked, other = write("a.txt", WRONG), write("b.txt", WRONG)
    locked.chmod(0o444)
    status, _, err = run("check", "--fix", ".")
    assert (status, locked.read_text("utf-8"), other.read_text("utf-8")) == (2, WRONG, FIXED)
    assert "a.txt: it is read-only" in err


def test_a_link_out_of_the_workspace_is_read_and_fixed_only_if_it_is_named(tmp_path):
    outside = write("hjem/dagbog.txt", WRONG)
    write("projekt/corls.toml", "")
    link = tmp_path / "projekt/a.txt"
    link.symlink_to(outside.absolute())
    for options in ([], ["--dismiss-all"], ["--fix"]):
        assert run("check", *options, "projekt")[:2] == (0, "")
    assert sorted(os.listdir("projekt")) == ["a.txt", "corls.toml"]
    assert outside.read_text("utf-8") == WRONG
    run("check", "--fix", "projekt/a.txt")
    assert link.is_symlink() and outside.read_text("utf-8") == FIXED


def test_a_baseline_holds_through_edits_elsewhere_and_lets_new_findings_through():
    path = write("tekster/a.md", WRONG)
    assert run("check", "--dismiss-all", ".").status == 0
    assert run("check", ".") == (0, "", "")
    write(path, f"# Ny overskrift\n\nVi har en hunnd.\n\n{WRONG.replace(' har fri', '  har fri')}")
    assert [text for text in texts(".") if text.strip()] == ["hunnd"]
    assert "zorblak" in texts(write("tekster/b.md", WRONG))


def test_a_mended_errors_dismissal_goes_and_other_files_keep_theirs():
    path, other = write("a.txt", WRONG), write("b.txt", WRONG)
    run("check", "--dismiss-all", ".")
    for mended in (path, other):
        write(mended, WRONG.replace("bibloteket ,", "biblioteket,"))
    assert "Dropped 2" in run("check", "--dismiss-all", path).out
    assert texts(write(path, WRONG))[0] == "bibloteket" and "zorblak" not in texts(path)
    assert texts(write(other, WRONG)) == []


def test_a_run_that_cannot_find_a_dismissed_finding_keeps_its_line(home):
    path = write("a.txt", "Vi har købt en hus på landet. Hun købte en zorblak.")
    run("check", "--dismiss-all", path)
    before = path.with_name("corls-dismissed.txt").read_bytes()
    assert before.count(b"a.txt") == 2
    write(home / "corls.toml", "[checks]\nagreement = false\n")
    run("words", "add", "zorblak")
    run("check", "--dismiss-all", path)
    (home / "corls.toml").unlink()
    run("check", "--dismiss-all", "--quick", write(path, "Det regner."))
    assert path.with_name("corls-dismissed.txt").read_bytes() == before


def test_a_dismissal_file_with_merge_markers_names_the_line_and_loses_nothing():
    write("a.txt", WRONG)
    run("check", "--dismiss-all", "a.txt")
    with open("corls-dismissed.txt", encoding="utf-8") as file:
        heading, first, *rest = file.readlines()
    merged = [heading, "<<<<<<< HEAD\n", first, "=======\n", *rest, ">>>>>>> gren\n", "vrøvl\n"]
    file = write("corls-dismissed.txt", "".join(merged))
    _, out, err = run("check", "a.txt")
    assert out == ""
    assert "corls-dismissed.txt, line 2" in err and f"line {len(merged)}" in err
    run("check", "--dismiss-all", write("b.txt", "Vi har en hunnd."))
    assert set(merged) < set(file.read_text("utf-8").splitlines(keepends=True))


def test_fail_on_sets_the_mildest_finding_that_fails():
    write("corls.toml", '[checks]\nspelling = "information"\n')
    path = write("a.txt", "Vi har en hunnd.")
    assert run("check", path).status == 1
    status, out, _ = run("check", "--fail-on", "warning", path)
    assert status == 0 and "hunnd" in out


def test_sarif_has_the_rule_the_place_and_the_fix():
    path = write("på tur.txt", "Hej.\n🙂 Vi mødes på bibloteket.\n")
    [log] = json.loads(run("check", "--format", "sarif", path).out)["runs"]
    [result] = log["results"]
    assert result["ruleId"] in [rule["id"] for rule in log["tool"]["driver"]["rules"]]
    place = result["locations"][0]["physicalLocation"]
    assert place["artifactLocation"]["uri"] == "p%C3%A5%20tur.txt"
    assert (place["region"]["startLine"], place["region"]["startColumn"]) == (2, 15)
    [change] = result["fixes"][0]["artifactChanges"]
    assert change["replacements"][0]["insertedContent"]["text"] == "biblioteket"
    assert json.loads(run("check", "--format", "sarif", write("b.txt", "")).out)["runs"][0]


def test_a_comment_silences_only_the_checks_that_it_names():
    text = "<!-- corls: off {} -->\n\nVi har en hus ved bibloteket.\n"
    assert texts(write("a.md", text.format("spelling"))) == ["en"]
    assert texts(write("a.md", text.format("agreement, spelling"))) == []
    assert texts(write("a.md", text.format("fordi det er et citat"))) == []


def test_unknown_words_come_commonest_first():
    write("a.txt", "Vi købte en zorblak og en hunnd. Hver zorblak er blå.")
    write("b.md", "De solgte en zorblak.")
    word, slip = (line.split("\t") for line in run("words", "unknown", ".").out.splitlines())
    assert word[:3] == ["zorblak", "3", "-"] and "⟦zorblak⟧" in word[4]
    assert slip == ["hunnd", "1", "slip", "hund", "købte en zorblak og en ⟦hunnd⟧."]


def test_lix_counts_the_danish_prose_alone():
    write("a.md", "Katten sover. Kommunen bygger en svømmehal.\n\n```\nlangvarig_kode\n```\n")
    expected = {"path": "a.md", "words": 6, "sentences": 2, "long_words": 2, "lix": 36.3}
    assert json.loads(run("stats", "a.md", "--format", "json").out) == [expected]
    status, out, err = run("stats", "a.md", "mangler.md")
    assert status == 2 and "36" in out and "mangler.md" in err


def test_house_terms_are_inflected_and_a_bad_one_is_named():
    write("corls.toml", '[terms]\nklient = "borger"\nmøde = "samtale"\nsag = 3\n')
    path = write("a.txt", "Klienterne kom til et langt møde om en sag.")
    _, out, err = run("check", "--format", "json", path)
    assert [f["suggestions"][0] for f in json.loads(out)] == ["Borgerne", "en lang samtale"]
    assert "sag" in err


def test_a_term_chooses_between_two_right_spellings_whatever_the_habit():
    write("corls.toml", '[terms]\nemail = "e-mail"\n')
    path = write("a.txt", "Send en email til os. Jeg læste emailen. Hun skrev en e-mail i går.")
    found = [(f["code"], f["text"], f["suggestions"][0]) for f in findings(path)]
    assert found == [("house-term", "email", "e-mail"), ("house-term", "emailen", "e-mailen")]


def test_the_manuals_terms_give_right_danish_and_their_reasons():
    manual = (ROOT / "docs/settings.md").read_text("utf-8")
    terms = re.search(r"```toml\n(\[terms\].*?)```", manual, re.DOTALL)[1]
    write("corls.toml", terms + 'sag = { use = "ting", grund = "Fordi." }\n')
    path = write("a.txt", "Klienterne venter på nuværende tidspunkt på en email.")
    _, out, err = run("check", "--format", "json", path)
    found = json.loads(out)
    assert [f["suggestions"][0] for f in found] == ["Borgerne", "nu", "e-mail"]
    assert found[0]["message"].endswith("“klient”. Vi har borgere, ikke klienter.")
    assert "“sag”" in err and "reason" in err


def test_plain_language_is_off_until_style_is_set():
    path = write("a.txt", "Du kan klage, såfremt du er uenig.")
    assert findings(path) == []
    write("stil/corls.toml", "style = true\n")
    [finding] = findings(write("stil/a.txt", path.read_text("utf-8")))
    assert (finding["code"], finding["suggestions"][0]) == ("style-officialese", "hvis")

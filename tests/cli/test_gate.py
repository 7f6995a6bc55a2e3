"""What `--fix` and `--diff` leave as it is, and what they say of it."""

import codecs
import json
import os
import re
import subprocess

import pytest

from corls import Analyzer
from corls.text.markup import notebook
from tests.cli.command import COMMAND, findings, run, write
from tests.support import shared, unmark

WRONG, FIXED = "Vi mødes på bibloteket.\n", "Vi mødes på biblioteket.\n"
posix = pytest.mark.skipif(os.name != "posix", reason="needs links, owners and patch")


@pytest.fixture(autouse=True)
def workspace(home, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C")


def assert_fixes(name, marked):
    wrong, right, _ = unmark(marked)
    path = write(name, wrong)
    outcome = run("check", "--fix", path)
    assert path.read_bytes().decode() == right
    return outcome


def output(*arguments, stdin=b""):
    return subprocess.run([*COMMAND, *arguments], input=stdin, capture_output=True).stdout


KINDS = """abbreviation name foreign title mentioned-mark count norm mentioned-word quotation string
    not-prose unknown-format data path subtitle"""


@pytest.mark.parametrize("kind", KINDS.split())
def test_right_text_is_untouched(kind):
    lines = shared("cases/untouched.tsv").read_text("utf-8").splitlines()
    rows = [line.split("\t") for line in lines if not line.startswith("#")]
    assert {row[0] for row in rows} == set(KINDS.split())
    for _, name, text in (row for row in rows if row[0] == kind):
        assert_fixes(name, re.sub(r"\\([n\\])", lambda one: one[1].replace("n", "\n"), text))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", "Han skrev: »Vi kommer. Vi ses idag. Farvel.« Det var ⟦idag→i dag⟧."),
        ("a.txt", 'Hun sagde "vi ses idag" til os ⟦idag→i dag⟧, og ”vi kommer idag” til dem.'),
        ("a.txt", "Hun sagde 'vi ses idag' til Jens' mor ⟦idag→i dag⟧."),
        ("a.txt", "Han sagde: „Hun råbte ‚vi ses‘ til os idag.“ Det var ⟦idag→i dag⟧."),
        ("a.txt", "»Vi kommer snart.\n\nVi ses idag.\n\nFarvel til alle.«\n\nVi går ⟦idag→i dag⟧."),
        ("a.txt", "Han skrev »vi ses idag.\n\nVi går ⟦idag→i dag⟧."),
        ("a.txt", 'Vi købte en skærm ⟦idag→i dag⟧, og den er på 27" i alt.'),
        ("a.txt", "> Vi ses idag.\n\nJa, vi ses ⟦idag→i dag⟧."),
        ("a.md", "- > Vi kommer snart,\n  og vi ses idag.\n\nVi går ⟦idag→i dag⟧."),
        ("a.md", "> [!NOTE]\n> Vi ses ⟦idag→i dag⟧."),
        ("a.md", "Det hedder ikke _idag_, og ikke **idag**.\n\n*Vi ses ⟦idag→i dag⟧.*"),
        ("a.html", "<blockquote><p>Ja.</p><p>Vi ses idag.</p></blockquote><p>Vi går ⟦idag→i dag⟧."),
        ("a.html", "<p>Hun skrev <q>vi ses idag</q> og <em>idag</em> til os ⟦idag→i dag⟧.</p>"),
        ("a.tex", "\\begin{quote}\nJa.\n\nVi ses idag.\n\\end{quote}\nVi går ⟦idag→i dag⟧."),
        ("a.tex", "Hun skrev ``vi ses idag'', \\enquote{kom idag} og \\emph{idag} ⟦idag→i dag⟧."),
        ("a.tex", "\\blockquote[a]{Vi ses idag.}\n\nVi går ⟦idag→i dag⟧."),
        ("a.rst", "Hun skrev:\n\n   Vi ses idag.\n\n- Ja.\n\n  Vi går ⟦idag→i dag⟧."),
        ("a.rst", ".. epigraph::\n\n   Vi ses idag.\n\n.. note::\n\n   Vi går ⟦idag→i dag⟧."),
        ("a.typ", "#quote(block: true)[Ja.\n\nVi ses idag.]\n\nVi går ⟦idag→i dag⟧."),
        ("a.adoc", "[quote]\nVi ses idag.\n\n____\nVi ses idag.\n____\n\nVi går ⟦idag→i dag⟧."),
        ("a.org", "#+begin_quote\nVi ses idag.\n#+end_quote\n\nVi går ⟦idag→i dag⟧."),
        (
            "a.ipynb",
            '{"cells": [{"cell_type": "markdown", '
            '"source": ["> Vi ses idag.\\n", "\\n", "Vi går ⟦idag→i dag⟧."]}]}',
        ),
    ],
)
def test_quotations_and_words_that_are_spoken_of_are_left(name, text):
    assert_fixes(name, text)


def test_what_is_left_is_named_and_is_not_called_safe():
    text = f"{WRONG}\n> {WRONG}"
    assert [one["safe"] for one in findings(write("a.txt", text))] == [True, False]
    assert [one.safe for one in Analyzer().check(text)] == [True, False]
    said = run("check", "--fix", ".").err
    assert "Not fixed, since it is in a quotation: bibloteket (a.txt:3)" in said


@pytest.mark.parametrize("option", ["--fix", "--diff"])
@pytest.mark.parametrize(
    ("name", "data", "reason"),
    [
        ("strings.xml", WRONG.encode(), "corls does not know the file's format"),
        ("a.txt", (WRONG * 3).encode() + b"Caf\xe9.", "the file mixes encodings or is damaged"),
    ],
)
def test_a_file_that_cannot_be_changed_is_named(option, name, data, reason):
    path = write(name, data)
    _, out, err = run("check", option, path)
    assert f"Not fixed, since {reason}: {name}" in err
    assert path.read_bytes() == data and "+++" not in out


def test_a_slip_is_fixed_in_all_its_copies_but_not_where_it_is_silenced():
    assert_fixes(
        "a.md",
        "# ⟦BIBLOTEKET→BIBLIOTEKET⟧\n\nVi mødes på ⟦bibloteket→biblioteket⟧. "
        "⟦Bibloteket→Biblioteket⟧ har åbent.\n\n- *⟦bibloteket→biblioteket⟧ og skolen*\n\n"
        "Skiltet siger »bibloteket« og `bibloteket`.\n\n"
        "<!-- corls: ignore-next-line -->\nVi går på bibloteket.\n",
    )


def test_a_dismissed_copy_is_left():
    run("check", "--dismiss-all", write("a.md", "Vi går på bibloteket.\n"))
    assert_fixes("a.md", "Vi går på bibloteket.\n\nHun bor ved ⟦bibloteket→biblioteket⟧.\n")


@pytest.mark.parametrize(
    ("name", "link"),
    [
        ("b.md", "[Se](docs/a.md#åbent-på-bibloteket)"),
        ("b.md", "[Se](/a/#abent-pa-bibloteket_1)"),
        ("b.md", "[[a#Åbent på bibloteket|Se]]"),
        (".github/b.html", '<a href="a.html#%C3%A5bent-p%C3%A5-bibloteket">Se</a>'),
        ("b.ipynb", json.dumps({"cells": [{"source": "[Se](a.md#Åbent-på-bibloteket)"}]})),
    ],
)
def test_a_heading_that_another_file_links_to_is_left(name, link):
    write(name, link)
    text = "# Åbent på bibloteket\n\n# Lukket på ⟦bibloteket→biblioteket⟧\n"
    assert "a link leads to the heading" in assert_fixes("docs/a.md", text).err


def test_a_heading_that_another_cell_links_to_is_left():
    sources = ["# Om bibloteket", "[Se](#Om-bibloteket)", "Vi går på ⟦bibloteket→biblioteket⟧."]
    cells = [{"cell_type": "markdown", "source": source} for source in sources]
    assert_fixes("a.ipynb", json.dumps({"cells": cells}, ensure_ascii=False))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.html", '<meta charset="iso-8859-1"><p>Vi kommer ⟦ogsaa→ogs&aring;⟧ til festen.</p>'),
        ("a.html", "<p>Vi kommer ⟦ogsaa→ogs&aring;⟧ til m&oslash;det.</p>"),
        ("a.html", '<meta charset="utf-8"><p>Vi kommer ⟦ogsaa→også⟧ til festen.</p>'),
        ("a.tex", "Vi kommer ⟦ogsaa→ogs\\aa{}⟧ til m\\o{}det."),
        ("a_da.properties", "a=Vi kommer ⟦ogsaa→ogs\\u00e5⟧ til festen.\n"),
        ("da.json", '{"a": "Vi kommer ⟦ogsaa→ogs\\u00e5⟧ til festen.", "b": "G\\u00e5"}'),
        ("a.py", "# coding: latin-1\n\n# Vi kommer ogsaa til festen ⟦idag→i dag⟧.\n"),
        (
            "da.po",
            'msgid ""\nmsgstr "Content-Type: text/plain; charset=ISO-8859-1\\n"\n\n'
            'msgid "a"\nmsgstr "Vi kommer ogsaa til festen ⟦idag→i dag⟧."\n',
        ),
    ],
)
def test_a_file_in_ascii_gets_new_letters_in_its_own_way_or_not_at_all(name, text):
    assert_fixes(name, text)


@posix
def test_hard_links_the_owner_and_attributes_are_kept():
    linked, owned = write("a.txt", WRONG), write("c.txt", WRONG)
    os.link(linked, "b.txt")
    owner = (4321, 4321) if os.geteuid() == 0 else (os.geteuid(), os.getegid())
    os.chown(owned, *owner)
    assert run("check", "--fix", ".").status == 0
    assert os.path.samefile("a.txt", "b.txt") and linked.read_text("utf-8") == FIXED
    assert (owned.stat().st_uid, owned.stat().st_gid, owned.read_text("utf-8")) == (*owner, FIXED)
    assert sorted(os.listdir()) == ["a.txt", "b.txt", "c.txt"]
    try:
        os.setxattr(write(owned, WRONG), "user.farve", b"gul")
    except (AttributeError, OSError):
        pytest.skip("needs extended attributes")
    run("check", "--fix", owned)
    assert (os.getxattr(owned, "user.farve"), owned.read_text("utf-8")) == (b"gul", FIXED)


@posix
def test_a_search_takes_a_file_once_by_its_own_name():
    os.symlink(write("b.md", WRONG), "a.md")
    os.symlink(write("c.csv", WRONG), "c.md")
    assert [one["path"] for one in findings(".")] == ["b.md"]


def test_an_ignored_file_comes_through_the_filter_as_it_came():
    write("corls.toml", 'ignore = ["arkiv/"]\n')
    data = WRONG.encode("utf-16")
    assert output("check", "--fix", "--stdin-filename", "arkiv/a.md", "-", stdin=data) == data
    fixed = output("check", "--fix", "--stdin-filename", "a.md", "-", stdin=data)
    assert fixed == FIXED.encode("utf-16")


@posix
@pytest.mark.parametrize(
    ("name", "mark", "codec"),
    [
        ("min blå fil.txt", codecs.BOM_UTF8, "utf-8"),
        ('a "b".txt', b"", "cp1252"),
        ("a\nb.txt", b"", "utf-8"),
    ],
)
def test_a_diff_applies_with_patch(name, mark, codec):
    path = write(name, mark + WRONG.replace("\n", "\r\nSlut.").encode(codec))
    subprocess.run(["patch", "-p0", "--batch"], input=output("check", "--diff", name), check=True)
    assert path.read_bytes() == mark + FIXED.replace("\n", "\r\nSlut.").encode(codec)


def test_a_notebook_is_gone_through_no_more_often_for_having_more_cells(monkeypatch):
    passes, blocks = [], notebook._blocks
    monkeypatch.setattr(notebook, "_blocks", lambda text: passes.append(1) or blocks(text))
    counts = []
    for size in (2, 40):
        cells = [{"cell_type": "markdown", "source": "Vi ses ⟦idag→i dag⟧."}] * size
        assert_fixes("a.ipynb", json.dumps({"cells": cells}, ensure_ascii=False))
        counts.append(len(passes))
        passes.clear()
    assert counts[0] == counts[1]

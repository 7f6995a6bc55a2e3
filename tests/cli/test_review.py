"""`corls review`."""

from pathlib import Path

import docx as library
import pytest

from tests.cli.command import run, write
from tests.review.files import comments, docx, p, r, shown
from tests.text.office_files import open_document, word

LETTER = docx(p(r("Vi har en hus ved bibloteket.")))
REVIEWED = "Vi har ⟦[-en][+et]⟧ hus ved ⟦[-bibloteket][+biblioteket]⟧."


@pytest.fixture(autouse=True)
def folder(home, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_it_writes_a_copy_beside_the_original():
    write("corls.toml", 'language = "da"\n')
    original = write("breve/brev.docx", LETTER)
    status, out, err = run("review", original)
    copy = Path("breve/brev.korrektur.docx")
    assert (status, err, original.read_bytes()) == (0, "", LETTER)
    assert str(copy) in out
    assert shown(copy.read_bytes()) == REVIEWED
    assert "intetkøn" in comments(copy.read_bytes())[0]


def test_danish_in_words_own_english_template_is_reviewed():
    document = library.Document()
    document.add_paragraph("Vi har en hus ved bibloteket.")
    document.save("a.docx")
    assert run("review", "a.docx", "-o", "b.docx").status == 0
    assert shown(Path("b.docx").read_bytes()) == REVIEWED


def test_what_is_dismissed_stays_so():
    run("check", "--dismiss-all", write("a.docx", LETTER))
    assert run("review", "a.docx").status == 0
    assert "⟦" not in shown(Path("a.korrektur.docx").read_bytes())


@pytest.mark.parametrize("options", [(), ("-o", "a.docx"), ("-o", "a.korrektur.docx")])
def test_nothing_is_overwritten(options):
    original, earlier = write("a.docx", LETTER), write("a.korrektur.docx", "mine noter")
    status, _, err = run("review", original, *options)
    assert (status, original.read_bytes(), earlier.read_text()) == (2, LETTER, "mine noter")
    assert "exists" in err


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (None, "no such file"),
        (b"Vi har en hus.", "not a Word"),
        (LETTER[:-30], "broken"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "encrypted"),
        (open_document("<p>Et hus.</p>"), "save it as .docx"),
        (word("<p/>"), "lacks a part"),
        (docx("<w:p>"), "XML cannot be read"),
        (docx("", settings="<a>"), "XML cannot be read"),
        (docx(" " * 21_000_000), "larger than the limit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_reviewed_gets_one_line(data, cause):
    if data is not None:
        write("a.docx", data)
    status, out, err = run("review", "a.docx")
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err
    assert not Path("a.korrektur.docx").exists()

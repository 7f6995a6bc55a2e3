"""Word and OpenDocument files on the command line."""

import io
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.common.errors import CorlsError
from corls.text.office import read_office
from tests.cli.command import findings, run, run_process, write
from tests.text.documents import prose
from tests.text.office_files import field, open_document, packed, r, word


@pytest.fixture(autouse=True)
def folder(home, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


LETTER = word(
    f'<p><pPr><pStyle val="Overskrift1"/></pPr>{r("Om huset")}</p><p/>'
    f"<p>{r('Vi har e')}{r('n', '<b/>')}<del><r><delText>hunnd</delText></r></del>"
    f"<ins>{r(' hus.')}</ins></p><tbl><tr><tc><p>{r('På bibloteket')}</p></tc></tr></tbl>",
    footnotes=f'<footnote type="separator"><p/></footnote><footnote><p>{r("En hunnd.")}</p>'
    f"</footnote>",
)


def test_a_finding_gives_its_paragraph_as_the_line():
    found = [(one["line"], one["column"], one["text"]) for one in findings(write("a.docx", LETTER))]
    assert found == [(3, 8, "en"), (4, 4, "bibloteket"), (5, 4, "hunnd")]


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (word(f"<p><pPr><rPr><del/></rPr></pPr>{r('Et ')}</p><p>{r('hus.')}</p>"), "Et hus."),
        (word(f"<p>{r('Et')}<moveFrom>{r(' qq')}</moveFrom>{r('qq', '<vanish/>')}</p>"), "Et"),
        (word(f"<p>{r('Se ')}{field('begin')}<r><instrText>ADDIN</instrText></r>{r('Qq')}"
              f"{field('end')}{r(' og ')}<oMath>{r('qq')}</oMath></p>"), "Se □ og □"),
        (word(f"<p><pPr><numPr/><tabs><tab/></tabs></pPr>{r('et')}<r><tab/></r>{r('to')}</p>"),
         "• et ¶ • to"),
        (word(f"<p>{r('Et ')}<Choice><p>{r('Boks')}</p></Choice><Fallback><p>{r('Boks')}</p>"
              f"</Fallback>{r('hus')}</p>"), "Et hus ¶ Boks"),
        (word(f"<p><pPr><pStyle val='SourceCode'/></pPr>{r('qq')}</p>"), ""),
        (open_document("<tracked-changes><p>qq</p></tracked-changes><h>Titel</h><p>Et\n  <span>hus"
                       "</span><note><note-citation>1</note-citation><note-body><p>Note</p>"
                       "</note-body></note><s/>her<annotation><p>qq</p></annotation></p>"
                       "<table-cell><p>Celle</p></table-cell>"),
         "• Titel ¶ Et hus her ¶ • Celle ¶ Note"),
    ],
)  # fmt: skip
def test_prose(data, expected):
    assert prose(read_office(io.BytesIO(data), "a", None), "word") == expected


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "broken"),
        (LETTER[:-30], "broken"),
        (word("<p>"), "XML cannot be read"),
        (packed({"word/document.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a/>'}), "entities"),
        (packed({"xl/workbook.xml": "<a/>"}), "no Word or OpenDocument text"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "encrypted"),
        (packed({"content.xml": "", "META-INF/manifest.xml": "<encryption-data/>"}), "encrypted"),
        (word(" " * 1_100_000), "unpacked, is larger than the limit of 1 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_read_gets_one_line(data, cause):
    status, out, err = run("check", "--max-size", "1", write("a.docx", data))
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_a_damaged_lzma_part_gets_one_line():
    data = bytearray(packed({"word/document.xml": "<a>Vi har et hus.</a>" * 9}, zipfile.ZIP_LZMA))
    data[56:64] = b"\xff" * 8
    status, out, err = run("check", write("a.docx", bytes(data)))
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert "a.docx is broken" in err


@given(st.integers(0, len(LETTER) - 1), st.integers(0, 255))
def test_any_damage_gives_text_or_a_clear_error(at, byte):
    try:
        text = read_office(io.BytesIO(LETTER[:at] + bytes([byte]) + LETTER[at + 1 :]), "a", 10**6)
    except CorlsError as error:
        assert str(error).startswith("a")
    else:
        assert text.startswith("Om huset")


def test_the_file_is_never_written():
    path = write("a.docx", LETTER)
    assert run("check", "--fix", path).status == 1
    for option in ("--fix", "--diff"):
        assert "word processor's files: a.docx" in run("check", option, path).err
    assert path.read_bytes() == LETTER
    piped = run_process("check", "--fix", "--stdin-filename", "a.docx", "-", stdin=LETTER)
    assert (piped.status, piped.out) == (2, "")


def test_it_can_come_through_a_pipe():
    piped = run_process("check", "--stdin-filename", "a.docx", "-", stdin=LETTER)
    assert "a.docx:4:4:" in piped.out

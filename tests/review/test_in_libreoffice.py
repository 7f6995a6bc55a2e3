"""A letter that LibreOffice saves is reviewed, and opened in LibreOffice again."""

import zipfile
from pathlib import Path

import pytest
from lxml import etree

from tests.cli.command import findings, run
from tests.libreoffice import convert, needs_libreoffice
from tests.review.files import root_of, without_review

pytestmark = needs_libreoffice

ERRORS = ["en", "idag", "imorgen", *["bibloteket"] * 5]
FIXES = ["et", "i dag", "i morgen", *["biblioteket"] * 5]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("letter")


@pytest.fixture(scope="module")
def letters(folder):
    source = Path(__file__).with_name("letter.fodt")
    return {extension: convert(source, extension, folder) for extension in ("docx", "odt")}


@pytest.mark.parametrize("extension", ["docx", "odt"])
def test_the_errors_are_found_and_nothing_else(home, letters, extension):
    assert sorted(one["text"] for one in findings(letters[extension])) == sorted(ERRORS)


def test_libreoffice_shows_the_comments_and_the_changes(home, letters, folder):
    original, copy = letters["docx"], folder / "letter.korrektur.docx"
    assert run("review", original).status == 0
    for part in ("document", "footnotes", "header1"):
        before, after = (root_of(path.read_bytes(), part) for path in (original, copy))
        assert without_review(after, ["0"]) == without_review(before, ["0"])
    with zipfile.ZipFile(original) as before, zipfile.ZipFile(copy) as after:
        assert set(after.namelist()) == set(before.namelist())
        assert after.read("word/media/image1.png") == before.read("word/media/image1.png")
    opened = etree.parse(convert(copy, "fodt", folder))

    def authors(name):
        return [one.findtext(".//{*}creator") for one in opened.iter(f"{{*}}{name}")]

    assert sorted(authors("annotation")) == ["Redaktør", *["corls"] * len(ERRORS)]
    assert authors("insertion").count("corls") == len(FIXES)
    assert "Redaktør" in authors("insertion")
    text = "".join(opened.getroot().itertext())
    assert all(fix in text for fix in FIXES)

import pytest

from corls.text.formats import format_of, format_of_script, is_searched


@pytest.mark.parametrize(
    ("name", "language_id", "format"),
    [
        ("noter/rapport.Rmd", None, "markdown"),
        ("C:\\noter\\speciale.TEX", None, "latex"),
        ("file:///hjem/.git/COMMIT_EDITMSG", None, "gitcommit"),
        ("untitled:Untitled-1", "plaintext", "text"),
        ("brev.txt", "markdown", "markdown"),
        ("brev.typ", "plaintext", "typst"),
        ("brev.rst", "unheard-of", "rst"),
        ("main.py", "python", "python"),
        ("main.cob", "cobol", None),
        ("ci/Dockerfile", None, "build"),
        ("it/tekster.json", None, "json"),
        ("side.mdx", "markdown", "mdx"),
        ("bog.ipynb", "json", "notebook"),
        ("tekster.xlf", "xml", "xliff"),
        ("pom.xml", "xml", "resx"),
        ("l10n/app_da.arb", "json", "json:da"),
        ("Tekster.da-DK.resx", None, "resx:da"),
        ("locale/da/LC_MESSAGES/app.po", None, "po:da"),
        ("locales/nb/common.json", None, "json:other"),
        ("de/da.yml", None, "yaml:da"),
        ("ui/db.json", None, "json"),
        ("noter.md/tex", None, None),
    ],
)
def test_format_of(name, language_id, format):
    assert format_of(name, language_id) == format


def test_a_script_is_known_by_its_first_line():
    lines = ["#!/usr/bin/env -S python3 -u", "#! /bin/sh", "#!/bin/env node", "#!/bin/text", "# sh"]
    assert list(map(format_of_script, lines)) == ["python", "shell", "javascript", None, None]


def test_a_folder_is_searched_only_for_documents():
    names = ["a.md", "a.mdx", "a.typ", "a.py", "da.json", "a.po", "a.adoc", "a.ipynb", "a.docx"]
    assert list(filter(is_searched, names)) == ["a.md", "a.mdx", "a.typ"]

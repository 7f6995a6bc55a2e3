import pytest

from corls.text.formats import format_of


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
        ("main.py", "python", None),
        ("noter.md/tex", None, None),
    ],
)
def test_format_of(name, language_id, format):
    assert format_of(name, language_id) == format

"""Every kind of file through `corls check`. The cases are model-labelled."""

import re

import pytest

from tests.cli.command import findings, write
from tests.support import shared, unmark


@pytest.fixture(autouse=True)
def folder(home, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def mismatch(name, marked):
    """What is wrong, unless each mark has one finding and its first suggestion mends it."""
    text, right, marks = unmark(marked)
    found = [one for one in findings(write(name, text)) if one["severity"] != "hint"]
    starts = [0, *(end.end() for end in re.finditer(r"\r\n?|\n", text))]
    for one in reversed(found):
        start = starts[one["line"] - 1] + one["column"] - 1
        end = starts[one["end_line"] - 1] + one["end_column"] - 1
        text = text[:start] + [*one["suggestions"], "?"][0] + text[end:]
    return None if (len(found), text) == (len(marks), right) else (name, text, found)


def test_the_reference_cases():
    def unescaped(escape):
        return {"n": "\n", "r": "\r", "\\": "\\"}.get(escape[1]) or chr(int(escape[1][1:], 16))

    rows = shared("cases/formats.tsv").read_text("utf-8").splitlines()
    cases = [row.split("\t") for row in rows if not row.startswith("#")]
    results = [
        mismatch(f"a.{extension}", re.sub(r"\\([nr\\]|u[0-9a-fA-F]{4})", unescaped, text))
        for _, extension, text in cases
    ]
    assert results
    assert [result for result in results if result] == []

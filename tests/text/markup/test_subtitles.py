import pytest

from corls.text.source import Source
from tests.text.documents import fixed, prose

TIME = "00:00:01,000 --> 00:00:02,000"


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"1\n{TIME}\n{{\\an8}}<i>Vi går</i>\nhjem.\n\n2\n{TIME}\nNej.\n", "Vi går hjem. ¶ Nej."),
        (f"1\n{TIME}\nVi går hjem, -\n\n2\n{TIME}\n- når det regner.",
         "Vi går hjem, når det regner."),
        (f"1\n{TIME}\n- Kommer du?\n-Ja.", "Kommer du? ¶ Ja."),
        ("WEBVTT qq\n\nNOTE qq\nqq\n\nSTYLE\n::cue {}\n\nqq\n00:01.000 --> 00:02.000 line:0\n"
         "<v Bo Qq>Mig &amp; <c.a>dig</c><00:01.500> nu", "Mig & dig nu"),
        ("1\n00:00:01,000 --\n", ""),
    ],
)  # fmt: skip
def test_prose(text, expected, newline):
    assert prose(text.replace("\n", newline), "subtitles").replace("• ", "") == expected


def test_no_fix_joins_two_cues():
    text = f"1\n{TIME}\nEn sommer\n\n2\n{TIME}\nhus"
    assert fixed("subtitles", text, "sommer hus", "sommerhus") is None
    assert fixed("subtitles", text, "En sommer hus", "Et sommer huse") == (
        f"1\n{TIME}\nEt sommer\n\n2\n{TIME}\nhuse"
    )


def test_a_note_can_switch_corls_off():
    text = f"WEBVTT\n\nNOTE corls: off\n\n{TIME}\nHej"
    assert Source(text, "subtitles").muted() == [(text.index(" corls"), len(text))]

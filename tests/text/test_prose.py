"""The way back from prose to source."""

import pytest

from corls.text.source import Source
from tests.support import shared, unmark
from tests.text.documents import fixed


@pytest.mark.parametrize(
    ("format", "text", "wrong", "right", "result"),
    [
        ("text", "Vi har en\r\nstor hus.", "en stor", "et stort", "Vi har et\r\nstort hus."),
        ("text", "Vi har et sommer\nhus.", "sommer hus", "sommerhus", "Vi har et sommerhus."),
        ("markdown", "Se en **stor** hus", "en stor", "et stort", "Se et **stort** hus"),
        ("markdown", "> en\n> stor hus", "en stor", "et stort", "> et\n> stort hus"),
        ("markdown", "> et sommer\n> hus", "sommer hus", "sommerhus", "> et sommerhus"),
        ("markdown", "et **sommer** hus", "sommer hus", "sommerhus", "et **sommer**hus"),
        ("markdown", "en *hund* som gør", "hund som", "hund, som", "en *hund*, som gør"),
        ("markdown", "en *hund* som gør", "hund", "hund,", "en *hund,* som gør"),
        ("markdown", "kat og **og** hund", "og og", "og", "kat **og** hund"),
        ("markdown", "se [en](a.md) hus", "en hus", "et hus", "se [et](a.md) hus"),
        ("markdown", "en `x` hus", "en \ufffc hus", "et \ufffc hus", "et `x` hus"),
        ("markdown", "en `x` hus", "en \ufffc hus", "et hus", None),
        ("markdown", "et sommer[^1] hus", "sommer hus", "sommerhus", "et sommer[^1]hus"),
        ("markdown", "en stjerne her", "stjerne", "*a*", "en \\*a\\* her"),
        ("markdown", "| en hus | to |", "en hus", "a|b", "| a\\|b | to |"),
        ("markdown", "et _sommer_ hus", "sommer hus", "sommerhus", None),
        ("html", "bl&aring;b&aelig;rr", "blåbærr", "blåbær", "bl&aring;b&aelig;r"),
        ("html", "bl&aelig;b&aelig;r", "blæbær", "blåbær", "blåb&aelig;r"),
        ("html", "<b>en</b>\n  stor", "en stor", "et stort", "<b>et</b>\n  stort"),
        ("html", "H og M", "og", "&", "H &amp; M"),
        ("latex", "r\\o{}dgr\\o{}dd", "rødgrødd", "rødgrød", "r\\o{}dgr\\o{}d"),
        ("latex", "de g\\aa", "gå", "går", "de går"),
        ("latex", "en % nb\n\\emph{stor}", "en stor", "et stort", "et % nb\n\\emph{stort}"),
        ("latex", "en\\footnote{Se.} hus", "en hus", "et hus", "et\\footnote{Se.} hus"),
        ("latex", "5 pct i år", "pct", "%", "5 \\% i år"),
        ("rst", "en **stor** hus", "en stor", "et stort", "et **stort** hus"),
        ("rst", "et *sommer* hus", "sommer hus", "sommerhus", None),
        ("typst", "en #emph[stor] hus", "en stor", "et stort", "et #emph[stort] hus"),
        ("typst", "se nr 1", "nr", "#", "se \\# 1"),
    ],
)
def test_a_fix_keeps_the_markup(format, text, wrong, right, result):
    assert fixed(format, text, wrong, right) == result


@pytest.mark.parametrize(
    ("format", "marked", "wrong"),
    [
        ("text", "🙂 Hej.\r\nVi ga\u030ar pa\u030a ⟦bibloteket→biblioteket⟧.\r\n", "bibloteket"),
        ("markdown", "Se [⟦vejledningnen→vejledningen⟧](https://example.com/x).", "vejledningnen"),
        ("markdown", "> Hun har en\n> ⟦stort→stor⟧ hund.", "stort"),
        ("latex", "\\section{Om ⟦bibloteket→biblioteket⟧}\nHun har en hund.", "bibloteket"),
        ("html", '<p class="xqz">Vi spiser bl&aring;b&aelig;r i <b>⟦en→et⟧</b> hus.</p>', "en"),
    ],
)
def test_a_word_is_found_where_it_stands(format, marked, wrong):
    text, right, _ = unmark(marked)
    assert fixed(format, text, wrong, marked.partition("→")[2].partition("⟧")[0]) == right


def test_offsets_go_both_ways():
    [unit] = Source("På **bl&aring;** vej", "markdown").blocks[0].units
    assert unit.source_range(3, 6) == (5, 14)
    assert unit.source_range(6, 6) == (14, 14)
    assert [unit.prose_offset(at) for at in (0, 3, 5, 10, 17, 20)] == [0, None, 3, 5, 7, None]


def test_the_real_documents_leak_no_markup():
    for path in shared("data/documents").iterdir():
        source = Source(path.read_text("utf-8"), "latex" if path.suffix == ".tex" else "markdown")
        text = " ".join(unit.text for block in source.blocks for unit in block.units)
        assert len(text.split()) > 500
        assert not set(text) & set("\\{}[]<*_`|$#~^"), path.name


@pytest.mark.parametrize(
    ("format", "wrong"), [("markdown", "intre*s*ant"), ("latex", r"intre\emph{s}ant")]
)
def test_a_fix_in_a_long_paragraph_is_made_as_in_a_short_one(format, wrong):
    def fixed(sentences):
        [block] = Source(f"Det er {wrong} at se. " * sentences, format).blocks
        [unit] = block.units
        start = unit.text.index("intresant", len(unit.text) // 4)
        return unit.rewrite(start, start + len("intresant"), "interessant")

    assert fixed(2000) == fixed(1) is not None

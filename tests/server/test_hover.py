import re

import pytest

from corls.server.markup import Markdown

URI = "untitled:hover"


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("Katten", "**kat** · substantiv, fælleskøn, ental, bestemt"),
        ("Katten", "[`COR.40150.111.01`](https://ordregister.dk/id/COR.40150)"),
        ("åd", "COR.38929.206"),
        ("musen", "COR.74798.111"),
        ("Lærerens", "COR.49032.115.01"),
        ("havvind", "hav [`COR.59371.129.01`]"),
        ("havvind", " + vindmølle [`COR.88335.112.01`]"),
        ("havvind", "hav + (vind + møller)"),
        ("Katten", "Led: subjekt"),
        ("musen", "objekt"),
        ("hvert", "Del af udtrykket **i hvert fald** [`COR.04676"),
    ],
)
def test_an_entry_has_the_id_the_inflection_and_the_parts(editor, word, expected):
    editor.open(URI, "Katten åd musen. Lærerens havvindmøller står i hvert fald stille.")
    assert expected in editor.hover(URI, word)


def test_the_inflections_are_a_table_and_other_readings_one_line(editor):
    editor.open(URI, "Hun så katten.")
    entry = editor.hover(URI, "så")
    assert re.search(r"\| se +\| ser +\| så +\| set +\| se +\|", entry)
    assert entry.splitlines()[-1].startswith("Andre læsninger: så (")


def test_doubt_is_said_and_the_rivals_are_listed(editor):
    editor.open(URI, "Det var retten.")
    entry = editor.hover(URI, "retten")
    assert "Usikkert" in entry and "COR.43153" in entry and "COR.43157" in entry


def test_a_misspelt_word_shows_its_corrections_id_as_such(editor):
    editor.open(URI, "Vi mødes på bibloteket.")
    note, _, id = editor.hover(URI, "bibloteket").splitlines()
    assert "Sandsynlig rettelse: **biblioteket**" in note
    assert "COR.58895.121" in id


def test_an_unknown_name_gets_no_id(editor):
    editor.open(URI, "Vi hilste på Qzorvax.")
    assert "COR." not in editor.hover(URI, "Qzorvax")


def test_the_range_is_the_words_also_in_markup_and_from_its_end(editor):
    editor.open(URI, r"Vi spiser \emph{bl\aa{}b\ae{}r}.", "latex")
    for place in ("aa{", "}."):
        hover = editor.request("textDocument/hover", **editor.at(URI, place))
        assert editor.text_of(URI, hover["range"]) == r"bl\aa{}b\ae{}r"
        assert hover["contents"]["value"].startswith("**blåbær**")


def test_code_and_other_languages_have_no_entry(editor):
    editor.open(URI, "Brug `katten` nu.\n\nThis is the hat that we would like to buy.", "markdown")
    assert editor.hover(URI, "katten") is None
    assert editor.hover(URI, "hat ") is None


def test_a_client_without_markdown_gets_plain_text_in_its_language(start):
    editor = start(capabilities={}, locale="en-GB")
    editor.open(URI, "Katten åd musen.")
    contents = editor.request("textDocument/hover", **editor.at(URI, "Katten"))["contents"]
    assert contents["kind"] == "plaintext"
    assert contents["value"].startswith("kat · noun, common gender, singular, definite")
    assert not set(contents["value"]) & set("*`[|")


@pytest.mark.parametrize(
    "text", ["[a](http://b.dk)", "![a](b)", "<img src=x>", "**a**_b_", "` a `", "a|b &amp; $x$ \\*"]
)
def test_the_writers_words_stay_text(editor, text):
    parser = pytest.importorskip("markdown_it").MarkdownIt()
    [inline] = parser.parseInline(Markdown().text(text))
    assert [(token.type, token.content) for token in inline.children] == [("text", text)]
    entry = parser.render(editor.command("corls.lookup", word=text)["markdown"])
    assert "<img" not in entry and "<em>b" not in entry and 'href="http://b.dk' not in entry

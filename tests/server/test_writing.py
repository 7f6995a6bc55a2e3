"""Rename, synonyms, completion and a learner's hover, through a real server."""

import pytest

from tests.lsp_client import CAPABILITIES, ResponseError

URI = "untitled:writing"
ASKING = CAPABILITIES | {
    "workspace": {"workspaceEdit": {"documentChanges": True, "changeAnnotationSupport": {}}}
}


def rename(editor, uri, word, name):
    return editor.request("textDocument/rename", **editor.at(uri, word), newName=name)


def edited(editor, uri, edits):
    text = editor.texts[uri]
    for (start, end), new in sorted(
        ((editor.offsets(uri, edit["range"]), edit["newText"]) for edit in edits), reverse=True
    ):
        text = text[:start] + new + text[end:]
    return text


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        (
            "markdown",
            "😀 Lej en *stor* [lejlighed](lejlighed.md).\r\n**Lejligheden** er dyr. `lejlighed`",
            "😀 Lej et *stort* [hus](lejlighed.md).\r\n**Huset** er dyrt. `lejlighed`",
        ),
        (
            "latex",
            r"Vi lejer en \emph{bl\aa{}} lejlighed.\label{lejlighed}",
            r"Vi lejer et \emph{bl\aa{}t} hus.\label{lejlighed}",
        ),
        (
            "html",
            '<p>Vi lejer en <b>stor</b> lejlighed.</p><a href="lejlighed">Se den</a>',
            '<p>Vi lejer et <b>stort</b> hus.</p><a href="lejlighed">Se den</a>',
        ),
    ],
)
def test_rename_keeps_the_markup(editor, language, text, expected):
    editor.open(URI, text, language)
    assert edited(editor, URI, rename(editor, URI, "lejlighed", "hus")["changes"][URI]) == expected


def test_the_base_form_is_offered_and_a_refusal_is_in_the_writers_language(editor):
    editor.open(URI, "Børnene leger på gaden.")
    offer = editor.request("textDocument/prepareRename", **editor.at(URI, "Børnene"))
    assert (offer["placeholder"], editor.text_of(URI, offer["range"])) == ("barn", "Børnene")
    with pytest.raises(ResponseError, match="Kun substantiver"):
        editor.request("textDocument/prepareRename", **editor.at(URI, "på"))
    with pytest.raises(ResponseError, match="»qwzx« står ikke i ordbogen"):
        rename(editor, URI, "Børnene", "qwzx")


def test_a_client_that_cannot_ask_is_told_what_was_doubtful_or_left(editor):
    text = "Der kom en fyr.\n\nFyret lyser. Se [fyren].\n\n[fyren]: a.md\n\nHan er en skolefyr."
    editor.open(URI, text, "markdown")
    told = len(editor.messages())
    edits = rename(editor, URI, "fyr", "mand")["changes"][URI]
    assert edited(editor, URI, edits) == text.replace("fyr.", "mand.")
    notices = "\n".join(editor.messages()[told:])
    assert "noget andet: Fyret (" in notices
    assert "en tabel: fyren (" in notices
    assert "efter: skolefyr (" in notices


def test_rename_covers_the_workspace_and_asks_about_doubtful_places(start, tmp_path):
    (tmp_path / "corls.toml").write_text('ignore = ["gammel.md"]\n')
    for name in ("lukket.md", "gammel.md", "kode.py"):
        (tmp_path / name).write_text("Bilen er rød. Den er ny. Bilejeren kom.", encoding="utf-8")
    editor = start(tmp_path, capabilities=ASKING)
    uri, closed = (tmp_path / "åben.md").as_uri(), (tmp_path / "lukket.md").as_uri()
    editor.open(uri, "Vi har en bil.", "markdown")
    result = rename(editor, uri, "bil", "køretøj")
    first, second = result["documentChanges"]
    assert first["textDocument"] == {"uri": uri, "version": 1}
    assert second["textDocument"] == {"uri": closed, "version": None}
    assert {edit["newText"]: edit.get("annotationId") for edit in second["edits"]} == {
        "Køretøjet": None,
        "rødt": None,
        "Det": "pronoun",
        "nyt": "pronoun",
        "Køretøjsejeren": "compound",
    }
    assert all(one["needsConfirmation"] for one in result["changeAnnotations"].values())


def test_synonyms_are_inflected_with_their_phrase_and_marked(editor):
    editor.open(URI, "Det gamle hus er stort. Bilerne er nye.")
    rewritten = {
        action["title"]: edited(editor, URI, action["edit"]["changes"][URI])
        for action in editor.actions(URI, "hus", only=["refactor.rewrite"])
    }
    assert rewritten["Synonym: ejendom"].startswith("Den gamle ejendom er stor.")
    titles = [action["title"] for action in editor.actions(URI, "Bilerne")]
    assert "Synonym: Vognene" in titles[:3]
    assert "Synonym: Automobilerne (gammeldags)" in titles
    assert titles == sorted(titles, key=lambda title: title.endswith(")"))
    assert not editor.actions(URI, "Bilerne", triggerKind=2)
    assert not editor.actions(URI, "Bilerne", only=["quickfix"])


def test_a_phrasal_verb_is_not_given_the_plain_verbs_synonyms(editor):
    editor.open(URI, "Hun holder mødet. Regnen holdt op.")
    assert editor.actions(URI, "holder", only=["refactor"])
    assert not editor.actions(URI, "holdt", only=["refactor"])


def complete(editor, text, language="markdown"):
    editor.open(URI, text.replace("|", ""), language)
    position = editor.position(URI, text.index("|"))
    return editor.request("textDocument/completion", textDocument={"uri": URI}, position=position)


def test_completion_is_off_by_default(editor):
    assert complete(editor, "Vi har et sto|") is None


def test_completion_replaces_the_typed_word_in_prose_only(start):
    editor = start(initializationOptions={"completion": True})
    first = min(complete(editor, "😀 Vi har *et* sto| hus.")["items"], key=lambda i: i["sortText"])
    assert edited(editor, URI, [first["textEdit"]]) == "😀 Vi har *et* stort hus."
    assert complete(editor, "Skriv `et sto|` her.") is None
    assert complete(editor, "|") is None


def test_a_hover_has_sound_and_link_and_a_gloss_only_in_english(editor, start):
    english = start(locale="en")
    for client in (editor, english):
        client.open(URI, "Bilen holder ved søen.")
    _, id, _, meaning, *_ = english.hover(URI, "Bilen").splitlines()
    assert id.startswith("[`COR.42395") and "/ˈbiːˀlən/" in id
    assert meaning.startswith("English: car, automobile · Synonyms: vogn · ")
    danish = editor.hover(URI, "søen")
    assert "(https://ordnet.dk/ddo/ordbog?query=s%C3%B8)" in danish and "lake" not in danish
    assert "karet (slang)" in english.command("corls.lookup", word="bil")["text"]

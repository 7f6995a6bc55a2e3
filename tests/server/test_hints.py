from corls.document.identity import shown_id

URI = "untitled:hints"


def test_hints_are_off_until_the_setting_says_otherwise(start):
    editor = start()
    editor.open(URI, "Katten åd musen.\n\nSe havvindmøller.")

    def hints(end):
        range = editor.range(URI, 0, end)
        found = editor.request("textDocument/inlayHint", textDocument={"uri": URI}, range=range)
        return [(hint["position"]["character"], hint["label"]) for hint in found]

    assert hints(16) == []
    editor.notify("workspace/didChangeConfiguration", settings={"corls": {"inlayHints": True}})
    assert hints(16) == [(6, "40150.111"), (9, "38929.206"), (15, "74798.111")]
    assert hints(35)[-1] == (16, "59371.129+88335.112")
    assert editor.received["workspace/inlayHint/refresh"]


def test_a_misspelt_words_hint_is_the_id_that_hover_shows(start, pipeline, engine):
    editor = start()
    editor.notify("workspace/didChangeConfiguration", settings={"corls": {"inlayHints": True}})
    editor.open(URI, text := "Det er desvære for sent.")
    range = editor.range(URI, 7, 14)
    [hint] = editor.request("textDocument/inlayHint", textDocument={"uri": URI}, range=range)
    id = shown_id(pipeline, engine.correction, pipeline.analyse(text), 2)
    assert id == pipeline.lexicon.forms("desværre")[0].id
    assert id in editor.hover(URI, "desvære") and id.startswith(f"COR.{hint['label']}")

import shutil

URI = "untitled:1"
OPTIONS = {"statusNotifications": True}


def states(editor):
    return [status["state"] for status in editor.received["corls/status"]]


def test_an_index_that_is_damaged_while_in_use_is_rebuilt(lexicon, empty_home, launch):
    index = empty_home / lexicon.path.name
    shutil.copy(lexicon.path, index)
    editor = launch().initialize(initializationOptions=OPTIONS)
    assert editor.marked(editor.open(URI, "Katten åd musen.")) == []
    with index.open("r+b") as file:
        file.write(b"\xff" * index.stat().st_size)
    editor.edit(URI, 0, 0, "Lærerens hunnd gøede. ")
    assert "COR.49032.115.01" in editor.hover(URI, "Lærerens")
    assert editor.marked(URI) == ["hunnd"]
    assert states(editor) == ["ready", "indexing", "ready"]
    assert editor.messages() == ["The lexicon's index is damaged, and is being rebuilt."]
    progress = [params["value"] for params in editor.received["$/progress"]]
    percentages = [value["percentage"] for value in progress[:-1]]
    assert (progress[0]["kind"], progress[-1]["kind"]) == ("begin", "end")
    assert len(percentages) > 3 and percentages == sorted(percentages)


NO_INDEX = """
import os
from corls.cli.main import main
from corls.common.errors import CorlsError
from corls.lexicon import store

def open_unless_full(*arguments, open=store.open_lexicon, **options):
    if os.path.exists(os.path.join(os.environ["CORLS_HOME"], "full")):
        raise CorlsError("the disk is full")
    return open(*arguments, **options)

store.open_lexicon = open_unless_full
main([])
"""


def test_a_failure_is_said_once_and_the_next_document_tries_again(home, launch):
    (home / "full").touch()
    editor = launch(command=("-c", NO_INDEX)).initialize(initializationOptions=OPTIONS)
    assert editor.marked(editor.open(URI, "Vi har en hunnd.")) == []
    assert editor.hover(URI, "hunnd") is None
    assert editor.marked(editor.open("untitled:2", "")) == []
    assert editor.messages() == ["corls cannot open its lexicon: the disk is full"]
    (home / "full").unlink()
    editor.open("untitled:3", "")
    editor.until_marked(URI, ["hunnd"])
    assert states(editor) == ["error", "ready"]

import subprocess
import sys

import pytest

from tests.lsp_client import ResponseError
from tests.support import FAULTY_RULE

URI = "untitled:1"


def error_code(request):
    with pytest.raises(ResponseError) as error:
        request()
    return error.value.code


def test_from_before_initialize_to_exit(home, launch):
    editor = launch(command=("-m", "corls", "serve", "--stdio"))
    assert error_code(lambda: editor.command("corls.status")) == -32002
    editor.initialize()
    assert editor.request("shutdown") is None
    assert error_code(lambda: editor.command("corls.status")) == -32600
    editor.notify("exit")
    assert editor.process.wait(30) == 0


def test_the_server_exits_when_its_input_ends_even_while_it_builds_the_index(launch):
    editor = launch().initialize(capabilities={})
    assert editor.wait(editor.messages) == ["Building the lexicon's index"]
    editor.process.stdin.close()
    assert editor.process.wait(30) == 1


@pytest.mark.skipif(sys.platform == "win32", reason="the editor's process is watched on POSIX")
def test_the_server_exits_with_its_editor(start):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as parent:
        editor = start(processId=parent.pid)
        editor.diagnostics(editor.open(URI, ""))
        parent.communicate(b"\n")
    assert editor.process.wait(30) == 1


def test_bad_messages_get_errors_and_the_server_goes_on(editor):
    editor.write(b"{not json")
    assert error_code(lambda: editor.response(None)) == -32700
    assert error_code(lambda: editor.request("textDocument/hover", position=3)) == -32602
    assert error_code(lambda: editor.request("corls/unknown")) == -32601
    editor.notify("textDocument/didChange", textDocument=None)
    position = {"line": 0, "character": 0}
    assert not editor.request("textDocument/hover", textDocument={"uri": "a:b"}, position=position)
    assert editor.marked(editor.open(URI, "Vi har en hunnd.")) == ["hunnd"]


def test_a_failing_rule_costs_no_other_findings_and_never_writes_to_the_editor(
    home, launch, tmp_path
):
    with (tmp_path / "log").open("w") as log:
        editor = launch(command=("-uc", FAULTY_RULE), stderr=log).initialize()
    editor.open(URI, "Vi har en kat på bibloteket. Vi har en hunnd.")
    assert editor.marked(URI) == ["bibloteket", "hunnd"]
    logged = (tmp_path / "log").read_text()
    assert "ZeroDivisionError" in logged and "chatter" in logged

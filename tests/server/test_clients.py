"""Clients that are older, newer or slower than the usual ones."""

import time

from tests.lsp_client import CAPABILITIES

URI = "untitled:clients"
TEXT = "Vi har en hus."


def test_values_that_the_protocol_does_not_know_yet_are_passed_over(start):
    document = CAPABILITIES["textDocument"] | {
        "publishDiagnostics": {"tagSupport": {"valueSet": [1, 2, 3]}},
        "hover": {"contentFormat": ["hologram", "plaintext"]},
        "completion": {"completionItemKind": {"valueSet": [1, 99]}, "insertTextMode": 7},
        "documentSymbol": {"symbolKind": {"valueSet": [1, 99]}},
    }
    workspace = {"workspaceEdit": {"resourceOperations": ["copy"], "failureHandling": "shrug"}}
    editor = start(capabilities={"textDocument": document, "workspace": workspace}, trace="all")
    [diagnostic] = editor.diagnostics(editor.open(URI, TEXT))
    odd = diagnostic | {"severity": 9, "tags": [1, 5]}
    assert editor.actions(URI, "en", diagnostics=[odd], triggerKind=3, only=["quickfix", "ny"])
    assert "**" not in editor.hover(URI, "hus")


def test_settings_that_come_late_are_applied(launch, home):
    editor = launch()
    editor.unanswered = []
    editor.initialize(capabilities=CAPABILITIES | {"workspace": {"configuration": True}})
    assert editor.marked(editor.open(URI, TEXT)) == ["en"]
    time.sleep(0.2)
    editor.send(id=editor.unanswered[-1], result=[{"checks": {"agreement": False}}])
    editor.until_marked(URI, [])


def test_a_plain_client_gets_commands_and_bare_diagnostics(start):
    editor = start(capabilities={"workspace": {"applyEdit": True}})
    [diagnostic] = editor.diagnostics(editor.open(URI, TEXT))
    assert set(diagnostic) == {"range", "severity", "code", "source", "message"}
    offers = editor.actions(URI, "en")
    assert all(set(offer) == {"title", "command", "arguments"} for offer in offers)
    editor.command(offers[0]["command"], **offers[0]["arguments"][0])
    assert editor.texts[URI] == "Vi har et hus."


def test_no_fix_is_marked_preferred_for_a_client_that_lacks_it(start):
    literals = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}
    editor = start(capabilities={"textDocument": {"codeAction": literals}})
    first, *_ = editor.actions(editor.open(URI, TEXT), "en")
    assert "edit" in first and "isPreferred" not in first

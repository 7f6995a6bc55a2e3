"""What can be checked of the VS Code extension without the editor; vscode/run does the rest."""

import json
import re

from corls.settings import load_settings
from corls.text.formats import FORMATS, format_of
from tests.support import ROOT

EXTENSION = ROOT / "clients" / "vscode"
SOURCE = "".join(file.read_text("utf-8") for file in (EXTENSION / "src").glob("*.ts"))


def load(name):
    return json.loads((EXTENSION / name).read_text("utf-8"))


def test_the_manifest_is_translated():
    used = set(re.findall(r'"%([\w.]+)%"', json.dumps(load("package.json"))))
    assert used == set(load("package.nls.json")) == set(load("package.nls.da.json"))


def test_the_messages_are_translated():
    used = set(re.findall(r'l10n\.t\(\s*"([^"]+)"', SOURCE))
    assert used == set(load("l10n/bundle.l10n.da.json"))


def test_the_extension_starts_for_every_format_that_an_editor_opens():
    languages = json.loads(re.search(r"LANGUAGES = (\[.*?),?\s*\]", SOURCE, re.DOTALL)[1] + "]")
    assert {format_of("", id) for id in languages} == set(FORMATS) - {"word", "notebook"}
    assert load("package.json")["activationEvents"] == [f"onLanguage:{id}" for id in languages]


def test_every_setting_of_the_manifest_reaches_the_server():
    sent = re.findall(r'"(\w+)"', re.search(r"SERVER_SETTINGS = \[(.*?)\]", SOURCE, re.DOTALL)[1])
    declared = load("package.json")["contributes"]["configuration"]["properties"]
    assert {f"corls.{key}" for key in sent} == {name for name in declared if name.count(".") == 1}
    for depth in declared["corls.depth"]["enum"]:
        settings, problems = load_settings(None, {"depth": depth})
        assert (settings.depth, problems) == (depth, [])

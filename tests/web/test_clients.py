"""Real clients of LanguageTool's protocol."""

import json
import os
import signal
import subprocess
from contextlib import suppress
from pathlib import Path

import language_tool_python

from tests.libreoffice import needs_libreoffice, soffice

TEXT = "😊 Ib & Bo ejer 100% af Ærø + en hus ved bibloteket."
SETTING = (
    '<item oor:path="/org.openoffice.Office.Linguistic/GrammarChecking/LanguageTool">'
    '<prop oor:name="{}" oor:op="fuse"><value>{}</value></prop></item>'
)


def test_language_tool_python(server):
    with language_tool_python.LanguageTool("da-DK", remote_server=server.address) as tool:
        assert tool.correct(TEXT) == "😊 Ib & Bo ejer 100% af Ærø + et hus ved biblioteket."
        tool.disable_spellchecking()
        [match] = tool.check(TEXT)
        tool.disabled_rules.add(match.rule_id)
        assert tool.check(TEXT) == []


@needs_libreoffice
def test_libreoffice(server, tmp_path):
    settings = SETTING.format("BaseURL", f"{server.address}/v2") + SETTING.format(
        "IsEnabled", "true"
    )
    (tmp_path / "user").mkdir()
    (tmp_path / "user/registrymodifications.xcu").write_text(
        f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">{settings}</oor:items>'
    )
    pipe = f"corls{server.port}"
    command = [*soffice(tmp_path), f"--accept=pipe,name={pipe};urp;"]
    script = Path(__file__).with_name("proofread_in_libreoffice.py")
    with subprocess.Popen(command, start_new_session=True) as office:
        try:
            found = subprocess.check_output(["/usr/bin/python3", script, pipe, TEXT], timeout=300)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(office.pid, signal.SIGKILL)
    gender, spelling = json.loads(found)
    # LibreOffice counts the emoji as two.
    assert gender[:3] == [TEXT.index("en hus") + 1, 2, ["et"]]
    assert "intetkøn" in gender[3]
    assert spelling[2][0] == "biblioteket"

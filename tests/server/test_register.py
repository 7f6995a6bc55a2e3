import hashlib
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest

from corls.lexicon.register import reset
from tests.lsp_client import ResponseError

URI = "untitled:1"
FILES = {
    "cor.tsv": [
        ["COR.99001.110.01", "zorblak", "opdigtet dyr", "sb.fk.sg.ubest", "zorblak", "N"],
        ["COR.99001.111.01", "zorblak", "opdigtet dyr", "sb.fk.sg.best", "zorblakken", "N"],
    ],
    "sem.tsv": [
        ["COR.SEM-id", "COR-basis-id", "COR.EXT-id", "overbegreb-tekst", "relaterede-ord",
         "ontologisk-type", "centralitet"],
        ["COR.SEM.99001.01", "COR.99001", "", "fabeldyr", "drage", "Animal+Object", "0"],
    ],
}  # fmt: skip
FROM_LOOPBACK = """
from functools import partial
from corls.cli.main import main
from corls.lexicon import register

release = [register.Download(*file) for file in {sums!r}]
register.install = partial(register.install, address={address!r}, release=release)
main([])
"""


@pytest.fixture
def address(tmp_path):
    site = HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path))
    threading.Thread(target=site.serve_forever, daemon=True).start()
    yield f"http://127.0.0.1:{site.server_port}"
    site.shutdown()
    site.server_close()


def test_a_running_server_installs_the_register_and_follows_a_reset(
    home, launch, address, tmp_path
):
    contents = {n: "".join("\t".join(r) + "\n" for r in rows).encode() for n, rows in FILES.items()}
    sums = [(name, hashlib.sha256(data).hexdigest()) for name, data in contents.items()]
    script = FROM_LOOPBACK.format(sums=sums, address=address)
    editor = launch(command=("-c", script), env={"no_proxy": "127.0.0.1"}).initialize()
    editor.open(URI, "Vi så zorblakken.")
    with pytest.raises(ResponseError, match="the lexicon is unchanged: cannot download"):
        editor.command("corls.installRegister")
    assert editor.marked(URI) == ["zorblakken"]

    for name, data in contents.items():
        (tmp_path / name).write_bytes(data)
    installing = editor.ask("workspace/executeCommand", command="corls.installRegister")
    editor.wait(lambda: editor.received["$/progress"][3:])
    assert "COR.30600" in editor.hover(URI, "så")
    assert editor.command("corls.status")["state"] == "indexing"
    editor.response(installing)
    entry = editor.hover(URI, "zorblakken")
    assert "COR.99001.111.01" in entry and "*opdigtet dyr*" in entry
    assert "Senses: fabeldyr, drage" in entry
    editor.until_marked(URI, [])
    assert editor.command("corls.status")["lexicon"] == "register"

    reset()
    editor.until_marked(URI, ["zorblakken"])

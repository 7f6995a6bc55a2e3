"""A `corls web` of the tests' own, on a free port."""

import http.client
import json
import os
import re
import subprocess
from typing import NamedTuple
from urllib.parse import urlencode

from tests.cli.command import COMMAND
from tests.support import ROOT


class Answer(NamedTuple):
    status: int
    headers: http.client.HTTPMessage
    text: str


class Running:
    def __init__(self, home, folder, port=0, command=COMMAND):
        self.home, self.folder = home, folder
        self.process = subprocess.Popen(
            [*command, "web", "--port", str(port)],
            cwd=folder,
            env=os.environ | {"CORLS_HOME": str(home), "PYTHONPATH": str(ROOT)},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        self.output = ""
        while not (ready := re.search(r"http://127\.0\.0\.1:(\d+)", self.output)):
            line = self.process.stdout.readline()
            assert line, self.output
            self.output += line
        self.address, self.port = ready[0], int(ready[1])

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.terminate()
        self.output += self.process.communicate(timeout=60)[0]

    def connect(self):
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)

    def ask(self, path, body=None, method=None, **headers):
        connection = self.connect()
        named = {name.replace("_", "-"): value for name, value in headers.items()}
        data = body.encode() if isinstance(body, str) else body
        connection.request(method or ("GET" if body is None else "POST"), path, data, named)
        with connection.getresponse() as response:
            answer = Answer(response.status, response.headers, response.read().decode())
        connection.close()
        return answer

    def matches(self, body=None, **parameters):
        answer = self.ask("/v2/check", body or urlencode({"language": "da-DK", **parameters}))
        assert answer.status == 200, answer.text
        return json.loads(answer.text)["matches"]

"""A small editor that drives a real server process, for the protocol tests and the benchmark."""

import itertools
import json
import os
import queue
import re
import subprocess
import sys
import threading
import time
from collections import defaultdict

CAPABILITIES = {
    "textDocument": {
        "hover": {"contentFormat": ["markdown", "plaintext"]},
        "publishDiagnostics": {
            "relatedInformation": True,
            "versionSupport": True,
            "codeDescriptionSupport": True,
        },
        "codeAction": {
            "codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}},
            "isPreferredSupport": True,
        },
    },
    "window": {"workDoneProgress": True},
    "workspace": {"workspaceFolders": True, "inlayHint": {"refreshSupport": True}},
}
_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
_TIMEOUT = 120


class ResponseError(Exception):
    def __init__(self, error):
        super().__init__(error["message"])
        self.code = error["code"]


class Client:
    def __init__(self, env=(), command=("-m", "corls"), stderr=None):
        self.process = subprocess.Popen(
            [sys.executable, *command],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=stderr,
            env={**os.environ, "LC_ALL": "C.UTF-8", "LANGUAGE": "", **dict(env)},
        )
        self.encoding = "utf-16"
        self.configuration = {}
        """The answers to `workspace/configuration`, by the folder's URI."""
        self.unanswered = None
        """If it is a list, it gets the ids of those requests, and they get no answer."""
        self.received = defaultdict(list)
        self.published = {}
        self.texts, self.versions = {}, {}
        self._responses = {}
        self._ids = itertools.count(1)
        self._inbox = queue.SimpleQueue()
        threading.Thread(target=self._read, daemon=True).start()

    def initialize(self, *folders, capabilities=CAPABILITIES, encoding=None, **params):
        if encoding:
            capabilities = capabilities | {"general": {"positionEncodings": [encoding]}}
        result = self.request(
            "initialize",
            **{"processId": os.getpid(), "rootUri": None} | params,
            capabilities=capabilities,
            workspaceFolders=[{"uri": f.as_uri(), "name": f.name} for f in folders],
        )
        self.capabilities = result["capabilities"]
        self.encoding = self.capabilities["positionEncoding"]
        self.notify("initialized")
        return self

    def stop(self):
        self.process.kill()
        self.process.wait()
        self.process.stdin.close()

    def write(self, body):
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def send(self, **message):
        self.write(json.dumps({"jsonrpc": "2.0", **message}).encode())

    def notify(self, method, **params):
        self.send(method=method, params=params)

    def ask(self, method, **params):
        self.send(id=(id := next(self._ids)), method=method, params=params)
        return id

    def response(self, id):
        self.wait(lambda: id in self._responses)
        response = self._responses.pop(id)
        if "error" in response:
            raise ResponseError(response["error"])
        return response["result"]

    def request(self, method, **params):
        return self.response(self.ask(method, **params))

    def command(self, command, /, **arguments):
        return self.request("workspace/executeCommand", command=command, arguments=[arguments])

    def wait(self, condition):
        """Handle the server's messages until the condition holds, and return its value."""
        deadline = time.monotonic() + _TIMEOUT
        while not (value := condition()):
            try:
                message = self._inbox.get(timeout=max(deadline - time.monotonic(), 0))
            except queue.Empty:
                raise TimeoutError(f"last published: {self.published}"[:2000]) from None
            if isinstance(message, Exception):
                raise message
            self._handle(message)
        return value

    def open(self, uri, text, language="plaintext"):
        self.texts[uri], self.versions[uri] = text, self.versions.get(uri, 0) + 1
        item = {"uri": uri, "languageId": language, "version": self.versions[uri], "text": text}
        self.notify("textDocument/didOpen", textDocument=item)
        return uri

    def close(self, uri):
        self.notify("textDocument/didClose", textDocument={"uri": uri})

    def edit(self, uri, start, end, new):
        """Replace the code points from `start` to `end`."""
        text = self.texts[uri]
        self.change(uri, {"range": self.range(uri, start, end), "text": new})
        self.texts[uri] = text[:start] + new + text[end:]

    def change(self, uri, *changes):
        self.versions[uri] += 1
        document = {"uri": uri, "version": self.versions[uri]}
        self.notify("textDocument/didChange", textDocument=document, contentChanges=changes)

    def apply(self, uri, action):
        """Carry out a code action."""
        if command := action.get("command"):
            return self.command(command["command"], **command["arguments"][0])
        for edit in reversed(action["edit"]["changes"][uri]):
            self.edit(uri, *self.offsets(uri, edit["range"]), edit["newText"])
        return None

    def diagnostics(self, uri):
        """The latest for the document's present version, once there are any."""
        self.wait(lambda: self.published.get(uri, {}).get("version") == self.versions[uri])
        return self.published[uri]["diagnostics"]

    def marked(self, uri):
        return [self.text_of(uri, diagnostic["range"]) for diagnostic in self.diagnostics(uri)]

    def until_marked(self, uri, expected):
        self.wait(lambda: self.marked(uri) == expected)

    def messages(self):
        return [params["message"] for params in self.received["window/showMessage"]]

    def at(self, uri, word):
        """The parameters of a request about the first place where `word` stands."""
        position = self.position(uri, self.texts[uri].index(word))
        return {"textDocument": {"uri": uri}, "position": position}

    def hover(self, uri, word):
        result = self.request("textDocument/hover", **self.at(uri, word))
        return result and result["contents"]["value"]

    def actions(self, uri, word, **context):
        start = self.texts[uri].index(word)
        return self.request(
            "textDocument/codeAction",
            textDocument={"uri": uri},
            range=self.range(uri, start, start + len(word)),
            context={"diagnostics": [], **context},
        )

    def position(self, uri, offset):
        before = self.texts[uri][:offset]
        line = before.count("\n") + before.count("\r") - before.count("\r\n")
        last = before[max(before.rfind("\n"), before.rfind("\r")) + 1 :]
        codec, unit = _CODECS[self.encoding]
        return {"line": line, "character": len(last.encode(codec, "surrogatepass")) // unit}

    def range(self, uri, start, end):
        return {"start": self.position(uri, start), "end": self.position(uri, end)}

    def offsets(self, uri, range):
        """Fails for a range that is not inside the text."""
        lines = re.findall("[^\r\n]*(?:\r\n|\r|\n|$)", self.texts[uri])
        codec, unit = _CODECS[self.encoding]

        def offset(position):
            line = lines[position["line"]].rstrip("\r\n").encode(codec, "surrogatepass")
            assert 0 <= position["character"] * unit <= len(line)
            before = line[: position["character"] * unit].decode(codec, "surrogatepass")
            return sum(map(len, lines[: position["line"]])) + len(before)

        return offset(range["start"]), offset(range["end"])

    def text_of(self, uri, range):
        return self.texts[uri][slice(*self.offsets(uri, range))]

    def _handle(self, message):
        method, params = message.get("method"), message.get("params")
        if method is None:
            self._responses[message["id"]] = message
        elif method == "textDocument/publishDiagnostics":
            self.published[params["uri"]] = params
        else:
            self.received[method].append(params)
        if method == "workspace/configuration" and self.unanswered is not None:
            self.unanswered.append(message["id"])
        elif method == "workspace/applyEdit":
            for uri in params["edit"]["changes"]:
                self.apply(uri, params)
            self.send(id=message["id"], result={"applied": True})
        elif method == "workspace/configuration":
            answers = [self.configuration.get(item.get("scopeUri")) for item in params["items"]]
            self.send(id=message["id"], result=answers)
        elif method and "id" in message:
            self.send(id=message["id"], result=None)

    def _read(self):
        with self.process.stdout as output:
            length = 0
            while line := output.readline():
                if line == b"\r\n":
                    self._inbox.put(json.loads(output.read(length)))
                elif line.startswith(b"Content-Length: "):
                    length = int(line.split()[1])
                elif not line.startswith(b"Content-Type: "):
                    self._inbox.put(AssertionError(f"not protocol: {line!r}"))
        self._inbox.put(EOFError("the server has exited"))

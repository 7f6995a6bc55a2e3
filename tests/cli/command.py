"""Running `corls` in tests: as a process of its own, or in this one, which is quicker."""

import io
import json
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple

from corls.cli.main import main

COMMAND = [sys.executable, "-m", "corls"]


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


def run_process(*arguments, stdin=b"", **options):
    done = subprocess.run(
        [*COMMAND, *map(str, arguments)], input=stdin, capture_output=True, timeout=300, **options
    )
    return Outcome(done.returncode, done.stdout.decode(), done.stderr.decode())


def run(*arguments):
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        status = main(list(map(str, arguments)))
    return Outcome(status, out.getvalue(), err.getvalue())


def findings(*arguments):
    return json.loads(run("check", "--format", "json", *arguments).out)


def write(name, content):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path

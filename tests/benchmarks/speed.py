"""Every figure on speed and memory in one run, with Hunspell and Aspell beside corls.

Times are by the clock and include start-up, so run this on a quiet machine. It takes the options of
`tests.benchmarks.server`, and needs Debian's hunspell, aspell and aspell-da, and npm.
"""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks import server
from tests.benchmarks.spelling import fetch
from tests.support import SHARED

CORLS = [sys.executable, "-m", "corls"]
PATIENCE = 120


def texts():
    """Edited prose. News is full of names, for which the others search suggestions at length."""
    for name in ("tatoeba", "laws", "news"):
        lines = (SHARED / f"data/text/{name}.txt").read_text("utf-8").splitlines()
        yield name, server.make_document(lines, 20_000 if name == "news" else 100_000)


def seconds(command, text=""):
    """None if the command ran out of our patience."""
    started = time.perf_counter()
    try:
        done = subprocess.run(
            command,
            input=text.encode(),
            stdout=subprocess.DEVNULL,
            env=os.environ | {"LC_ALL": "C.UTF-8"},
            timeout=PATIENCE,
        )
    except subprocess.TimeoutExpired:
        return None
    if done.returncode > 1:
        sys.exit(f"{command[0]} failed")
    return time.perf_counter() - started


def rate(command, text):
    words, taken = len(text.split()), seconds(command, text)
    return f"{words / taken:,.0f}" if taken else f"under {words / PATIENCE:,.0f}"


def main():
    for program in ("hunspell", "aspell", "npm"):
        if not shutil.which(program):
            sys.exit(f"needs {program}")
    server.main()
    lookups = [seconds([*CORLS, "lookup", "havvindmøller"]) for _ in range(9)]
    server.row("corls lookup", f"median {statistics.median(lookups):.2f} s", "0.3 s")
    with tempfile.TemporaryDirectory() as folder:
        commands = {
            "corls": [*CORLS, "check", "-", "--format=json", "--jobs=1"],
            "hunspell": ["hunspell", "-a", "-i", "utf-8", "-d", fetch(Path(folder)) / "index"],
            "aspell": ["aspell", "-a", "--lang=da", "--encoding=utf-8"],
        }
        for name, text in texts():
            # In their pipe mode, `^` keeps a line from being read as a command.
            piped = "".join(f"^{line}\n" for line in text.splitlines() if line)
            rates = (f"{n} {rate(c, text if n == 'corls' else piped)}" for n, c in commands.items())
            label = f"Words a second, {name} ({len(text.split()):,} words)"
            server.row(label, ", ".join(rates), "10,000, and ahead of hunspell")


if __name__ == "__main__":
    main()

"""How fast the commands are, with Hunspell beside them.

Times are by the clock and include start-up, so run this on a quiet machine. It needs the reference
data, Debian's hunspell, and npm, from which it takes Hunspell's Danish dictionary.
"""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from corls.text.source import Source
from corls.text.tokens import OPAQUE
from tests.benchmarks import reference, server
from tests.benchmarks.spelling import fetch

CORLS = [sys.executable, "-m", "corls"]


def texts(words):
    """Hunspell reads no markup, so both get the drafts' prose alone."""
    yield "everyday prose", server.make_document(reference.paragraphs_of("tatoeba", 0), words)
    blocks = (b for _, text, format in reference.drafts() for b in Source(text, format).blocks)
    prose = [unit.text.replace(OPAQUE, "X") for block in blocks for unit in block.units]
    yield "drafts", server.make_document(prose, words // 4)


def seconds(command, text="", env=()):
    started = time.perf_counter()
    done = subprocess.run(
        command,
        input=text.encode(),
        stdout=subprocess.DEVNULL,
        env=os.environ | {"LC_ALL": "C.UTF-8"} | dict(env),
    )
    if done.returncode > 1:
        sys.exit(f"{command[0]} failed")
    return time.perf_counter() - started


def compare(name, text, folder):
    words, check = len(text.split()), [*CORLS, "check", "-", "--format=json"]
    # In its pipe mode, `^` keeps a line from being read as a command.
    piped = "".join(f"^{line}\n" for line in text.splitlines() if line)
    theirs = seconds(["hunspell", "-a", "-i", "utf-8", "-d", folder / "index"], piped)
    server.row(f"Hunspell, {words:,} words of {name}", f"{words / theirs:,.0f} words/s")
    for options in (["--quick", "--jobs=1"], ["--jobs=1"], ["--jobs=2"]):
        taken = seconds([*check, *options], text, home := server.new_home(folder))
        said = f"{words / taken:,.0f} words/s, {theirs / taken:.2f} of Hunspell's speed"
        server.row(f"  corls check {' '.join(options)}", said)
    server.row("  the same again", f"{seconds(check, text, home):.2f} s")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--words", type=int, default=100_000, help="a quarter as many of drafts")
    words = parser.parse_args().words
    for program in ("hunspell", "npm"):
        if not shutil.which(program):
            sys.exit(f"needs {program}")
    lookups = [seconds([*CORLS, "lookup", "havvindmøller"]) for _ in range(9)]
    server.row("corls lookup", f"median {statistics.median(lookups):.2f} s")
    with tempfile.TemporaryDirectory() as folder:
        fetch(Path(folder))
        for name, text in texts(words):
            compare(name, text, Path(folder))


if __name__ == "__main__":
    main()

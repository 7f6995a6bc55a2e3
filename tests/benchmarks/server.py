"""How fast the server answers, and how much memory it takes, through a real process.

python -m tests.benchmarks.server [--depth DEPTH] [--text FILE] [--words N] [--edits N]

FILE is prose with a sentence or a paragraph on each line. Times are wall-clock times at the
client, from sending a message to having parsed the answer, so run this on a quiet machine.
"""

import argparse
import compileall
import os
import random
import re
import shutil
import statistics
import tempfile
import time
from pathlib import Path
from typing import get_args

from corls.lexicon.store import open_lexicon
from corls.settings import Depth
from tests.lsp_client import Client
from tests.support import ROOT, SHARED

URI = "untitled:benchmark"
_TYPED = "Vi mødes på bibloteket i morgen, når den nye udstilling åbner. "
_HOVERS = 150
_DEFAULT_TEXTS = ("data/text/news.txt", "data/text/tatoeba.txt")


def make_document(lines, words):
    """Markdown paragraphs of about 60 words, in which no line is used twice."""
    paragraphs, paragraph, count = [], [], 0
    for line in lines:
        paragraph += line.split()
        if len(paragraph) >= 60:
            paragraphs.append(" ".join(paragraph))
            count, paragraph = count + len(paragraph), []
            if count >= words:
                return "\n\n".join(paragraphs) + "\n"
    raise SystemExit(f"the text has fewer than {words:,} words")


def new_home(folder):
    """A `CORLS_HOME` with the index, and nothing in its cache of results."""
    home = tempfile.mkdtemp(dir=folder)
    shutil.copy(open_lexicon().path, home)
    return {"CORLS_HOME": home}


class Session:
    """One server with one document open."""

    def __init__(self, text, folder, depth, home=None):
        self.home = home or new_home(folder)
        self.started = time.perf_counter()
        self.client = client = Client(self.home)
        client.initialize(folder, initializationOptions={"depth": depth})
        client.open(URI, text, "markdown")
        client.diagnostics(URI)
        self.start_seconds = time.perf_counter() - self.started
        self.random = random.Random(1)
        # Positions are worked out beforehand, so that the client's own work is not measured.
        self.lines = text.split("\n")
        self.filled = [number for number, line in enumerate(self.lines) if line]

    def is_checking(self):
        progress = self.client.received["$/progress"]
        return not progress or progress[-1]["value"]["kind"] != "end"

    def finish(self):
        """The time from the start to the last diagnostics."""
        progress = self.client.received["$/progress"]
        while self.is_checking():
            # A step at a time, since the whole may take longer than the client waits.
            self.client.wait(lambda seen=len(progress): len(progress) > seen)  # noqa: B008
        return time.perf_counter() - self.started

    def hover(self):
        line = self.random.choice(self.filled)
        word = self.random.choice(list(re.finditer(r"\w+", self.lines[line])))
        position = {"line": line, "character": word.start()}
        time.sleep(self.random.uniform(0.01, 0.03))
        started = time.perf_counter()
        self.client.request("textDocument/hover", textDocument={"uri": URI}, position=position)
        return time.perf_counter() - started

    def edits(self, count):
        """Type a sentence into some paragraph, break the line, and delete it all; then again."""
        times = []
        while len(times) < count:
            line = self.random.choice(self.filled)
            starts = [0, *(m.end() for m in re.finditer(r"\. ", self.lines[line]))]
            first = self.random.choice(starts)
            # The number makes each sentence new to the cache.
            typed = f"{self.random.randrange(10**6)} af os {_TYPED[3:]}\n"
            for column, key in enumerate(typed, first):
                times.append(self._edit((line, column), (line, column), key))
            times.append(self._edit((line, first), (line + 1, 0), ""))
        return times

    def _edit(self, start, end, text):
        start, end = ({"line": line, "character": column} for line, column in (start, end))
        started = time.perf_counter()
        self.client.change(URI, {"range": {"start": start, "end": end}, "text": text})
        self.client.diagnostics(URI)
        return time.perf_counter() - started

    def cpu_seconds(self):
        """The server's own time, which other work on the machine changes less."""
        stat = Path(f"/proc/{self.client.process.pid}/stat")
        if not stat.exists():
            return float("nan")
        user, system = stat.read_text().rpartition(")")[2].split()[11:13]
        return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")

    def megabytes(self):
        status = Path(f"/proc/{self.client.process.pid}/status")
        if not status.exists():
            return float("nan")
        return int(re.search(r"VmRSS:\s*(\d+)", status.read_text())[1]) * 1024 / 1e6


def row(name, measured):
    print(f"{name:<50}{measured}", flush=True)


def spread(times, cpu_seconds=None):
    median, high = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    cpu = "" if cpu_seconds is None else f" (mean CPU {cpu_seconds / len(times) * 1e3:.1f} ms)"
    return f"median {median * 1e3:.1f}, 95% {high * 1e3:.1f}, most {max(times) * 1e3:.0f} ms{cpu}"


def measure(lines, size, edits, folder, depth):
    small, large = (make_document(lines, words) for words in (1_000, size))
    for words, text in (("1,000", small), (f"{size:,}", large)):
        starts = []
        for _ in range(3):
            session = Session(f"{_TYPED}\n\n{text}", folder, depth)
            starts.append(session.start_seconds)
            session.client.stop()
        row(f"Start to the first finding, {words} words", f"{statistics.median(starts):.2f} s")

    session = Session(small, folder, depth)
    row("To the last finding, 1,000 words", f"{session.finish():.2f} s")
    cpu, times = session.cpu_seconds(), session.edits(edits // 4)
    row("Edit to diagnostics, 1,000 words", spread(times, session.cpu_seconds() - cpu))
    session.client.stop()

    session = Session(large, folder, depth)
    row("Hover during the first analysis", spread([session.hover() for _ in range(_HOVERS)]))
    row("Edit to diagnostics during it", spread(session.edits(1)))
    row(f"To the last finding, {size:,} words", f"{session.finish():.1f} s")
    cpu, times = session.cpu_seconds(), [session.hover() for _ in range(_HOVERS)]
    row("Hover", spread(times, session.cpu_seconds() - cpu))
    memory, times, cpu = [session.megabytes()], [], session.cpu_seconds()
    for _ in range(4):
        times += session.edits(edits // 4)
        memory.append(session.megabytes())
    row(f"Edit to diagnostics, {size:,} words", spread(times, session.cpu_seconds() - cpu))
    row(f"Memory through {len(times):,} edits", ", ".join(f"{used:.0f} MB" for used in memory))
    session.client.stop()

    session = Session(large, folder, depth, session.home)
    row("Opening it again, to the last finding", f"{session.finish():.2f} s")
    session.client.stop()


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--text", type=Path, help="by default, news and everyday sentences")
    parser.add_argument("--edits", type=int, default=1200)
    parser.add_argument("--words", type=int, default=100_000, help="of the long document")
    parser.add_argument("--depth", choices=get_args(Depth), default="thorough")
    arguments = parser.parse_args()
    paths = [arguments.text] if arguments.text else [SHARED / name for name in _DEFAULT_TEXTS]
    if missing := [path for path in paths if not path.is_file()]:
        raise SystemExit(f"cannot find {missing[0]}; name a text with --text")
    lines = [line for path in paths for line in path.read_text(encoding="utf-8").splitlines()]
    lines = list(dict.fromkeys(line for line in lines if max(line, default="") < "\U00010000"))
    random.Random(1).shuffle(lines)
    # As an installed package is; a checkout may be set never to keep bytecode.
    compileall.compile_dir(ROOT / "corls", quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        measure(lines, arguments.words, arguments.edits, Path(folder), arguments.depth)


if __name__ == "__main__":
    main()

"""How fast the server answers, and how much memory it takes, through a real process.

python -m tests.benchmarks.server [--text FILE] [--edits N]

FILE is prose with a sentence or a paragraph on each line. Times are wall-clock times at the
client, from sending a message to having parsed the answer, so run this on a quiet machine.
"""

import argparse
import compileall
import os
import random
import re
import statistics
import tempfile
import time
from pathlib import Path

from corls.lexicon.store import open_lexicon
from tests.lsp_client import Client
from tests.support import ROOT, SHARED

URI = "untitled:benchmark"
_TYPED = "Vi mødes på bibloteket i morgen, når den nye udstilling åbner. "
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


class Session:
    """One server with one document open."""

    def __init__(self, text, folder):
        started = time.perf_counter()
        self.client = client = Client().initialize(folder)
        client.open(URI, text, "markdown")
        client.diagnostics(URI)
        self.opened = time.perf_counter()
        self.start_seconds = self.opened - started
        self.random = random.Random(1)
        # Positions are worked out beforehand, so that the client's own work is not measured.
        self.lines = text.split("\n")
        self.filled = [number for number, line in enumerate(self.lines) if line]

    def is_checking(self):
        progress = self.client.received["$/progress"]
        return not progress or progress[-1]["value"]["kind"] != "end"

    def finish(self):
        """The time and the CPU time from the first diagnostics to the last."""
        cpu = self.cpu_seconds()
        progress = self.client.received["$/progress"]
        while self.is_checking():
            # A step at a time, since the whole may take longer than the client waits.
            self.client.wait(lambda seen=len(progress): len(progress) > seen)  # noqa: B008
        return time.perf_counter() - self.opened, self.cpu_seconds() - cpu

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
            typed = f"{_TYPED}De er {self.random.randrange(10**6)}. \n"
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


def row(name, measured, target=""):
    print(f"{name:<46}{measured:<56}{target}", flush=True)


def spread(times, cpu_seconds=None):
    median, high = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    cpu = "" if cpu_seconds is None else f" (mean CPU {cpu_seconds / len(times) * 1e3:.1f} ms)"
    return f"median {median * 1e3:.1f}, 95% {high * 1e3:.1f}, most {max(times) * 1e3:.0f} ms{cpu}"


def measure(lines, edits, folder):
    small, middle, large = (make_document(lines, words) for words in (1_000, 10_000, 100_000))
    row("", "Measured", "Target")
    for words, text in (("1,000", small), ("100,000", large)):
        starts, cpu = [], []
        for _ in range(5):
            session = Session(text, folder)
            starts.append(session.start_seconds)
            cpu.append(session.cpu_seconds())
            session.client.stop()
        median = f"median {statistics.median(starts):.2f} s (CPU {statistics.median(cpu):.2f} s)"
        row(f"Start to first diagnostics, {words} words", median, "1.2 s")

    session = Session(small, folder)
    row("The rest of 1,000 words", f"{session.finish()[0]:.2f} s")
    cpu, times = session.cpu_seconds(), session.edits(500)
    row(
        "Edit to diagnostics, 1,000 words",
        spread(times, session.cpu_seconds() - cpu),
        "median 10 ms",
    )
    session.client.stop()

    session, times = Session(large, folder), []
    while session.is_checking():
        times.append(session.hover())
    row("Hover during the first analysis", spread(times), "median 5, most 100 ms")
    session.client.stop()

    session = Session(middle, folder)
    tenth, tenth_cpu = session.finish()
    session.client.stop()
    session = Session(large, folder)
    whole, whole_cpu = session.finish()
    ratio = f"{tenth:.2f} s and {whole:.2f} s: {whole / tenth:.1f} times"
    ratio += f" (CPU {whole_cpu / tenth_cpu:.1f} times)"
    row("First analysis, 10,000 and 100,000 words", ratio, "11 times")
    row("Diagnostics in 100,000 words", f"{len(session.client.diagnostics(URI)):,}")
    cpu, times = session.cpu_seconds(), [session.hover() for _ in range(200)]
    row("Hover", spread(times, session.cpu_seconds() - cpu), "median 5, most 100 ms")
    memory, times, cpu = [session.megabytes()], [], session.cpu_seconds()
    for _ in range(4):
        times += session.edits(edits // 4)
        memory.append(session.megabytes())
    cpu = session.cpu_seconds() - cpu
    row("Edit to diagnostics, 100,000 words", spread(times, cpu), "median 30, 95% 60 ms")
    sizes = ", ".join(f"{size:.0f}" for size in memory)
    row(f"Memory through {len(times):,} edits", f"{sizes} MB", "300 MB, flat")
    session.client.stop()


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--text", type=Path, help="by default, news and everyday sentences")
    parser.add_argument("--edits", type=int, default=10_000)
    arguments = parser.parse_args()
    paths = [arguments.text] if arguments.text else [SHARED / name for name in _DEFAULT_TEXTS]
    if missing := [path for path in paths if not path.is_file()]:
        raise SystemExit(f"cannot find {missing[0]}; name a text with --text")
    lines = [line for path in paths for line in path.read_text(encoding="utf-8").splitlines()]
    lines = list(dict.fromkeys(line for line in lines if max(line, default="") < "\U00010000"))
    random.Random(1).shuffle(lines)
    open_lexicon()
    # As an installed package is; a checkout may be set never to keep bytecode.
    compileall.compile_dir(ROOT / "corls", quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        measure(lines, arguments.edits, Path(folder))


if __name__ == "__main__":
    main()

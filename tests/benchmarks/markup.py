"""CPU time to open, read and edit long documents, and to read markup that never closes."""

import statistics
import time

from corls.text.source import Source
from tests.text.documents import LAYOUTS, MARKUP, document

WORDS = 100_000


def timed(work, *arguments):
    start = time.process_time()
    result = work(*arguments)
    return result, (time.process_time() - start) * 1000


def read(source):
    return [block.units for block in source.blocks]


def type_letter(source, at):
    source.edit(at, at, "s")
    source.muted()


def long_documents():
    print(f"{WORDS:,} words{'open ms':>22}{'read ms':>9}{'edit ms':>9}{'slowest':>9}")
    for name, layout in LAYOUTS.items():
        text = document(name, WORDS)
        Source("", layout.format)
        source, opening = timed(Source, text, layout.format)
        _, reading = timed(read, source)
        places = [text.index("huset", len(text) * step // 41) for step in range(40, -1, -1)]
        edits = [timed(type_letter, source, at)[1] for at in places]
        median = statistics.median(edits)
        print(f"{name:26}{opening:9.0f}{reading:9.0f}{median:9.2f}{max(edits):9.2f}")


def repeated(format, fragment, size):
    return timed(lambda: read(Source("a " + fragment * (size // len(fragment)), format)))[1]


def unclosed_markup():
    print(f"\n{'slowest fragment, repeated':28}{'100 kB ms':>10}{'1 MB ms':>9}")
    for format, markup in MARKUP.items():
        worst = max(markup.split("¦"), key=lambda fragment: repeated(format, fragment, 10_000))
        small, large = (repeated(format, worst, size) for size in (100_000, 1_000_000))
        print(f"{format:10}{worst!r:18}{small:10.0f}{large:9.0f}")


if __name__ == "__main__":
    long_documents()
    unclosed_markup()

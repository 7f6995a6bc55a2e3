"""CPU time to open, read and edit long documents, and to read markup that never closes.

Last, the wait for diagnostics in a source file. Name one of the parts to run it alone.
"""

import statistics
import sys
import time
from itertools import count

from corls.text.source import Source
from tests.lsp_client import Client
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


def repeated(layout, fragment, size):
    """The slower of the fragment after a sentence, and in the place of one."""
    format, head, body, tail = LAYOUTS[layout]
    run = "Gå på " + fragment * (size // len(fragment))
    texts = (run, head + body.replace("@", run, 1) + tail)
    return max(timed(lambda text: read(Source(text, format)), text)[1] for text in texts)


def unclosed_markup():
    print(f"\n{'slowest fragment, repeated':32}{'20 kB ms':>10}{'200 kB ms':>10}")
    for format, layout in {one.format: name for name, one in reversed(LAYOUTS.items())}.items():
        fragments = MARKUP[format.partition(":")[0]].split("¦")
        worst = max(fragments, key=lambda fragment: repeated(layout, fragment, 5000))
        small, large = (repeated(layout, worst, size) for size in (20_000, 200_000))
        print(f"{format:14}{worst!r:18.18}{small:10.0f}{large:10.0f}")


def source_file(name):
    """5,000 lines, with a sentence of its own in every third or fourth."""
    body = LAYOUTS[name].body
    parts = (body * (5000 // body.count("\n"))).split("@")
    sentences = (f"Vi købte huset i {year}, fordi det lå tæt på skoven." for year in count(1000))
    return "".join(part + next(sentences) for part in parts[:-1]) + parts[-1]


def edits_in_the_server():
    print(f"\n{'5,000 lines, edit to diagnostics':34}{'median ms':>10}{'95% ms':>8}")
    editor = Client().initialize()
    for name in ("python", "typescript"):
        uri = editor.open(f"untitled:{name}", source_file(name), name)
        editor.wait(lambda: ended(editor))
        for place, word, new in (("a comment", "huset", "nye "), ("the code", "return", '"')):
            waits = []
            for step in range(40):
                at = editor.texts[uri].index(word, len(editor.texts[uri]) * step // 41)
                change = {"range": editor.range(uri, at, at), "text": new}
                editor.texts[uri] = editor.texts[uri][:at] + new + editor.texts[uri][at:]
                start = time.perf_counter()
                editor.change(uri, change)
                editor.diagnostics(uri)
                waits.append((time.perf_counter() - start) * 1000)
            median, slow = statistics.median(waits), sorted(waits)[37]
            print(f"{f'{name}, in {place}':34}{median:10.1f}{slow:8.1f}")
        editor.close(uri)
        editor.received.clear()
    editor.stop()


def ended(editor):
    return any(told["value"]["kind"] == "end" for told in editor.received["$/progress"])


if __name__ == "__main__":
    for part in (long_documents, unclosed_markup, edits_in_the_server):
        if part.__name__ in sys.argv or not sys.argv[1:]:
            part()

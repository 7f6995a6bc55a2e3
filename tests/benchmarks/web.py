"""How long `corls web` takes to answer a new paragraph, alone and while it checks a book.

python -m tests.benchmarks.web
"""

import statistics
import tempfile
import time
from pathlib import Path
from urllib.parse import urlencode

from corls.common.home import cache_folder
from tests.support import SHARED
from tests.web.running import Running

PARAGRAPHS = 60
SENTENCES = 3


def measure(label, server, paragraphs):
    times = []
    for paragraph in paragraphs:
        start = time.perf_counter()
        server.matches(text=paragraph)
        times.append(1000 * (time.perf_counter() - start))
    words = statistics.mean(len(paragraph.split()) for paragraph in paragraphs)
    median, high = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    print(
        f"{label}: {words:.0f} words in {median:.0f} ms "
        f"(95th percentile {high:.0f}, longest {max(times):.0f})"
    )


def main():
    lines = (SHARED / "data/text/news.txt").read_text("utf-8").splitlines()
    paragraphs = [" ".join(lines[at : at + SENTENCES]) for at in range(0, len(lines), SENTENCES)]
    book = (SHARED / "data/text/laws.txt").read_text("utf-8")[:3_000_000]
    long_texts = {"Beside a book": book, "Beside a book in one line": " ".join(book.split())}
    with tempfile.TemporaryDirectory() as folder, Running(cache_folder(), Path(folder)) as server:
        measure("Alone", server, paragraphs[:PARAGRAPHS])
        for number, (label, text) in enumerate(long_texts.items(), 1):
            long = server.connect()
            long.request("POST", "/v2/check", urlencode({"text": text}))
            measure(label, server, paragraphs[number * PARAGRAPHS :][:PARAGRAPHS])
            long.close()


if __name__ == "__main__":
    main()

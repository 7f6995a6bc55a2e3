"""The speed of hover, completion, synonyms and rename: `python -m tests.benchmarks.writing`.

Times are taken as in `server.py`. It also counts the words of running text that have a sound, a
gloss and a synonym.
"""

import re
import tempfile
import time
from collections import Counter
from pathlib import Path

from corls.lexicon.store import open_lexicon
from corls.pipeline.sentence import Pipeline
from corls.writing.meaning import meaning_of
from tests.benchmarks.reference import DATA
from tests.benchmarks.server import URI, Session, make_document, row, spread


def timed(session, method, line, column, **params):
    position = {"line": line, "character": column}
    if method == "codeAction":
        params["range"] = {"start": position, "end": position}
    else:
        params["position"] = position
    started = time.perf_counter()
    session.client.request(f"textDocument/{method}", textDocument={"uri": URI}, **params)
    return time.perf_counter() - started


def at_long_words(session, method, **params):
    """From 2 to 7 letters into each of 300 words."""
    cpu, times = session.cpu_seconds(), []
    for _ in range(300):
        line = session.random.choice(session.filled)
        word = session.random.choice(list(re.finditer(r"[^\W\d]{7,}", session.lines[line])))
        column = word.start() + session.random.randint(2, 7)
        times.append(timed(session, method, line, column, **params))
    return spread(times, session.cpu_seconds() - cpu)


def speed(lines, folder):
    (folder / "corls.toml").write_text("completion = true\n")
    session = Session("Et land er stort.\n\n" + make_document(lines, 10_000), folder)
    session.filled.pop(0)
    session.finish()
    cpu, times = session.cpu_seconds(), [session.hover() for _ in range(300)]
    row("Hover", spread(times, session.cpu_seconds() - cpu), "median 5 ms")
    row("Completion", at_long_words(session, "completion"), "20 ms")
    context = {"diagnostics": [], "only": ["refactor.rewrite"]}
    row("Synonyms", at_long_words(session, "codeAction", context=context))
    row("Rename in 10,000 words", f"{timed(session, 'rename', 0, 4, newName='stat'):.2f} s")
    session.client.stop()


def coverage(lines):
    pipeline, counts = Pipeline(open_lexicon()), Counter()
    for sentence in map(pipeline.analyse, lines):
        for word, link in zip(sentence.words, sentence.links, strict=True):
            if word.upos in ("NOUN", "VERB", "ADJ"):
                meaning = meaning_of(pipeline.morphology, word.reading, link)
                counts.update(n for n in ("sounds", "glosses", "synonyms") if getattr(meaning, n))
                counts["words"] += 1
    for name in ("sounds", "glosses", "synonyms"):
        row(f"Nouns, verbs and adjectives with {name}", f"{counts[name] / counts['words']:.1%}")


if __name__ == "__main__":
    news = (DATA / "text/news.txt").read_text("utf-8").splitlines()
    coverage(news[:300])
    with tempfile.TemporaryDirectory() as name:
        speed(news, Path(name))

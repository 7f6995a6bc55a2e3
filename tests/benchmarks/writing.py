"""The speed of hover, completion, synonyms and rename: `python -m tests.benchmarks.writing`.

Times are taken as in `server.py`. It also counts the words of running text that have a sound, a
gloss and a synonym, and measures how good the synonyms and the completions are. Name the parts to
run only some: `coverage`, `synonyms`, `completion` and `speed`.
"""

import math
import re
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from corls.lexicon.store import open_lexicon
from corls.networks.reader import Reader
from corls.pipeline.sentence import Pipeline
from corls.writing.completion import completions
from corls.writing.meaning import meaning_of
from corls.writing.synonym_ranking import ranked
from corls.writing.synonyms import rewrites_at
from grammar.training.corrections import read_rows
from lexicon.recipe.synonym_samples import (
    MEASURED,
    checksum,
    common_words,
    sample_of,
    sentences_in,
    shown,
)
from tests.benchmarks.reference import DATA, paragraphs_of
from tests.benchmarks.server import URI, Session, make_document, row, spread

SYNONYM_LABELS = Path(__file__).with_name("synonym-labels.tsv")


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


def synonyms(depth):
    """Each of the commonest words in one sentence. What has no label is printed, and counts as
    wrong. A word that the texts have only as an auxiliary or in idioms counts as a miss."""
    pipeline, counts = Pipeline(open_lexicon()), Counter()
    reader = Reader(pipeline.morphology, depth)
    treebank = re.findall("(?m)^# text = (.*)", (DATA / "tagged/ddt-dev.conllu").read_text("utf-8"))
    texts = sentences_in([*treebank, *paragraphs_of("news", 0), *paragraphs_of("tatoeba", 0)])
    labels = {
        (lemma, word_class, sentence, word): label
        for lemma, word_class, sentence, *cells in read_rows(SYNONYM_LABELS)
        for label, words in zip(("usable", "other", "wrong"), cells, strict=False)
        for word in words.split()
    }
    for key in common_words(DATA)[:MEASURED]:
        if sample := sample_of(pipeline, key, texts.values()):
            _, sentence, number = sample
            found = ranked(reader, sentence, number, rewrites_at(pipeline, sentence, number))
            words = [one.synonym.text for one in found[:3]]
            given = [labels.get((*key, checksum(sentence.text), word)) for word in words]
            if None in given:
                print(shown(sample, [w for w, g in zip(words, given, strict=True) if not g]))
            counts["any synonym"] += bool(words)
            counts["a usable one among the first three"] += "usable" in given
            counts["a usable one first"] += given[:1] == ["usable"]
            counts["one of any sense among the first three"] += bool({"usable", "other"} & {*given})
            counts["one of another sense first"] += given[:1] == ["other"]
            counts["no synonym at all first"] += given[:1] in (["wrong"], [None])
    for name, count in counts.items():
        row(f"{depth}: {name}", f"{count / MEASURED:.1%}")


def completion(lines):
    """How often the word that was written is offered early, from its first three letters."""
    morphology = Pipeline(open_lexicon()).morphology
    places = []
    for line in lines:
        for word in re.finditer(r"(?<= )[a-zæøå]{5,}\b", line):
            typed = line[: word.start() + 3]
            texts = [one.text for one in completions(morphology, typed, typed, len(typed))]
            places.append(texts.index(word[0]) if word[0] in texts else math.inf)
    for name, most in (("first", 1), ("among the first five", 5)):
        share = sum(place < most for place in places) / len(places)
        row(f"Of {len(places)} words, completed {name}", f"{share:.1%}")


if __name__ == "__main__":
    parts = sys.argv[1:] or ("coverage", "synonyms", "completion", "speed")
    news = paragraphs_of("news", 0)
    if "coverage" in parts:
        coverage(news[:300])
    for depth in ("thorough", "quick") if "synonyms" in parts else ():
        synonyms(depth)
    if "completion" in parts:
        completion(news[::8])
    if "speed" in parts:
        with tempfile.TemporaryDirectory() as name:
            speed(news, Path(name))

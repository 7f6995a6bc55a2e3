"""The fields and the dependencies against the treebank's gold trees, and their speed.

Run as `python -m tests.benchmarks.syntax`. It needs the reference data in `../shared`.
"""

import resource
import subprocess
import sys
import time
from collections import Counter

from corls.lexicon.store import open_lexicon
from corls.pipeline.sentence import Pipeline
from corls.syntax.dependencies import dependencies
from corls.syntax.parser import parse
from corls.text.tokens import make_token, tokenize
from grammar.training.tagger import claims
from grammar.training.tagger.fit_schema import without_commas
from grammar.training.tagger.treebank import read_treebank
from tests.support import SHARED

TREEBANK = SHARED / "data/tagged/ddt-dev.conllu"
NEWS = SHARED / "data/text/news.txt"


def gold_sentences():
    """Each sentence as its text, its tokens, and each word's head, relation and UPOS."""
    for block in TREEBANK.read_text(encoding="utf-8").strip().split("\n\n"):
        rows = [line.split("\t") for line in block.splitlines() if not line.startswith("#")]
        tokens, start = [], 0
        for row in rows:
            tokens.append(make_token(row[1], start))
            start += len(row[1]) + 1
        yield (
            " ".join(row[1] for row in rows),
            tokens,
            [(int(row[6]), row[7], row[3]) for row in rows],
        )


def finite_spans(sentence):
    words = sentence.words
    return {
        (words[clause.start].token.start, words[clause.end - 1].token.end)
        for clause in sentence.analysis.clauses
        if clause.finite is not None
    }


def score(pipeline, sentences):
    counts = Counter()
    for text, tokens, gold in sentences:
        sentence = pipeline.analyse(text, tokens)
        analysis = sentence.analysis
        counts["sentences"] += 1
        if "," in text:
            bare = pipeline.analyse(text, [token for token in tokens if token.text != ","])
            spans = finite_spans(sentence)
            counts["clauses"] += len(spans)
            counts["kept"] += len(spans & finite_spans(bare))
        counts["whole"] += not analysis.fragments
        counts["clean"] += not (analysis.fragments or analysis.mistakes or analysis.mismatches)
        [tree] = dependencies([sentence.words])
        for found, (head, relation, upos) in zip(tree, gold, strict=True):
            counts["words"] += 1
            counts["upos"] += found.upos == upos
            counts["head"] += found.head == head
            counts["both"] += found[:2] == (head, relation)
            counts["gold", relation] += 1
            counts["found", found.relation] += 1
            counts["right", relation] += found.relation == relation

    def f1(relation):
        return (
            2 * counts["right", relation] / (counts["gold", relation] + counts["found", relation])
        )

    return {
        "subjects, F1 (target 88)": f1("nsubj"),
        "objects, F1 (target 78)": f1("obj"),
        "sentences without fragments": counts["whole"] / counts["sentences"],
        "  and without any repair": counts["clean"] / counts["sentences"],
        "clauses kept without commas": counts["kept"] / counts["clauses"],
        "right head": counts["head"] / counts["words"],
        "  and relation (target 80)": counts["both"] / counts["words"],
        "UPOS with the tree (target 98)": counts["upos"] / counts["words"],
    }


def field_claims(pipeline):
    """The fields' subjects, objects, predicatives, finite verbs and ends of clauses, as F1."""
    trees = read_treebank(TREEBANK)
    for name, variants in (("with", trees), ("without", map(without_commas, trees))):
        shared = total = 0
        for rows in variants:
            words = pipeline.tagger.tag([make_token(row.form) for row in rows])
            ours, gold = claims.of_fields(parse(words)[0], rows), claims.of_tree(rows)
            shared, total = shared + len(ours & gold), total + len(ours) + len(gold)
        print(f"the fields against the trees, {name} commas: F1 {200 * shared / total:.1f}")


def speed(pipeline):
    """CPU time over the news text with cold caches, then over the same text again."""
    lines = NEWS.read_text(encoding="utf-8").splitlines()
    for caches in ("cold", "warm"):
        parsing = count = 0
        started = time.process_time()
        for line in lines:
            sentence = pipeline.analyse(line)
            count += len(sentence.links)
            before = time.process_time()
            parse(sentence.words)
            parsing += time.process_time() - before
        rate = count / (time.process_time() - started)
        print(
            f"{caches}: parser {1e6 * parsing / count:.1f} µs a token; "
            f"text to fields and ids {rate:,.0f} tokens/s (target 10,000)"
        )


def annotating(output_format, path=NEWS, lines=None):
    """A whole process's CPU time over a text, with its start and cold caches."""
    lines = path.read_text(encoding="utf-8").splitlines()[:lines]
    command = [sys.executable, "-m", "corls", "annotate", "-", "--format", output_format]
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    subprocess.run(command, input="\n".join(lines).encode(), check=True, stdout=subprocess.DEVNULL)
    seconds = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    count = sum(len(tokenize(line)) for line in lines)
    label = f"annotate --format {output_format}, {count:,} tokens of {path.stem}"
    print(f"{label}: {count / seconds:,.0f} tokens/s (target 10,000)")


def main():
    if not TREEBANK.exists():
        sys.exit("needs the reference data in ../shared")
    pipeline = Pipeline(open_lexicon())
    speed(pipeline)
    annotating("ids")
    annotating("ids", NEWS.with_name("europarl-tokenised.txt"), 5000)
    annotating("conllu")
    field_claims(pipeline)
    sentences = list(gold_sentences())
    # Errors were studied in the odd sentences only, so the even ones show what to expect.
    parts = [score(pipeline, part) for part in (sentences, sentences[::2], sentences[1::2])]
    print(f"{'ddt-dev, gold tokens':30}{'all':>8}{'odd':>8}{'even':>8}")
    for name in parts[0]:
        print(f"{name:30}" + "".join(f"{100 * part[name]:8.1f}" for part in parts))


if __name__ == "__main__":
    main()

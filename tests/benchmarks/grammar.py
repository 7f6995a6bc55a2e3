"""The grammar checks: errors corrected, findings in edited text, and speed.

Run as `python -m tests.benchmarks.grammar`. It needs the reference data in `../shared`.
"""

import argparse
import re
import time
from collections import Counter

from corls.checks.finding import Survey
from corls.checks.registry import CHECKS
from corls.checks.rule import Context
from corls.checks.runner import check_sentence
from corls.lexicon.store import open_lexicon
from corls.pipeline.sentence import Pipeline
from corls.text.sentences import split_sentences
from tests.support import SHARED, unmark

ERRORS = SHARED / "data/errors"
TEXTS = ("news", "tatoeba", "europarl-tokenised", "laws")
GRAMMAR = [code for code in CHECKS if not code.startswith("spelling")]
DEFAULT = frozenset(code for code in GRAMMAR if CHECKS[code].enabled)

_LOOSE_SPACE = re.compile(r" (?=[,.:;?!)](?:\s|$))|(?<=\() ")


class Checker:
    """Checks paragraphs as one document, and keeps the time that the rules take."""

    def __init__(self, pipeline, codes=DEFAULT):
        self.pipeline = pipeline
        self.codes = codes
        self.seconds = 0.0

    def findings(self, paragraphs):
        """Each finding with its sentence, and the sentence's offset in its paragraph."""
        counts, found = Counter(), []
        for paragraph in paragraphs:
            kind = "heading" if paragraph.startswith("# ") else "paragraph"
            for start, end in split_sentences(paragraph):
                sentence = self.pipeline.analyse(paragraph[start:end])
                assert sentence.analysis  # Parsing is not the rules' time.
                began = time.process_time()
                report = check_sentence(Context(sentence, kind, self.pipeline), self.codes)
                self.seconds += time.process_time() - began
                counts.update(report.evidence)
                found += [(finding, sentence.text, start) for finding in report.findings]
        survey = Survey(counts)
        return [row for row in found if row[0].condition is None or row[0].condition(survey)]

    def corrections(self, text):
        """The text with the first suggestion of one finding taken, for each finding."""
        return [
            text[: at + finding.start] + finding.suggestions[0] + text[at + finding.end :]
            for finding, _, at in self.findings([text])
            if finding.suggestions
        ]


def seeded_errors():
    """Each error as its kind, the wrong text, and the text with that one error mended."""
    for line in (ERRORS / "seeded.tsv").read_text(encoding="utf-8").splitlines():
        kind, _, marked = line.split("\t")
        yield kind, *unmark(marked)[:2]


def present_tense_errors():
    """The same. A sentence there may hold several errors, and all are left in it."""
    for line in (ERRORS / "present-tense.tsv").read_text(encoding="utf-8").splitlines():
        wrong, right = (side.split() for side in line.split("\t"))
        if len(wrong) == len(right):
            for at, (written, meant) in enumerate(zip(wrong, right, strict=True)):
                if written != meant:
                    kind = "missing -r" if len(written) < len(meant) else "extra -r"
                    yield kind, " ".join(wrong), " ".join([*wrong[:at], meant, *wrong[at + 1 :]])


def print_recall(checker, errors, show_missed=False):
    total, mended = Counter(), Counter()
    for kind, wrong, right in errors:
        total[kind] += 1
        if right in checker.corrections(wrong):
            mended[kind] += 1
        elif show_missed:
            print(f"missed\t{kind}\t{wrong}")
    print(f"{'kind':24}{'errors':>8}{'mended':>8}")
    for kind, count in total.items():
        print(f"{kind:24}{count:8}{mended[kind] / count:8.1%}")
    mean = sum(mended[kind] / count for kind, count in total.items()) / len(total)
    print(f"{'mean':24}{'':8}{mean:8.1%}\n")


def paragraphs_of(name, words):
    """Lines spread evenly over a text, about so many words in all, or all for 0."""
    text = (SHARED / f"data/text/{name}.txt").read_text(encoding="utf-8")
    if name.endswith("tokenised"):
        # Its lines also break after `hr.`, in the middle of a sentence.
        text = re.sub(r"(?<=\b[hH]r\.)\n", " ", _LOOSE_SPACE.sub("", text).replace(" ' ", "'"))
    lines = text.splitlines()
    return lines[:: max(1, sum(map(count_words, lines)) // words)] if words else lines


def count_words(text):
    return sum(any(map(str.isalnum, chunk)) for chunk in text.split())


def print_findings(checker, names, words, show):
    counts, sizes = Counter(), {}
    checker.seconds = 0.0
    for name in names:
        paragraphs = paragraphs_of(name, words)
        sizes[name] = sum(map(count_words, paragraphs))
        for finding, text, _ in checker.findings(paragraphs):
            counts[finding.code, name] += 1
            if finding.code.startswith(show):
                start, end = finding.start, finding.end
                mark = f"⟦{text[start:end]}→{'|'.join(finding.suggestions)}⟧"
                print(f"{finding.code}\t{name}\t{text[:start][-90:]}{mark}{text[end:][:60]}")
    print(f"{'findings':28}" + "".join(f"{name[:8]:>10}" for name in names))
    for code in sorted(checker.codes):
        print(f"{code:28}" + "".join(f"{counts[code, name]:10}" for name in names))
    print(f"{'words':28}" + "".join(f"{sizes[name]:10}" for name in names))
    rates = [1000 * sum(counts[c, name] for c in checker.codes) / sizes[name] for name in names]
    print(f"{'per 1,000 words':28}" + "".join(f"{rate:10.2f}" for rate in rates))
    print(f"\nrules: {1e6 * checker.seconds / sum(sizes.values()):.1f} µs of CPU a word")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--part", choices=("recall", "findings"), help="measure only this")
    parser.add_argument("--only", nargs="+", metavar="CODE", help="run these codes or prefixes")
    parser.add_argument("--show", nargs="+", default=(), metavar="CODE", help="list their findings")
    parser.add_argument("--missed", action="store_true", help="list the errors not mended")
    parser.add_argument("--texts", nargs="+", choices=TEXTS, default=TEXTS)
    parser.add_argument("--words", type=int, default=20_000, help="of each text; 0 for all")
    options = parser.parse_args()
    codes = {c for c in GRAMMAR if c.startswith(tuple(options.only))} if options.only else DEFAULT
    show = tuple(options.show)
    checker = Checker(Pipeline(open_lexicon()), codes | {c for c in GRAMMAR if c in show})
    if options.part != "findings" and not show:
        print_recall(checker, [*seeded_errors(), *present_tense_errors()], options.missed)
    if options.part != "recall":
        print_findings(checker, options.texts, options.words, show)


if __name__ == "__main__":
    main()

"""Write neighbours.tsv from files with a sentence to a line:

PYTHONPATH=. python grammar/spelling/train_neighbours.py tatoeba.txt europarl-tokenised.txt
"""

import math
import sys
from collections import Counter
from itertools import pairwise
from pathlib import Path

from corls.checks.spelling.context import EDGE, classes_of
from corls.lexicon.store import open_lexicon
from corls.pipeline.sentence import Pipeline

COMMON_WORDS = 150
CHARACTERS_FROM_EACH = 1_200_000
SMOOTHING = 2
LEAST_EFFECT = 0.25
HEADING = """\
# A class, then each class that may follow it with its pointwise mutual information (base 10).
# Made by train_neighbours.py from Tatoeba (CC BY 2.0 FR) and Europarl, as tagged by corls.
"""


def main(paths: list[str]) -> None:
    pipeline = Pipeline(open_lexicon())
    sentences = [
        [(word.token.form, word.reading.tag) for word in pipeline.analyse(line).words]
        for path in paths
        for line in Path(path).read_text("utf-8")[:CHARACTERS_FROM_EACH].splitlines()
    ]
    forms = Counter(form.lower() for words in sentences for form, _ in words)
    # Words that are common only in these texts, such as `parlamentet`, stay with their tags.
    general = (
        f for f, _ in forms.most_common() if f in ".,?" or pipeline.lexicon.frequency(f) > 5.5
    )
    common = set(list(general)[:COMMON_WORDS])
    pairs: Counter[tuple[str, str]] = Counter()
    for words in sentences:
        classes = [classes_of(form, [tag], common)[0] for form, tag in words]
        pairs.update(pairwise([EDGE, *classes, EDGE]))
    counts: Counter[str] = Counter()
    for (first, _), count in pairs.items():
        counts[first] += count
    total = counts.total()
    rows = []
    for first in sorted(counts):
        row = [first]
        for second in sorted(counts):
            expected = counts[first] * counts[second] / total
            effect = math.log10((pairs[first, second] + SMOOTHING) / (expected + SMOOTHING))
            if abs(effect) >= LEAST_EFFECT:
                row += second, f"{effect:.1f}"
        rows.append("\t".join(row) + "\n")
    Path(__file__).with_name("neighbours.tsv").write_text(HEADING + "".join(rows), "utf-8")


if __name__ == "__main__":
    main(sys.argv[1:])

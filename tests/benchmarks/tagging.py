"""Tagging against UD Danish-DDT's development set: python -m tests.benchmarks.tagging

For the rules' figures, a reading is right if it gives the gold UPOS and FEATS, and the gold lemma
where some reading does. Punctuation and words with no right reading are not counted.
"""

import time
from collections import Counter

from corls.common.data import data_path
from corls.lexicon.store import open_lexicon
from corls.morphology.readings import Morphology
from corls.tagging.cg.engine import Grammar
from corls.tagging.cg.rules import parse_rules
from corls.tagging.choices import find_choices
from corls.tagging.constraints import cg_cohort, danish_grammar
from corls.tagging.model import MODEL_FILE, Model, shipped_model
from corls.tagging.tagger import Tagger
from corls.text.tokens import make_token, tokenize
from tests.support import SHARED

# The context, not the reading, decides among these.
ONE_CLASS = {"AUX": "VERB", "DET": "PRON"}


def read_gold(path):
    """Each sentence as its tokens, and each token's UPOS, FEATS and lemma."""
    sentences = []
    for block in path.read_text(encoding="utf-8").strip().split("\n\n"):
        rows = [line.split("\t") for line in block.split("\n") if not line.startswith("#")]
        sentences.append(([make_token(r[1]) for r in rows], [(r[3], r[5], r[2]) for r in rows]))
    return sentences


def accuracy(tagger, sentences):
    """The percentages of tokens with the right UPOS, FEATS and lemma."""
    pairs = [
        ((word.upos, word.feats, word.lemma), right)
        for tokens, gold in sentences
        for word, right in zip(tagger.tag(tokens), gold, strict=True)
    ]
    return [100 * sum(ours[n] == right[n] for ours, right in pairs) / len(pairs) for n in range(3)]


def right_readings(form, readings, gold, lexicon):
    """As bits, the readings that give the gold UPOS and FEATS, and the gold lemma if any does."""
    upos, feats, lemma = gold
    right = with_lemma = 0
    for choice in find_choices(
        form, readings, shipped_model().seen(form.lower()), lexicon.frequency
    ):
        label = choice.label
        same = ONE_CLASS.get(label.upos, label.upos) == ONE_CLASS.get(upos, upos)
        by_context = label.kind in ("der", "som") and upos != "ADV"
        if by_context or (same and label.feats == feats):
            for reading, bit in zip(choice.readings, choice.bits, strict=True):
                right |= max(bit, 0)
                with_lemma |= max(bit, 0) if reading.lemma == lemma else 0
    return with_lemma or right


def rule_counts(morphology, sentences):
    """What the rules do to the words, punctuation aside, that have a right reading."""
    grammar = danish_grammar()
    counts = Counter()
    for tokens, gold in sentences:
        readings = morphology.cohorts(tokens)
        cohorts = [cg_cohort(grammar, t.form, r) for t, r in zip(tokens, readings, strict=True)]
        for n, left in enumerate(grammar.run(cohorts)):
            if gold[n][0] == "PUNCT":
                continue
            right = right_readings(tokens[n].form, readings[n], gold[n], morphology.lexicon)
            wrong = cohorts[n].left & ~right if right else 0
            counts.update(
                all=1,
                words=bool(right),
                kept=bool(left & right),
                wrong=wrong.bit_count(),
                removed=(wrong & ~left).bit_count(),
            )
    return counts


class PartialModel(Model):
    """The shipped model with only the features whose first character passes a test."""

    def __init__(self, uses):
        super().__init__(data_path(MODEL_FILE).read_bytes())
        self.uses = uses

    def totals(self, features):
        return super().totals([feature for feature in features if self.uses(feature[0])])


def print_stages(morphology, sentences):
    no_rules = Grammar(parse_rules("", "no rules"))
    nothing = PartialModel(lambda _: False)
    print(f"{'':32}{'UPOS':>7}{'FEATS':>7}{'Lemma':>7}")
    for name, model, grammar in [
        ("an arbitrary reading", nothing, no_rules),
        ("+ rules", nothing, None),
        ("+ the word's own features", PartialModel(str.islower), None),
        ("+ first pass", PartialModel(lambda first: first != "2"), None),
        ("+ second pass (corls)", None, None),
        ("corls without rules", None, no_rules),
    ]:
        figures = accuracy(Tagger(morphology, model, grammar), sentences)
        print(f"{name:32}" + "".join(f"{figure:7.2f}" for figure in figures))
    print(f"{'target':32}{97:7.2f}{96.5:7.2f}{97:7.2f}\n")
    counts = rule_counts(morphology, sentences)
    print(f"words with a right reading       {counts['words']} of {counts['all']}")
    print(f"rules keep a right reading       {counts['kept'] / counts['words']:.2%} (target 99%)")
    print(
        f"rules remove of the wrong ones   {counts['removed'] / counts['wrong']:.2%} (target 50%)\n"
    )


def timed(work):
    start = time.process_time()
    result = work()
    return result, time.process_time() - start


def print_speed(name, lines):
    """CPU time with cold caches, but for the model and the rules, which are loaded once."""
    morphology = Morphology(open_lexicon())
    tagger = Tagger(morphology)
    sentences, splitting = timed(lambda: [tokenize(line) for line in lines])
    _, reading = timed(lambda: all(morphology.cohorts(tokens) for tokens in sentences))
    _, cold = timed(lambda: all(tagger.tag(tokens) for tokens in sentences))
    _, warm = timed(lambda: all(tagger.tag(tokens) for tokens in sentences))
    words = sum(token.kind in ("word", "number") for tokens in sentences for token in tokens)
    speed = words / (splitting + reading + cold)
    print(
        f"{name}, {words:,} words: tagging {1e6 * cold / words:.0f} µs a word "
        f"({1e6 * warm / words:.0f} the second time); "
        f"with tokens and readings {speed:,.0f} words/s (target 15,000)"
    )


def main():
    size = data_path(MODEL_FILE).stat().st_size
    print(f"model: {size / 1e6:.2f} MB, loaded in {timed(shipped_model)[1]:.3f} s")
    grammar, seconds = timed(danish_grammar)
    print(f"rules: {len(grammar.rules)}, loaded in {seconds:.3f} s\n")
    for name, count in [("news.txt", 1000), ("europarl-tokenised.txt", 5000)]:
        lines = (SHARED / "data/text" / name).read_text(encoding="utf-8").split("\n")
        print_speed(name, [line for line in lines[:count] if line.strip()])
    print()
    print_stages(Morphology(open_lexicon()), read_gold(SHARED / "data/tagged/ddt-dev.conllu"))


if __name__ == "__main__":
    main()

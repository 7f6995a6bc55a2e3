"""Token and sentence F1 from raw text, as the CoNLL 2018 shared task scores them, and speed.

The raw text is the treebank's sentences joined by spaces, so no paragraph break gives a hint.
"""

import argparse
import time

from corls.text.sentences import split_sentences
from corls.text.tokens import tokenize
from tests.support import SHARED


def read_gold(path):
    """The raw text, and the ranges of its sentences and of its tokens."""
    text, sentences, tokens = "", set(), set()
    position = 0
    for line in path.read_text(encoding="utf-8").splitlines():
        if line.startswith("# text = "):
            position = len(text)
            text += line.removeprefix("# text = ").strip() + " "
            sentences.add((position, len(text) - 1))
        elif line.partition("\t")[0].isdigit():
            form = line.split("\t")[1]
            start = text.index(form, position)
            position = start + len(form)
            tokens.add((start, position))
    return text, sentences, tokens


def segment(text):
    sentences = split_sentences(text)
    tokens = [
        (start + token.start, start + token.end)
        for start, end in sentences
        for token in tokenize(text[start:end])
    ]
    return set(sentences), set(tokens)


def f1(found, gold):
    return 200 * len(found & gold) / (len(found) + len(gold))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=["ddt-train-mapped", "ddt-dev"])
    print(f"{'text':20}{'token F1':>10}{'sentence F1':>13}")
    for name in parser.parse_args().names:
        text, gold_sentences, gold_tokens = read_gold(SHARED / f"data/tagged/{name}.conllu")
        sentences, tokens = segment(text)
        print(f"{name:20}{f1(tokens, gold_tokens):10.2f}{f1(sentences, gold_sentences):13.2f}")
    news = (SHARED / "data/text/news.txt").read_text(encoding="utf-8")
    began = time.process_time()
    for start, end in split_sentences(news):
        tokenize(news[start:end])
    print(f"{(time.process_time() - began) * 1e6 / len(news.split()):.1f} µs of CPU a word of news")


if __name__ == "__main__":
    main()

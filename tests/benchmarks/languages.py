"""How often Danish is taken for another language, how often others are recognised, and the cost.

The other languages are the messages of the system's programs in /usr/share/locale, if it has any.
"""

import gettext
import re
import time
from pathlib import Path

from corls.lexicon.store import open_lexicon
from corls.text.language.foreign import foreign_spans
from tests.support import SHARED, unmark

SAMPLE = 4000


def spread(items):
    return items[:: max(1, len(items) // SAMPLE)]


def lines(name):
    return spread((SHARED / "data" / name).read_text(encoding="utf-8").splitlines())


def system_messages(locale):
    """Pairs of an English message and its translation, where both are plain prose."""
    pairs = set()
    for path in sorted(Path(f"/usr/share/locale/{locale}/LC_MESSAGES").glob("*.mo")):
        if not path.name.startswith("iso"):
            with path.open("rb") as file:
                try:
                    pairs.update(gettext.GNUTranslations(file)._catalog.items())
                except (UnicodeError, IndexError):
                    continue
    prose = re.compile(r"[^\W\d_]+(?:,? [^\W\d_]+){3,}[.?!]?")
    return spread(
        sorted(
            (english, other)
            for english, other in pairs
            if isinstance(english, str) and english != other
            if prose.fullmatch(english) and prose.fullmatch(other)
        )
    )


def danish_texts():
    """Each set as texts with the range of their error, if they have one."""
    for name in ("news", "laws", "europarl-tokenised", "tatoeba"):
        yield name, [(line, None) for line in lines(f"text/{name}.txt") if line]
    seeded = [unmark(row.split("\t")[2]) for row in lines("errors/seeded.tsv")]
    yield "seeded errors", [(text, marks[0]) for text, _, marks in seeded]
    yield "present tense", [(row.split("\t")[0], None) for row in lines("errors/present-tense.tsv")]
    wrong = [row.split("\t")[0] for row in lines("errors/common-misspellings.tsv")]
    yield "a misspelling alone", [(word, (0, len(word))) for word in wrong]
    yield "the same after 'Det er'", [(f"Det er {word}.", (7, 7 + len(word))) for word in wrong]


def main():
    lexicon = open_lexicon()

    def spans(text):
        return foreign_spans(text, lambda word: bool(lexicon.forms(word)))

    def is_muted(text):
        return (0, len(text)) in spans(text)

    print(f"{'Danish':25}{'texts':>7}{'muted':>13}{'in part':>9}{'error muted':>13}{'µs/word':>9}")
    for name, texts in danish_texts():
        for text, _ in texts:
            spans(text)  # The analysis shares these look-ups in the index, so they are not timed.
        began = time.process_time()
        found = [spans(text) for text, _ in texts]
        cost = (time.process_time() - began) * 1e6 / sum(len(text.split()) for text, _ in texts)
        whole = sum(is_muted(text) for text, _ in texts)
        hidden = sum(
            any(start < error[1] and error[0] < end for start, end in muted)
            for (_, error), muted in zip(texts, found, strict=True)
            if error
        )
        partly = sum(map(bool, found)) - whole
        print(f"{name:25}{len(texts):7}{whole:13}{partly:9}{hidden:13}{cost:9.1f}")

    print(f"\n{'Four words or more':25}{'texts':>7}{'muted whole':>13}{'three in a row':>16}")
    for locale in ("en", "de", "sv", "nb", "fr", "da"):
        pairs = system_messages("de" if locale == "en" else locale)
        if texts := [pair[locale != "en"] for pair in pairs]:
            threes = [
                " ".join(f"{text[0].upper()}{text[1:].rstrip('.?!')}." for text in texts[i : i + 3])
                for i in range(0, len(texts), 3)
            ]
            alone = sum(map(is_muted, texts)) / len(texts)
            together = sum(end - start for text in threes for start, end in spans(text))
            print(f"{locale:25}{len(texts):7}{alone:13.1%}{together / sum(map(len, threes)):16.1%}")


if __name__ == "__main__":
    main()

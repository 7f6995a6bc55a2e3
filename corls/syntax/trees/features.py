"""What the model of trees sees of a word. Training and parsing share this code."""

from typing import NamedTuple

from corls.tagging.word import Word

NAMES = 8
"""How many features each word has."""


class Features(NamedTuple):
    stand_ins: tuple[str, ...]
    """The words whose vector from the corpus may stand for it, best first."""
    names: tuple[str, ...]
    """The first two name the word itself, and are often hidden in training."""


def features_of(word: Word) -> Features:
    token, reading = word.token, word.reading
    form = token.form.lower() if token.kind in ("word", "punctuation", "symbol") else token.kind
    last = reading.parts[-1] if reading.parts else None
    classes = "/".join(sorted({r.tag.word_class[:4] for r in word.readings}))
    case = "AA" if token.form.isupper() else "Aa" if token.form[:1].isupper() else "a"
    return Features(
        (form, last.text.lower() if last else reading.lemma.lower()),
        (
            f"word {form}",
            f"lemma {(last.lemma if last else reading.lemma).lower()}",
            f"ending {form[-3:]}",
            f"shape {token.kind} {case} {reading.origin}",
            f"classes {classes}",
            f"tag {reading.tag.name}",
            f"upos {word.upos}",
            f"feats {word.upos} {word.feats}",
        ),
    )

"""PAROLE-DK as training text, with the tokens and labels of the tagger."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from corls.common.data import data_rows
from corls.morphology.readings import Morphology
from corls.tagging.choices import QUOTES, Choice, find_choices
from corls.tagging.labels import label_named
from corls.text.tokens import make_token

UNLABELLED = ""
"""The label of a token that teaches nothing: PAROLE marks it as an error."""

_LEAST_COUNT = 2
_LEAST_SHARE = 0.004
_PARTS = {
    word: (lemma, label) for word, lemma, label in data_rows("grammar/training/tagger/parts.tsv")
}


class Gold(NamedTuple):
    form: str
    lemma: str
    label: str


def read_parole(path: Path) -> list[list[Gold]]:
    """The sentences outside UD Danish-DDT's development and test splits."""
    sentences = []
    for block in path.read_text(encoding="utf-8").split("\n\n"):
        lines = block.splitlines()
        if "# ud_split = train" in lines or "# ud_split = extra" in lines:
            rows = [line.split("\t") for line in lines if line.count("\t") == 2]
            sentences.append([gold for row in rows for gold in _tokens(*row)])
    return sentences


def _tokens(form: str, lemma: str, tag: str) -> list[Gold]:
    form = form.strip()
    if "_" in form.strip("_"):
        # UD splits PAROLE's multi-word units, and gives each part its own class.
        if tag == "CS":
            return [
                Gold(p, p.lower(), "CS" if p.lower() == "om" else "RGU") for p in form.split("_")
            ]
        unlisted = tag if tag.startswith("NP") else UNLABELLED
        return [Gold(p, *_PARTS.get(p.lower(), (p, unlisted))) for p in form.split("_")]
    if tag == "U=":
        tag = f"U={lemma}" if lemma in ("at", "der", "som") else UNLABELLED
    elif tag == "XP":
        tag = "XP," if form == "," else 'XP"' if form in QUOTES else tag
    elif tag == "XX" and not form.endswith("-"):
        tag = UNLABELLED
    return [Gold(form, lemma.strip(), tag)] if form else []


class Labelling:
    """The labels that a word may have, by the lexicon and by some tagged sentences."""

    def __init__(self, morphology: Morphology, sentences: list[list[Gold]]) -> None:
        self.morphology = morphology
        self.vocabulary = _vocabulary(sentences)
        self.choices = cache(self._find_choices)

    def right_choice(self, gold: Gold) -> int | None:
        """The choice with the gold label, or else the only one of the same group."""
        if not gold.label:
            return None
        label, choices = label_named(gold.label), self.choices(gold.form)
        exact = [n for n, choice in enumerate(choices) if choice.label is label]
        near = exact or [n for n, choice in enumerate(choices) if choice.label.group == label.group]
        return near[0] if len(near) == 1 else None

    def _find_choices(self, form: str) -> list[Choice]:
        token = make_token(form)
        [cohort] = self.morphology.cohorts([token])
        seen = self.vocabulary.get(token.form.lower(), {})
        return find_choices(token.form, cohort, seen, self.morphology.lexicon.frequency)


def _vocabulary(sentences: list[list[Gold]]) -> dict[str, dict[str, str]]:
    """For each lower-case word, the labels that it has more than by chance, with their lemmas."""
    lemmas: dict[str, dict[str, Counter[str]]] = defaultdict(lambda: defaultdict(Counter))
    for sentence in sentences:
        for form, lemma, label in sentence:
            # Every capitalised word may be a name, and any word an error or a foreign word.
            if label and not label.startswith(("NP", "XP", "XX", "XR")):
                lemmas[form.lower()][label][lemma] += 1
    vocabulary = {}
    for word, by_label in lemmas.items():
        least = max(_LEAST_COUNT, _LEAST_SHARE * sum(c.total() for c in by_label.values()))
        seen = {
            label: counts.most_common(1)[0][0]
            for label, counts in sorted(by_label.items())
            if counts.total() >= least or (label[0] == "P" and len(by_label) == 1)
        }
        if seen:
            vocabulary[word] = seen
    return vocabulary


def without(sentences: list[list[Gold]], unwanted: Iterable[Iterable[str]]) -> list[list[Gold]]:
    """The sentences but those with the given forms, which may be divided in another way."""
    texts = set(map(_letters, unwanted))
    return [s for s in sentences if _letters(gold.form for gold in s) not in texts]


def _letters(forms: Iterable[str]) -> str:
    return "".join(filter(str.isalnum, "".join(forms)))

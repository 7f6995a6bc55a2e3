"""UD Danish-DDT's distinctions that PAROLE's labels lack, read from the words around.

These are AUX or VERB, DET or PRON, and the uses of `som`, `der` and a few other words.
"""

from collections.abc import Callable, Sequence

from corls.morphology.reading import Reading
from corls.tagging.labels import Label
from corls.tagging.word import Upos

Convention = Callable[[Sequence[str], Sequence[Label], int], tuple[Upos, str]]
"""From a sentence's lower-case words and labels, and a place in it, to UPOS and FEATS."""

_REACH = 20
_MODALS = frozenset(("kunne", "skulle", "ville", "måtte", "burde", "turde"))
_ATTRIBUTES = frozenset(("adjective", "attributive", "numeral", "determiner", "gerund"))
_HEADS = frozenset(("noun", "name", "genitive", "other"))
_NOMINALS = frozenset(("noun", "name", "subject", "pronoun"))
_CLAUSE_ENDS = frozenset(
    ("finite", "imperative", "stop", "comma", "subordinator", "at", "infinitive")
)


def ud_lemma(form: str, label: Label, reading: Reading, seen: str) -> str:
    """`seen` is PAROLE's lemma for the word with this label, if it has one."""
    if label.kind == "adverb" and label.name[0] == "A":
        return form.lower()
    if label.upos == "PROPN":
        return reading.lemma if label.kind == "genitive" else form
    if label.name == "XX" or (label.upos == "PUNCT"):
        return form
    if label.upos == "ADJ" and reading.tag.word_class == "verb" and not seen:
        word = form.lower()
        if reading.tag.tense == "past" and word.endswith("e"):
            return word[:-2] + ("t" if word.endswith(("ede", "te")) else word[-2])
        return word
    return seen or reading.lemma


def convention_for(word: str, label: Label, lemma: str) -> Convention | None:
    """The rule that settles a word's UPOS and FEATS, or None if its label does."""
    if label.upos == "VERB" and label.kind in ("finite", "infinitive", "participle", "imperative"):
        return _modal if lemma in _MODALS else _BY_VERB.get(lemma)
    if label.kind in ("determiner", "possessive"):
        return _determiner
    return _BY_WORD.get((word, label.kind))


def _modal(words: Sequence[str], labels: Sequence[Label], i: int) -> tuple[Upos, str]:
    """An auxiliary if a bare infinitive follows: not in `Hun skal hjem`."""
    for j in range(i + 1, min(i + _REACH, len(labels))):
        if labels[j].kind == "infinitive" and labels[j - 1].kind != "at":
            return "AUX", labels[i].feats
    return "VERB", labels[i].feats


def _participle_follows(labels: Sequence[Label], i: int) -> bool:
    for label in labels[i + 1 : i + _REACH]:
        if label.kind == "participle":
            return True
        if label.kind in _CLAUSE_ENDS:
            break
    return False


def _before_participle(words: Sequence[str], labels: Sequence[Label], i: int) -> tuple[Upos, str]:
    return "AUX" if _participle_follows(labels, i) else "VERB", labels[i].feats


def _copula(words: Sequence[str], labels: Sequence[Label], i: int) -> tuple[Upos, str]:
    """`være` is a full verb where it says that or where something is, or introduces a clause."""
    feats = labels[i].feats
    if _participle_follows(labels, i):
        return "AUX", feats
    formal = labels[i + 1].kind == "der" or (
        labels[i - 1].kind == "der" and not _is_relative(labels, i - 1)
    )
    if formal:
        return "VERB", feats
    j = i + 1
    if labels[i].kind == "finite" and labels[j].kind == "subject":
        j += 1
    while labels[j].kind in ("adverb", "quote") and j < i + _REACH:
        j += 1
    kind = labels[j].kind
    full = kind in ("preposition", "at", "subordinator") or (
        words[j + 1 : j + 2] == ["at"] and kind == "comma"
    )
    return "VERB" if full else "AUX", feats


def _determiner(words: Sequence[str], labels: Sequence[Label], i: int) -> tuple[Upos, str]:
    """A determiner if a noun follows, with only attributes between."""
    attributes = 0
    for label in labels[i + 1 : i + _REACH]:
        if label.kind in _HEADS:
            return "DET", labels[i].feats
        if label.kind in _ATTRIBUTES:
            attributes += 1
        elif label.kind not in ("adverb", "quote") and not (
            attributes and label.kind in ("comma", "coordinator")
        ):
            break
    return "PRON", labels[i].feats


def _is_relative(labels: Sequence[Label], i: int) -> bool:
    previous = labels[i - 1].kind
    if previous == "comma":
        return labels[i - 2].kind not in ("finite", "interjection")
    return previous in _NOMINALS or previous == "question"


def _der(words: Sequence[str], labels: Sequence[Label], i: int) -> tuple[Upos, str]:
    return "PRON", labels[i].feats if _is_relative(labels, i) else "_"


def _som(words: Sequence[str], labels: Sequence[Label], i: int) -> tuple[Upos, str]:
    """A pronoun where it opens a relative clause."""
    relative = False
    for label in labels[i + 1 : i + _REACH]:
        if label.kind in _CLAUSE_ENDS:
            relative = label.kind == "finite"
            break
    following = labels[i + 1].kind
    relative = relative and (
        labels[i - 1].kind == "comma" or following in ("finite", "adverb", "subject")
    )
    return "PRON" if relative else "ADP", labels[i].feats


def _end(words: Sequence[str], labels: Sequence[Label], i: int) -> tuple[Upos, str]:
    return "ADP", "_"


def _om(words: Sequence[str], labels: Sequence[Label], i: int) -> tuple[Upos, str]:
    return ("ADP", "AdpType=Prep") if words[i - 1] in ("selv", "som") else ("SCONJ", "_")


def _halv(words: Sequence[str], labels: Sequence[Label], i: int) -> tuple[Upos, str]:
    return "NUM", labels[i].feats.replace("Degree=Pos|", "")


_BY_VERB: dict[str, Convention] = {
    "have": _before_participle,
    "blive": _before_participle,
    "være": _copula,
}
_BY_WORD: dict[tuple[str, str], Convention] = {
    ("der", "der"): _der,
    ("som", "som"): _som,
    ("end", "subordinator"): _end,
    ("om", "subordinator"): _om,
    ("halv", "adjective"): _halv,
}

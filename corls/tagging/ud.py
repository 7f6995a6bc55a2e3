"""UD Danish-DDT's distinctions that PAROLE's labels lack, read from the words around.

These are AUX or VERB, DET or PRON, and the uses of `som`, `der` and a few other words.
"""

import re
from collections.abc import Callable, Sequence
from typing import Literal

from corls.morphology.reading import Reading
from corls.tagging.labels import Label
from corls.tagging.word import Upos, Word

Convention = Callable[[Sequence[str], Sequence[Label], int], tuple[Upos, str]]
"""From a sentence's lower-case words and labels, and a place in it, to UPOS and FEATS."""

_REACH = 20
_LONGEST_ACRONYM = 4
_SENTENCE_ADVERBS = frozenset((
    "ikke", "jo", "også", "dog", "nu", "så", "altså", "allerede", "stadig", "aldrig", "altid",
    "kun", "vel", "da", "endnu", "derfor",
))  # fmt: skip
MODALS = frozenset(("kunne", "skulle", "ville", "måtte", "burde", "turde"))
"""Those that UD Danish-DDT takes for auxiliaries. The parser also counts `gide` and `behøve`."""
_AUXILIARIES = MODALS | {"have", "være", "blive"}
_MAY_DETERMINE = re.compile("PronType=(Dem|Ind|Int)|Poss=Yes")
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
    if label.name == "XX" or label.upos == "PUNCT":
        return form
    if label.upos == "PROPN":
        name = reading.lemma if label.kind == "genitive" or form.isupper() else form
        shouted = name.isupper() and name.isalpha() and len(name) > _LONGEST_ACRONYM
        return name.capitalize() if shouted and reading.origin == "guess" else name
    if seen:
        return seen
    if label.upos == "ADJ" and reading.tag.word_class == "verb":
        word = form.lower()
        inflected = reading.tag.tense == "past" and word.endswith(("ede", "te"))
        return word[:-2] + "t" if inflected else word
    # A name keeps its capital before a hyphen: `Volvo-motor`.
    first = form.rpartition("-")[0]
    if first and not form.isupper() and reading.lemma.lower().startswith(first.lower()):
        return first + reading.lemma[len(first) :]
    return reading.lemma


def determined(labels: Sequence[Label], i: int) -> Literal["attribute", "noun", ""]:
    """What begins the phrase that a determiner at `i` opens; nothing if it stands alone."""
    for j in range(i + 1, min(i + _REACH, len(labels))):
        kind = labels[j].kind
        if kind in _HEADS:
            return "noun"
        if kind in _ATTRIBUTES:
            return "attribute"
        if kind not in ("adverb", "quote"):
            # `en for os ukendt metode`
            kinds = [label.kind for label in labels[j : j + 3]]
            return "attribute" if kinds == ["preposition", "pronoun", "adjective"] else ""
    return ""


def convention_for(word: str, label: Label, lemma: str) -> Convention | None:
    """The rule that settles a word's UPOS and FEATS, or None if its label does."""
    if label.upos == "VERB" and label.kind in ("finite", "infinitive", "participle", "imperative"):
        return _modal if lemma in MODALS else _BY_VERB.get(lemma)
    if label.kind in ("determiner", "possessive"):
        return _determiner
    return _BY_WORD.get((word, label.kind))


def possible_classes(word: Word) -> tuple[Upos, ...]:
    """A word's UPOS, then those that its reading may have instead where a tree tells better."""
    upos, tag = word.upos, word.reading.tag
    if upos in ("AUX", "VERB") and word.lemma in _AUXILIARIES and tag.word_class == "verb":
        return "AUX", "VERB"
    if upos in ("DET", "PRON") and _MAY_DETERMINE.search(word.feats):
        return "DET", "PRON"
    if upos in ("ADP", "PRON") and word.lemma == "som":
        return "ADP", "PRON"
    return (upos,)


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
    while words[j] in _SENTENCE_ADVERBS and j < i + _REACH:
        j += 1
    if labels[j].kind == "comma":
        full = labels[j + 1].kind in ("at", "subordinator", "coordinator")
    else:
        full = labels[j].kind in ("preposition", "at", "subordinator", "gerund") or words[j] == "."
    return "VERB" if full else "AUX", feats


def _determiner(words: Sequence[str], labels: Sequence[Label], i: int) -> tuple[Upos, str]:
    # Two determiners without a noun are both pronouns: `de andre`, `ingen anden`.
    paired = labels[i + 1].kind == "determiner"
    opens = determined(labels, i + paired)
    return "DET" if opens else "PRON", labels[i].feats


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

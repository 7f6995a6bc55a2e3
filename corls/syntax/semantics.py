"""Semantic features, and Togeby's distance between them."""

from functools import cache
from typing import NamedTuple

from corls.common.word_sets import word_table
from corls.syntax.features import table, weights
from corls.tagging.word import Word

_PERSONAL = frozenset(("nominative", "oblique"))


class _Tables(NamedTuple):
    above: dict[str, str]
    of_type: dict[str, str]
    of_lemma: dict[str, str]
    of_ending: dict[str, str]
    frames: dict[tuple[str, str], str]
    """The feature selected, by head and preposition."""


@cache
def _tables() -> _Tables:
    data = table("semantics")

    def inverted(section: str) -> dict[str, str]:
        return {word: key for key, words in data[section].items() for word in words.split()}

    nouns = word_table()["noun"]
    lemmas = dict.fromkeys(f"{nouns['time']} {nouns['date']}".split(), "time") | inverted("nouns")
    frames = {
        (head, key.split()[0]): key.split()[1]
        for key, heads in data["frames"].items()
        for head in heads.split()
    }
    return _Tables(inverted("hierarchy"), inverted("types"), lemmas, inverted("endings"), frames)


@cache
def distance(selected: str, found: str) -> float:
    """The walk from the feature selected to the one found: up is dear, down is cheap."""
    above, costs = _tables().above, weights("attachment")
    line = [found]
    while line[-1] in above:
        line.append(above[line[-1]])
    up = 0
    while selected not in line:
        selected, up = above[selected], up + 1
    return up * costs["up"] + line.index(selected) * costs["down"]


def features_of(word: Word) -> tuple[str, ...]:
    """The features of all a word's senses, if any are known. A compound is its last part."""
    tables, reading = _tables(), word.reading
    if word.upos in ("VERB", "AUX"):
        return ("situation",)
    if word.upos == "ADJ":
        return ("quality",)
    if word.token.kind == "number":
        return ("time",) if len(word.token.form) == 4 else ("quantity", "time")
    if reading.tag.case in _PERSONAL:
        return ("person",)
    form = reading.form or (reading.parts[-1].form if reading.parts else None)
    lemma = form.lexeme.lemma if form else reading.lemma
    found = [tables.of_type[t] for t in (form.lexeme.types if form else ()) if t in tables.of_type]
    if lemma in tables.of_lemma:
        found.append(tables.of_lemma[lemma])
    if found:
        return tuple(found)
    if word.upos == "PROPN":
        return ("place", "person", "organization")
    return tuple(feature for end, feature in tables.of_ending.items() if lemma.endswith(end))


def _nearest(selected: str, features: tuple[str, ...]) -> float:
    if selected == "entity":
        return weights("attachment")["anything"]
    if not features:
        return weights("attachment")["unknown"]
    return min(distance(selected, feature) for feature in features)


def is_selected(head: Word, preposition: Word) -> bool:
    """Whether a head's frame has the preposition, which makes the phrase an argument."""
    return _frame(head, preposition) is not None


def _frame(head: Word, preposition: Word) -> str | None:
    reading = head.reading
    lemma = reading.parts[-1].lemma if reading.parts else reading.lemma
    return _tables().frames.get((lemma, preposition.token.form.lower()))


def misfit(head: Word, preposition: Word, noun: Word | None) -> float:
    """The semantic distance that it adds to hang a prepositional phrase on a head."""
    data, costs = table("semantics"), weights("attachment")
    name = preposition.token.form.lower()
    filler, host = features_of(noun) if noun else (), features_of(head)
    senses = (sense.split() for sense in data["prepositions"].get(name, ["entity entity"]))
    free = costs["unframed"] + min(
        _nearest(selected, filler) + costs["host"] * _nearest(modified, host)
        for selected, modified in senses
    )
    if head.upos not in ("VERB", "AUX"):
        on_noun = data["on-noun"]
        free += on_noun.get(name, on_noun["other"])
        if head.upos == "PROPN":
            free += on_noun["name"]
        elif head.reading.tag.case in _PERSONAL or head.reading.lemma in ("den", "sig"):
            free += on_noun["pronoun"]
    elif name == "af" and (
        head.reading.tag.verb_form == "participle" or head.reading.tag.voice == "passive"
    ):
        free -= costs["unframed"] / 2
    frame = _frame(head, preposition)
    return min(free, _nearest(frame, filler)) if frame else float(free)

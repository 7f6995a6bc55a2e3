"""Wiktionary's English senses of Danish words."""

import html
import lzma
import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from pathlib import Path

Key = tuple[str, str]
"""A lemma and its word class."""
Senses = dict[Key, list[str]]

_WIKTIONARY_CLASSES = {
    "noun": "noun", "adj": "adjective", "verb": "verb", "name": "name", "adv": "adverb",
    "intj": "interjection", "num": "numeral", "pron": "pronoun", "det": "pronoun",
    "prep": "preposition", "conj": "conjunction", "article": "article", "phrase": "expression",
}  # fmt: skip
_LABELS = {
    "derogatory": "derogatory|pejorative|offensive|slur",
    "slang": "slang|vulgar",
    "informal": "informal|colloquial|childish|humorous",
    "dated": "dated|archaic|obsolete",
}
_ASIDE = re.compile(r"\s*(\([^()]*\)|\[[^\[\]]*\])")
_MARGINAL = re.compile(r"\([^)]*(obsolete|archaic|dated|rare|dialectal|vulgar|offensive|slur)")
_NO_GLOSS = re.compile(
    r"\b(form|spelling|plural|singular|participle|tense|genitive|abbreviation|initialism|clipping"
    r"|synonym|imperative|degree|misspelling|neuter|definite|passive|present|past) of\b"
    r"|^(used|see|a surname|only|forms|indicates|denotes)\b|given name|[|{}<>()]",
    re.IGNORECASE,
)
_LONGEST_GLOSS = 45
_MOST_GLOSSES = 8


def packed_rows(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in lzma.decompress(path.read_bytes()).decode().splitlines()]


def read_wiktionary(path: Path, lemmas: Collection[Key]) -> Senses:
    senses: defaultdict[Key, list[str]] = defaultdict(list)
    for forms, entry in packed_rows(path):
        for name, items in re.findall("<i>(.*?)</i><br><ol>(.*?)</ol>", entry):
            key = forms.partition("|")[0], _WIKTIONARY_CLASSES.get(name, "")
            if key in lemmas:
                senses[key] += map(html.unescape, re.findall("<li>(.*?)</li>", items))
    return {key: found for key, found in senses.items() if found}


def glosses(senses: Senses) -> Iterator[tuple[str, ...]]:
    for key, found in senses.items():
        usual = [sense for sense in found if not _MARGINAL.match(sense)] or found
        short = list(dict.fromkeys(filter(None, map(_short, usual))))
        if short and (key[1] != "name" or short != [key[0]]):
            yield *key, "|".join(short[:_MOST_GLOSSES])


def _short(sense: str) -> str:
    """Empty if it is no translation."""
    return next(_pieces(sense), "")


def _pieces(sense: str) -> Iterator[str]:
    """The translations without their explanations."""
    while (bare := _ASIDE.sub("", sense)) != sense:
        sense = bare
    pieces = [re.sub("^An? (?=[a-z])", "", piece.strip(" .:")) for piece in sense.split(";")]
    return (p for p in pieces if 0 < len(p) <= _LONGEST_GLOSS and not _NO_GLOSS.search(p))


def label(senses: list[str]) -> str:
    """How Wiktionary marks a word, if it marks every sense."""
    found = [
        next((name for name, words in _LABELS.items() if re.match(rf"\([^)]*({words})", sense)), "")
        for sense in senses
    ]
    return found[0] if found and all(found) else ""


def translations(senses: list[str]) -> dict[str, float]:
    """Each English word or phrase, with a weight that falls with its place in the entry."""
    found: dict[str, float] = {}
    for number, sense in enumerate(senses):
        terms = (term for piece in _pieces(sense) for term in piece.lower().split(", "))
        for place, term in enumerate(terms):
            weight = (1 + number + place / 2) ** -0.5 / (3 if _MARGINAL.match(sense) else 1)
            found.setdefault(re.sub("^(to|an?|the) ", "", term), weight)
    return found

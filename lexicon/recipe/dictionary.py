"""Build the tables of sounds, glosses and synonyms.

Run as `python -m lexicon.recipe.dictionary WORDS [OUTPUT]`. WORDS is the reference data's folder
`words`, and OUTPUT a file other than the shipped one.
"""

import html
import lzma
import re
import sys
from collections import defaultdict
from collections.abc import Collection, Iterator
from pathlib import Path

from corls.common.data import data_path
from corls.lexicon.dictionary import DICTIONARY, write_tables
from corls.lexicon.offensive import may_offend
from corls.lexicon.records import EMBEDDED, read_embedded
from lexicon.recipe.speech import parts_of, read_nst

Lemmas = Collection[tuple[str, str]]
Senses = dict[tuple[str, str], list[str]]

_WIKTIONARY_CLASSES = {
    "noun": "noun", "adj": "adjective", "verb": "verb", "name": "name", "adv": "adverb",
    "intj": "interjection", "num": "numeral", "pron": "pronoun", "det": "pronoun",
    "prep": "preposition", "conj": "conjunction", "article": "article", "phrase": "expression",
}  # fmt: skip
# The first that matches DanNet's note counts.
_USAGES = {
    "slang": "slang|unge|yngre|børn|porno",
    "jargon": "jargon",
    "dated": r"gl\.|hist|nu sj|bibel",
    "rare": r"sj\.",
    "special": ".",
}
# Wiktionary's labels, for words that DanNet has no note on.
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


def _rows(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in lzma.decompress(path.read_bytes()).decode().splitlines()]


def read_wiktionary(path: Path, lemmas: Lemmas) -> Senses:
    senses: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
    for forms, entry in _rows(path):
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
    """The translations without their explanations; empty if it is no translation."""
    while (bare := _ASIDE.sub("", sense)) != sense:
        sense = bare
    pieces = [re.sub("^An? (?=[a-z])", "", piece.strip(" .:")) for piece in sense.split(";")]
    usable = (p for p in pieces if 0 < len(p) <= _LONGEST_GLOSS and not _NO_GLOSS.search(p))
    return next(usable, "")


def _label(senses: list[str]) -> str:
    """How Wiktionary marks a word, if it marks every sense."""
    found = [
        next((name for name, words in _LABELS.items() if re.match(rf"\([^)]*({words})", sense)), "")
        for sense in senses
    ]
    return found[0] if found and all(found) else ""


def _terms(senses: list[str]) -> set[str]:
    terms = (term for sense in senses for term in _short(sense).split(", "))
    return {term.removeprefix("to ") for term in terms if term}


def synonyms(path: Path, lemmas: Lemmas, senses: Senses) -> Iterator[tuple[str, ...]]:
    """Single words that the lexicon can inflect, of those in `lemmas`."""
    members: defaultdict[str, dict[tuple[str, str], str]] = defaultdict(dict)
    synsets: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
    for synset, word, word_class, note, _ in _rows(path)[1:]:
        key = word, word_class.lower()
        if synset not in synsets[key]:
            synsets[key].append(synset)
        if key in lemmas and " " not in word:
            usage = next((name for name, notes in _USAGES.items() if re.search(notes, note)), "")
            members[synset][key] = usage or _label(senses.get(key, []))
    for key, own in synsets.items():
        found: dict[str, tuple[str, bool]] = {}
        # DanNet does not rank senses, so Wiktionary's first tells which is the main one.
        main = _terms(senses.get(key, [])[:1])
        for synset in own if " " not in key[0] else ():
            for other, usage in members[synset].items():
                if other != key and other[1] == key[1] and other[0] not in found:
                    is_only = len(own) == len(synsets[other]) == 1
                    is_alike = bool(main & _terms(senses.get(other, [])))
                    found[other[0]] = usage, is_alike or is_only
        yield from ((*key, text, usage, f"{close:d}") for text, (usage, close) in found.items())


def main(words: str, output: str = "") -> None:
    records = list(read_embedded(data_path(EMBEDDED)))
    lemmas = {(r.lexeme.lemma, r.lexeme.word_class) for r in records}
    offered = {
        (r.lexeme.lemma, r.lexeme.word_class)
        for r in records
        if not may_offend(r.slots[0].form(r.lexeme))
    }
    forms = {slot.spell(r.lexeme.lemma) for r in records for slot in r.slots}
    sounds = read_nst(Path(words, "nst-pronunciations.tsv.xz"))
    kept = {word: spoken for word, spoken in sounds.items() if word in forms} | parts_of(sounds)
    senses = read_wiktionary(Path(words, "wiktionary-da-en.tsv.xz"), lemmas)
    tables: dict[str, Iterator[tuple[str, ...]]] = {
        "pronunciations": ((word, "|".join(spoken)) for word, spoken in kept.items()),
        "glosses": glosses(senses),
        "synonyms": synonyms(Path(words, "dannet-senses.tsv.xz"), offered, senses),
    }
    write_tables(Path(output) if output else data_path(DICTIONARY), tables)


if __name__ == "__main__":
    main(*sys.argv[1:])

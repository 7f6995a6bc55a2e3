"""The forms of a word of the writer's that has no model. Its class and gender are not known."""

import re
from collections.abc import Iterator, Mapping

from corls.lexicon.entries import Form, Lexeme
from corls.lexicon.tags import TAGS

VOWELS = "aeiouyæøå"
_ENDINGS = {
    "en": "sb.fk.sg.best",
    "et": "sb.itk.sg.best vb.perf.part",
    "er": "sb.pl.ubest vb.præs.akt",
    "e": "sb.pl.ubest vb.inf.akt adj.pl adj.sg.best",
    "erne": "sb.pl.best",
    "ene": "sb.pl.best",
    "ne": "sb.pl.best",
    "ede": "vb.præt.akt",
    "ende": "vb.præs.part",
    "es": "vb.præs.pass vb.inf.pass",
    "t": "adj.sg.ubest.itk",
}
_ONLY_AFTER = {"ne": re.compile("er$"), "t": re.compile("(?:ig|iv|al|el|ær|øs|bar|som)$")}


def regular_forms(text: str, lexemes: Mapping[str, Lexeme]) -> Iterator[Form]:
    """What a text is as one of the words with a regular ending.

    They are found from the text, since a long word list would have too many to keep.
    """
    for inflected, case in ((text, ""), (text.removesuffix("s"), ".gen")) if lexemes else ():
        for ending, names in _ENDINGS.items():
            if not inflected.endswith(ending) or (case and inflected == text):
                continue
            for word in _bases(inflected.removesuffix(ending), ending):
                for name in names.split() if word in lexemes else ():
                    is_noun = name.startswith("sb")
                    if is_noun or (word.islower() and not case):
                        yield Form(text, TAGS[name + case], lexemes[word], suggestible=False)


def _bases(stem: str, ending: str) -> list[str]:
    if ending in _ONLY_AFTER:
        return [stem] if _ONLY_AFTER[ending].search(stem) else []
    if stem.endswith("'"):
        return [stem[:-1]]
    if not stem[-1:].islower():
        return []  # An acronym needs its apostrophe.
    is_doubled = len(stem) > 2 and stem[-1] == stem[-2] and stem[-3] in VOWELS
    return [stem, stem + "e", *[stem[:-1]] * is_doubled]

"""Generating a form: the same lemma with other features."""

from corls.lexicon.index import Lexicon
from corls.lexicon.tags import Tag
from corls.morphology.reading import Reading


def inflections(lexicon: Lexicon, reading: Reading) -> list[tuple[Tag, str]]:
    """The lemma's forms that may be suggested. A compound inflects as its last part."""
    form, parts, before = reading.form, reading.parts, ""
    while form is None and parts:
        before += "".join(part.text + part.link for part in parts[:-1])
        form, parts = parts[-1].form, parts[-1].parts
    if form is None:
        return []
    return [(f.tag, before + f.text) for f in lexicon.paradigm(form.lexeme) if f.suggestible]


def match_case(written: str, replacement: str) -> str:
    """Give a replacement the writer's capitals."""
    if len(written) > 1 and written.isupper():
        return replacement.upper()
    if written[:1].isupper():
        return replacement[:1].upper() + replacement[1:]
    return replacement

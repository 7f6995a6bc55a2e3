"""Spelling a word as the first part of a compound, with its linking letter."""

from corls.lexicon.index import Lexicon
from corls.morphology.reading import Reading

_WITH_S = ("hed", "ing", "ion", "skab", "else", "tet", "dom", "sel")


def as_first_part(lexicon: Lexicon, reading: Reading, rest: str = "") -> str:
    """`børne` for `barn`, but `barne` before `vogn`, where the lexicon lists that compound."""
    form, parts, before = reading.form, reading.parts, ""
    while form is None and parts:
        before += "".join(part.text + part.link for part in parts[:-1])
        form, parts = parts[-1].form, parts[-1].parts
    joints = lexicon.joints(form.lexeme) if form else []
    spellings = [before + joint.text + joint.link for joint in joints]
    lemma = reading.lemma
    if not spellings:
        is_noun = reading.tag.word_class == "noun"
        spellings = [lemma + "s" * (is_noun and lemma.endswith(_WITH_S))]
    if rest:
        others = (lemma, lemma + "s", lemma + "e") if reading.tag.word_class == "noun" else ()
        listed = (
            start
            for start in (*spellings, *others)
            if any(f.id and f.suggestible for f in lexicon.forms(start + rest))
        )
        return next(listed, spellings[0])
    return spellings[0]

"""What a rename changes in one document's source."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from corls.document.document import Document
from corls.document.places import Place, places_between
from corls.editing.edit import Edit, Fix
from corls.pipeline.sentence import Pipeline, Sentence
from corls.text.tokens import fold
from corls.writing.gate import NO_FILE, Gate, Reason, Target
from corls.writing.rename import UNLIKELY, Change, Doubt, Renaming

_PRONOUN = re.compile(r"\bde[nt]s?\b")


class Occurrence(NamedTuple):
    written: str
    offset: int
    edits: Fix
    """Of the word and those that agree with it. A pronoun that is only pointed out has none."""
    doubt: Doubt | None
    left: Reason | None = None
    """Why it has no edits."""


def occurrences(
    document: Document, pipeline: Pipeline, renaming: Renaming, target: Target = NO_FILE
) -> Iterator[list[Occurrence]]:
    """Those of each sentence in turn, so that the caller can pause between them."""
    before, unit, gate = None, None, Gate(document.source, target)
    for place in places_between(document, 0, len(document.source.text)):
        text, before = fold(place.text).lower(), before if place.unit is unit else None
        may_refer = renaming.has_other_gender and _PRONOUN.search(text)
        if not (renaming.stems.search(text) or (before and may_refer)):
            before = None
            yield []
            continue
        sentence = pipeline.analyse(place.text)
        changes = renaming.changes(sentence)
        pronouns = renaming.pronouns(sentence, before) if may_refer else ()
        before, unit = sentence if changes else None, place.unit
        yield list(_placed(gate, place, sentence, [*changes, *pronouns]))


def _placed(
    gate: Gate, place: Place, sentence: Sentence, changes: Sequence[Change]
) -> Iterator[Occurrence]:
    """A word that two changes concern is changed once, by the surer."""
    made: list[Edit] = []
    for word, fix, doubt in sorted(changes, key=lambda c: (c.doubt in UNLIKELY, bool(c.doubt))):
        token = sentence.words[word].token
        new = [e for e in fix if place.text[e.start : e.end] != e.text]
        new = [edit for edit in new if not any(map(edit.clashes, made))]
        where = token.form, place.source_range(token.start, token.end)[0]
        edits = place.in_source(new)
        verdict = gate.admit(edits) if edits else "markup"
        if not isinstance(verdict, str):
            made += new
            is_quoted = not doubt and any(map(gate.is_quoted, edits))
            yield Occurrence(*where, verdict, "quotation" if is_quoted else doubt)
        elif new and doubt not in UNLIKELY:
            yield Occurrence(*where, (), doubt, verdict)
        elif doubt == "pronoun" and not fix:
            yield Occurrence(*where, (), doubt)

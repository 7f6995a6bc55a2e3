"""What a rename changes in one document's source."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from corls.document.document import Document
from corls.document.places import Place, places_between
from corls.editing.edit import Edit, Fix
from corls.pipeline.sentence import Pipeline, Sentence
from corls.text.tokens import fold
from corls.writing.rename import UNLIKELY, Change, Doubt, Renaming

_PRONOUN = re.compile(r"\b(?:dens?|dets)\b")


class Occurrence(NamedTuple):
    written: str
    offset: int
    edits: Fix
    """Of the word and those that agree with it. There are none if one would damage the markup."""
    doubt: Doubt | None


def occurrences(
    document: Document, pipeline: Pipeline, renaming: Renaming
) -> Iterator[list[Occurrence]]:
    """Those of each sentence in turn, so that the caller can pause between them."""
    before, unit = None, None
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
        yield list(_placed(place, sentence, [*changes, *pronouns]))


def _placed(place: Place, sentence: Sentence, changes: Sequence[Change]) -> Iterator[Occurrence]:
    """A word that two changes concern is changed once, by the surer."""
    made: list[Edit] = []
    for word, fix, doubt in sorted(changes, key=lambda c: (c.doubt in UNLIKELY, bool(c.doubt))):
        token = sentence.words[word].token
        new = [e for e in fix if place.text[e.start : e.end] != e.text]
        new = [edit for edit in new if not any(map(edit.clashes, made))]
        edits = place.in_source(new)
        made += new if edits else ()
        if edits or (new and doubt not in UNLIKELY):
            yield Occurrence(
                token.form, place.source_range(token.start, token.end)[0], edits, doubt
            )

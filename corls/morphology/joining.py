"""Joining two parts into a reading."""

from collections.abc import Sequence
from typing import NamedTuple

from corls.morphology.constituents import Constituent, part_list
from corls.morphology.morphs import TAG_OF_CATEGORY, category_of, joined
from corls.morphology.reading import Part, Reading


class CostedReading(NamedTuple):
    cost: float
    """Minus the decimal logarithm of a rough probability: 9 - cost is near the Zipf frequency."""
    reading: Reading


def join(first: Constituent, last: Constituent) -> Reading | None:
    """The reading of two parts, if their categories are proved to combine."""
    category = joined(first.category, first.part.link, last.category)
    if category is None:
        return None
    lemma = first.part.text + first.part.link + last.part.lemma
    parts = first.part, as_suffix(first.part, last.part)
    return Reading(lemma, TAG_OF_CATEGORY[category], "compound", None, parts)


def as_last(reading: Reading, cost: float = 0.0) -> Constituent:
    text = "".join(part.text + part.link for part in reading.parts)
    part = Part(text, "", reading.lemma, None, reading.parts)
    return Constituent(cost, part, category_of(reading.tag))


def preference(parts: Sequence[Part]) -> float:
    """Danish groups from the left, and a linking -s- mostly marks the main boundary."""
    first, last = parts[0], parts[-1]
    if len(last.lemma) < 4 or last.parts:
        return 0.0
    return min(len(first.text), 14) * (0.15 if first.link == "s" else 0.04)


def as_suffix(first: Part, last: Part) -> Part:
    """Take the id from a last part that is a suffix here, as `skab` is in `venskab`."""
    form = last.form
    if form is None or first.link.startswith("s") or first.link.endswith("-"):
        return last
    adjective = form.tag.word_class == "adjective"
    if last.lemma in part_list("like-suffixes") or (
        adjective and last.lemma in part_list("like-adjective-suffixes")
    ):
        # The form stays, since the suffix inflects as the word does.
        return last._replace(form=form._replace(lexeme=form.lexeme._replace(cor=None)))
    return last

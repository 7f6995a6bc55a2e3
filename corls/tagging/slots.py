"""Choosing among the readings behind one label, where COR tells apart what PAROLE does not.

`dansk` has one label but fills two of COR's slots, `moderne` four, and `en` is an article or a
pronoun. The words around settle it.
"""

from collections.abc import Sequence

from corls.morphology.reading import Reading
from corls.tagging.labels import Label

_REACH = 8
_MODIFIERS = frozenset(("adjective", "attributive", "adverb", "numeral", "quote", "gerund"))
_ATTRIBUTES = frozenset(("adjective", "attributive", "numeral"))
_NOMINALS = frozenset(("noun", "name", "subject", "pronoun"))
_STRESSED = frozenset(("én", "ét", "dén", "dét"))


def choose_slot(
    readings: Sequence[Reading], words: Sequence[str], labels: Sequence[Label], i: int
) -> Reading:
    """The reading of the likeliest lemma that best fits the labels around `labels[i]`."""
    first = readings[0]
    if labels[i].kind == "determiner" and first.tag.word_class in ("article", "pronoun"):
        wanted = "article" if words[i] not in _STRESSED and _is_article(labels, i) else "pronoun"
        return next((r for r in readings if r.tag.word_class == wanted), first)
    slots = [r for r in readings if r.lemma == first.lemma]
    if all(r.tag is first.tag for r in slots) or first.tag.word_class == "noun":
        return first
    gender, number, definiteness = _demands(labels, i)

    def clashes(reading: Reading) -> int:
        tag = reading.tag
        return (
            4 * (tag.number not in (None, number))
            + 2 * (tag.definiteness not in (None, definiteness))
            + (tag.gender not in (None, gender))
        )

    return min(slots, key=clashes)


def _is_article(labels: Sequence[Label], i: int) -> bool:
    """`en` is an article before a noun phrase; `den` only before an attribute (`den røde bil`)."""
    definite = labels[i].name.startswith("PD")
    for label in labels[i + 1 : i + _REACH]:
        if label.kind in _ATTRIBUTES or label.kind == "determiner":
            return True
        if label.kind not in _MODIFIERS:
            return not definite and label.kind in ("noun", "name", "genitive", "other")
    return False


def _demands(labels: Sequence[Label], i: int) -> tuple[str, str, str]:
    """The gender, number and definiteness that an adjective at `i` should have."""
    before = labels[max(0, i - _REACH) : i][::-1]
    opener = next((x for x in before if x.kind not in _MODIFIERS), labels[i])
    head = next((x for x in labels[i + 1 : i + _REACH] if x.kind not in _MODIFIERS), labels[i])
    definite = opener.kind in ("possessive", "genitive") or opener.name.startswith("PD")
    if head.upos == "NOUN":
        agreed = head
        definite = definite or head.definiteness == "definite"
    elif opener.kind in ("determiner", "possessive"):
        agreed = opener
    else:
        agreed = next((x for x in before if x.kind in _NOMINALS), labels[i])
    return (
        agreed.gender or "common",
        agreed.number or "singular",
        "definite" if definite else "indefinite",
    )

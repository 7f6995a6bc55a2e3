"""Choosing among the readings behind one label, where COR tells apart what PAROLE does not.

`dansk` has one label but fills two of COR's slots, `moderne` four, and `en` is an article or a
pronoun. The words around settle it.
"""

from collections.abc import Sequence

from corls.lexicon.tags import WordClass
from corls.morphology.reading import Reading
from corls.tagging.labels import Label
from corls.tagging.ud import determined

_REACH = 8
_MODIFIERS = frozenset(("adjective", "attributive", "adverb", "numeral", "quote", "gerund"))
_NOMINALS = frozenset(("noun", "name", "subject", "pronoun"))


def choose_slot(
    readings: Sequence[Reading], words: Sequence[str], labels: Sequence[Label], i: int
) -> Reading:
    """The reading that best fits the labels around `labels[i]`."""
    if labels[i].kind == "determiner":
        wanted = _determiner_class(words[i], labels, i)
        readings = [r for r in readings if r.tag.word_class == wanted] or readings
    first = readings[0]
    if first.tag.word_class == "noun" or all(r.tag is first.tag for r in readings):
        return first
    gender, number, definiteness = _demands(labels, i)

    def clashes(reading: Reading) -> int:
        tag = reading.tag
        return (
            4 * (tag.number not in (None, number))
            + 2 * (tag.definiteness not in (None, definiteness))
            + (tag.gender not in (None, gender))
        )

    return min(readings, key=clashes)


def _determiner_class(word: str, labels: Sequence[Label], i: int) -> WordClass:
    """`en` is an article before a noun phrase; `den` only before an attribute (`den røde bil`)."""
    following = determined(labels, i)
    if not following or word in ("dén", "dét"):
        return "pronoun"
    if word in ("én", "ét"):
        return "numeral"
    if word in ("en", "et") or (word in ("den", "det", "de") and following == "attribute"):
        return "article"
    return "pronoun"


def _demands(labels: Sequence[Label], i: int) -> tuple[str, str, str]:
    """The gender, number and definiteness that an adjective at `i` should have."""
    before = labels[max(0, i - _REACH) : i][::-1]
    opener = next((x for x in before if x.kind not in _MODIFIERS), labels[i])
    head = next((x for x in labels[i + 1 : i + _REACH] if x.kind not in _MODIFIERS), labels[i])
    definite = opener.kind in ("possessive", "genitive") or opener.name.startswith("PD")
    definite = definite or labels[i - 1].group == "adjective.sd"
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

"""Unifying the features of words, and overriding them where they clash."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

from corls.lexicon.tags import Tag
from corls.syntax.features import table
from corls.syntax.phrase import (
    ANY,
    COMMON,
    DETERMINED,
    INDEFINITE,
    NEUTER,
    PLURAL,
    SINGULAR,
    SUFFIXED,
    Agreement,
    Feature,
    Mismatch,
    Override,
    agreement_of,
)

Role = Literal["determiner", "adjective", "noun"]
Member = tuple[int, Role, int]
"""A word's index, its role in the phrase, and the slots that its form allows."""

_SLOTS = [1 << number for number in range(9)]
_GENDERS = {"common": COMMON | PLURAL, "neuter": NEUTER | PLURAL, None: ANY}
_NUMBERS = {"singular": SINGULAR, "plural": PLURAL, None: ANY}
_LETTERS = {"C": COMMON, "N": NEUTER, "P": PLURAL, "i": INDEFINITE, "d": DETERMINED, "s": SUFFIXED}


def slots_named(names: str) -> int:
    """The slots of a notation such as `Cd Nd Pd`."""
    return sum(_LETTERS[kind] & _LETTERS[form] for kind, form in map(tuple, names.split()))


def slots_of(form: Agreement) -> int:
    frames = {"indefinite": INDEFINITE, "definite": DETERMINED | SUFFIXED, None: ANY}
    return _GENDERS[form.gender] & _NUMBERS[form.number] & frames[form.definiteness]


def noun_slots(tag: Tag) -> int:
    forms = {"definite": SUFFIXED, "indefinite": INDEFINITE | DETERMINED, None: ANY}
    return _GENDERS[tag.gender] & _NUMBERS[tag.number] & forms[tag.definiteness]


def adjective_slots(tag: Tag) -> int:
    """Also of a participle. An adjective is never suffixed."""
    if tag.adverbial:
        return 0
    if tag.number is None and tag.tense == "past":
        return SINGULAR & INDEFINITE
    forms = {"definite": DETERMINED, "indefinite": INDEFINITE, None: INDEFINITE | DETERMINED}
    # A participle's tag has a gender only in the indefinite.
    form = INDEFINITE if tag.gender else forms[tag.definiteness]
    slots = _GENDERS[tag.gender] & _NUMBERS[tag.number] & form
    # A participle's neuter form serves both genders: `en malet dør`.
    return slots | COMMON & INDEFINITE if tag.tense and slots & NEUTER & INDEFINITE else slots


def override(members: Sequence[Member], allowed: int, start: int, end: int) -> tuple[int, Mismatch]:
    """The lightest way to fit a noun phrase's words into one of the allowed slots."""
    options = []
    for slot in _SLOTS:
        if slot & allowed:
            changes = [_change(role, slots, slot) for _, role, slots in members if not slots & slot]
            options.append((sum(weight for weight, _ in changes), slot))
    lightest = min(weight for weight, _ in options)
    slots = [slot for weight, slot in options if weight == lightest]
    repairs = dict.fromkeys(repair_for(members, slot) for slot in slots)
    return slots[0], Mismatch("noun-phrase", start, end, lightest, tuple(repairs))


def override_predicative(adjective: int, slots: int, subject: int, wanted: int) -> Mismatch:
    """A predicative whose slots are not the indefinite ones of its subject."""
    slot = wanted & -wanted
    weight, feature = _change("adjective", slots & INDEFINITE or slots, slot)
    form = _form("adjective", slot)
    value = getattr(form, feature) or "singular"
    change = Override(adjective, feature, value, subject, weight, form)
    return Mismatch("predicative", adjective, adjective + 1, weight, ((change,),))


def override_case(pronoun: int, wanted: str, governor: int) -> Mismatch:
    weight = table("weights")["phrase"]["case"]
    change = Override(pronoun, "case", wanted, governor, weight)
    return Mismatch("case", pronoun, pronoun + 1, weight, ((change,),))


def as_predicative(slots: int) -> int:
    """The indefinite slots of the same genders and numbers."""
    return (slots | slots >> 3 | slots >> 6) & INDEFINITE


def repair_for(members: Sequence[Member], slot: int) -> tuple[Override, ...]:
    """What must change for these words to agree in one slot."""
    kept = [index for index, _, slots in members if slots & slot]
    kept = kept or [index for index, _, _ in members]
    changes = []
    for index, role, slots in members:
        if not slots & slot:
            weight, feature = _change(role, slots, slot)
            cause = kept[0] if feature == "definiteness" or role == "noun" else kept[-1]
            form = _form(role, slot)
            wanted = getattr(form, feature) or "singular"
            changes.append(Override(index, feature, wanted, cause, weight, form))
    return tuple(changes)


def _form(role: Role, slot: int) -> Agreement:
    form = agreement_of(slot)
    return (
        form._replace(definiteness="indefinite") if role == "noun" and slot & DETERMINED else form
    )


@lru_cache(maxsize=4096)
def _change(role: Role, slots: int, slot: int) -> tuple[float, Feature]:
    """The weight of moving a word to a slot, and the feature to blame."""
    costs = table("weights")["override"][role]
    wanted = agreement_of(slot)
    frame = next(frame for frame in (INDEFINITE, DETERMINED, SUFFIXED) if frame & slot)
    ways: list[tuple[float, int, Feature]] = []
    for own in _SLOTS:
        if own & slots:
            has = agreement_of(own)
            differing: list[Feature] = []
            if has.gender and wanted.gender and has.gender != wanted.gender:
                differing.append("gender")
            if has.number != wanted.number:
                differing.append("number")
            if not own & frame:
                differing.append("definiteness")
            # One new form mends all of an adjective's features; other words pay for each.
            each = [costs[feature] for feature in differing]
            ways.append((max(each) if role == "adjective" else sum(each), len(each), differing[0]))
    if not ways:
        return costs["definiteness"], "definiteness"
    weight, _, feature = min(ways)
    return weight, feature
